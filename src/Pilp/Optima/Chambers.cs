using Pilp.Linear;
using Pilp.Numbers;
using Pilp.Parametric;

namespace Pilp.Optima;

/// <summary>
/// Optimises a subproblem's real variables away. For given integers and parameters they are a linear program. Each
/// basis that is optimal somewhere gives a <i>chamber</i>: a subproblem in the integer variables alone.
/// </summary>
/// <remarks>
/// Strict rows share one more real variable, their least slack ε, between 0 and 1. Maximise it after the first k goals.
/// If it is positive, those goals are attained. The first goal for which it is not is only approached: that basis gives
/// the supremum, and the one before it a solution.
/// </remarks>
internal sealed class Chambers
{
    private readonly Subproblem _problem;
    private readonly int _integers, _reals;

    // Over the reals, then the integer variables and the space.
    private readonly Polyhedron _fibre;
    private readonly List<(Integer[] Normal, Affine Bound)> _closed;
    private readonly bool _hasStrictRows;

    // With strict rows, for the first 0, 1, 2, ... goals and then ε. Without, one for all goals.
    private readonly List<Basis> _bases = [];

    private Chambers(Subproblem problem)
    {
        Polyhedron body = problem.Body;
        _reals = body.Variables.Count(false);
        _integers = body.Dimension - _reals;
        Affine[] realsFirst =
            [.. Enumerable.Range(0, body.Dimension).Select(j => Affine.Unknown((j + _reals) % body.Dimension))];
        _fibre = new(
            new bool[_reals],
            [.. body.Variables[.._integers], .. problem.Space.IsInteger],
            Array.ConvertAll(body.Rows, row => row.Substitute(realsFirst, body.Dimension)));
        Row[] rows = Array.FindAll(_fibre.Rows, _fibre.MentionsVariable);
        _hasStrictRows = Array.Exists(rows, row => row.IsStrict);
        _closed = [.. rows.Select(row => ((Integer[])[.. _fibre.Left(row), row.IsStrict ? 1 : 0], _fibre.Right(row)))];
        if (_hasStrictRows)
            _closed.AddRange((Epsilon, Affine.Zero + 1), (Vectors.Negate(Epsilon), Affine.Zero));
        _problem = problem.UnboundedAfter(FindBases(problem));
    }

    private Integer[] Epsilon => Vectors.Unit(_reals + 1, _reals);

    /// <summary>
    /// At any values of the integers and parameters that have a solution, each that holds gives the best.
    /// </summary>
    public static List<Subproblem> Of(Subproblem problem) =>
        problem.Body.Variables.Contains(false) ? new Chambers(problem).Collect() : [problem];

    // Returns the number of goals that have a bound.
    private int FindBases(Subproblem problem)
    {
        var basis = new Basis([.. _closed.ConvertAll(row => row.Normal)], _reals + 1, problem.Work);
        int bounded = 0;
        while (true)
        {
            Basis finished = basis.Clone(problem.Work);
            if (_hasStrictRows)
                finished.TryAddGoal(Epsilon);
            else
                _bases.Clear();
            _bases.Add(finished);
            if (bounded == problem.Goals.Length || !basis.TryAddGoal(OnReals(problem.Goals[bounded])))
                break;
            bounded++;
        }

        _bases.ForEach(finished => finished.Complete());
        return bounded;

        Integer[] OnReals(Affine goal) => Vectors.Resize(Vectors.Skip(goal.Numerators, _integers), _reals);
    }

    private List<Subproblem> Collect()
    {
        var outer = new Region(_fibre.IsInteger[_reals..], _problem.Work);
        Row[] given = Array.ConvertAll(_problem.Space.Rows, row => row.Substitute([], _integers));
        var cases = new Cases([new Reduction(_fibre, given, _fibre, IsPartial: false)], outer);
        List<Subproblem> chambers = [];
        while (cases.Next(outer) is (_, (_, RationalVector sample)))
        {
            Subproblem? holding = chambers.Find(known => Array.TrueForAll(known.Body.Rows, row => row.HoldsAt(sample)));
            if (holding is null)
            {
                holding = ChamberAt(sample);
                chambers.Add(holding);
            }

            cases.Exclude(holding.Body.Rows, rival: null, outer);
        }

        return chambers;
    }

    private Subproblem ChamberAt(RationalVector sample)
    {
        var bounds = RationalVector.Of(_closed.ConvertAll(row => row.Bound.At(sample)));
        int last = _bases.Count - 1;
        Affine[] vertex = VertexOf(_bases[last]);
        Affine[]? limit = null;
        while (_hasStrictRows && vertex[_reals].At(sample).IsZero)
        {
            limit = vertex;
            last--;
            vertex = VertexOf(_bases[last]);
        }

        Subproblem chamber = At(vertex);
        if (limit is null)
            return chamber;
        Row[] isOptimal =
            [.. _closed.Select(row => Row.Of(Affine.Combine(row.Normal, limit) - row.Bound)), Row.Of(limit[_reals])];
        return chamber with
        {
            Body = new(chamber.Body.Variables, _problem.Space.IsInteger, [.. chamber.Body.Rows, .. isOptimal]),
            Goals = At(limit).Goals[..(last + 1)],
            Ending = Ending.Approached,
        };

        Affine[] VertexOf(Basis basis)
        {
            basis.Solve(bounds);
            return basis.Vertex(row => _closed[row].Bound);
        }
    }

    private Subproblem At(Affine[] vertex) => _problem.Substitute(
        _problem.Body.Variables[.._integers],
        [.. Affine.Identity(_integers), .. vertex[.._reals]]);
}
