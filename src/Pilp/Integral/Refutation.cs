using Pilp.Linear;
using Pilp.Numbers;

namespace Pilp.Integral;

/// <summary>Why a <see cref="MixedSet"/> is empty, as a tree in the rules of a certificate.</summary>
internal abstract record Refutation
{
    /// <summary>Rows that add up to a contradiction.</summary>
    public sealed record Farkas(Multiplier[] Multipliers) : Refutation;

    /// <summary>
    /// An integer form lies below Low, above High, or at one of the values between: a part for each, in that order.
    /// </summary>
    public sealed record Branch(Integer[] Direction, Integer Low, Integer High, Refutation[] Parts) : Refutation;

    /// <summary>One of the options of a choice holds: a part for each.</summary>
    public sealed record Cases(int Choice, Refutation[] Parts) : Refutation;
}
