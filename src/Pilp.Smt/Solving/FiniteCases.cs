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
        List<Proposition> conjuncts = proposition.Conjuncts();
        table.Allowance.Spend(wanted.Count + conjuncts.Count);
        foreach (Proposition conjunct in conjuncts)
        {
            if (conjunct is Proposition.Atom { Constraint: { Relation: Relation.Equal, Expression: var side } }
                && (!constantOnly || side.Terms.Length == 1)
                && Solve(table, side, wanted) is var (defined, value))
            {
                return (defined, [value]);
            }
        }

        Dictionary<Unknown, (BigInteger First, int Count)> ranges = Ranges(conjuncts, most);
        foreach (Unknown boolean in unknowns.Where(u => most >= 2 && table.IsBoolean(u)))
            ranges[boolean] = (0, 2);
        return unknowns.Where(ranges.ContainsKey).MinBy(u => ranges[u].Count) is { } best
            ? (
                best,
                [.. Enumerable.Range(0, ranges[best].Count).Select(i => (LinearExpression)(ranges[best].First + i))])
            : null;
    }

    /// <summary>
    /// The integer unknowns that constant bounds among these conjuncts hold to at most this many values.
    /// </summary>
    public static Dictionary<Unknown, (BigInteger First, int Count)> Ranges(List<Proposition> conjuncts, int most)
    {
        Dictionary<Unknown, BigInteger> lower = [], upper = [];
        foreach (Constraint? constraint in conjuncts.Select(c => c.AsConstraint()))
        {
            if (constraint?.Expression
                is not { Terms: [{ Unknown: { IsInteger: true } x, Coefficient: var sign }] } side)
            {
                continue;
            }

            BigInteger bound = (-side.Constant / sign).Numerator;
            if (sign.Sign > 0)
                upper[x] = BigInteger.Min(bound, upper.GetValueOrDefault(x, bound));
            if (sign.Sign < 0 || constraint.Relation == Relation.Equal)
                lower[x] = BigInteger.Max(bound, lower.GetValueOrDefault(x, bound));
        }

        return lower.Keys
            .Where(x => upper.TryGetValue(x, out BigInteger last) && last - lower[x] < most)
            .ToDictionary(x => x, x => (lower[x], (int)BigInteger.Max(upper[x] - lower[x] + 1, 0)));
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
