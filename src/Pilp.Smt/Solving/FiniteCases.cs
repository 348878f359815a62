using System.Numerics;
using Pilp.Smt.Logic;

namespace Pilp.Smt.Solving;

/// <summary>
/// Finds an unknown with few possible values: one that an equation defines, a Boolean, or an integer between constant
/// bounds. Every solution takes one of the values; not every value need be a solution.
/// </summary>
internal static class FiniteCases
{
    /// <summary>The unknown with the fewest values, if these are at most <paramref name="most"/>.</summary>
    public static (Unknown Unknown, LinearExpression[] Values)? Fewest(
        TermTable table, IEnumerable<Unknown> unknowns, Proposition proposition, int most, bool constantOnly)
    {
        HashSet<Unknown> wanted = [.. unknowns];
        Dictionary<Unknown, BigInteger> lower = [], upper = [];
        foreach (Unknown boolean in unknowns.Where(table.IsBoolean))
            (lower[boolean], upper[boolean]) = (0, 1);
        table.Allowance.Spend(wanted.Count);
        foreach (Proposition conjunct in proposition.Conjuncts())
        {
            table.Allowance.Spend(1);
            if (conjunct.AsConstraint() is not { Expression: var expression } constraint)
                continue;
            if (constraint.Relation == Relation.Equal)
            {
                if ((!constantOnly || expression.Terms.Length == 1)
                    && Solve(table, expression, wanted) is var (defined, value))
                    return (defined, [value]);
            }
            else if (expression.Terms is [{ Unknown: { IsInteger: true } x, Coefficient: var sign }]
                && wanted.Contains(x))
            {
                BigInteger bound = (-expression.Constant / sign).Numerator;
                if (sign.Sign > 0)
                    upper[x] = BigInteger.Min(bound, upper.GetValueOrDefault(x, bound));
                else
                    lower[x] = BigInteger.Max(bound, lower.GetValueOrDefault(x, bound));
            }
        }

        Unknown? best = unknowns.Where(u => lower.ContainsKey(u) && upper.ContainsKey(u)).MinBy(Count);
        return best is null || Count(best) > most
            ? null
            : (best, [.. Enumerable.Range(0, (int)Count(best)).Select(i => (LinearExpression)(lower[best] + i))]);

        BigInteger Count(Unknown unknown) => BigInteger.Max(upper[unknown] - lower[unknown] + 1, 0);
    }

    /// <summary>Whether the unknown occurs inside a floor or a choice of this expression.</summary>
    public static bool IsEnclosed(TermTable table, Unknown unknown, LinearExpression expression) =>
        expression.Terms.Any(t => t.Unknown != unknown && table.Free(t.Unknown).Contains(unknown));

    /// <summary>
    /// Solves "expression = 0". An integer's value is rounded: if that changes it, the equation fails anyway.
    /// </summary>
    private static (Unknown, LinearExpression)? Solve(
        TermTable table, LinearExpression expression, HashSet<Unknown> wanted)
    {
        foreach ((Unknown unknown, Rational coefficient) in expression.Terms
            .Where(t => wanted.Contains(t.Unknown))
            .OrderBy(t => t.Unknown.IsInteger ? t.Coefficient.Abs() : Rational.Zero))
        {
            if (IsEnclosed(table, unknown, expression))
                continue;
            LinearExpression value = unknown - (expression / coefficient);
            return (unknown, unknown.IsInteger ? table.Floor(value) : value);
        }

        return null;
    }
}
