namespace Pilp.Checker;

/// <summary>What a check found: <see cref="Valid"/>, <see cref="Invalid"/> or <see cref="Stopped"/>.</summary>
public abstract record Verdict
{
    private Verdict()
    {
    }

    /// <summary>The certificate proves its claim.</summary>
    /// <param name="Claim">What has been proved, as one line for the user.</param>
    public sealed record Valid(string Claim) : Verdict;

    /// <summary>The certificate proves nothing. Its claim may still be true.</summary>
    /// <param name="Reason">The first fault, with the number of its line.</param>
    public sealed record Invalid(string Reason) : Verdict;

    /// <summary>The check was cancelled, or ran out of memory.</summary>
    public sealed record Stopped : Verdict;
}
