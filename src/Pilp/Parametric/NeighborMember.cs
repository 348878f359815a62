using Pilp.Lattices;
using Pilp.Limits;
using Pilp.Linear;
using Pilp.Numbers;

namespace Pilp.Parametric;

/// <summary>
/// The neighbor search, after Scarf, and after Hoşten and Sturmfels for the gap. It is not in the paper and not
/// polynomial, but it adds only n integer unknowns to the context, and so reaches further in dimension.
/// </summary>
/// <remarks>
/// Pick a <i>target</i> row. If the body is empty, then either it is empty without that row, which is the next stage,
/// or the other rows have solutions and all of them violate the target. Let the <i>anchor</i> z be the best of these.
/// Then no better step h leads to another one, so some row <i>blocks</i> it: that row's slack at z is below a h. Each
/// node finds a step that fits the slacks at its sample, and branches on the first row that blocks it. A step on one
/// path never needs as much slack in every row as an earlier one, so by Dickson's lemma every path ends.
/// </remarks>
internal sealed class NeighborMember : Member
{
    private readonly Anchor _anchor;
    private readonly SlackBox _box;

    private NeighborMember(Anchor anchor, SlackBox? box = null) =>
        (_anchor, _box) = (anchor, box ?? anchor.Stage.Start());

    /// <summary>
    /// Searches the node with a presolved member, one stage for each target, until the rest is unbounded.
    /// </summary>
    public static Step Stage(Search search, Node node, Fact fact)
    {
        Integer[][] matrix = fact.Matrix;
        var known = new Neighborhood(matrix, Vectors.Identity(fact.Dimension), search.Work);
        for (int target = 0; ; target++)
        {
            Node anchored = node.Clone();
            anchored.Sample = null;
            int first = anchored.Context.AddUnknowns(fact.Variables), name = search.NewName();
            Row[] rows = Array.ConvertAll(fact.Rows, row => fact.InContext(row, first));
            anchored.Add(rows[0].Negate());
            foreach (Row row in rows.AsSpan(1))
            {
                // Among many rows, few bound the sliver that the target cuts off.
                if (rows.Length > 4 * fact.Dimension && anchored.Context.Implication(row) is not null)
                    anchored.Context.AddImplied();
                else
                    anchored.Add(row);
            }

            Fact rest = fact.With(search.NewName(), fact.Rows[1..]);
            search.Proof?.Anchor(name, rest.Name, fact.Name, 0);
            var stage = new Stage(known, [.. Enumerable.Range(target + 1, rest.Rows.Length)], target, search.Work);
            anchored.Members = anchored.Members.Add(new NeighborMember(new Anchor(name, stage, rows[1..], rows[0])));
            if (search.Explore(anchored) == Step.Finished)
                return Step.Finished;
            fact = rest;
            if (!Recession.Of(matrix[(target + 1)..], fact.Dimension, search.Work).IsTrivial)
                return Presolve.Run(search, node, fact);
        }
    }

    /// <summary>
    /// The one stage of a gap: the anchor is among the parameters, and the target is the last row, the cost.
    /// </summary>
    public static NeighborMember ForGap(Fact fact, int first, Work work)
    {
        Integer[][] matrix = fact.Matrix;
        IEnumerable<Integer[]> equations = matrix.Where((_, i) => i > 0 && fact.Rows[i].IsMirrorOf(fact.Rows[i - 1]));
        var known = new Neighborhood(matrix, Hermite.Kernel(equations, fact.Dimension, work), work);
        Row[] rows = Array.ConvertAll(fact.Rows, row => fact.InContext(row, first));
        int target = rows.Length - 1;
        return new(
            new Anchor(0, new Stage(known, [.. Enumerable.Range(0, target)], target, work), rows[..^1], rows[^1]));
    }

