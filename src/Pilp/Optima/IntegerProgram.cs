using Pilp.Lattices;
using Pilp.Limits;
using Pilp.Linear;
using Pilp.Numbers;
using Pilp.Parametric;

namespace Pilp.Optima;

/// <summary>What a method has found for one subproblem.</summary>
/// <param name="Cells">Disjoint, unless they are exact. Each has solutions, which all hold somewhere in it.</param>
/// <param name="IsExact">
/// Whether each solution is optimal wherever it holds. Each is then a cell of its own.
/// </param>
internal sealed record Solved(List<SolutionCell> Cells, bool IsExact);

/// <summary>
/// Solves a subproblem in integer variables, by one of three methods. <see cref="Cuts"/> go first. With few variables
/// they give way to the <see cref="OptimumMember"/> unless they finish quickly. Neither is polynomial, so they race the
/// <see cref="CellSearch"/>, which is in fixed dimension.
/// </summary>
internal sealed class IntegerProgram
{
    // Beyond this many variables only cuts are likely to finish.
    private const int FewVariables = 7;

    // The work after which cuts give way, and the further work after which the race starts.
    private const long ForCuts = 30_000_000, HeadStart = 20_000_000;

    private readonly Subproblem _problem;
    private readonly Basis _basis;
    private readonly Reduction _program;

    private IntegerProgram(Subproblem problem)
    {
        (problem, _basis) = WithBasis(problem.WithoutEquations());
        if (_basis.HasLines)
            (problem, _basis) = WithBasis(WithoutLines(problem));
        _problem = problem;
        _program = new(problem.Body, [], problem.Body, IsPartial: false);
    }

    private int Dimension => _problem.Body.Dimension;

    public static Solved Solve(Subproblem problem) => new IntegerProgram(problem).Solve(problem.Work);

    private static Integer[] OnVariables(Affine goal, Subproblem problem) =>
        Vectors.Primitive(Vectors.Resize(goal.Numerators, problem.Body.Dimension));

    private static (Subproblem Bounded, Basis Basis) WithBasis(Subproblem problem)
    {
        var basis = new Basis(Cuts.Normals(problem.Body), problem.Body.Dimension, problem.Work);
        int bounded = Array.FindIndex(problem.Goals, goal => !basis.TryAddGoal(OnVariables(goal, problem)));
        basis.Complete();
        return (bounded < 0 ? problem : problem.UnboundedAfter(bounded), basis);
    }

    private static Subproblem WithoutLines(Subproblem problem)
    {
        int dimension = problem.Body.Dimension;
        (Integer[][] lattice, int rank) = Hermite.Triangulate(problem.Body.Matrix, dimension, problem.Work);
        Integer[][] seen = lattice[..rank];
        Affine[] images = [.. Enumerable.Range(0, dimension).Select(j => Affine.Of(Array.ConvertAll(seen, v => v[j])))];
        return problem.Substitute(problem.Body.Variables[..rank], images);
    }

    private Solved Solve(Work work)
    {
        if (Dimension <= 1 || work.Options.Engine == Engine.Neighbors)
            return Quickly(work);
        if (work.Options.Engine == Engine.Partition)
            return ByCells(work);
        return new Race<Solved>(
            Quickly, ByCells, ForCuts + HeadStart, units => 8 * units).Run(work);
    }

    private Solved Quickly(Work work)
    {
        if (Dimension is <= 1 or > FewVariables)
            return ByCuts(work, mostCuts: int.MaxValue)!;
        return work.Within(ForCuts, () => ByCuts(work, mostCuts: Dimension + 1)) ?? BySteps(work);
    }

    // The goals, and then as many of the rows as it takes to leave no ties. A row is always bounded.
    private Integer[][] TotalOrder(Work work)
    {
        Integer[][] unseen = Vectors.Identity(Dimension);
        List<Integer[]> order = [];
        foreach (Integer[] form in
            _problem.Goals.Select(goal => OnVariables(goal, _problem)).Concat(Cuts.Normals(_problem.Body)))
        {
            if (!Hermite.Isolate(unseen.AsSpan(order.Count), form, work).IsZero)
                order.Add(form);
        }

        return [.. order];
    }

    private Solved? ByCuts(Work work, int mostCuts)
    {
        Basis basis = _basis.Clone(work);
        for (int row = 0; basis.HasTies; row++)
            basis.TryAddGoal(basis.Normal(row));
        foreach (Integer[] variable in Vectors.Identity(Dimension))
            basis.TryAddGoal(variable);
        Region region = _problem.Space.CloneFor(work);
        List<MemberCandidate>? candidates = new Cuts(_program, basis, region, mostCuts).Run();
        return candidates is null ? null : new(candidates.ConvertAll(CellOf), IsExact: true);

        SolutionCell CellOf(MemberCandidate candidate) =>
            new(region, [.. region.Rows, .. candidate.Conditions], [new([], _problem.SolutionOf(candidate))]);
    }

    private Solved BySteps(Work work)
    {
        work.Engine = Engine.Neighbors;
        Region region = _problem.Space.CloneFor(work);
        List<MemberCandidate> candidates = OptimumMember.Collect(_program with { Goals = TotalOrder(work) }, region);
        return new(candidates is [] ? [] : [CellOf(region, [], candidates)], IsExact: false);
    }

    private Solved ByCells(Work work)
    {
        work.Engine = Engine.Partition;
        Reduction program = _program with { Goals = TotalOrder(work) };
        List<RawCell> cells = CellSearch.Run(_problem.Space.CloneFor(work), [program], lifts: false);
        cells.RemoveAll(cell => !cell.Region.HasPoint(cell.Region.Rows));
        IEnumerable<SolutionCell> joined =
            RawCell.Join([.. cells]).Select(cell => CellOf(cell.Region, cell.Rows, cell.Candidates));
        return new(SolutionCell.WithoutIdle(joined, []), IsExact: false);
    }

    private SolutionCell CellOf(Region region, IEnumerable<Row> rows, IEnumerable<MemberCandidate> candidates) => new(
        region,
        [.. _problem.Space.Rows, .. rows],
        [.. candidates.Select(candidate => new GuardedSolution(candidate.Conditions, _problem.SolutionOf(candidate)))]);
}
