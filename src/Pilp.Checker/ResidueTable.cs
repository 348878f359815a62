using System.Numerics;
using System.Runtime.InteropServices;

namespace Pilp.Checker;

/// <summary>
/// A table d of the least payable amount in each residue class modulo a coin A. If d[0] = 0 and no coin leads from an
/// entry to less than the entry of its class, no payable amount is below its entry. If each other entry is reached
/// exactly by some coin, going back descends to d[0], so each entry is payable. Then the Frobenius number is max d - A.
/// </summary>
internal static class ResidueTable
{
    private const int MostEntries = 1 << 30;

    public static void Check(Reader reader, IReadOnlyList<BigInteger> coins, Rational claimed)
    {
        BigInteger modulus = reader.Integer();
        Require(coins.Contains(modulus), "the table's modulus is not one of the coins");
        Require(modulus <= MostEntries, "the table is too long");

        // A least amount takes fewer than A coins. Larger entries are refused, so no sum below overflows a long.
        BigInteger limit = modulus * coins.Max();
        BigInteger largest = limit <= long.MaxValue / 2
            ? Largest<long>(reader, coins, (int)modulus, limit)
            : Largest<BigInteger>(reader, coins, (int)modulus, limit);
        Require(claimed == largest - modulus, "the table gives another Frobenius number");
    }

    private static BigInteger Largest<T>(Reader reader, IReadOnlyList<BigInteger> coins, int modulus, BigInteger limit)
        where T : IBinaryInteger<T>
    {
        ReadOnlySpan<T> least = ReadEntries(reader, modulus, T.CreateChecked(limit), out T largest);
        Require(T.IsZero(least[0]), "the table's first entry must be 0");
        bool[] reached = new bool[modulus];
        reached[0] = true;
        foreach (BigInteger coin in coins)
        {
            reader.Cancellation.ThrowIfCancellationRequested();
            int shift = (int)(coin % modulus);
            Step(least[..^shift], T.CreateChecked(coin), least[shift..], reached.AsSpan(shift));
            Step(least[^shift..], T.CreateChecked(coin), least[..shift], reached);
        }

        int missed = Array.IndexOf(reached, false);
        Require(missed < 0, $"no coin leads to the table's entry for residue {missed}");
        return BigInteger.CreateChecked(largest);
    }

    private static Span<T> ReadEntries<T>(Reader reader, int count, T limit, out T largest)
        where T : IBinaryInteger<T>
    {
        // Memory is taken as the entries come, so a short file cannot ask for much.
        List<T> entries = new(Math.Min(count, 1 << 20));
        largest = T.Zero;
        while (entries.Count < count)
        {
            bool quick = reader.TryDigitLine(out long digits);
            if (!quick)
                reader.Line();
            T entry = quick ? T.CreateChecked(digits) : T.CreateSaturating(reader.Integer());
            Require(entry >= T.Zero && entry <= limit, "the entry is out of range");
            entries.Add(entry);
            largest = T.Max(largest, entry);
        }

        return CollectionsMarshal.AsSpan(entries);
    }

    /// <summary>
    /// One more coin leads from each entry of <paramref name="from"/> to the same place in the others.
    /// </summary>
    private static void Step<T>(ReadOnlySpan<T> from, T coin, ReadOnlySpan<T> to, Span<bool> reached)
        where T : IBinaryInteger<T>
    {
        for (int i = 0; i < from.Length; i++)
        {
            T sum = from[i] + coin;
            if (to[i] > sum)
                throw new RefusalException($"the table's entry {to[i]} is not the least: {from[i]} + {coin} is less");
            reached[i] |= to[i] == sum;
        }
    }
}
