using System.Globalization;
using System.Numerics;

namespace Pilp;

/// <summary>An exact fraction of any length, always in lowest terms. <c>default</c> is zero.</summary>
public readonly struct Rational : IEquatable<Rational>, IComparable<Rational>
{
    // Zero stands for a denominator of 1, so that default is 0/1 and integers are recognised without arithmetic.
    private readonly BigInteger _denominator;

    /// <summary>The fraction <paramref name="numerator"/> / <paramref name="denominator"/>, reduced.</summary>
    /// <exception cref="DivideByZeroException">The denominator is zero.</exception>
    public Rational(BigInteger numerator, BigInteger denominator)
    {
        if (denominator.IsZero)
            throw new DivideByZeroException();
        if (!denominator.IsOne)
        {
            BigInteger divisor = BigInteger.GreatestCommonDivisor(numerator, denominator);
            if (denominator.Sign < 0)
                divisor = -divisor;
            if (!divisor.IsOne)
                (numerator, denominator) = (numerator / divisor, denominator / divisor);
        }

        Numerator = numerator;
        _denominator = denominator.IsOne ? default : denominator;
    }

    private Rational((BigInteger Numerator, BigInteger Denominator) stored) => (Numerator, _denominator) = stored;

    /// <summary>The number 0.</summary>
    public static Rational Zero => default;

    /// <summary>The number 1.</summary>
    public static Rational One => BigInteger.One;

    /// <summary>Carries the sign.</summary>
    public BigInteger Numerator { get; }

    /// <summary>Always positive.</summary>
    public BigInteger Denominator => IsInteger ? BigInteger.One : _denominator;

    /// <summary>Whether the denominator is 1.</summary>
    public bool IsInteger => _denominator.IsZero;

    /// <summary>Whether this is 0.</summary>
    public bool IsZero => Numerator.IsZero;

    /// <summary>-1, 0 or 1.</summary>
    public int Sign => Numerator.Sign;

    /// <summary>An integer as a fraction.</summary>
    public static implicit operator Rational(BigInteger value) => new((value, default));

    /// <summary>An integer as a fraction.</summary>
    public static implicit operator Rational(long value) => new((value, default));

    /// <summary>The negative.</summary>
    public static Rational operator -(Rational a) => new((-a.Numerator, a._denominator));

    /// <summary>The sum.</summary>
    public static Rational operator +(Rational a, Rational b)
    {
        if (b.IsInteger)
            return new((a.Numerator + (b.Numerator * a.Denominator), a._denominator));
        if (a.IsInteger)
            return b + a;

        // Only a factor of both denominators can cancel, so adding a short fraction to a long one takes no long gcd.
        BigInteger shared = BigInteger.GreatestCommonDivisor(a._denominator, b._denominator);
        BigInteger rest = a._denominator / shared;
        var part = new Rational((a.Numerator * (b._denominator / shared)) + (b.Numerator * rest), shared);
        BigInteger denominator = part.Denominator * rest * (b._denominator / shared);
        return new((part.Numerator, denominator.IsOne ? default : denominator));
    }

    /// <summary>The difference.</summary>
    public static Rational operator -(Rational a, Rational b) => a + -b;

    /// <summary>The product.</summary>
    public static Rational operator *(Rational a, Rational b) =>
        new(a.Numerator * b.Numerator, a.Denominator * b.Denominator);

    /// <summary>The quotient.</summary>
    /// <exception cref="DivideByZeroException">The divisor is zero.</exception>
    public static Rational operator /(Rational a, Rational b) =>
        new(a.Numerator * b.Denominator, a.Denominator * b.Numerator);

    /// <summary>Compares exactly.</summary>
    public static bool operator ==(Rational a, Rational b) => a.Equals(b);

    /// <summary>Compares exactly.</summary>
    public static bool operator !=(Rational a, Rational b) => !a.Equals(b);

    /// <summary>Compares exactly.</summary>
    public static bool operator <(Rational a, Rational b) => a.CompareTo(b) < 0;

    /// <summary>Compares exactly.</summary>
    public static bool operator <=(Rational a, Rational b) => a.CompareTo(b) <= 0;

    /// <summary>Compares exactly.</summary>
    public static bool operator >(Rational a, Rational b) => a.CompareTo(b) > 0;

    /// <summary>Compares exactly.</summary>
    public static bool operator >=(Rational a, Rational b) => a.CompareTo(b) >= 0;

    /// <summary>Reads <c>12</c>, <c>-3/4</c> or <c>0.25</c>, in any locale.</summary>
    /// <exception cref="FormatException">The text is none of these.</exception>
    public static Rational Parse(string text) =>
        TryParse(text, out Rational value) ? value : throw new FormatException($"'{text}' is not an exact number.");

    /// <summary>Reads <c>12</c>, <c>-3/4</c> or <c>0.25</c>, in any locale; false for anything else.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out Rational value)
    {
        value = default;
        bool negative = text.StartsWith('-');
        text = negative || text.StartsWith('+') ? text[1..] : text;
        int mark = text.IndexOfAny('/', '.');
        BigInteger tail = BigInteger.One;
        if (!TryDigits(mark < 0 ? text : text[..mark], out BigInteger head)
            || (mark >= 0 && !TryDigits(text[(mark + 1)..], out tail)))
        {
            return false;
        }

        if (mark >= 0 && text[mark] == '.')
            value = head + new Rational(tail, BigInteger.Pow(10, text.Length - mark - 1));
        else if (tail.IsZero)
            return false;
        else
            value = new Rational(head, tail);
        value = negative ? -value : value;
        return true;
    }

    /// <summary>The largest integer that is not above this number.</summary>
    public BigInteger Floor() => IsInteger ? Numerator : (Numerator / _denominator) - (Sign < 0 ? 1 : 0);

    /// <summary>The least integer that is not below this number.</summary>
    public BigInteger Ceiling() => -(-this).Floor();

    /// <summary>The number without its sign.</summary>
    public Rational Abs() => Sign < 0 ? -this : this;

    /// <inheritdoc/>
    public int CompareTo(Rational other) => _denominator == other._denominator
        ? Numerator.CompareTo(other.Numerator)
        : (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);

    /// <inheritdoc/>
    public bool Equals(Rational other) => Numerator == other.Numerator && _denominator == other._denominator;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Rational other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Numerator, _denominator);

    /// <summary>An integer or a reduced fraction, such as <c>-76/15</c>, in any locale.</summary>
    public override string ToString() => IsInteger
        ? Numerator.ToString(CultureInfo.InvariantCulture)
        : string.Create(CultureInfo.InvariantCulture, $"{Numerator}/{_denominator}");

    private static bool TryDigits(ReadOnlySpan<char> text, out BigInteger value)
    {
        value = default;
        if (text.IsEmpty || text.ContainsAnyExceptInRange('0', '9'))
            return false;
        value = text.Length <= 18
            ? long.Parse(text, NumberStyles.None, CultureInfo.InvariantCulture)
            : BigInteger.Parse(text, NumberStyles.None, CultureInfo.InvariantCulture);
        return true;
    }
}
