using Pilp.Integral;
using Pilp.Limits;
using Pilp.Linear;
using Pilp.Numbers;

namespace Pilp.Parametric;

/// <summary>
/// Asks the body, as the user wrote it, whether it has a solution anywhere on a family of parameters. This is how new
/// members are found, and how every counterexample is verified before it is reported.
/// </summary>
internal sealed class Probe(Sentence sentence, Work work)
{
    private MixedSet? _last;

    /// <summary>After a call that explains and found nothing, the witness's part of a certificate.</summary>
    public Refutation? Refutation => _last?.Refutation;

    /// <summary>
    /// A member of the family, and the variables that solve the body there; null if all are counterexamples.
    /// </summary>
    public (RationalVector At, RationalVector Solution)? Find(Family family, bool explains = false)
    {
        // The unknowns are t, then the variables. Where no proof needs t itself, it is scaled so that the direction's
        // denominator stays out of the rows.
        Rational unit = explains ? 1 : family.Direction.Denominator.ToRational();
        int variables = sentence.Variables.Length;
        bool ray = family.Reach == Reach.Ray;
        var set = new MixedSet([ray, .. sentence.Variables], work, explains);
        if (!ray && _last is { IsInteger: [false, ..] })
            set.LearnFrom(_last);
        _last = set;
        set.Add(Row.Of([-1], 0));
        set.Add(ray ? Row.Of([], 0) : Row.Of([1], 1 / unit, isStrict: true));
        set.Assume(
            sentence.Body.Map(row =>
            {
                work.Charge(400 + (20 * row.Normal.Length));
                Integer[] onParameters = Vectors.Skip(row.Normal, variables);
                Rational slope = family.Direction.Dot(onParameters) * unit;
                Integer[] normal =
                [
                    slope.Numerator,
                    .. Vectors.Scale(slope.Denominator, Vectors.Resize(row.Normal, variables)),
                ];
                return Row.Of(normal, (row.Bound - family.Start.Dot(onParameters)) * slope.Denominator, row.IsStrict);
            }));
        return set.Sample(expectsRoom: true) is { } point
            ? (family.At(point[0] * unit), new RationalVector(point.Numerators[1..], point.Denominator))
            : null;
    }
}
