namespace Pilp;

/// <summary>
/// Replaces unknowns by expressions. <paramref name="replacement"/> gives null for an unknown that stays. With
/// <paramref name="insideFloors"/>, a floor is never offered to it, but rebuilt from its replaced argument.
/// </summary>
internal sealed class Substitution(Func<Unknown, LinearExpression?> replacement, bool insideFloors = true)
{
    private readonly Dictionary<Unknown, LinearExpression> _done = [];

    public LinearExpression Apply(LinearExpression expression) => LinearExpression.Sum(
        expression.Terms.Select(t => t.Coefficient * Image(t.Unknown)).Append(expression.Constant));

    public Formula Apply(Formula formula) => formula.Replace(c => new Constraint(Apply(c.Expression), c.Relation));

    private LinearExpression Image(Unknown unknown)
    {
        if (_done.TryGetValue(unknown, out LinearExpression? image))
            return image;
        if (Recursion.IsDeep)
            return Recursion.Continue(() => Image(unknown));
        return _done[unknown] = insideFloors && unknown.FloorOf is { } argument
            ? Apply(argument).Floor()
            : replacement(unknown) ?? unknown;
    }
}
