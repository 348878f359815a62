using System.Numerics;

namespace Pilp.Checker;

/// <summary>
/// "normal . unknowns &lt;= bound", or "&lt;". Immutable and canonical: the normal is a primitive integer vector or
/// zero, and if only integer unknowns occur, the bound is an integer and the row is not strict. So 4 n &lt; 6 is stored
/// as n &lt;= 1. This rounding is the only place where a proof gains from integrality without branching.
/// </summary>
internal sealed class Row
{
    private Row? _negation;

    private Row((int, BigInteger)[] normal, Rational bound, bool isStrict, bool isIntegral) =>
        (Normal, Bound, IsStrict, IsIntegral) = (normal, bound, isStrict, isIntegral);

    /// <summary>0 &lt;= 0.</summary>
    public static Row Trivial { get; } = new([], Rational.Zero, false, true);

    /// <summary>Each unknown at most once, numbered as in a <see cref="Form"/>, and no coefficient zero.</summary>
    public (int Unknown, BigInteger Coefficient)[] Normal { get; }

    public Rational Bound { get; }

    public bool IsStrict { get; }

    /// <summary>Whether only integer unknowns occur.</summary>
    public bool IsIntegral { get; }

    public bool IsConstantAndTrue => Normal.Length == 0 && Bound.Sign >= 0;

    public Row Negation => _negation ??= new(
        Array.ConvertAll(Normal, static term => (term.Unknown, -term.Coefficient)),
        IsIntegral ? -Bound - 1 : -Bound,
        !IsIntegral && !IsStrict,
        IsIntegral);

    /// <summary>The numbers J of the fact's variables that occur.</summary>
    public IEnumerable<int> Variables => Normal.Where(term => term.Unknown < 0).Select(term => ~term.Unknown);

    /// <summary>The row "form &lt;= 0", or "form &lt; 0".</summary>
    public static Row Of(Form form, bool strict, Kinds kinds)
    {
        ReadOnlySpan<(int Unknown, Rational Coefficient)> terms = form.Terms;
        BigInteger multiple = BigInteger.One, divisor = BigInteger.Zero;
        bool integral = true;
        foreach ((int unknown, Rational coefficient) in terms)
        {
            integral &= kinds.IsInteger(unknown);
            if (!coefficient.IsInteger)
                multiple *=
                    coefficient.Denominator / BigInteger.GreatestCommonDivisor(multiple, coefficient.Denominator);
            if (!divisor.IsOne)
                divisor = BigInteger.GreatestCommonDivisor(divisor, coefficient.Numerator);
        }

        var normal = new (int, BigInteger)[terms.Length];
        bool primitive = multiple.IsOne && divisor <= BigInteger.One;
        for (int i = 0; i < normal.Length; i++)
        {
            (int unknown, Rational c) = terms[i];
            normal[i] = (unknown, primitive ? c.Numerator : c.Numerator / divisor * (multiple / c.Denominator));
        }

        Rational bound = primitive ? -form.Constant : -form.Constant * new Rational(multiple, divisor);
        return integral
            ? new(normal, strict ? bound.Ceiling() - 1 : bound.Floor(), false, true)
            : new(normal, bound, strict, false);
    }

    /// <summary>The row with an integer added to its bound.</summary>
    public Row Shift(BigInteger amount) => new(Normal, Bound + amount, IsStrict, IsIntegral);

    /// <summary>The row under a one-to-one map of its unknowns to others of the same kinds.</summary>
    public Row Rename(Func<int, int> map) =>
        new(Array.ConvertAll(Normal, term => (map(term.Unknown), term.Coefficient)), Bound, IsStrict, IsIntegral);

    public BigInteger CoefficientOf(int unknown) => Array.Find(Normal, term => term.Unknown == unknown).Coefficient;

    /// <summary>How much the left side grows when the fact's variables grow by <paramref name="step"/>.</summary>
    public BigInteger Growth(BigInteger[] step)
    {
        BigInteger sum = BigInteger.Zero;
        foreach ((int unknown, BigInteger coefficient) in Normal)
        {
            if (unknown < 0 && !step[~unknown].IsZero)
                sum += coefficient * step[~unknown];
        }

        return sum;
    }
}
