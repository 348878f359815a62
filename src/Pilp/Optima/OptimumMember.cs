using Pilp.Integral;
using Pilp.Lattices;
using Pilp.Limits;
using Pilp.Linear;
using Pilp.Numbers;
using Pilp.Parametric;
using Pilp.Searches;

namespace Pilp.Optima;

/// <summary>
/// Collects candidates in a neighbor search over parameters and solutions. A <see cref="NeighborMember"/> cuts out the
/// solutions that a step improves on, so each sample that comes here is an optimum. The thin <see cref="Cap"/>s give
/// its candidate, and then all points where the solution is that candidate are cut out.
/// </summary>
/// <remarks>
/// Those points form a polyhedron, since each ceiling of the candidate is an integer form in the solution. So the
/// search has no unknowns but the parameters and the variables, and needs no cells to keep their number down. Like any
/// neighbor search it is quick, and not polynomial.
/// </remarks>
internal sealed class OptimumMember : Member
{
    private readonly Reduction _program;
    private readonly Region _region;
    private readonly Level _root;

    // The region's unknowns at the start, and the variables, as functions of the search's unknowns.
    private readonly Affine[] _outer, _variables;

    private readonly List<MemberCandidate> _candidates = [];
    private readonly KnownPolyhedra _known = new();

    private OptimumMember(Reduction program, Region region)
    {
        (_program, _region, _root) = (program, region, new(program.Root, Vectors.Identity(program.Core.Dimension)));
        Affine[] images = ShortCoordinates(program.Core.Rows, [.. program.Core.Variables, .. region.IsInteger], Work);
        (_variables, _outer) = (images[..program.Core.Dimension], images[program.Core.Dimension..]);
    }

    private Work Work => _region.Work;

    /// <summary>Candidates of which, wherever in the region there is a solution, one is the best.</summary>
    /// <param name="program">Its goals must leave no ties.</param>
    /// <param name="region">Gets the ceilings.</param>
    public static List<MemberCandidate> Collect(Reduction program, Region region)
    {
        var optima = new OptimumMember(program, region);
        Affine[] outer = optima._outer, images = [.. optima._variables, .. outer];
        var set = new MixedSet([.. program.Core.Variables, .. region.IsInteger], region.Work);
        foreach (Rounding rounding in Rounding.In(region))
            set.AssumeCeiling(outer[rounding.Unknown], rounding.Of.Substitute(outer));
        Row[] rows = Array.ConvertAll(program.Core.Rows, row => row.Substitute(images));
        set.Assume([.. region.Rows.Select(row => row.Substitute(outer)), .. rows]);

        Integer[][] matrix = [.. program.Core.Matrix, .. program.Goals.Select(Vectors.Negate)];
        int[] indices = [.. Enumerable.Range(0, matrix.Length)];
        var known = new Neighborhood(matrix, Vectors.Identity(program.Core.Dimension), region.Work);
        var steps = new StepFinder(known, indices[..rows.Length], indices[rows.Length..]);
        var improvements = new NeighborMember(new(0, steps, rows, Polyhedra.False));

        // On knapsacks, paths are at most about three times as long as the coefficients have bits.
        int usualDepth = 100 + (4 * matrix.Max(row => Vectors.BitLength(row)));
        Search.Exhaust(new Context(set), [optima._known, improvements, optima], usualDepth);
        return optima._candidates;
    }

    public override Fork Split(Node node, RationalVector sample)
    {
        (MemberCandidate candidate, Row[] isSolution) = CandidateAt(sample, node.Context);
        _candidates.Add(candidate);
        _known.Add(isSolution);
        return new Fork.Violations(node, isSolution);
    }

    // Each unknown as a function of new ones of the same kinds, in which the rows have short coefficients. For a
    // knapsack those are the slack and the variables. The tableau's numbers are then shorter, and floating point can
    // evaluate the candidates' rows without cancellation.
    private static Affine[] ShortCoordinates(Row[] rows, bool[] isInteger, Work work)
    {
        int[] integers = [.. Enumerable.Range(0, isInteger.Length).Where(i => isInteger[i])];
        Integer[][] matrix = Array.ConvertAll(rows, row => Array.ConvertAll(integers, i => row.Normal.At(i)));
        (Integer[][] basis, int rank) = Hermite.Triangulate(matrix, integers.Length, work);
        Lll.ReduceImages(basis.AsSpan(0, rank), matrix, work);
        Affine[] units = Affine.Identity(isInteger.Length);
        Affine[] ofIntegers = Array.ConvertAll(integers, i => units[i]);
        for (int i = 0; i < integers.Length; i++)
            units[integers[i]] = Affine.Combine(Array.ConvertAll(basis, vector => vector[i]), ofIntegers);
        return units;
    }

