using Pilp.Smt.Learning;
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
    public Dictionary<Unknown, Rational>? Solve(Proposition proposition) => Find(proposition, null).Solution;

    public Finding Find(Proposition proposition, Objective? objective)
    {
        if (objective is not null && _table.HasQuantifiedChoice(objective.Expression))
        {
            Unknown value = TermTable.IsInteger(objective.Expression) ? Unknown.Integer("goal") : Unknown.Real("goal");
            proposition = _table.And(proposition, _table.Atom(value.EqualTo(objective.Expression)));
            objective = objective with { Expression = value };
        }

        proposition = Reduce(proposition) ?? throw new UnansweredException(TooManyBlocks);
        if (proposition == Proposition.False)
            return Finding.None;
        if (proposition == Proposition.True && objective is null)
            return new([], null);
        var translation = new Translation(_table, proposition, objective, []);
        Sentence sentence = translation.Sentence;
        Finding found = Refinement.Suits(sentence) ? new Refinement(_table, sentence).Run() : sentence.Ask();
        return found.Solution is null ? found : found with { Solution = translation.Restore(found.Solution) };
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
        return Solve(_table.Atom(value.EqualTo(closed)))!.GetValueOrDefault(value);
    }
}
