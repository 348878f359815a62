using System.Collections.Immutable;

namespace Pilp;

/// <summary>A formula made of other formulas.</summary>
public abstract class Junction : Formula
{
    private protected Junction(ImmutableArray<Formula> parts) => Parts = parts;

    /// <summary>At least two, except in <see cref="Formula.True"/> and <see cref="Formula.False"/>.</summary>
    public ImmutableArray<Formula> Parts { get; }

    /// <summary>The formula in the model language.</summary>
    public sealed override string ToString()
    {
        if (Recursion.IsDeep)
            return Recursion.Continue(ToString);
        return this is Conjunction
            ? Write(Conjuncts(), " and ", "0 = 0")
            : Write(Disjuncts(), " or ", "0 = 1");

        static string Write(List<Formula> parts, string word, string empty) =>
            parts.Count == 0 ? empty : string.Join(word, parts.Select(p => p is Junction ? $"({p})" : p.ToString()));
    }
}

/// <summary>Holds where all of its parts do. Made by <see cref="Formula.All"/>.</summary>
public sealed class Conjunction : Junction
{
    internal Conjunction(ImmutableArray<Formula> parts)
        : base(parts)
    {
    }

    private protected override Formula Negate() => Any(Parts.Select(p => !p));
}

/// <summary>Holds where at least one of its parts does. Made by <see cref="Formula.Any"/>.</summary>
public sealed class Disjunction : Junction
{
    internal Disjunction(ImmutableArray<Formula> parts)
        : base(parts)
    {
    }

    private protected override Formula Negate() => All(Parts.Select(p => !p));
}
