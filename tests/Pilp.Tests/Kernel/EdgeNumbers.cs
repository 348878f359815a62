using System.Numerics;

namespace Pilp.Tests.Kernel;

/// <summary>Seeded numbers that crowd round the powers of two at which a representation changes.</summary>
internal static class EdgeNumbers
{
    private static readonly int[] Edges =
    [
        0,
        1,
        30,
        31,
        32,
        61,
        62,
        63,
        64,
        65,
        126,
        127,
        128,
        129,
        191,
        192,
        256,
        700,
    ];

    public static BigInteger Edge(this Random random, int mostBits = 700)
    {
        int bits = Math.Min(mostBits, Edges[random.Next(Edges.Length)]);
        BigInteger value = random.Next(2) == 0 ? (BigInteger.One << bits) + random.Next(-2, 3) : random.Bits(bits);
        return random.Next(2) == 0 ? value : -value;
    }

    /// <summary>A number from 0 to 2^bits - 1.</summary>
    public static BigInteger Bits(this Random random, int bits)
    {
        var bytes = new byte[(bits / 8) + 1];
        random.NextBytes(bytes);
        return new BigInteger(bytes, isUnsigned: true) & ((BigInteger.One << bits) - 1);
    }
}