    /// <summary>
    /// Any point of the relaxation may suggest a step, and costs no integer programming. The one with the largest
    /// objective or slacks suits the short steps that are already known; where there is none, the box's corner stands
    /// in.
    /// </summary>
    public override Step Prepare(Search search, Node node)
    {
        Tableau relaxation = node.Context.Relaxation;
        SlackBox box = _anchor.Stage.Update(_box);
        bool bounded = relaxation.Maximize(search.Objective ?? _anchor.TotalSlack) is not null;
        double[] slacks = Slacks(relaxation.Vertex, search.Work);
        int step = _anchor.Stage.Find(box, bounded ? slacks : _anchor.Stage.Corner(box));
        return Branch(search, node, box, slacks, step);
    }

    public override Step Refine(Search search, Node node, RationalVector sample)
    {
        SlackBox box = _anchor.Stage.Update(_box);
        double[] slacks = Slacks(sample, search.Work);
        int step = _anchor.Stage.Find(box, slacks);
        if (step < 0)
            step = _anchor.Stage.Solve(Array.ConvertAll(_anchor.Rows, Limit), Limit(_anchor.Target));
        return Branch(search, node, box, slacks, step);

        // The largest integer that a step's value on the row may have.
        Integer Limit(Row row) =>
            (-row.Excess(sample) - (row.IsStrict ? 1 : 0)) / (sample.Denominator * row.Bound.Denominator);
    }

    private double[] Slacks(RationalVector point, Work work)
    {
        Stage stage = _anchor.Stage;
        var slacks = new double[_anchor.Rows.Length];
        work.Charge(slacks.Length * (30 + (3L * point.Length * point.Denominator.Length * point.Denominator.Length)));
        for (int i = 0; i < slacks.Length; i++)
        {
            Row row = _anchor.Rows[i];
            slacks[i] = stage.Known.Approximate(
                stage.Rows[i],
                -row.Excess(point),
                point.Denominator * row.Bound.Denominator);
        }

        return slacks;
    }

    private Step Branch(Search search, Node node, SlackBox box, double[] slacks, int index)
    {
        if (index < 0)
            return Step.None;
        Stage stage = _anchor.Stage;
        Neighbor step = stage.Known[index];
        double[] values = stage.Known.Table.Slice(index * stage.Known.RowCount, stage.Known.RowCount).ToArray();

        // The rows that the step comes closest to filling go first, which saves about a tenth of the work.
        List<int> blocking = [];
        for (int i = 0; i < slacks.Length; i++)
        {
            if (step.Values[stage.Rows[i]].Sign <= 0)
                continue;
            int place = blocking.Count;
            while (place > 0 && Filled(blocking[place - 1]) < Filled(i))
                place--;
            blocking.Insert(place, i);
        }

        List<Row> rows = blocking.ConvertAll(i => _anchor.Rows[i].Shift(-step.Values[stage.Rows[i]]));
        search.Work.Charge(200L * rows.Count);
        search.Proof?.Blocked(_anchor.Name, step.Step, blocking);
        return search.Violate(node, rows, goesOn: false, (child, branch) =>
        {
            int[] blockers = [.. box.Blockers];
            double[] least = [.. box.Least];
            blockers[blocking[branch]] = index;
            for (int earlier = 0; earlier < branch; earlier++)
            {
                int i = blocking[earlier];
                least[i] = Math.Max(least[i], values[stage.Rows[i]]);
            }

            child.Replace(
                this,
                new NeighborMember(_anchor, new(blockers, least, box.Open, box.Seen, blocking[branch])));
        });

        double Filled(int i) => (values[stage.Rows[i]] - box.Least[i]) / (slacks[i] + 1 - box.Least[i]);
    }

    /// <summary>The rows are the body's at the anchor, over the context.</summary>
    private sealed record Anchor(int Name, Stage Stage, Row[] Rows, Row Target)
    {
        public Integer[] TotalSlack { get; } =
            Rows.Aggregate((Integer[])[], (sum, row) => Vectors.AddMultiple(sum, -1, row.Normal));
    }
}
