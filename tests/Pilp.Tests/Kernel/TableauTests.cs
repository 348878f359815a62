using Pilp.Limits;
using Pilp.Linear;
using Pilp.Numbers;

namespace Pilp.Tests.Kernel;

public class TableauTests
{
    private const int Dimension = 3;

    private readonly Work _work = new(new(), default);

    // Each answer comes with its own proof: a point, a Farkas vector, a ray or a dual solution.
    [Theory]
    [InlineData(2)]
    [InlineData(31)]
    [InlineData(64)]
    [InlineData(129)]
    public void EveryAnswerIsProvedAndAgreesWithFourierMotzkin(int bits)
    {
        var random = new Random(bits);
        for (int round = 0; round < 200; round++)
        {
            var tableau = new Tableau(Dimension, _work, explains: true);
            List<Row> rows = [];
            for (int count = random.Next(1, 7); count > 0; count--)
            {
                var bound = new Rational(random.Edge(bits), random.Next(1, 7));
                rows.Add(Row.Of(Form(random, bits), bound, random.Next(3) == 0));
                if (rows[^1].IsStrict || random.Next(5) > 0)
                {
                    tableau.Add(rows[^1], rows.Count - 1);
                    continue;
                }

                tableau.AddEquation(rows[^1], rows.Count - 1);
                rows.Add(rows[^1].Mirror());
            }

            List<Row> shadow = Enumerable
                .Range(0, Dimension)
                .Aggregate(rows, (left, j) => FourierMotzkin.Eliminate(left, j, _work));
            Assert.Equal(shadow.Any(row => !row.IsTrivial), tableau.IsEmpty);
            if (tableau.IsEmpty)
            {
                Row sum = Sum(rows, tableau.Conflict, 1);
                Assert.True(sum.IsConstant && !sum.IsTrivial);
                continue;
            }

            Integer[] form = Vectors.Primitive(Form(random, bits));
            Extremum extremum = tableau.Maximize(form, out Integer[] ray, withDuals: true);
            Assert.All(rows, row => Assert.True(row.HoldsAt(tableau.Point) && row.HoldsAt(tableau.InnerPoint())));
            Assert.Equal(tableau.Point.Dot(form), tableau.ValueOf(form));
            if (extremum is null)
            {
                Assert.True(Vectors.Dot(form, ray) > 0 && rows.All(row => Vectors.Dot(row.Normal, ray) <= 0));
                continue;
            }

            Row dual = Sum(rows, extremum.Duals, extremum.DualDenominator);
            Assert.True(Vectors.AreEqual(form, dual.Normal));
            Assert.Equal(
                (extremum.Value, extremum.Value, extremum.IsAttained),
                (dual.Bound, tableau.Vertex.Dot(form), !dual.IsStrict));
        }
    }

    [Fact]
    public void TheInnerPointOfATriangleIsItsCentre()
    {
        Row[] triangle = [Row.Of([-1, 0], 0), Row.Of([0, -1], 0), Row.Of([1, 2], 6)];
        RationalVector inner = Tableau.Of(2, triangle, _work).InnerPoint();
        Assert.Equal((2, 1), (inner[0], inner[1]));
    }

    [Fact]
    public void ARemovedRowNoLongerBinds()
    {
        var random = new Random(3);
        for (int round = 0; round < 300; round++)
        {
            List<Row> rows = [.. Enumerable.Range(0, 7).Select(_ => Row.Of(Form(random, 2), random.Next(0, 9)))];
            Tableau tableau = Tableau.Of(Dimension, rows, _work);
            Integer[] form = Form(random, 2);
            tableau.Maximize(form);
            int removed = random.Next(rows.Count);
            tableau.Remove(removed);
            rows.RemoveAt(removed);
            Assert.Equal(Tableau.Of(Dimension, rows, _work).Maximize(form)?.Value, tableau.Maximize(form)?.Value);
        }
    }

    [Fact]
    public void TheRecessionConeSortsTheRows()
    {
        Recession cone = Recession.Of([[1, -1, 0], [-1, 1, 0], [-1, 0, 0]], Dimension, _work);
        Assert.Equal([true, true, false], cone.IsBounded);
        Assert.True(cone.HasLines && cone.Ray[0] == cone.Ray[1] && cone.Ray[0] > 0);
    }

    private static Integer[] Form(Random random, int bits) =>
        [.. Enumerable.Range(0, Dimension).Select(_ => (Integer)random.Edge(bits))];

    private static Row Sum(List<Row> rows, Multiplier[] multipliers, Integer denominator)
    {
        Assert.All(multipliers, m => Assert.True(m.Weight > 0));
        Affine slack =
            Affine.Combine([.. multipliers.Select(m => m.Weight)], [.. multipliers.Select(m => rows[m.Row].Slack)])
            / denominator;
        return Row.Of(-slack, multipliers.Any(m => rows[m.Row].IsStrict));
    }
}
