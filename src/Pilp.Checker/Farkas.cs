using System.Numerics;

namespace Pilp.Checker;

/// <summary>Checks that a positive combination of rows reads "0 &lt;= a negative number" or "0 &lt; 0".</summary>
internal sealed class Farkas
{
    // The sum of the normals, with unknowns in the even places and variables in the odd ones. Zero between checks.
    private BigInteger[] _sum = [];

    /// <summary>Reads the rest of the line as weights on <paramref name="count"/> rows.</summary>
    public void Check(Reader reader, int count, Func<int, Row> rows)
    {
        // The sum of the bounds is numerator / denominator. Only its sign matters, so it is never reduced.
        BigInteger numerator = BigInteger.Zero, denominator = BigInteger.One;
        bool strict = false;
        int nonzero = 0;
        while (reader.More)
        {
            ReadOnlySpan<char> token = reader.Token();
            int colon = token.IndexOf(':');
            if (colon < 0)
                throw Reader.Expected("ROW:WEIGHT", token);
            Row row = rows(Reader.ParseIndex(token[..colon], count, "row"));
            BigInteger weight = Reader.ParseInteger(token[(colon + 1)..]);
            Require(weight.Sign > 0, "a weight must be positive");
            nonzero += AddNormal(weight, row);
            strict |= row.IsStrict;
            BigInteger share = weight * row.Bound.Numerator * denominator;
            if (!row.Bound.IsInteger)
                (numerator, denominator) = (numerator * row.Bound.Denominator, denominator * row.Bound.Denominator);
            numerator += share;
        }

        Require(nonzero == 0, "the weighted normals do not add up to zero");
        Require(numerator.Sign < 0 || (numerator.IsZero && strict), "the weighted bounds give no contradiction");
    }

    /// <summary>Returns the change in the number of places of the sum that are not zero.</summary>
    private int AddNormal(BigInteger weight, Row row)
    {
        int change = 0;
        foreach ((int unknown, BigInteger coefficient) in row.Normal)
        {
            int place = unknown >= 0 ? 2 * unknown : (2 * ~unknown) + 1;
            if (place >= _sum.Length)
                Array.Resize(ref _sum, 2 * (place + 1));
            BigInteger before = _sum[place], after = _sum[place] = before + (weight * coefficient);
            change += (before.IsZero ? 1 : 0) - (after.IsZero ? 1 : 0);
        }

        return change;
    }
}
