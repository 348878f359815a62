using Pilp.Smt.Terms;

namespace Pilp.Smt.Commands;

/// <summary>Values and optima, written as z3 writes them.</summary>
internal static class Responses
{
    public static string Literal(Rational value, Sort sort) =>
        sort switch
        {
            Sort.Bool => value.IsZero ? "false" : "true",
            _ when value.Sign < 0 => $"(- {Literal(-value, sort)})",
            Sort.Int => value.ToString(),
            _ => value.IsInteger
                ? $"{value}.0"
                : $"(/ {Literal(value.Numerator, sort)} {Literal(value.Denominator, sort)})",
        };

    /// <summary>Null stands for an objective that was not optimised.</summary>
    public static string Objective(Optimum? optimum, Sense sense)
    {
        const string MinusInfinity = "(* (- 1) oo)";
        string step = sense == Sense.Maximize ? "(* (- 1.0) epsilon)" : "epsilon";
        return optimum switch
        {
            Optimum.Optimal { Attained: true, Value: var value } =>
                Literal(value, value.IsInteger ? Sort.Int : Sort.Real),
            Optimum.Optimal { Value: var value } => value.IsZero ? step : $"(+ {Literal(value, Sort.Real)} {step})",
            Optimum.Unbounded => sense == Sense.Maximize ? "oo" : MinusInfinity,
            _ => $"(interval {MinusInfinity} oo)",
        };
    }

    /// <summary>An opening line, one line for each member, and a closing parenthesis.</summary>
    public static string Block(string opening, IEnumerable<string> lines) =>
        string.Join('\n', [opening, .. lines, ")"]);

    public static string List<T>(IEnumerable<T> members, string separator = "\n ") =>
        $"({string.Join(separator, members)})";
}
