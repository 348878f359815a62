using System.Numerics;

namespace Pilp.Bench.Models;

/// <summary>Random numbers for one model. They depend on the seed and its name alone, so on no other model.</summary>
internal sealed class Dice(int seed, string name) : Random(name.Aggregate(seed, (hash, c) => (hash * 1_000_003) ^ c))
{
    /// <summary>A linear form in the model language, over the unknowns letter1, letter2 and so on.</summary>
    public static string Form<T>(IEnumerable<T> factors, string letter) =>
        string.Join(" + ", factors.Select((a, i) => $"{a} {letter}{i + 1}")).Replace("+ -", "- ");

    public static string Names(string letter, int count) =>
        string.Join(", ", Enumerable.Range(1, count).Select(i => letter + i));

    public static T[] Many<T>(int count, Func<T> make) => [.. Enumerable.Range(0, count).Select(_ => make())];

    public static string Lines(int count, Func<int, string> line) =>
        string.Join('\n', Enumerable.Range(1, count).Select(line));

    /// <summary>A positive number with exactly this many digits.</summary>
    public BigInteger Digits(int count) =>
        Many(count - 1, () => Next(10)).Aggregate((BigInteger)Next(1, 10), (n, digit) => (10 * n) + digit);

    public BigInteger Signed(int digits) => Next(2) == 0 ? Digits(digits) : -Digits(digits);

    public int[] Small(int count, int most) => Many(count, () => Next(-most, most + 1));

    public BigInteger[] Coins(int count, int digits)
    {
        BigInteger[] coins = Many(count, () => Digits(digits));
        return coins.Aggregate(BigInteger.GreatestCommonDivisor).IsOne ? coins : Coins(count, digits);
    }

    /// <summary>The outer normals of a polytope: no hyperplane through the origin has them all on one side.</summary>
    public BigInteger[][] Normals(int dimension, int rows, int digits)
    {
        BigInteger[][] basis = Many(dimension, () => Many(dimension, () => Signed(digits)));
        if (Determinant(basis).IsZero)
            return Normals(dimension, rows, digits);
        BigInteger[] opposite =
        [
            .. Enumerable.Range(0, dimension).Select(j => basis.Aggregate(BigInteger.Zero, (sum, row) => sum - row[j])),
        ];
        return [.. basis, opposite, .. Many(rows - dimension - 1, () => Many(dimension, () => Signed(digits)))];
    }

    private static BigInteger Determinant(BigInteger[][] matrix) =>
        matrix.Length == 0
            ? 1
            : matrix
                .Select(
                    (row, i) =>
                        (i % 2 == 0 ? 1 : -1)
                        * row[0]
                        * Determinant([.. matrix.Where((_, j) => j != i).Select(other => other[1..])]))
                .Aggregate(BigInteger.Add);
}
