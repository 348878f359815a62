using Pilp.Numbers;

namespace Pilp.Linear;

/// <summary>
/// A point or a direction: integers over one positive denominator, not always in lowest terms. Immutable.
/// </summary>
internal sealed class RationalVector(Integer[] numerators, Integer denominator)
{
    public Integer[] Numerators { get; } = numerators;

    public Integer Denominator { get; } = denominator;

    public int Length => Numerators.Length;

    public Rational this[int index] => Numerators.At(index).Over(Denominator);

    public static RationalVector Of(IReadOnlyList<Rational> values)
    {
        Integer denominator = 1;
        foreach (Rational value in values)
            denominator = Integer.Lcm(denominator, value.Denominator);
        return new([.. values.Select(value => denominator / value.Denominator * value.Numerator)], denominator);
    }

    public Rational Dot(Integer[] vector) => Vectors.Dot(vector, Numerators).Over(Denominator);

    /// <summary>This + <paramref name="factor"/> times <paramref name="direction"/>, in lowest terms.</summary>
    public RationalVector Move(Rational factor, RationalVector direction)
    {
        Integer scale = direction.Denominator * factor.Denominator;
        Integer[] sum = Vectors.AddMultiple(
            Vectors.Scale(scale, Numerators),
            Denominator * factor.Numerator,
            direction.Numerators);
        return new RationalVector(sum, Denominator * scale).Reduce();
    }

    /// <summary>The same vector in lowest terms.</summary>
    public RationalVector Reduce()
    {
        Integer divisor = Vectors.Content(Numerators, Denominator);
        return divisor.IsOne ? this : new(Vectors.Divide(Numerators, divisor), Denominator / divisor);
    }

    /// <summary>The vector with one more coordinate.</summary>
    public RationalVector Append(Integer value) => new([.. Numerators, value * Denominator], Denominator);

    /// <summary>The first coordinates.</summary>
    public RationalVector Take(int count) => count >= Length ? this : new(Numerators[..count], Denominator);

    /// <summary>The same integer vector, for a vector whose coordinates are integers.</summary>
    public Integer[] ToIntegers() => Vectors.Divide(Numerators, Denominator);

    public override string ToString() => $"({string.Join(' ', Numerators)}) / {Denominator}";
}
