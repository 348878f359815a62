using Pilp.Numbers;

namespace Pilp.Linear;

/// <summary>
/// The inequality "Normal u &lt;= Bound", or "&lt;" where it is strict. The normal is primitive or zero, so a
/// half-space has one way to be written; certificates rely on that.
/// </summary>
internal sealed class Row
{
    // The negated normal, once it has been needed. Parallel and opposite rows that are made from this one share it.
    private Integer[]? _opposite;

    private Row(Integer[] normal, Rational bound, bool isStrict, long key, Integer[]? opposite = null) =>
        (Normal, Bound, IsStrict, Key, _opposite) = (normal, bound, isStrict, key, opposite);

    public Integer[] Normal { get; }

    public Rational Bound { get; }

    public bool IsStrict { get; }

    /// <summary>
    /// A hash of the normal that is linear: parallel rows have the same key, and opposite rows its negative.
    /// </summary>
    public long Key { get; }

    public bool IsConstant => Vectors.IsZero(Normal);

    /// <summary>Whether it holds whatever the unknowns are.</summary>
    public bool IsTrivial => IsConstant && Accepts(-Bound.Sign);

    /// <summary>The slack, Bound - Normal u, as a function.</summary>
    public Affine Slack => Affine.Of(Opposite, Bound);

    /// <summary>The negated normal.</summary>
    public Integer[] Opposite => _opposite ??= Vectors.Negate(Normal);

    public static Row Of(Integer[] normal, Rational bound, bool isStrict = false)
    {
        Integer content = Vectors.Content(normal);
        if (!content.IsOne && !content.IsZero)
            (normal, bound) = (Vectors.Divide(normal, content), bound / content.ToRational());
        long key = 0;
        for (int i = normal.Length - 1; i >= 0; i--)
            key = (key * 6364136223846793005) + (long)normal[i].Span[0];
        return new(normal, bound, isStrict, key);
    }

    /// <summary>The row "form &lt;= 0", or "form &lt; 0".</summary>
    public static Row Of(Affine form, bool isStrict = false) =>
        Of(form.Numerators, (-form.Constant).ToRational(), isStrict);

    /// <summary>The two rows that make an integer function the form rounded up.</summary>
    public static (Row AtLeast, Row Below) OfCeiling(Affine ceiling, Affine form)
    {
        Affine excess = ceiling - form;
        Row below = Of(excess.Numerators, (excess.Denominator - excess.Constant).ToRational(), isStrict: true);
        return (Of(Vectors.Negate(excess.Numerators), excess.Constant.ToRational()), below);
    }

    /// <summary>The row that holds exactly where this one does not.</summary>
    public Row Negate() => new(Opposite, -Bound, !IsStrict, -Key, Normal);

    /// <summary>The same as <see cref="Negate()"/> and then <see cref="Tighten"/>.</summary>
    public Row Negate(ReadOnlySpan<bool> isInteger) => Bound.IsInteger && !IsStrict && IsIntegral(isInteger)
        ? Beyond()
        : Negate().Tighten(isInteger);

    /// <summary>The negation of a tightened row whose unknowns are all integers.</summary>
    public Row Beyond() => new(Opposite, -Bound - 1, false, -Key, Normal);

    /// <summary>The opposite half-space with the same boundary, closed.</summary>
    public Row Mirror() => new(Opposite, -Bound, false, -Key, Normal);

    /// <summary>A parallel row.</summary>
    public Row With(Rational bound, bool isStrict) => new(Normal, bound, isStrict, Key, _opposite);

    /// <summary>The row with an integer added to its bound.</summary>
    public Row Shift(Integer amount) => With(Bound + amount.ToRational(), IsStrict);

    /// <summary>Whether every unknown that it mentions is an integer.</summary>
    public bool IsIntegral(ReadOnlySpan<bool> isInteger) => Vectors.IsWithin(Normal, isInteger);

    /// <summary>
    /// Rounds the bound where every unknown is an integer: 2 x &lt; 3 becomes x &lt;= 1. No solution is lost.
    /// </summary>
    public Row Tighten(ReadOnlySpan<bool> isInteger) => (Bound.IsInteger && !IsStrict) || !IsIntegral(isInteger)
        ? this
        : With(IsStrict ? Bound.Ceiling() - 1 : Bound.Floor(), false);

    public bool HoldsAt(RationalVector point) => Accepts(Excess(point).Sign);

    /// <summary>
    /// A positive multiple of Normal u - Bound: that times the denominators of the point and of the bound.
    /// </summary>
    public Integer Excess(RationalVector point) =>
        Integer.AddProduct(
            Vectors.Dot(Normal, point.Numerators) * Bound.Denominator,
            -(Integer)Bound.Numerator,
            point.Denominator);

    /// <summary>Whether the two are closed and together say that their boundary's equation holds.</summary>
    public bool IsMirrorOf(Row other) => IsOppositeTo(other) && !IsStrict && !other.IsStrict && Bound == -other.Bound;

    /// <summary>For a row with the same normal or the opposite one, whether it is the same.</summary>
    public bool HasSignOf(Row other) => Key != -Key ? Key == other.Key : Vectors.AreEqual(Normal, other.Normal);

    public bool IsParallelTo(Row other) =>
        Key == other.Key && (Normal == other.Normal || Vectors.AreEqual(Normal, other.Normal));

    public bool IsOppositeTo(Row other) =>
        Key == -other.Key && (_opposite == other.Normal || Vectors.AreEqual(Normal, other.Normal, -1));

    /// <summary>Whether the two are opposite and leave nothing between them.</summary>
    public bool Contradicts(Row other) =>
        IsOppositeTo(other)
        && Bound.CompareTo(-other.Bound) is int order
        && (order < 0 || (order == 0 && (IsStrict || other.IsStrict)));

    /// <summary>
    /// The row with each unknown i replaced by images[i]. The unknowns after those stay, and are numbered from
    /// <paramref name="rest"/> on.
    /// </summary>
    public Row Substitute(ReadOnlySpan<Affine> images, int rest = 0)
    {
        (Integer[] normal, Integer constant, Integer denominator) = Affine.Substitute(Normal, images, rest);
        return Of(
            normal,
            (denominator.IsOne ? Bound : Bound * denominator.ToRational()) - constant.ToRational(),
            IsStrict);
    }

    /// <summary>For a parallel row: whether this one says at least as much.</summary>
    public bool IsAsTightAs(Row other) =>
        Bound.CompareTo(other.Bound) is int order && (order < 0 || (order == 0 && (IsStrict || !other.IsStrict)));

    public override string ToString() => $"({string.Join(' ', Normal)}) {(IsStrict ? "<" : "<=")} {Bound}";

    private bool Accepts(int excess) => excess < 0 || (excess == 0 && !IsStrict);
}
