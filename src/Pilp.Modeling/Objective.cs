namespace Pilp;

/// <summary>Which way an <see cref="Objective"/> goes.</summary>
public enum Sense
{
    /// <summary>Larger is better.</summary>
    Maximize,

    /// <summary>Smaller is better.</summary>
    Minimize,
}

/// <summary>What a model optimises.</summary>
/// <param name="Sense">Which way.</param>
/// <param name="Expression">The quantity.</param>
public sealed record Objective(Sense Sense, LinearExpression Expression)
{
    /// <summary>The expression to maximise: negated where the sense is <see cref="Sense.Minimize"/>.</summary>
    internal LinearExpression Gain => Sense == Sense.Maximize ? Expression : -Expression;
}
