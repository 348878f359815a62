using Pilp.Limits;
using Pilp.Numbers;

namespace Pilp.Parametric;

/// <summary>
/// Finds better steps for one stage of the neighbor search. A step is <i>better</i> if it lowers the target row, or keeps
/// that and uses up slack in the first row that it changes. It <i>fits</i> if no row's value exceeds that row's slack.
/// </summary>
/// <remarks>
/// Any better step may be branched on, so floating point may pick it. Known steps are tried first, then their sums, as in
/// Buchberger's completion, and integer programming is the last resort: only that can show that there is none.
/// </remarks>
/// <param name="known">The steps of the matrix.</param>
/// <param name="rows">The rows that the anchor satisfies, in order, by their index in the matrix.</param>
/// <param name="target">The row that it violates.</param>
/// <param name="work">Charged for every search.</param>
internal sealed class Stage(Neighborhood known, int[] rows, int target, Work work)
{
    private const double Tolerance = 1e-12;

    // The indices of the better steps among the first `_seen` known ones.
    private readonly List<int> _better = [];
    private int _seen;

    public Neighborhood Known => known;

    public int[] Rows => rows;

    /// <summary>
    /// The index of a better step that fits the slacks, which are given for each of <see cref="Rows"/>; or -1.
    /// </summary>
    /// <param name="slacks">Approximate.</param>
    /// <param name="least">The slacks' lower bounds. A step that exceeds few of them leads to few branches.</param>
    /// <param name="blockers">For each row the step that bounds its slack, or -1. No step that they block is returned.</param>
    public int Find(ReadOnlySpan<double> slacks, ReadOnlySpan<double> least, int[] blockers)
    {
        for (; _seen < known.Count; _seen++)
        {
            if (IsBetter(known[_seen]))
                _better.Add(_seen);
        }

        ReadOnlySpan<double> table = known.Table;
        work.Charge(50 + (4L * _better.Count));
        int best = -1, fewest = int.MaxValue;
        foreach (int index in _better)
        {
            ReadOnlySpan<double> values = table.Slice(index * known.RowCount, known.RowCount);
            int i = 0, branches = 0;
            for (; i < rows.Length && values[rows[i]] <= slacks[i]; i++)
                branches += values[rows[i]] > least[i] ? 1 : 0;
            if (i == rows.Length && branches < fewest && !IsBlocked(known[index], blockers))
                (best, fewest) = (index, branches);
        }

        return best >= 0 ? best : Complete(slacks, blockers);
    }

    /// <summary>The index of a step within these exact limits on each of <see cref="Rows"/> and on the target; or -1.</summary>
    public int Solve(Integer[] limits, Integer targetLimit)
    {
        Neighbor? best = null;
        while (known.Solve([.. rows.Select((row, i) => (row, limits[i])), (target, targetLimit)]) is { } step)
        {
            // The solver answers from the middle of the region, so ask again within half of what the answer needs.
            best = Shrink(step);
            (limits, targetLimit) = (Array.ConvertAll(rows, row => best.Values[row].Sign > 0 ? best.Values[row] / 2 : 0), -1);
            if (rows.All(row => best.Values[row].Sign <= 0))
                break;
        }

        return best is null ? -1 : known.Add(best);
    }

    private bool IsBetter(Neighbor step)
    {
        int sign = step.Values[target].Sign;
        for (int i = 0; i < rows.Length && sign == 0; i++)
            sign = -step.Values[rows[i]].Sign;
        return sign < 0;
    }

    private bool IsBlocked(Neighbor step, int[] blockers)
    {
        for (int i = 0; i < rows.Length; i++)
        {
            if (blockers[i] >= 0 && step.Values[rows[i]] >= known[blockers[i]].Values[rows[i]])
                return true;
        }

        return false;
    }

    // A blocker lies just outside the region of steps that fit, so a short way from it may lead inside.
    private int Complete(ReadOnlySpan<double> slacks, int[] blockers)
    {
        for (int i = 0; i < rows.Length; i++)
        {
            if (blockers[i] < 0)
                continue;
            Neighbor from = known[blockers[i]];
            for (int index = NextFit(from, slacks, i, 0); index >= 0; index = NextFit(from, slacks, i, index + 1))
            {
                Neighbor sum = from.Add(1, known[index]);
                if (IsBetter(sum) && !IsBlocked(sum, blockers))
                    return known.Add(Shrink(sum));
            }
        }

        return -1;
    }

    // Adds known steps for as long as that needs less slack in some row and more in none.
    private Neighbor Shrink(Neighbor step)
    {
        var needs = new double[rows.Length];
        for (int index = 0; ; index++)
        {
            for (int i = 0; i < needs.Length; i++)
                needs[i] = Math.Max(0, known.Approximate(rows[i], step.Values[rows[i]]));
            if ((index = NextFit(step, needs, 0, index)) < 0)
                return step;
            Neighbor other = known[index];
            for (Integer factor = 1; step.Add(factor, other) is var sum && IsBetter(sum) && NeedsLess(sum, step); factor += factor)
                (step, index) = (sum, -1);
        }
    }

    private bool NeedsLess(Neighbor step, Neighbor than)
    {
        work.Charge(40L * known.RowCount * step.Values[target].Length);
        bool less = false;
        foreach (int row in rows)
        {
            if (step.Values[row].Sign > 0 && step.Values[row] > than.Values[row])
                return false;
            less |= than.Values[row].Sign > 0 && step.Values[row] < than.Values[row];
        }

        return less;
    }

    // The first known step from `start` on whose sum with `from` seems to fit and not to raise the target; or -1.
    private int NextFit(Neighbor from, ReadOnlySpan<double> slacks, int tightest, int start)
    {
        int width = known.RowCount;
        Span<double> room = width <= 128 ? stackalloc double[width] : new double[width];
        room.Fill(double.PositiveInfinity);
        for (int i = 0; i <= rows.Length; i++)
        {
            int row = i < rows.Length ? rows[i] : target;
            double used = known.Approximate(row, from.Values[row]);
            room[row] = (i < rows.Length ? slacks[i] : 0) - used + (Tolerance * Math.Abs(used));
        }

        ReadOnlySpan<double> table = known.Table;
        int first = rows.Length > 0 ? rows[tightest] : target, index = start;
        for (; index < known.Count; index++)
        {
            ReadOnlySpan<double> values = table.Slice(index * width, width);
            if (values[first] > room[first])
                continue;
            int i = 0;
            while (i < values.Length && values[i] <= room[i])
                i++;
            if (i == values.Length)
                break;
        }

        work.Charge((10 * width) + (4L * (index - start)));
        return index < known.Count ? index : -1;
    }
}