    private (MemberCandidate, Row[]) CandidateAt(RationalVector sample, Context context)
    {
        Integer[] optimum = Array.ConvertAll(_variables, variable => variable.CeilingAt(sample));
        var at = RationalVector.Of(Array.ConvertAll(_outer, unknown => unknown.At(sample)));

        // The value of each direction so far: as a form in the solution, and as a function of the parameters.
        Affine[] inSolution = _outer, inParameters = Affine.Identity(_outer.Length);
        List<Row> rows = [];
        Level level = _root;
        while (level.Slice.Dimension > 0)
        {
            Turn turn = TurnAt(level, at, optimum);
            (Affine lower, bool isStrict) = (turn.Triple.Lower, turn.Triple.IsStrict);
            Integer child = turn.ChildOf(optimum, at);
            Affine form = Affine.Combine(turn.Form, _variables);
            Affine above = form + -child - lower.Substitute(inSolution);
            rows.AddRange(Row.Of(-above, isStrict), Row.Of(above + -1, !isStrict));
            inSolution = [.. inSolution, form];
            inParameters =
                [.. inParameters, _region.FirstIntegerFrom(lower.Substitute(inParameters), isStrict) + child];
            at = at.Append(Vectors.Dot(turn.Form, optimum));
            level = turn.Below;
        }

        Affine[] values = Array.ConvertAll(level.Slice.Offset, offset => offset.Substitute(inParameters));
        Row[] tightened = [.. rows.ConvertAll(row => row.Tighten(context.IsInteger))];
        return (new(_program, values, _program.ConditionsFor(values, _region)), tightened);
    }

    // A known triple is kept if the optimum is near its apex, so that candidates share their ceilings.
    private Turn TurnAt(Level level, RationalVector at, Integer[] optimum)
    {
        Slice slice = level.Slice;
        Turn? nearest = level.Turns.MinBy(turn => turn.ChildOf(optimum, at).Abs());
        if (nearest is not null && nearest.ChildOf(optimum, at).Abs() <= Math.Min(1, slice.Dimension - 1))
            return nearest;

        Triple best = slice.BestTriple(at, Vectors.Multiply(level.Coordinates, optimum), Work);
        Integer[] form = Vectors.Combine(best.Direction, level.Coordinates, optimum.Length);
        if (level.Turns.Find(turn => turn.IsSameAs(best)) is { } same)
            return same;
        (Func<Affine, Slice> child, Integer[][] basis) = slice.Slicer(best.Direction, Work);
        Integer[][] coordinates = Array.ConvertAll(
            Hermite.Dual(basis, Work)[1..], dual => Vectors.Combine(dual, level.Coordinates, optimum.Length));
        level.Turns.Add(new(best, form, new(child(Affine.Unknown(at.Length)), coordinates)));
        return level.Turns[^1];
    }

    /// <summary>
    /// A slice, with its coordinates as forms in the variables, and the triples that it has been cut by.
    /// </summary>
    private sealed record Level(Slice Slice, Integer[][] Coordinates)
    {
        public List<Turn> Turns { get; } = [];
    }

    /// <summary>A triple, its direction as a form in the variables, and the slice for any value of that.</summary>
    private sealed record Turn(Triple Triple, Integer[] Form, Level Below)
    {
        /// <summary>The j of a solution.</summary>
        public Integer ChildOf(Integer[] solution, RationalVector at) =>
            Vectors.Dot(
                Form, solution) - (Triple.IsStrict ? 1 - (-Triple.Lower).CeilingAt(at) : Triple.Lower.CeilingAt(at));

        public bool IsSameAs(Triple other) => Vectors.AreEqual(Triple.Direction, other.Direction)
            && Triple.Lower.Equals(other.Lower)
            && Triple.IsStrict == other.IsStrict;
    }
}
