using System.Numerics;
using Pilp.Numbers;

namespace Pilp.Tests.Kernel;

public class NumberTests
{
    [Fact]
    public void IntegersAgreeWithBigIntegerAtTheEdgesOfAWord()
    {
        var random = new Random(1);
        for (int i = 0; i < 20_000; i++)
        {
            BigInteger a = random.Edge(), b = random.Edge(), c = random.Edge();
            (Integer x, Integer y) = (a, b);
            Assert.Equal((a + b, a - b, a * b, -a), ((x + y).ToBig(), (x - y).ToBig(), (x * y).ToBig(), (-x).ToBig()));
            Assert.Equal(c + (a * b), Integer.AddProduct(c, x, y).ToBig());
            Assert.Equal((a * b) + (c * c), Vectors.Dot([x, c], [y, c]).ToBig());
            Assert.Equal((a.CompareTo(b), a == b, a.Sign), (Math.Sign(x.CompareTo(y)), x == y, x.Sign));
            Assert.Equal((a.GetBitLength(), a << 7), (x.BitLength, (x << 7).ToBig()));
            Assert.Equal(BigInteger.GreatestCommonDivisor(a, b), Integer.Gcd(x, y).ToBig());
            if (b.IsZero)
                continue;
            (Integer quotient, Integer remainder) = Integer.DivRem(x, y);
            Assert.Equal(new Rational(a, b).Floor(), quotient.ToBig());
            Assert.Equal(a, (quotient.ToBig() * b) + remainder.ToBig());
            Assert.Equal(a, (x * y / y).ToBig());
        }
    }

    [Fact]
    public void LeadingBitsCompareProductsRightlyOrNotAtAll()
    {
        var random = new Random(2);
        int settled = 0;
        for (int i = 0; i < 20_000; i++)
        {
            // The fourth number makes the products agree in up to 40 bits.
            BigInteger a = random.Edge(), b = random.Edge(), c = random.Edge();
            BigInteger tie = c.IsZero ? a : a * b / c, d = tie + (random.Next(-2, 3) * (tie >> random.Next(40)));
            Integer[] numbers = [a, b, c, d];
            int? order = Limbs.CompareProducts(numbers[0].Span, numbers[1].Span, numbers[2].Span, numbers[3].Span);
            Assert.True(order is null || order == ((a * b) - (c * d)).Sign, $"{a} * {b} against {c} * {d}");
            settled += order is null ? 0 : 1;
        }

        Assert.InRange(settled, 10_000, 19_000);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(15)]
    [InlineData(31)]
    [InlineData(32)]
    [InlineData(63)]
    [InlineData(64)]
    [InlineData(129)]
    [InlineData(700)]
    public void PivotsAgreeWithFractionsAtEveryWidth(int bits)
    {
        const int Size = 4;
        var random = new Random(bits);
        for (int round = 0; round < (bits > 200 ? 5 : 60); round++)
        {
            var matrix = new WideMatrix();
            var exact = new Rational[Size, Size];
            matrix.AddColumns(Size);
            for (int i = 0; i < Size; i++)
            {
                matrix.AddRow();
                for (int j = 0; j < Size; j++)
                    exact[i, j] = (matrix[i, j] = random.Next(4) == 0 ? 0 : random.Edge(bits)).ToRational();
            }

            for (int step = 0; step < 12; step++)
            {
                int row = random.Next(Size), column = random.Next(Size);
                if (exact[row, column].IsZero)
                    continue;
                matrix.Pivot(row, column);
                exact = Pivot(exact, row, column);
                for (int at = 0; at < Size * Size; at++)
                    Assert.Equal(exact[at / Size, at % Size], matrix[at / Size, at % Size].Over(matrix.Denominator));
                Assert.Equal(
                    ((exact[0, 0] * exact[1, 1]) - (exact[1, 0] * exact[0, 1])).Sign,
                    matrix.MinorSign(0, 1, 0, 1));

                BigInteger first = random.Edge(bits), second = random.Edge(bits);
                int sum = matrix.AddCombination([first, second]);
                Assert.Equal((first * exact[0, 2]) + (second * exact[1, 2]), matrix[sum, 2].Over(matrix.Denominator));
                matrix.RemoveRow(sum);
            }
        }
    }

    private static Rational[,] Pivot(Rational[,] before, int row, int column)
    {
        var after = (Rational[,])before.Clone();
        Rational pivot = before[row, column];
        for (int i = 0; i < before.GetLength(0); i++)
        {
            for (int j = 0; j < before.GetLength(1); j++)
            {
                Rational solved = (j == column ? 1 : -before[row, j]) / pivot;
                after[i, j] = i == row ? solved : (j == column ? 0 : before[i, j]) + (before[i, column] * solved);
            }
        }

        return after;
    }
}
