using Pilp.Integral;
using Pilp.Limits;
using Pilp.Linear;
using Pilp.Numbers;
using Pilp.Parametric;

namespace Pilp.Geometry;

/// <summary>
/// Theorem 4.1: splits a region into cells, and gives each the candidates that it needs.
/// </summary>
/// <remarks>
/// <para>
/// Ask for parameters at which the body has a solution but every candidate of the cell fails. If there are none, the
/// cell is done. Otherwise walk down the frames as <see cref="PartitionMember"/> does, each time into the first slice
/// with an integer point, and lift what is found to a solution. That is a new candidate.
/// </para>
/// <para>
/// A cell is split only by the worklists on the way: it is where its entry wins in each. The paper splits by all
/// triples of all slices. Here a slice is opened only if it has the first solution somewhere, and a frame of dimension
/// d gets another triple only when the first d + 1 slices of its present one miss a solution (one slice, for d = 1).
/// </para>
/// <para>
/// If no triple is better either, further slices are tried, and by Lemma 2.2 their number is bounded. The flatness
/// constants for d = 2 and 3 are below d + 1, so a polyhedron gets at most 1, 3 and 12 candidates for 1, 2 and 3
/// variables.
/// </para>
/// </remarks>
internal sealed class CellSearch(Layout layout, Row[] region)
{
    private readonly Work _work = layout.Work;
    private readonly Dictionary<string, (Shape Shape, Frame Root)> _members = [];
    private readonly List<Draft> _drafts = [];

    /// <summary>Cells that are disjoint and make up the region. Some may be empty.</summary>
    public List<Draft> Run()
    {
        var set = new MixedSet(layout.IsInteger, _work);
        set.Assume(new Clause(region, []));
        set.Assume(layout.Body);
        Explore(new Branch(new Node(set, null)));
        return _drafts;
    }

    private void Explore(Branch branch)
    {
        if (Recursion.IsDeep)
        {
            Recursion.Continue(() => Explore(branch));
            return;
        }

        Node node = branch.Node;
        while (true)
        {
            _work.Nodes++;
            branch.CatchUp();
            if ((node.Sample ??= node.Context.Sample()) is not { } sample)
                break;
            if (Walk(branch, sample) is not { } request)
                continue;
            List<Triple> list = [request.First];
            for (int entry = 0; entry < list.Count; entry++)
            {
                Branch child = branch.Clone();
                Triple triple = list[entry];
                Affine start = !request.IsInteger ? triple.Lower
                    : triple.IsStrict ? -child.Node.Ceiling(-triple.Lower) + 1 : child.Node.Ceiling(triple.Lower);
                child.Take(new(request.Place, list, entry, start));
                Explore(child);
            }

            return;
        }

        _drafts.Add(branch.ToDraft());
    }

    // Asks for a place to be opened, or else rules the sample out: by a new entry of a worklist, or a new candidate.
    private Request? Walk(Branch branch, RationalVector sample)
    {
        (Shape shape, Frame frame) = MemberAt(sample);
        while (frame.Dimension > 0)
        {
            if (branch.Find(frame) is not { } opening)
                return new(frame, frame.BestTriple(sample, _work), IsInteger: true);
            int slice = 0;
            for (; !opening.Slice(slice, _work).HasPoint(sample, _work); slice++)
            {
                if (slice == (frame.Dimension == 1 ? 0 : frame.Dimension)
                    && opening.GivesWayTo(frame.BestTriple(sample, _work), sample))
                    return null;
            }

            frame = opening.Slice(slice, _work);
        }

        Affine[] point =
            [.. layout.Unknowns.Select((_, i) => i < layout.ParameterCount ? Affine.Unknown(i) : Affine.Zero)];
        for (int i = 0; i < shape.Rank; i++)
            Move(point, Vectors.Shift(shape.Basis[i], layout.ParameterCount), frame.Offset[i]);
        foreach (Lift lift in shape.Lifts)
        {
            // One closed bound is a value to take. Strict ones need both sides, to go between them.
            bool between = !lift.IsInteger && lift.Bounds.Any(row => row.IsStrict);
            List<Affine> ends = [];
            var sides = lift.Bounds.GroupBy(row => -Vectors.Dot(row.Normal, lift.Direction).Sign);
            foreach (IGrouping<int, Row> side in sides.OrderBy(side => side.Count()).Take(between ? 2 : 1))
            {
                Triple binding = side.Select(row => Bound(row, lift, point))
                    .MinBy(bound => (bound.Width.At(sample), !bound.IsStrict))!;
                object place = (frame, lift, side.Key);
                if (branch.Find(place) is not { } opening)
                    return new(place, binding, lift.IsInteger);
                if (opening.GivesWayTo(binding, sample))
                    return null;
                ends.Add(side.Key * (opening.Start + (between ? 1 : 0)));
            }

            if (ends.Count > 0)
                Move(point, lift.Direction, ends.Aggregate((a, b) => (a + b) / 2));
        }

        Add(branch, new(point, shape));
        return null;
    }

    private static void Move(Affine[] point, Integer[] direction, Affine amount)
    {
        for (int i = 0; i < direction.Length; i++)
            point[i] = point[i].AddMultiple(direction[i], amount);
    }

    // What a row says about the amount of a lift, or about its negative if the row is an upper bound.
    private Triple Bound(Row row, Lift lift, Affine[] point)
    {
        _work.Charge(50L * point.Length * point.Length);
        Affine room = row.Slack.Substitute(point) / Vectors.Dot(row.Normal, lift.Direction).Abs();
        return new([], -room, row.IsStrict, room);
    }

    private static void Add(Branch branch, Trial trial)
    {
        MixedSet context = branch.Node.Context;
        Clause[] failures =
        [
            .. from row in trial.Conditions
               let failure = row.Negate().Tighten(context.IsInteger)
               where !Polyhedra.Implies(context.Relaxation, failure.Negate())
               select new Clause([failure], []),
        ];
        context.Assume(failures.Length == 1 ? failures[0] : new Clause([], [new Choice(failures)]));
        (branch.Trials, branch.Node.Sample) = (branch.Trials.Add(trial), null);
    }

    private (Shape Shape, Frame Root) MemberAt(RationalVector sample)
    {
        (List<Row> rows, string key) = layout.Member(layout.Body, sample);
        if (!_members.TryGetValue(key, out (Shape, Frame) member))
        {
            var shape = new Shape(
                layout, Polyhedra.Trim(rows, Tableau.Of(layout.Unknowns.Length, region, _work), layout.IsInteger));
            _members[key] = member = (shape, Frame.Of(shape.Core(integer: true)));
        }

        return member;
    }

    private sealed record Request(object Place, Triple First, bool IsInteger);
}
