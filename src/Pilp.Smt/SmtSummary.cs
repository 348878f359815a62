namespace Pilp.Smt;

/// <summary>How a script went.</summary>
public sealed record SmtSummary
{
    internal SmtSummary(bool hadErrors, bool hadUnknown) => (HadErrors, HadUnknown) = (hadErrors, hadUnknown);

    /// <summary>Whether a command was answered with <c>(error ...)</c>.</summary>
    public bool HadErrors { get; }

    /// <summary>Whether a check was answered with <c>unknown</c>, or the script was cancelled before its end.</summary>
    public bool HadUnknown { get; }
}
