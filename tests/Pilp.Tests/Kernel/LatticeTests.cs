using Pilp.Integral;
using Pilp.Lattices;
using Pilp.Limits;
using Pilp.Linear;
using Pilp.Numbers;

namespace Pilp.Tests.Kernel;

public class LatticeTests
{
    private readonly Work _work = new(new(), default);

    [Theory]
    [InlineData(4)]
    [InlineData(64)]
    [InlineData(700)]
    public void TheHermiteFormIsTriangularAndUnimodular(int bits)
    {
        var random = new Random(bits);
        for (int round = 0; round < 10; round++)
        {
            Integer[][] rows =
            [
                .. Enumerable
                    .Range(0, 2)
                    .Select(_ => Enumerable.Range(0, 4).Select(_ => (Integer)(random.Bits(bits) + 1)).ToArray()),
            ];
            (Integer[][] basis, int rank) = Hermite.Triangulate(rows, 4, _work);
            Assert.Equal(2, rank);
            Assert.Equal(Vectors.Content(rows[0]), Vectors.Dot(rows[0], basis[0]));
            Assert.All(basis[1..], vector => Assert.True(Vectors.Dot(rows[0], vector).IsZero));
            Assert.All(basis[2..], vector => Assert.True(Vectors.Dot(rows[1], vector).IsZero));
            Assert.True(Determinant(basis).IsUnit);
        }
    }

    [Theory]
    [InlineData(3)]
    [InlineData(40)]
    [InlineData(400)]
    public void ReductionUndoesASkewedBasis(int bits)
    {
        Integer[][] basis = Skewed(new Random(bits), 5, bits);
        Lll.Reduce(basis, 5, _work);
        Assert.True(Determinant(basis).IsUnit);
        Assert.All(basis, vector => Assert.Equal(1, Vectors.Dot(vector, vector)));
    }

    [Fact]
    public void TheLatticeWidthEqualsBruteForceInAnyBasis()
    {
        var random = new Random(2);
        for (int round = 0; round < 60; round++)
        {
            // Inside this box, and round the ball of radius 1/3, no direction with an entry above 9 is as thin as an
            // axis.
            int dimension = 2 + (round % 2);
            List<Row> rows =
            [
                .. Vectors
                    .Identity(dimension)
                    .SelectMany(axis => new[] { Row.Of(axis, 3), Row.Of(Vectors.Negate(axis), 3) }),
            ];
            for (int i = 0; i < 4; i++)
                rows.Add(
                    Row.Of(
                        [.. Enumerable.Range(0, dimension).Select(_ => (Integer)random.Next(-5, 6))],
                        random.Next(3, 7)));
            Tableau polytope = Tableau.Of(dimension, rows, _work);
            Rational least = Directions(dimension, round % 2 == 0 ? 9 : 4)
                .Min(c => Extent.Measure(polytope, c, null, false, out _).Width);

            Extent found = LatticeWidth.Of(rows, dimension, _work);
            Integer[][] change = Skewed(random, dimension, 30);
            Assert.Equal(least, found.Width);
            Assert.Equal(
                least,
                LatticeWidth
                    .Of([.. rows.Select(r => Row.Of(Vectors.Multiply(change, r.Normal), r.Bound))], dimension, _work)
                    .Width);
        }
    }

    [Fact]
    public void AFlatPolytopeHasWidthZeroAcrossItself()
    {
        Extent extent = LatticeWidth.Of(
            [Row.Of([1, 0], 9), Row.Of([-1, 0], 9), Row.Of([70, -99], 1), Row.Of([-70, 99], -1)],
            2,
            _work);
        Assert.Equal((0, "70 -99"), (extent.Width, string.Join(' ', extent.Direction)));
    }

    private static IEnumerable<Integer[]> Directions(int dimension, int most) =>
        Enumerable
            .Range(0, dimension)
            .Aggregate(
                (IEnumerable<Integer[]>)
                    [
                        [],
                    ],
                (all, _) =>
                    all.SelectMany(c => Enumerable.Range(-most, (2 * most) + 1).Select(v => (Integer[])[.. c, v])))
            .Where(c => Vectors.Compare(c, []) > 0);

    private static Integer[][] Skewed(Random random, int size, int bits)
    {
        Integer[][] basis = Vectors.Identity(size);
        for (int step = 0; step < 2 * size; step++)
            basis[step % size] = Vectors.AddMultiple(basis[step % size], random.Bits(bits), basis[(step + 1) % size]);
        return basis;
    }

    private static Integer Determinant(Integer[][] rows) =>
        rows.Length == 0
            ? 1
            : Enumerable
                .Range(0, rows.Length)
                .Aggregate(default(Integer), (sum, i) =>
                    sum
                    + (
                        (i % 2 == 0 ? 1 : -1)
                        * rows[i][0]
                        * Determinant([.. rows.Where((_, k) => k != i).Select(row => row[1..])])));
}
