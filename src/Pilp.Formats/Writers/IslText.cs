using Pilp.Formats.Infix;

namespace Pilp.Formats.Writers;

/// <summary>A model as two sets of isl: the domain, and the body over the same parameters.</summary>
internal sealed class IslText(Model model) : InfixText(model, isl: true)
{
    private Dictionary<Unknown, string> _names = [];

    protected override string NameOf(Unknown unknown) => _names[unknown];

    protected override void WriteModel()
    {
        Unknown[] unknowns = [.. Model.Parameters, .. Model.Variables];
        if (Array.Find(unknowns, u => !u.IsInteger) is { } real)
            throw new ModelException($"isl's sets hold integers only, and {InputException.Quote(real.Name)} is real");
        Append(
            "# The sentence holds if the first set is a subset of the parameters for which the second has a point.\n");
        _names = WriteLegend(unknowns, Fits, "# ");
        string parameters = $"[{string.Join(", ", Model.Parameters.Select(NameOf))}] -> {{ ";
        Append(parameters, ": ");
        Write(Model.Domain);
        Append(" }\n", parameters, "[", string.Join(", ", Model.Variables.Select(NameOf)), "] : ");
        Write(Model.Body);
        Append(" }\n");
    }

    private static bool Fits(string name) =>
        IsIdentifier(name)
        && Lexer.Classify(name, isl: true) == Kind.Name
        && name.ToUpperInvariant() is not ("RAT" or "NAN" or "INFTY" or "INFINITY");
}
