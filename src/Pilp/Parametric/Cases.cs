using System.Collections.Immutable;
using Pilp.Linear;
using Pilp.Numbers;

namespace Pilp.Parametric;

/// <summary>
/// The solutions of some members that the candidates so far do not account for, as disjoint convex <i>cases</i> over a
/// member's core and a region. A candidate accounts for a solution if it is one too, and no worse by the goals.
/// </summary>
internal sealed class Cases
{
    private ImmutableStack<Case> _open = [];

    public Cases(List<Reduction> members, Region region)
    {
        for (int i = members.Count - 1; i >= 0; i--)
        {
            Reduction member = members[i];
            var points = new Points(region, member.Core.Variables);
            points.Add(member.Conditions, region);
            points.AddJoint(member.Core.Rows, region);
            _open = _open.Push(new(member, points, RegionRows: 0));
        }
    }

    private Cases(Cases other) => _open = other._open;

    public Cases Clone() => new(this);

    /// <summary>A solution in the region that is not accounted for, or null. It stays until it is excluded.</summary>
    public (Reduction Member, JointPoint Solution)? Next(Region region)
    {
        while (!_open.IsEmpty)
        {
            _open = _open.Pop(out Case next);
            if (Solve(next, region) is not { } solved)
                continue;
            _open = _open.Push(solved);
            return (solved.Member, solved.Solution!);
        }

        return null;
    }

    /// <summary>Replaces the case of the last solution by those parts of it that a candidate leaves.</summary>
    /// <param name="conditions">Rows over the region, under which the candidate is a solution.</param>
    /// <param name="rival">The candidate in the core's variables, unless nothing can be better than it.</param>
    /// <param name="region">As for <see cref="Next"/>.</param>
    public void Exclude(Row[] conditions, Affine[]? rival, Region region)
    {
        _open = _open.Pop(out Case present);
        present = present with { Solution = null };
        Points holding = present.Points.Clone();
        foreach (Row row in conditions)
        {
            if (holding.Implies(row, region))
                continue;
            _open = _open.Push(present with { Rows = [.. present.Rows, row.Negate()] });
            present = present with { Rows = [.. present.Rows, row] };
            holding.Add([row], region);
        }

        holding.Recycle();
        foreach (Integer[] goal in rival is null ? [] : present.Member.Goals)
        {
            Row noWorse = Row.Of(Affine.Combine(goal, rival).Shift(goal.Length) - Affine.Of(goal));
            _open = _open.Push(present with { JointRows = [.. present.JointRows, noWorse.Shift(-1)] });
            present = present with { JointRows = [.. present.JointRows, noWorse, noWorse.Mirror()] };
        }
    }

    // The case with all rows in its points, and with a solution; null if it has none.
    private static Case? Solve(Case given, Region region)
    {
        region.Work.Nodes++;
        Row[] newer = region.Rows[given.RegionRows..];
        if (given.Solution is { } known)
        {
            known = known with { Sample = region.Extend(known.Sample) };
            if (Array.TrueForAll(newer, row => row.HoldsAt(known.Sample)))
                return given with { Solution = known };
        }

        Points points = given.Points.With([.. newer, .. given.Rows], region);
        points.AddJoint(given.JointRows, region);
        if (points.Sample(region) is { } solution)
            return new(given.Member, points, region.Rows.Length) { Solution = solution };
        points.Recycle();
        return null;
    }

    /// <param name="Member">Whose solutions these are.</param>
    /// <param name="Points">Shared, and so never narrowed in place. The case has further rows.</param>
    /// <param name="RegionRows">How many of the region's rows the points have.</param>
    private sealed record Case(Reduction Member, Points Points, int RegionRows)
    {
        public Row[] Rows { get; init; } = [];

        public Row[] JointRows { get; init; } = [];

        public JointPoint? Solution { get; init; }
    }
}
