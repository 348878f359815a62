using Pilp.Numbers;

namespace Pilp.Searches;

/// <summary>
/// What one path of the neighbor search knows of the anchor's slacks, one entry for each of its rows.
/// </summary>
/// <param name="Blockers">The step whose value the slack is below, if any.</param>
/// <param name="Least">About the slack's lower bound.</param>
internal sealed record SlackBox(Neighbor?[] Blockers, double[] Least);

/// <summary>
/// Finds better steps for one anchor of the neighbor search. A step is <i>better</i> if it lowers the target row, or
/// keeps that and uses up slack in the first row that it changes. It <i>fits</i> if no row's value exceeds that row's
/// slack. Immutable.
/// </summary>
/// <remarks>
/// Any better step may be branched on, so floating point may pick it. Known steps are tried first, then their sums, as
/// in Buchberger's completion, and integer programming is the last resort: only that can show that there is none.
/// </remarks>
/// <param name="known">The steps of the matrix.</param>
/// <param name="rows">The rows that the anchor satisfies, in order, by their index in the matrix.</param>
/// <param name="targets">The row that it violates; or several, to be lowered in lexicographic order.</param>
internal sealed class StepFinder(Neighborhood known, int[] rows, int[] targets)
{
    private const double Tolerance = 1e-12;

    // Far from the origin, short steps zigzag for exponentially long; integer programming is quicker there.
    private const int MostShrinks = 24;

    public Neighborhood Known => known;

    public int[] Rows => rows;

    /// <summary>False if only a step that lowers a target counts as better.</summary>
    public bool BreaksTies { get; init; } = true;

    /// <summary>The box in which nothing is known of the slacks yet.</summary>
    public SlackBox Start() => new(new Neighbor?[rows.Length], new double[rows.Length]);

    /// <summary>The largest slacks that the box allows, approximately.</summary>
    public double[] Corner(SlackBox box)
    {
        var slacks = new double[rows.Length];
        for (int i = 0; i < slacks.Length; i++)
        {
            Neighbor? blocker = box.Blockers[i];
            slacks[i] = blocker is null
                ? double.PositiveInfinity
                : known.Rough(rows[i], blocker.Values[rows[i]] - 1, 1);
        }

        return slacks;
    }

    /// <summary>
    /// A better step that the box leaves open and that fits these approximate slacks, or null. Among known steps it
    /// takes the one that leads to the fewest and narrowest branches.
    /// </summary>
    public Neighbor? Find(SlackBox box, ReadOnlySpan<double> slacks, Lane lane)
    {
        Neighbor? best = null;
        double fewest = double.MaxValue;
        foreach (Neighbor step in Fitting(null, slacks, lane, lane.Found.Outer))
        {
            double branches = 0;
            for (int i = 0; i < rows.Length; i++)
            {
                double above = step.Rough[rows[i]] - box.Least[i];
                if (above > 0)
                    branches += 1 + (above / (Math.Min(slacks[i], 1e300) + 1 - box.Least[i]));
            }

            if (branches < fewest && IsBetter(step) && !IsBlocked(step, box))
                (best, fewest) = (step, branches);
        }

        return best ?? Complete(slacks, box, lane);
    }

    /// <summary>
    /// A step within these exact limits on each of <see cref="Rows"/> and on the first target, or null. A row
    /// may have no limit.
    /// </summary>
    public Neighbor? Solve(Integer?[] limits, Integer targetLimit, Lane lane)
    {
        if (SolveOnce(limits, targetLimit, lane) is not { } best)
            return null;

        // The solver answers from the middle of the region, so ask again within a fraction of what the answer needs.
        for (int bits = 1; bits > 0 && Array.Exists(rows, row => best.Values[row].Sign > 0);)
        {
            Integer divisor = (Integer)1 << bits;
            Integer?[] less =
                Array.ConvertAll(rows, Integer? (row) => best.Values[row].Sign > 0 ? best.Values[row] / divisor : 0);
            Neighbor? shorter = SolveOnce(less, -1, lane);
            (best, bits) = shorter is null ? (best, bits / 4) : (shorter, bits * 2);
        }

        lane.Learn(known, best);
        return best;
    }

    private Neighbor? SolveOnce(Integer?[] limits, Integer targetLimit, Lane lane)
    {
        List<(int Row, Integer Limit)> given = [];
        for (int i = 0; i < rows.Length; i++)
        {
            if (limits[i] is { } limit)
                given.Add((rows[i], limit));
        }

        foreach (int target in targets)
        {
            given.Add((target, target == targets[0] ? targetLimit : -1));
            if (lane.SolveForStep(known, given) is { } step)
                return Shrink(step, lane);
            given[^1] = (target, 0);
        }

        return null;
    }

