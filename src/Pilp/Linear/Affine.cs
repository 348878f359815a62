using Pilp.Numbers;

namespace Pilp.Linear;

/// <summary>
/// The function (Numerators u + Constant) / Denominator of the unknowns u, in lowest terms. Immutable.
/// </summary>
internal sealed class Affine : IEquatable<Affine>
{
    // The first results of Unknown. Threads may each fill a place, with equal values.
    private static readonly Affine?[] s_unknowns = new Affine?[64];

    /// <summary>For a denominator other than zero.</summary>
    public Affine(Integer[] numerators, Integer constant, Integer denominator)
    {
        Integer divisor = denominator.IsOne
            ? 1
            : Vectors.Content(numerators, Integer.Gcd(constant, denominator)) * denominator.Sign;
        (Numerators, Constant, Denominator) = (
            Vectors.Divide(numerators, divisor),
            constant / divisor,
            denominator / divisor);
    }

    public static Affine Zero { get; } = new([], 0, 1);

    public Integer[] Numerators { get; }

    public Integer Constant { get; }

    /// <summary>Positive.</summary>
    public Integer Denominator { get; }

    public bool IsConstant => Vectors.IsZero(Numerators);

    public Rational ConstantTerm => Constant.Over(Denominator);

    public static Affine operator +(Affine a, Affine b) => a.AddMultiple(1, b);

    public static Affine operator -(Affine a, Affine b) => a.AddMultiple(-1, b);

    public static Affine operator -(Affine a) => Zero - a;

    public static Affine operator +(Affine a, Integer b) =>
        b.IsZero ? a : new(a.Numerators, Integer.AddProduct(a.Constant, b, a.Denominator), a.Denominator);

    public static Affine operator *(Rational factor, Affine a) =>
        new(
            Vectors.Scale(factor.Numerator, a.Numerators),
            a.Constant * factor.Numerator,
            a.Denominator * factor.Denominator);

    public static Affine operator /(Affine a, Integer divisor) =>
        divisor.IsOne ? a : new(a.Numerators, a.Constant, a.Denominator * divisor);

    public static Affine Of(Integer[] coefficients, Rational constant = default) =>
        new(Vectors.Scale(constant.Denominator, coefficients), constant.Numerator, constant.Denominator);

    /// <summary>The function that returns one unknown.</summary>
    public static Affine Unknown(int index)
    {
        return index < s_unknowns.Length ? s_unknowns[index] ??= Make() : Make();

        Affine Make() => new(Vectors.Unit(index + 1, index), 0, 1);
    }

    /// <summary>The functions that return the first unknowns.</summary>
    public static Affine[] Identity(int count)
    {
        var unknowns = new Affine[count];
        for (int i = 0; i < count; i++)
            unknowns[i] = Unknown(i);
        return unknowns;
    }

    /// <summary>The sum of factors[i] times forms[i].</summary>
    public static Affine Combine(ReadOnlySpan<Integer> factors, ReadOnlySpan<Affine> forms)
    {
        (Integer[] numerators, Integer constant, Integer denominator) = Sum(factors, forms, 0);
        return new(numerators, constant, denominator);
    }

    /// <summary>The parts of that sum, not in lowest terms, in a new array of at least this length.</summary>
    public static (Integer[] Numerators, Integer Constant, Integer Denominator) Sum(
        ReadOnlySpan<Integer> factors, ReadOnlySpan<Affine> forms, int length)
    {
        Integer denominator = 1, constant = 0;
        for (int i = 0; i < factors.Length; i++)
        {
            if (!factors[i].IsZero)
                (denominator, length) = (
                    Integer.Lcm(denominator, forms[i].Denominator),
                    Math.Max(length, forms[i].Numerators.Length));
        }

        var numerators = new Integer[length];
        for (int i = 0; i < factors.Length; i++)
        {
            if (factors[i].IsZero)
                continue;
            Integer factor = factors[i] * (denominator / forms[i].Denominator);
            Vectors.Accumulate(numerators, factor, forms[i].Numerators);
            constant = Integer.AddProduct(constant, factor, forms[i].Constant);
        }

        return (numerators, constant, denominator);
    }

    public Rational Coefficient(int index) => Numerators.At(index).Over(Denominator);

    /// <summary>This + <paramref name="factor"/> times <paramref name="other"/>.</summary>
    public Affine AddMultiple(Integer factor, Affine other) =>
        factor.IsZero ? this : Combine([1, factor], [this, other]);

    /// <summary>The same function after <paramref name="count"/> new unknowns are put in front.</summary>
    public Affine Shift(int count) => new(Vectors.Shift(Numerators, count), Constant, Denominator);

    /// <summary>
    /// The function with each unknown i replaced by images[i]. The unknowns after those stay, and are numbered from
    /// <paramref name="rest"/> on.
    /// </summary>
    public Affine Substitute(ReadOnlySpan<Affine> images, int rest = 0)
    {
        (Integer[] numerators, Integer constant, Integer denominator) = Substitute(Numerators, images, rest);
        return new(numerators, Integer.AddProduct(constant, Constant, denominator), denominator * Denominator);
    }

    /// <summary>The same for a linear form, as the parts of a <see cref="Sum"/>.</summary>
    public static (Integer[] Numerators, Integer Constant, Integer Denominator) Substitute(
        Integer[] form, ReadOnlySpan<Affine> images, int rest)
    {
        int replaced = Math.Min(images.Length, form.Length), kept = form.Length - replaced;
        (Integer[] numerators, Integer constant, Integer denominator) =
            Sum(form.AsSpan(0, replaced), images, kept == 0 ? 0 : rest + kept);
        if (kept > 0)
            Vectors.Accumulate(numerators.AsSpan(rest), denominator, form.AsSpan(replaced));
        return (numerators, constant, denominator);
    }

    /// <summary>Whether its value is an integer wherever the integer unknowns are.</summary>
    public bool IsIntegral(ReadOnlySpan<bool> isInteger) =>
        Denominator.IsOne && Vectors.IsWithin(Numerators, isInteger);

    public Rational At(RationalVector point) =>
        Integer
            .AddProduct(Vectors.Dot(Numerators, point.Numerators), Constant, point.Denominator)
            .Over(Denominator * point.Denominator);

    /// <summary>The value, rounded up.</summary>
    public Integer CeilingAt(RationalVector point)
    {
        Integer numerator = Integer.AddProduct(Vectors.Dot(Numerators, point.Numerators), Constant, point.Denominator);
        return -(-numerator / (Denominator * point.Denominator));
    }

    public bool Equals(Affine? other) =>
        other is not null
        && Denominator == other.Denominator
        && Constant == other.Constant
        && Vectors.AreEqual(Numerators, other.Numerators);

    public override bool Equals(object? obj) => Equals(obj as Affine);

    public override int GetHashCode() =>
        Numerators.Where(n => !n.IsZero).Aggregate(HashCode.Combine(Constant, Denominator), HashCode.Combine);

    public override string ToString() => $"({string.Join(' ', Numerators)} | {Constant}) / {Denominator}";
}
