using System.Numerics;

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
            ? LargestEntry<long>(reader, coins, (int)modulus, limit)
            : LargestEntry<BigInteger>(reader, coins, (int)modulus, limit);
        Require(claimed == largest - modulus, "the table gives another Frobenius number");
    }

    private static BigInteger LargestEntry<T>(Reader reader, IReadOnlyList<BigInteger> coins, int modulus, BigInteger limit)
        where T : IBinaryInteger<T>
    {
        List<T> least = [];
        T largest = T.Zero;
        while (least.Count < modulus)
        {
            reader.Line();
            BigInteger entry = reader.Integer();
            Require(entry.Sign >= 0 && entry <= limit, "the entry is out of range");
            Require(least.Count > 0 || entry.IsZero, "the first entry must be 0");
            least.Add(T.CreateChecked(entry));
            largest = T.Max(largest, least[^1]);
        }

        bool[] reached = new bool[modulus];
        reached[0] = true;
        foreach (BigInteger coin in coins)
        {
            reader.Cancellation.ThrowIfCancellationRequested();
            T step = T.CreateChecked(coin);
            for (int from = 0, to = (int)(coin % modulus); from < modulus; from++, to = to + 1 == modulus ? 0 : to + 1)
            {
                T sum = least[from] + step;
                if (least[to] > sum)
                    throw new RefusalException($"the table's entry for residue {to} is not the least");
                reached[to] |= least[to] == sum;
            }
        }

        int missed = Array.IndexOf(reached, false);
        Require(missed < 0, $"no coin leads to the table's entry for residue {missed}");
        return BigInteger.CreateChecked(largest);
    }
}
