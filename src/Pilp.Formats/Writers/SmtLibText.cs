namespace Pilp.Formats.Writers;

/// <summary>
/// The negated sentence as an SMT-LIB 2 script. Each floor is an integer with its two defining rows, and each row is
/// scaled to integers and kept to one sort, so that the script is within the standard's linear logics.
/// </summary>
internal sealed class SmtLibText(Model model) : TextOfModel(model)
{
    // The words of the standard and of its arithmetic, and those that z3 or cvc5 add. Bars do not free the latter
    // kinds.
    private static readonly HashSet<string> s_reserved =
    [
        "_", "as", "let", "exists", "forall", "match", "par", "lambda", "BINARY", "DECIMAL", "HEXADECIMAL", "NUMERAL",
        "STRING", "assert", "echo", "exit", "pop", "push", "reset", "include", "simplify", "true", "false", "not",
        "and", "or", "xor", "distinct", "ite", "if", "iff", "implies", "div", "mod", "rem", "abs", "divisible",
        "to_int", "to_real", "is_int", "select", "store", "eqrange", "pi", "euler", "const", "is", "update", "char",
        "Int", "Real", "Bool",
    ];

    private Dictionary<Unknown, string> _names = [];

    protected override void WriteModel()
    {
        PlainModel plain = Model.Plain;
        Unknown[] unknowns = [.. plain.Parameters, .. plain.Variables];
        Append("; The negated sentence: unsat means that it holds, and a model is a counterexample.\n");
        _names = WriteLegend(unknowns, Fits, "; ");

        // The standard has no LIRA, and z3 answers "unsupported" to it.
        string logic = unknowns.All(u => u.IsInteger) ? "LIA" : unknowns.Any(u => u.IsInteger) ? "AUFLIRA" : "LRA";
        Append("(set-logic ", logic, ")\n");
        foreach (Unknown parameter in plain.Parameters)
            Append("(declare-fun ", Symbol(parameter), " () ", Sort(parameter), ")\n");
        foreach (Formula part in plain.Domain.Conjuncts())
        {
            Append("(assert ");
            Write(part, " ");
            Append(")\n");
        }

        bool quantified = !plain.Variables.IsEmpty;
        Append("(assert (not ");
        if (quantified)
            Append("(exists (", string.Join(' ', plain.Variables.Select(v => $"({Symbol(v)} {Sort(v)})")), ") ");
        Write(plain.Body, "\n  ");
        Append(quantified ? ")" : "", "))\n(check-sat)\n");
    }

    private static bool Fits(string name) =>
        char.IsAsciiLetterOrDigit(name[0]) && name.All(c => c is >= ' ' and <= '~' and not ('|' or '\\'))
            && !s_reserved.Contains(name);

    private static string Sort(Unknown unknown) => unknown.IsInteger ? "Int" : "Real";

    private static string Number(Rational value, bool real) =>
        value.Sign < 0 ? $"(- {Number(-value, real)})" : real ? $"{value}.0" : value.ToString();

    private string Symbol(Unknown unknown) => IsIdentifier(_names[unknown]) ? _names[unknown] : $"|{_names[unknown]}|";

    private void Write(Formula formula, string separator)
    {
        if (Recursion.IsDeep)
        {
            Recursion.Continue(() => Write(formula, separator));
        }
        else if (formula is Constraint constraint)
        {
            Write(constraint);
        }
        else if (Parts((Junction)formula) is [_, _, ..] parts)
        {
            Append(formula is Conjunction ? "(and" : "(or");
            foreach (Formula part in parts)
            {
                Append(separator);
                Write(part, " ");
            }

            Append(")");
        }
        else if (((Junction)formula).Parts is [var repeated, ..])
        {
            Write(repeated, separator);
        }
        else
        {
            Append(formula is Conjunction ? "true" : "false");
        }
    }

    private void Write(Constraint constraint)
    {
        (LinearExpression side, string relation, Rational constant) = Sides(constraint, integral: true);
        bool real = side.Terms.Any(t => !t.Unknown.IsInteger);
        Append("(", relation, side.Terms.Length switch { 0 => " 0", 1 => "", _ => " (+" });
        foreach ((Unknown unknown, Rational coefficient) in side.Terms)
        {
            string symbol = real && unknown.IsInteger ? $"(to_real {Symbol(unknown)})" : Symbol(unknown);
            Append(" ", coefficient == Rational.One ? symbol : $"(* {Number(coefficient, real)} {symbol})");
        }

        Append(side.Terms.Length > 1 ? ") " : " ", Number(constant, real), ")");
    }
}
