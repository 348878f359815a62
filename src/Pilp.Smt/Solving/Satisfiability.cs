using Pilp.Smt.Logic;

namespace Pilp.Smt.Solving;

/// <summary>
/// Puts the propositions of one command to the solver. A question without an answer throws
/// <see cref="UnansweredException"/>.
/// </summary>
internal sealed class Satisfiability
{
    /// <summary>The most <see cref="Proposition.Blocks"/> that a model can express.</summary>
    public const int MaxBlocks = 2;

    public const string TooManyBlocks = "the quantifiers alternate more than once";

    private readonly TermTable _table;
    private readonly Reduction _reduction;

    public Satisfiability(TermTable table) => (_table, _reduction) = (table, new Reduction(table, this));

    /// <summary>An equivalent of at most <see cref="MaxBlocks"/> blocks; null where none is found.</summary>
    public Proposition? Reduce(Proposition proposition) => _reduction.Reduce(proposition);

    /// <summary>A solution, or null if there is none. An unknown that it leaves out may be 0.</summary>
    public Dictionary<Unknown, Rational>? Solve(Proposition proposition)
    {
        proposition = Reduce(proposition) ?? throw new UnansweredException(TooManyBlocks);
        if (proposition == Proposition.True || proposition == Proposition.False)
            return proposition == Proposition.True ? [] : null;
        var translation = new Translation(_table, proposition, null, []);
        return Ask(translation.Model) switch
        {
            Optimum.Feasible feasible => translation.Values(feasible.Witness),
            Decision.Fails fails => translation.Values(fails.Counterexample),
            _ => null,
        };
    }

    /// <summary>The optimum over the solutions, never a stopped one, and a solution at or near it.</summary>
    public (Optimum Optimum, Dictionary<Unknown, Rational>? Solution) Optimize(
        Proposition proposition, Objective objective)
    {
        if (_table.HasQuantifiedChoice(objective.Expression))
        {
            Unknown value = TermTable.IsInteger(objective.Expression) ? Unknown.Integer("goal") : Unknown.Real("goal");
            proposition = _table.And(proposition, _table.Atom(value.EqualTo(objective.Expression)));
            objective = objective with { Expression = value };
        }

        proposition = Reduce(proposition) ?? throw new UnansweredException(TooManyBlocks);
        var translation = new Translation(_table, proposition, objective, []);
        var optimum = (Optimum)Ask(translation.Model);
        return (optimum, optimum is Optimum.Optimal optimal ? translation.Values(optimal.Witness) : null);
    }

    /// <summary>The value of an expression at a solution.</summary>
    public Rational Evaluate(LinearExpression expression, Dictionary<Unknown, Rational> solution)
    {
        Dictionary<Unknown, LinearExpression> values = [];
        foreach (Unknown unknown in _table.Free(expression))
            values[unknown] = solution.GetValueOrDefault(unknown);
        LinearExpression closed = new Rewriter(_table, values).Apply(expression);
        if (closed.IsConstant)
            return closed.Constant;

        // What is left are choices on quantified conditions.
        var value = Unknown.Real("value");
        return Solve(_table.Atom(value.EqualTo(closed)))![value];
    }

    private Result Ask(Model model)
    {
        SolverOptions options = _table.Allowance.Remaining;
        CancellationToken cancellation = _table.Allowance.Cancellation;
        Result result = model switch
        {
            _ when model.Body == Formula.False => Solver.Solve(
                new Model([], Formula.True, model.Parameters, model.Domain, model.Objective), options, cancellation),
            { Objective: null } => Solver.Decide(model, options, cancellation),
            _ => Solver.Worst(model, options, cancellation),
        };
        return result switch
        {
            Decision.Stopped stopped => throw UnansweredException.For(stopped.Reason),
            Optimum.Stopped stopped => throw UnansweredException.For(stopped.Reason),
            _ => result,
        };
    }
}
