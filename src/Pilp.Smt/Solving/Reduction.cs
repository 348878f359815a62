using Pilp.Smt.Logic;

namespace Pilp.Smt.Solving;

/// <summary>
/// Brings a proposition down to the blocks that a model can express, by exact steps. A closed quantifier is always
/// decided on its own, which is how "for all, exists" is answered. Any other is left as written unless it stands too
/// deep. Then, in this order: it is narrowed to what it binds, replaced by an optimum, or eliminated.
/// </summary>
internal sealed class Reduction(TermTable table, Satisfiability solver)
{
    private const int MaxCases = 64;

    private readonly Dictionary<(Proposition, int), Proposition> _done = [];

    /// <summary>Null where too many blocks remain.</summary>
    public Proposition? Reduce(Proposition proposition)
    {
        if (Recursion.IsDeep)
            return Recursion.Continue(() => Reduce(proposition));
        if (Cases(proposition, 1) is { } only)
            return Split(proposition, only.Unknown, only.Values);
        Proposition reduced = Reduce(proposition, Satisfiability.MaxBlocks);
        if (reduced.Blocks <= Satisfiability.MaxBlocks)
            return reduced;
        return Cases(reduced, MaxCases) is { } few ? Split(reduced, few.Unknown, few.Values) : null;
    }

    /// <summary>A free unknown with few values, in a conjunct that has too many blocks.</summary>
    private (Unknown Unknown, LinearExpression[] Values)? Cases(Proposition proposition, int most)
    {
        if (proposition.Blocks <= Satisfiability.MaxBlocks)
            return null;
        Proposition deep = table.And(proposition.Conjuncts().Where(c => c.Blocks > Satisfiability.MaxBlocks));

        // A value that mentions other unknowns closes nothing, and may spoil the shape that an optimum needs.
        return FiniteCases.Fewest(table, table.Free(deep), proposition, most, constantOnly: most == 1);
    }

    private Proposition? Split(Proposition proposition, Unknown unknown, LinearExpression[] values)
    {
        List<Proposition> cases = [];
        foreach (LinearExpression value in values)
        {
            if (Reduce(new Rewriter(table, unknown, value).Apply(proposition)) is not { } reduced)
                return null;
            cases.Add(table.And(table.Atom(unknown.EqualTo(value)), reduced));
        }

        return table.Or(cases);
    }

    /// <summary>An equivalent proposition, of at most this many blocks if these steps can do it.</summary>
    private Proposition Reduce(Proposition proposition, int blocks)
    {
        if (!proposition.IsQuantified)
            return proposition;
        if (_done.TryGetValue((proposition, blocks), out Proposition? known))
            return known;
        if (Recursion.IsDeep)
            return Recursion.Continue(() => Reduce(proposition, blocks));
        return _done[(proposition, blocks)] = proposition switch
        {
            Proposition.And and => table.And(and.Parts.Select(p => Reduce(p, blocks))),
            Proposition.Exists exists => ReduceQuantifier(exists, blocks),
            Proposition.Not { Operand: Proposition.And and } => table.Or(and.Parts.Select(p => Reduce(!p, blocks))),
            _ => !Reduce(!proposition, Math.Max(blocks - 1, 0)),
        };
    }

    private Proposition ReduceQuantifier(Proposition.Exists exists, int blocks)
    {
        if (table.Free(exists).IsEmpty)
        {
            return blocks > 0 ? Reduce(exists, 0)
                : Reduce(Merge(exists).Body) is { } closed ? Proposition.Of(solver.Solve(closed) is not null) : exists;
        }

        if (exists.Blocks <= blocks)
            return table.Exists(exists.Bound, Reduce(exists.Body, blocks));
        if (Narrow(exists) is { } narrower)
            return Reduce(narrower, blocks);
        if ((Expand(exists, 1) ?? OptimumBound.Replace(table, solver, exists)) is { } simpler)
            return Reduce(simpler, blocks);
        Proposition body = Reduce(exists.Body, blocks);
        if (body.Blocks <= blocks && body != exists.Body)
            return Reduce(table.Exists(exists.Bound, body), blocks);
        Proposition? smaller = (exists.Body.IsQuantified ? null : TestPoints.Eliminate(table, exists, MaxCases))
            ?? Expand(exists, MaxCases);
        return smaller is null ? exists : Reduce(smaller, blocks);
    }

    /// <summary>Takes in the quantifiers of the same kind that stand directly below.</summary>
    private (Unknown[] Bound, Proposition Body) Merge(Proposition.Exists exists)
    {
        List<Unknown> bound = [.. exists.Bound];
        HashSet<Unknown> taken = [.. bound];
        List<Proposition> conjuncts = exists.Body.Conjuncts();
        HashSet<Proposition> seen = [.. conjuncts];
        for (int i = 0; i < conjuncts.Count; i++)
        {
            if (conjuncts[i] is not Proposition.Exists inner || table.Free(inner).IsEmpty)
                continue;
            (Unknown[] more, Proposition body) =
                Rewriter.Open(table, inner, u => !taken.Add(u) || table.Free(exists).Contains(u));
            bound.AddRange(more);
            conjuncts[i] = Proposition.True;
            conjuncts.AddRange(body.Conjuncts().Where(seen.Add));
        }

        return bound.Count == exists.Bound.Length ? (exists.Bound, exists.Body) : ([.. bound], table.And(conjuncts));
    }

    /// <summary>
    /// One quantifier for each disjunct, or for each group of conjuncts that bound unknowns tie together.
    /// </summary>
    private Proposition? Narrow(Proposition.Exists exists)
    {
        (Unknown[] bound, Proposition body) = Merge(exists);
        if (body is Proposition.Not { Operand: Proposition.And })
            return table.Or(body.Disjuncts().Select(d => table.Exists(bound, d)));
        HashSet<Unknown> tying = [.. bound];
        List<List<Proposition>> groups = table.Groups(body.Conjuncts(), tying.Contains);
        return groups.Count == 1 && body == exists.Body
            ? null
            : table.And(groups.Select(table.And).Select(g => table.Exists(table.Free(g).Where(tying.Contains), g)));
    }

    /// <summary>The disjunction over the values of a bound unknown that has at most this many.</summary>
    private Proposition? Expand(Proposition.Exists exists, int most) =>
        FiniteCases.Fewest(table, exists.Bound, exists.Body, most, constantOnly: false) is var (unknown, values)
            ? table.Exists(
                exists.Bound,
                table.Or(values.Select(v => new Rewriter(table, unknown, v).Apply(exists.Body))))
            : null;
}
