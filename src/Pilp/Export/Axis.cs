using System.Globalization;
using System.Numerics;

namespace Pilp.Export;

/// <summary>
/// The title and the ticks of an axis. Far from zero, the ticks count from an origin that the title gives.
/// </summary>
internal sealed record Axis(string Title, (Rational Value, string Label)[] Ticks)
{
    private const int MostTicks = 10, LongestCount = 99_999;

    public static Axis Of(Unknown unknown, Interval interval)
    {
        // The step is 1, 2, 5 or 10 times 10^exponent, and whole for an integer.
        Rational rough = unknown.IsInteger && interval.Length < MostTicks ? 1 : interval.Length / MostTicks;
        int exponent = (int)Math.Floor(BigInteger.Log10(rough.Numerator) - BigInteger.Log10(rough.Denominator));
        Rational unit = exponent >= 0 ? BigInteger.Pow(10, exponent) : new Rational(1, BigInteger.Pow(10, -exponent));
        int step = rough <= unit ? 1 : rough <= 2 * unit ? 2 : rough <= 5 * unit ? 5 : 10;
        BigInteger first = (interval.Low / unit / step).Ceiling() * step;
        BigInteger origin = BigInteger.Abs(first) > LongestCount ? first : 0;
        List<(Rational, string)> ticks = [];
        for (BigInteger count = first; count * unit <= interval.High; count += step)
            ticks.Add((count * unit, Label((int)(count - origin), exponent)));
        return new((unknown - (origin * unit)).ToString(), [.. ticks]);
    }

    private static string Label(int count, int exponent) => count == 0 || Math.Abs(exponent) <= 3
        ? (count == 0 ? 0 : count * (decimal)Math.Pow(10, exponent)).ToString("0.###", CultureInfo.InvariantCulture)
        : FormattableString.Invariant($"{count}e{exponent}");
}
