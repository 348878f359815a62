using Pilp.Limits;
using Pilp.Linear;
using Pilp.Numbers;
using Pilp.Parametric;

namespace Pilp.Optima;

/// <summary>
/// Feautrier's method (<i>Parametric Integer Programming</i>, 1988), taken at one sample at a time: the dual simplex
/// method, and Gomory cuts until the vertex is an integer function of the parameters and some new ceilings.
/// </summary>
/// <remarks>
/// A cut holds for all parameters, so a candidate is optimal wherever it is a solution. That suits loop nests, whose
/// bases are almost unimodular. The number of cuts can grow with the coefficients.
/// </remarks>
/// <param name="program">Its variables are integers.</param>
/// <param name="start">A basis of its rows. The goals are the program's, and then enough to leave no ties.</param>
/// <param name="region">Gets the ceilings.</param>
/// <param name="mostCuts">It gives up if one candidate needs more.</param>
internal sealed class Cuts(Reduction program, Basis start, Region region, int mostCuts)
{
    private readonly List<Bound> _bounds = BoundsOf(program.Core);

    private Work Work => region.Work;

    /// <summary>The rows' normals as a basis takes them: primitive, so that a bound can be rounded.</summary>
    public static Integer[][] Normals(Polyhedron core) => Array.ConvertAll(core.Matrix, Vectors.Primitive);

    /// <summary>Candidates that between them are a solution wherever in the region there is one; or null.</summary>
    public List<MemberCandidate>? Run()
    {
        List<MemberCandidate> candidates = [];
        var cases = new Cases([program], region);
        while (cases.Next(region) is (_, (_, RationalVector sample)))
        {
            MemberCandidate? solving = candidates.Find(c => Array.TrueForAll(c.Conditions, row => row.HoldsAt(sample)));
            if (solving is null)
            {
                if (CandidateAt(sample) is not { } values)
                    return null;
                solving = new(program, values, program.ConditionsFor(values, region));
                candidates.Add(solving);
            }

            cases.Exclude(solving.Conditions, rival: null, region);
        }

        return candidates;
    }

    private static List<Bound> BoundsOf(Polyhedron core)
    {
        List<Bound> bounds = new(core.Rows.Length);
        foreach (Row row in core.Rows)
            bounds.Add(new(-core.Right(row) / Vectors.Content(core.Left(row)), row.IsStrict));
        return bounds;
    }

    private Affine[]? CandidateAt(RationalVector sample)
    {
        Basis basis = start.Clone(Work);
        List<Bound> bounds = _bounds[..];
        var atSample = new Integer[bounds.Count];
        for (int row = 0; row < atSample.Length; row++)
            atSample[row] = bounds[row].At(sample);
        for (int cuts = 0; cuts <= mostCuts; cuts++)
        {
            basis.Solve(new(atSample, 1));
            if (NextCut(basis, BoundOf) is not (Integer[] normal, Affine bound))
                return basis.Vertex(BoundOf);
            sample = region.Extend(sample);
            bounds.Add(new(-bound, isStrict: false));
            atSample = [.. atSample.AsSpan(), bounds[^1].At(sample)];
            basis.AddCut(normal);
        }

        return null;

        Affine BoundOf(int row) => bounds[row].In(region);
    }

    // For the first goal that is not an integer function at the vertex: the sum of the basis's rows, weighted by the
    // fractional parts of that goal's duals. Its normal is an integer vector, so its bound can be rounded down.
    private (Integer[] Normal, Affine Bound)? NextCut(Basis basis, Func<int, Affine> boundOf)
    {
        int[] rows = [.. basis.Rows];
        var bounds = new Affine[rows.Length];
        for (int i = 0; i < rows.Length; i++)
            bounds[i] = boundOf(rows[i]);
        var weights = new Integer[rows.Length];
        for (int goal = 0; goal < basis.GoalCount && !basis.Denominator.IsOne; goal++)
        {
            Work.Charge(100 + (20L * rows.Length * region.IsInteger.Length));
            for (int i = 0; i < weights.Length; i++)
                weights[i] = Integer.DivRem(basis.Dual(goal, i), basis.Denominator).Remainder;
            if (Vectors.IsZero(weights))
                continue;
            Affine bound = Affine.Combine(weights, bounds) / basis.Denominator;
            if (bound.Denominator.IsOne)
                continue;
            Integer[] sum = Vectors.Combine(weights, Array.ConvertAll(rows, basis.Normal), basis.Dimension);
            Integer content = Vectors.Content(sum);
            return (Vectors.Divide(sum, content), bound / (content / basis.Denominator));
        }

        return null;
    }

    /// <summary>A row's right-hand side. It is rounded down only when needed, since that takes a ceiling.</summary>
    private sealed class Bound(Affine negated, bool isStrict)
    {
        private Affine? _rounded;

        public Integer At(RationalVector sample) =>
            isStrict ? (-negated).CeilingAt(sample) - 1 : -negated.CeilingAt(sample);

        public Affine In(Region region) => _rounded ??= -region.FirstIntegerFrom(negated, isStrict);
    }
}
