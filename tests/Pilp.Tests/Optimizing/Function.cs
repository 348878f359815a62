namespace Pilp.Tests.Optimizing;

/// <summary>A result of <c>optimize</c>, read in each way that a user may read it.</summary>
internal sealed class Function
{
    public Function(Model model, OptimizationResult result)
    {
        Result = Assert.IsType<OptimizationResult.Finite>(result);
        Model = model.WithObjectives(Result.Objectives);
    }

    public OptimizationResult.Finite Result { get; }

    /// <summary>With the objectives of the result, so also with those of a lexicographic order.</summary>
    public Model Model { get; }

    /// <summary>The optimum under the model's objectives, and then under this order of the variables.</summary>
    public static OptimizationResult Solve(Model model, Sense? order, SolverOptions options) => order switch
    {
        Sense.Minimize => Solver.LexMin(model, options),
        Sense.Maximize => Solver.LexMax(model, options),
        _ => Solver.Optimize(model, options),
    };

    /// <summary>For some candidates, a point of the cell where it holds. It asserts that there is one.</summary>
    public IEnumerable<Point> PointsOfCandidates(int count)
    {
        (Cell Cell, Candidate Candidate)[] all =
            [.. Result.Cells.SelectMany(cell => cell.Candidates.Select(candidate => (cell, candidate)))];
        new Random(1).Shuffle(all);
        foreach ((Cell cell, Candidate candidate) in all.Take(count))
        {
            Formula region = Formula.All([.. cell.Region, .. candidate.Conditions]);
            foreach (Ceiling z in cell.Ceilings.Reverse())
                region = new Substitution(u => u == z.Unknown ? z.Of.Ceiling() : null).Apply(region);
            Model search = new Model().Exists(Model.Parameters).SuchThat(region);
            yield return Assert.IsType<Optimum.Feasible>(Solver.Solve(search)).Witness;
        }
    }

    public bool IsInDomain(Point parameters) => Holds(Model.Domain, parameters);

    /// <summary>
    /// What the cells say at a point of the domain. It asserts that the candidates' conditions, the body itself and
    /// <c>Evaluate</c> all lead to that.
    /// </summary>
    public Best At(Point parameters)
    {
        Best best = Read(parameters);
        Optimum evaluated = Result.Evaluate(parameters);
        if (best.Ending == Ending.Infeasible)
            Assert.IsType<Optimum.Infeasible>(evaluated);
        else if (best.Ending == Ending.Unbounded)
            Assert.IsType<Optimum.Unbounded>(evaluated);
        else if (best.Values is [])
            Assert.True(IsSolution(parameters.With(Assert.IsType<Optimum.Feasible>(evaluated).Witness)));
        else
            AssertOptimal(best, Assert.IsType<Optimum.Optimal>(evaluated), parameters);
        return best;
    }

    /// <summary>All of the result, to compare two.</summary>
    public override string ToString() => string.Join('\n', Result.Cells.SelectMany(cell => (string[])
    [
        $"cell {string.Join("; ", cell.Region)}, unbounded: {cell.IsUnbounded}, attained: {cell.IsAttained}",
        .. cell.Ceilings.Select(z => $"  {z.Unknown} = ceil({z.Of})"),
        .. cell.Candidates.Select(c => $"  ({string.Join(", ", c.Values)}) if {string.Join("; ", c.Conditions)}"),
    ]));

    private static bool Holds(Formula formula, Point at)
    {
        if (!formula.IsQuantified)
            return formula.Evaluate(at);
        Formula closed = new Substitution(u => at[u]).Apply(formula);
        return Solver.Decide(new Model().SuchThat(closed)) is Decision.Holds;
    }

    private static Point Round(Cell cell, Point parameters) => cell.Ceilings.Aggregate(
        parameters, (known, z) => known.With(new((z.Unknown.Name, z.Of.Evaluate(known).Ceiling()))));

    private static Ending EndingOf(Cell cell)
    {
        if (cell.IsUnbounded)
            return Ending.Unbounded;
        return cell.IsAttained ? Ending.Attained : Ending.Approached;
    }

    private Best Read(Point parameters)
    {
        Cell[] cells = [.. Result.Cells.Where(cell => Formula.All(cell.Region).Evaluate(Round(cell, parameters)))];
        Assert.True(cells.Length <= 1, $"{cells.Length} cells hold {parameters}");
        if (cells is not [var found])
            return new(Ending.Infeasible, []);

        Point known = Round(found, parameters);
        List<Point> solutions = [];
        List<Rational[]> claimed = [];
        foreach (Candidate candidate in found.Candidates)
        {
            Point at = parameters.With(
                new(Model.Variables.Zip(candidate.Values, (x, value) => (x.Name, value.Evaluate(known)))));
            bool isSolution = IsSolution(at);
            if (isSolution)
                solutions.Add(at);
            if (!Formula.All(candidate.Conditions).Evaluate(known))
                continue;
            Assert.True(isSolution, $"the conditions hold for {at}, which is no solution");
            claimed.Add([.. candidate.ObjectiveValues.Select(value => value.Evaluate(known))]);
        }

        Best best = Best.Of(Model, EndingOf(found), claimed);
        Best tried = Best.Among(Model, solutions);
        bool agree = best.Ending is Ending.Attained or Ending.Infeasible ? best == tried : solutions.Count > 0;
        Assert.True(agree, $"at {parameters} the conditions give {best}, and the body gives {tried}");
        return best;
    }

    private void AssertOptimal(Best best, Optimum.Optimal optimal, Point parameters)
    {
        Point witness = parameters.With(optimal.Witness);
        int attained = best.Values.Length - (best.Ending == Ending.Approached ? 1 : 0);
        Assert.True(IsSolution(witness), $"{witness} is no solution");
        Assert.Equal(best.Values, optimal.Values);
        Assert.Equal(attained > 0, optimal.Attained);
        Assert.Equal(best.Values[..attained], Best.Among(Model, [witness]).Values[..attained]);
    }

    private bool IsSolution(Point at) =>
        Model.Variables.All(x => !x.IsInteger || at[x].IsInteger) && Holds(Model.Body, at);
}