    // Whether a step is better; or its sum with another, which is not built for that.
    private bool IsBetter(Neighbor step, Neighbor? other = null)
    {
        int sign = 0;
        for (int i = 0; i < targets.Length && sign == 0; i++)
            sign = SignOn(targets[i]);
        for (int i = 0; i < rows.Length && sign == 0 && BreaksTies; i++)
            sign = -SignOn(rows[i]);
        return sign < 0;

        int SignOn(int row) => other is null ? step.Values[row].Sign : (step.Values[row] + other.Values[row]).Sign;
    }

    private bool IsBlocked(Neighbor step, SlackBox box)
    {
        for (int i = 0; i < rows.Length; i++)
        {
            if (box.Blockers[i] is { } blocker && step.Values[rows[i]] >= blocker.Values[rows[i]])
                return true;
        }

        return false;
    }

    // A blocker lies just outside the region of steps that fit, so a short way from it may lead inside.
    private Neighbor? Complete(ReadOnlySpan<double> slacks, SlackBox box, Lane lane)
    {
        for (int i = 0; i < rows.Length; i++)
        {
            if (box.Blockers[i] is not { } from)
                continue;
            foreach (Neighbor stride in Fitting(from, slacks, lane, lane.Found.Outer))
            {
                if (!IsBetter(from, stride))
                    continue;
                Neighbor sum = known.Sum(from, 1, stride);
                if (IsBlocked(sum, box))
                    continue;
                Neighbor middle = Halfway(sum, stride, rows[i], slacks);
                Neighbor step = Shrink(IsBetter(middle) && !IsBlocked(middle, box) ? middle : sum, lane);
                lane.Learn(known, step);
                return step;
            }
        }

        return null;
    }

    // Steps come in arithmetic chains, as in Euclid's algorithm. Taking the middle of the part that fits, and still
    // lowers the blocked row, lets a bound on the objective cut a long chain by bisection.
    private Neighbor Halfway(Neighbor first, Neighbor stride, int blocked, ReadOnlySpan<double> slacks)
    {
        double length = Math.Min(1e18, Integer.Ratio(first.Values[blocked], -stride.Values[blocked]));
        for (int i = 0; i <= rows.Length; i++)
        {
            int row = i < rows.Length ? rows[i] : targets[0];
            double room = (i < rows.Length ? slacks[i] : 0) - first.Rough[row];
            if (stride.Values[row].Sign > 0)
                length = Math.Min(length, room / stride.Rough[row]);
        }

        return length >= 2 ? known.Sum(first, (long)(length / 2), stride) : first;
    }

    // Adds known steps for as long as that needs less slack in some row and more in none.
    private Neighbor Shrink(Neighbor step, Lane lane)
    {
        var needs = new double[rows.Length];
        for (int rounds = 0; rounds < MostShrinks;)
        {
            for (int i = 0; i < needs.Length; i++)
                needs[i] = Math.Max(0, step.Rough[rows[i]]);
            Neighbor? stride = Fitting(step, needs, lane, lane.Found.Inner).Find(Shortens);
            if (stride is null)
                break;
            for (; Shortens(stride); stride = known.Sum(stride, 1, stride), rounds++)
            {
                lane.Work.Charge(40L * known.RowCount * step.Values[targets[0]].Length);
                step = known.Sum(step, 1, stride);
            }
        }

        return step;

        bool Shortens(Neighbor stride) => NeedsLess(step, stride) && IsBetter(step, stride);
    }

    // Whether adding the stride lowers a row that the step needs slack in, and makes it need more in none.
    private bool NeedsLess(Neighbor step, Neighbor stride)
    {
        bool less = false;
        foreach (int row in rows)
        {
            int change = stride.Values[row].Sign;
            if (change > 0 && (step.Values[row] + stride.Values[row]).Sign > 0)
                return false;
            less |= change < 0 && step.Values[row].Sign > 0;
        }

        return less;
    }

    // The known steps that seem to fit and not to raise the target, when they are taken after a first one.
    private List<Neighbor> Fitting(Neighbor? first, ReadOnlySpan<double> slacks, Lane lane, List<Neighbor> found)
    {
        int width = known.RowCount;
        Span<double> room = width <= 128 ? stackalloc double[width] : new double[width];
        room.Fill(double.PositiveInfinity);
        for (int i = 0; i <= rows.Length; i++)
        {
            int row = i < rows.Length ? rows[i] : targets[0];
            double used = first?.Rough[row] ?? 0;
            room[row] = (i < rows.Length ? slacks[i] : 0) - used + (Tolerance * Math.Abs(used));
        }

        lane.FindSteps(known, room, found);

        // After a first step, each that is found is added to it exactly.
        long limbs = first is null ? 0 : Vectors.BitLength(first.Values) / 64;
        lane.Work.Charge((20L + (width * (2 + (40 * limbs)))) * found.Count);
        return found;
    }
}
