using Pilp.Smt.Logic;
using Pilp.Smt.Solving;
using Pilp.Smt.Syntax;
using Pilp.Smt.Terms;

namespace Pilp.Smt.Commands;

/// <summary>One <c>check-sat</c>, and the questions that may follow it.</summary>
internal sealed class Check(AssertionStack stack, Statement[] assumptions)
{
    private readonly List<Optimum> _optima = [];

    public long Version { get; } = stack.Version;

    /// <summary>Null unless the answer was <c>sat</c>.</summary>
    public Dictionary<Unknown, Rational>? Solution { get; private set; }

    /// <summary>Null unless the answer was <c>unknown</c>.</summary>
    public string? ReasonUnknown { get; private set; }

    public string Answer => ReasonUnknown is not null ? "unknown" : Solution is null ? "unsat" : "sat";

    /// <summary>
    /// The objectives are optimised in order, each within the optima before it, unless <paramref name="independent"/>.
    /// </summary>
    public void Run(bool independent, Func<Place, string> describe)
    {
        Statement[] statements = [.. stack.Assertions, .. assumptions];
        string? gap = statements.Concat(stack.Objectives.Select(o => o.Statement)).Select(s => s.Value).OfType<Opaque>()
            .Select(opaque => $"{describe(opaque.Place)}: {opaque.Reason}").FirstOrDefault();
        try
        {
            // What is left out can only remove solutions: "unsat" stands without it, and "sat" does not.
            var solver = new Satisfiability(stack.Table);
            Proposition all = Join(statements);
            if (solver.Reduce(all) is not { } reduced)
            {
                gap ??= Satisfiability.TooManyBlocks;
                reduced = stack.Table.And(all.Conjuncts().Select(c => solver.Reduce(c) ?? Proposition.True));
            }

            Solution = gap is null && stack.Objectives.Count > 0
                ? Optimize(solver, reduced, independent)
                : solver.Solve(reduced);
            ReasonUnknown = Solution is null ? null : gap;
        }
        catch (UnansweredException unanswered)
        {
            ReasonUnknown = unanswered.Message;
        }

        Solution = ReasonUnknown is null ? Solution : null;
    }

    /// <summary>The value of a term at the solution, as SMT-LIB writes it.</summary>
    public string Evaluate(Value value)
    {
        TermTable table = stack.Table;
        LinearExpression expression = value switch
        {
            Truth truth => table.Choose(truth.Proposition, 1, 0),
            Number number => number.Expression(table.Allowance),
            _ => throw new ScriptException(((Opaque)value).Place, ((Opaque)value).Reason),
        };
        return Responses.Literal(new Satisfiability(table).Evaluate(expression, Solution!), value.Sort);
    }

    public string Objectives() => Responses.Block("(objectives", stack.Objectives.Select((objective, i) =>
        $" ({objective.Statement.Term} {Responses.Objective(_optima.ElementAtOrDefault(i), objective.Sense)})"));

    /// <summary>
    /// Named assertions and assumptions that are unsatisfiable with the other assertions, none of them needlessly.
    /// </summary>
    public IEnumerable<Node> Core(bool withAssertions)
    {
        List<(Node Name, Statement Statement)> core = [.. assumptions.Select(a => (a.Term, a))];
        List<Statement> background = [];
        foreach (Statement assertion in stack.Assertions)
        {
            Node[] items = assertion.Term.Items;
            if (withAssertions && items is [{ Word: "!" }, ..]
                && Array.FindIndex(items, i => i.Word == ":named") is > 0 and int at)
                core.Insert(core.Count - assumptions.Length, (items[at + 1], assertion));
            else
                background.Add(assertion);
        }

        var solver = new Satisfiability(stack.Table);
        try
        {
            for (int i = core.Count - 1; i >= 0; i--)
            {
                Proposition others = Join(background.Concat(core.Where((_, j) => j != i).Select(c => c.Statement)));
                if (solver.Reduce(others) is { } reduced && solver.Solve(reduced) is null)
                    core.RemoveAt(i);
            }
        }
        catch (UnansweredException)
        {
            // At a limit, what is left is a core all the same.
        }

        return core.Select(c => c.Name);
    }

    private Proposition Join(IEnumerable<Statement> statements) =>
        stack.Table.And(statements.Select(s => s.Value).OfType<Truth>().Select(t => t.Proposition));

    private Dictionary<Unknown, Rational>? Optimize(Satisfiability solver, Proposition proposition, bool independent)
    {
        Dictionary<Unknown, Rational>? best = null;
        foreach ((Sense sense, Statement statement) in stack.Objectives)
        {
            LinearExpression term = ((Number)statement.Value).Expression(stack.Table.Allowance);
            (Dictionary<Unknown, Rational>? solution, Optimum? optimum) = solver.Find(proposition, new(sense, term));
            if (optimum is null)
                return null;
            _optima.Add(optimum);
            best = independent ? best ?? solution : solution ?? best;
            if (independent)
                continue;

            // No solution is best for this objective, so there is none to choose from for the next.
            if (optimum is not Optimum.Optimal { Attained: true, Value: var value })
                break;
            proposition = stack.Table.And(proposition, stack.Table.Atom(term.EqualTo(value)));
        }

        return best ?? solver.Solve(proposition);
    }
}
