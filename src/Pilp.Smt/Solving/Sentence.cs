using Pilp.Smt.Logic;

namespace Pilp.Smt.Solving;

/// <summary>
/// A solution, and under an objective the optimum: <see cref="Optimum.Optimal"/> with a solution at or near it, or
/// <see cref="Optimum.Unbounded"/> without one. An unknown that a solution leaves out may be 0.
/// </summary>
internal sealed record Finding(Dictionary<Unknown, Rational>? Solution, Optimum? Optimum)
{
    /// <summary>There is no solution.</summary>
    public static Finding None { get; } = new(null, null);
}

/// <summary>A <see cref="Model"/> over propositions, which have neither quantifiers nor choices.</summary>
internal sealed record Sentence(
    TermTable Table,
    Unknown[] Parameters,
    Proposition Domain,
    Unknown[] Variables,
    Proposition Body,
    Objective? Objective)
{
    /// <summary>The sentence whose counterexamples satisfy these inequalities and negated "exists".</summary>
    public static Sentence OfPiece(TermTable table, IEnumerable<Proposition> literals, Objective? objective)
    {
        Proposition.Exists[] members = [.. literals.Select(l => !l).OfType<Proposition.Exists>()];
        IEnumerable<Unknown> free = literals.SelectMany(table.Free).Concat(table.Free(objective?.Expression ?? 0));
        return new(
            table,
            [.. free.Distinct()],
            Join(literals.Where(l => !l.IsQuantified)),
            [.. members.SelectMany(m => m.Bound).Distinct()],
            !Join(members.Select(m => !m.Body)),
            objective);

        // Pieces are many and short-lived, so the table is not told of them.
        static Proposition Join(IEnumerable<Proposition> parts) =>
            parts.ToArray() is [_, ..] all ? all.Length == 1 ? all[0] : new Proposition.And(all) : Proposition.True;
    }

    public Model ToModel()
    {
        Dictionary<Proposition, Formula> done = [];
        return new Model(Parameters, FormulaOf(Domain), Variables, FormulaOf(Body), Objective);

        Formula FormulaOf(Proposition proposition)
        {
            if (done.TryGetValue(proposition, out Formula? known))
                return known;
            if (Recursion.IsDeep)
                return Recursion.Continue(() => FormulaOf(proposition));
            return done[proposition] = proposition.AsConstraint() ?? proposition switch
            {
                Proposition.And and => Formula.All(and.Parts.Select(FormulaOf)),
                Proposition.Not { Operand: Proposition.And and } => Formula.Any(and.Parts.Select(p => FormulaOf(!p))),
                _ => !FormulaOf(!proposition),
            };
        }
    }

    /// <summary>The solver's counterexample, or its best one.</summary>
    /// <exception cref="UnansweredException">The solver stopped at a limit.</exception>
    public Finding Ask()
    {
        SolverOptions options = Table.Allowance.Remaining;
        CancellationToken cancellation = Table.Allowance.Cancellation;
        Result result = this switch
        {
            _ when Body == Proposition.False => Solver.Solve(AsProgram().ToModel(), options, cancellation),
            { Objective: null } => Solver.Decide(ToModel(), options, cancellation),
            _ => Solver.Worst(ToModel(), options, cancellation),
        };
        return result switch
        {
            Decision.Fails fails => new(Values(fails.Counterexample), null),
            Optimum.Feasible feasible => new(Values(feasible.Witness), null),
            Optimum.Optimal optimal => new(Values(optimal.Witness), optimal),
            Optimum.Unbounded unbounded => new(null, unbounded),
            Decision.Stopped stopped => throw UnansweredException.For(stopped.Reason),
            Optimum.Stopped stopped => throw UnansweredException.For(stopped.Reason),
            _ => Finding.None,
        };
    }

    private Sentence AsProgram() => new(Table, [], Proposition.True, Parameters, Domain, Objective);

    private Dictionary<Unknown, Rational> Values(Point point) => Parameters.ToDictionary(p => p, p => point[p]);
}
