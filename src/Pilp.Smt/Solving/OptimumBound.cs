using System.Collections.Immutable;
using Pilp.Smt.Logic;

namespace Pilp.Smt.Solving;

/// <summary>
/// Replaces a quantifier whose free unknowns only bound one term. "There is R with G(R) and t(R) &lt;= s(P)" says that
/// the least t over G is at most s(P), or below it where the infimum is not attained. G is closed, so one optimisation
/// answers for every P, and G may have two blocks of its own. "Every counterexample R has R &lt;= P" is the negation.
/// </summary>
internal static class OptimumBound
{
    /// <summary>Null where the quantifier has another shape.</summary>
    public static Proposition? Replace(TermTable table, Satisfiability solver, Proposition.Exists exists) =>
        Replace(table, solver, [.. exists.Bound], exists.Body);

    private static Proposition? Replace(
        TermTable table,
        Satisfiability solver,
        HashSet<Unknown> bound,
        Proposition body)
    {
        if (Recursion.IsDeep)
            return Recursion.Continue(() => Replace(table, solver, bound, body));
        List<Proposition> inner = [], outer = [], mixed = [];
        foreach (Proposition conjunct in body.Conjuncts())
        {
            ImmutableSortedSet<Unknown> free = table.Free(conjunct);
            table.Allowance.Spend(free.Count);
            (bound.IsSupersetOf(free) ? inner : bound.Overlaps(free) ? mixed : outer).Add(conjunct);
        }

        if (mixed.FindAll(c => c.AsConstraint() is null) is [var union] && Members(table, union) is { } members)
        {
            List<Proposition> cases = [];
            foreach (Proposition member in members)
            {
                Proposition branch = table.And([.. inner, .. outer, .. mixed.Where(c => c != union), member]);
                if (Replace(table, solver, bound, branch) is not { } replaced)
                    return null;
                cases.Add(replaced);
            }

            return table.Or(cases);
        }

        if (mixed is [])
            return table.And([.. outer, table.Exists(bound.OrderBy(u => u.Serial), table.And(inner))]);
        LinearExpression? term = null;
        List<Constraint> bounds = [];
        foreach (Proposition conjunct in mixed)
        {
            if (conjunct.AsConstraint() is not { Relation: not Relation.Equal } constraint
                || Separate(table, bound, constraint.Expression) is not var (own, rest)
                || !ExpressionComparer.Instance.Equals(term ??= own, own))
            {
                return null;
            }

            bounds.Add(new Constraint(rest, constraint.Relation));
        }

        if (solver.Reduce(table.And(inner)) is not { } set)
            return null;
        return solver.Find(set, new Objective(Sense.Minimize, term!)).Optimum switch
        {
            Optimum.Optimal least => table.And(
                outer.Concat(bounds.Select(
                    b => table.Atom(b.Expression + least.Value, least.Attained ? b.Relation : Relation.Less)))),
            Optimum.Unbounded => table.And(outer),
            _ => Proposition.False,
        };
    }

    private static List<Proposition>? Members(TermTable table, Proposition union) => (!union) switch
    {
        Proposition.And => union.Disjuncts(),
        Proposition.Atom { Constraint.Expression: var e } => [table.Atom(e < 0), table.Atom(e > 0)],
        _ => null,
    };

    /// <summary>
    /// A positive multiple of the expression as a term in the bound unknowns, led by 1 or -1, and the rest.
    /// </summary>
    private static (LinearExpression Own, LinearExpression Others)? Separate(
        TermTable table, HashSet<Unknown> bound, LinearExpression expression)
    {
        LinearExpression own =
            LinearExpression.FromTerms(expression.Terms.Where(t => bound.Overlaps(table.Free(t.Unknown))));
        if (!bound.IsSupersetOf(table.Free(own)))
            return null;
        Rational scale = own.Terms[0].Coefficient.Abs();
        return (own / scale, (expression - own) / scale);
    }
}
