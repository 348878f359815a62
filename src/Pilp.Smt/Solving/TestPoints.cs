using System.Numerics;
using Pilp.Smt.Logic;

namespace Pilp.Smt.Solving;

/// <summary>
/// Eliminates one bound unknown from a body without quantifiers, by virtual substitution (Loos and Weispfenning). If
/// the body has a solution x, it has one at minus infinity or at the first point where one of its literals turns true.
/// For an integer that point is a ceiling, so Cooper's disjunction over residues is needed only where x itself stands
/// inside a floor. A Boolean has two test points; an unknown bounded on one side has one.
/// </summary>
internal static class TestPoints
{
    /// <summary>Null where each unknown needs more than <paramref name="most"/> cases.</summary>
    public static Proposition? Eliminate(TermTable table, Proposition.Exists exists, int most)
    {
        List<Literal> literals = [.. Proposition.PartsOf(exists.Body)
            .Where(p => p is Proposition.Atom or Proposition.Not { Operand: Proposition.Atom })
            .Select(p => p.AsConstraint() is { } c ? new Literal(c, false) : new Literal((!p).AsConstraint()!, true))];
        table.Allowance.Spend((long)literals.Count * exists.Bound.Length);
        ILookup<bool, Unknown> enclosed =
            exists.Bound.ToLookup(x => literals.Exists(l => FiniteCases.IsEnclosed(table, x, l.Constraint.Expression)));
        Plan? plan = enclosed[false]
            .SelectMany(x => (Plan[])[PlanFor(table, x, 1, literals), PlanFor(table, x, -1, literals)])
            .MinBy(p => p.Points.Length);
        if (plan is not null && plan.Points.Length < most)
            return table.Exists(exists.Bound, table.Or(Cases(table, exists.Body, plan)));

        // With x = period * x + residue, the floors no longer depend on x.
        foreach (Unknown x in enclosed[true].Where(x => x.IsInteger))
        {
            if (Period(table, x, literals) is { } period && period <= most)
            {
                return table.Or(Enumerable.Range(0, (int)period).Select(residue =>
                    table.Exists(
                        exists.Bound, new Rewriter(table, x, ((Rational)period * x) + residue).Apply(exists.Body))));
            }
        }

        return null;
    }

    /// <summary>The points where a literal turns true as x moves in this direction.</summary>
    private static Plan PlanFor(TermTable table, Unknown x, int direction, List<Literal> literals)
    {
        List<TestPoint> points = [];
        foreach ((Constraint constraint, bool unequal) in literals)
        {
            Rational coefficient = Coefficient(constraint.Expression, x);
            if (coefficient.IsZero || (coefficient.Sign == direction && constraint.Relation != Relation.Equal))
                continue;
            LinearExpression root = x - (constraint.Expression / coefficient);
            bool beyond = unequal || constraint.Relation == Relation.Less;
            if (x.IsInteger)
                root = direction * (beyond ? table.Floor(direction * root) + 1 : -table.Floor(-direction * root));
            points.Add(new(table.Share(root), beyond && !x.IsInteger));
        }

        return new(x, direction, [.. points.Distinct()]);
    }

    private static IEnumerable<Proposition> Cases(TermTable table, Proposition body, Plan plan)
    {
        (Unknown x, int direction, TestPoint[] points) = plan;
        yield return new Rewriter(
            table, x, x, c => Proposition.Of(c.Accepts(-direction * Coefficient(c.Expression, x)))).Apply(body);
        foreach ((LinearExpression value, bool justBeyond) in points)
            yield return new Rewriter(table, x, value, justBeyond ? c => JustBeyond(c, value) : null).Apply(body);

        Proposition JustBeyond(Constraint constraint, LinearExpression value)
        {
            Rational coefficient = Coefficient(constraint.Expression, x);
            Relation relation = coefficient.Sign == direction ? Relation.Less : Relation.LessOrEqual;
            return constraint.Relation == Relation.Equal
                ? Proposition.False
                : table.Atom(constraint.Expression + (coefficient * (value - x)), relation);
        }
    }

    /// <summary>
    /// The least step of x that moves the argument of every floor by an integer; null under a choice.
    /// </summary>
    private static BigInteger? Period(TermTable table, Unknown x, List<Literal> literals)
    {
        BigInteger period = BigInteger.One;
        bool underChoice = false;
        Dictionary<Unknown, Rational> slopes = new() { [x] = Rational.One };
        literals.ForEach(l => Slope(l.Constraint.Expression));
        return underChoice ? null : period;

        Rational Slope(LinearExpression expression)
        {
            if (Recursion.IsDeep)
                return Recursion.Continue(() => Slope(expression));
            Rational sum = Rational.Zero;
            foreach ((Unknown unknown, Rational coefficient) in expression.Terms.Where(
                t => table.Free(t.Unknown).Contains(x)))
            {
                if (!slopes.TryGetValue(unknown, out Rational slope))
                {
                    underChoice |= unknown.FloorOf is null;
                    slopes[unknown] = slope = Slope(unknown.FloorOf ?? 0);
                    period = table.CommonDenominator(period, slope);
                }

                sum += coefficient * slope;
            }

            return sum;
        }
    }

    private static Rational Coefficient(LinearExpression expression, Unknown x) =>
        expression.Terms.FirstOrDefault(t => t.Unknown == x).Coefficient;

    /// <summary>A constraint; with <paramref name="Unequal"/>, the negation of an equation.</summary>
    private sealed record Literal(Constraint Constraint, bool Unequal);

    /// <summary>A value, or with <paramref name="JustBeyond"/> an infinitesimal step past it.</summary>
    private sealed record TestPoint(LinearExpression Value, bool JustBeyond);

    private sealed record Plan(Unknown Unknown, int Direction, TestPoint[] Points);
}
