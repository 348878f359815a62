using Pilp.Formats.Text;

namespace Pilp.Formats.Infix;

/// <summary>
/// The min and max of isl's notation. Each is a placeholder while a formula is read, and is then multiplied out:
/// <c>i &lt;= min(a, b)</c> holds if it does for a and for b, and <c>i &gt;= min(a, b)</c> if it does for either.
/// </summary>
internal sealed class Extrema(Budget budget)
{
    private readonly Dictionary<Unknown, (int Start, bool IsMax, List<LinearExpression> Arguments)> _known = [];

    public Unknown Add(int start, bool isMax, List<LinearExpression> arguments)
    {
        Unknown placeholder = Unknown.Real(isMax ? "max" : "min");
        _known[placeholder] = (start, isMax, arguments);
        return placeholder;
    }

    public Term? FindIn(LinearExpression expression)
    {
        foreach (Term term in expression.Terms)
        {
            if (_known.ContainsKey(term.Unknown))
                return term;
        }

        return null;
    }

    public Formula Expand(Formula formula) => _known.Count == 0 ? formula : formula.Replace(Expand);

    private Formula Expand(Constraint constraint)
    {
        LinearExpression side = constraint.Expression;
        if (FindIn(side) is not (Unknown placeholder, Rational factor))
            return constraint;
        if (Recursion.IsDeep)
            return Recursion.Continue(() => Expand(constraint));
        if (constraint.Relation == Relation.Equal)
            return Expand(side <= 0) & Expand(side >= 0);
        (int start, bool isMax, List<LinearExpression> arguments) = _known[placeholder];
        LinearExpression rest = side - (factor * placeholder);
        List<Formula> parts = [];
        foreach (LinearExpression argument in arguments)
        {
            budget.Spend(start, Budget.Part + (2 * side.Terms.Length));
            Sum replaced = new Sum(argument).Scale(factor, start, budget).Add(new Sum(rest), start, budget);
            parts.Add(Expand(new Constraint(replaced.Build(start, budget), constraint.Relation)));
        }

        return isMax == (factor.Sign > 0) ? Formula.All(parts) : Formula.Any(parts);
    }
}
