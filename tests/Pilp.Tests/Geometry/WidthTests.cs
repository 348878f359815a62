using System.Numerics;
using Pilp.Formats;
using static Pilp.Tests.Geometry.RandomBodies;

namespace Pilp.Tests.Geometry;

public class WidthTests
{
    [Theory]
    [InlineData("exists int x, y such that x, y >= 0; 2 x + 3 y <= 12", " | 0 1 | 4")]
    [InlineData("exists int x, y such that 1 <= x - 1000000007 y < 5/2", " | 1 -1000000007 | 3/2")]
    [InlineData("forall real p exists int x, y such that 0 <= 6 x + 10 y <= p; x >= 0", "p >= 0 | 3 5 | 1/2 p")]
    [InlineData("forall int n exists int x, y such that 4 x + 6 y = n; x, y >= 0", "n >= 0 | 2 3 | 0")]
    [InlineData("forall real p exists int x exists real t such that 0 <= t <= p; x = 3 t", "p >= 0 | 1 | 3 p")]
    [InlineData("forall real p exists int x, y such that 0 <= x <= p; 0 <= y <= 2", "p >= 0, p <= 2 | 1 0 | p",
        "p > 2 | 0 1 | 2")]
    [InlineData("forall int n where n <= 0 or n = 7 exists int x such that n <= x <= 9", "n <= 0 | 1 | -n + 9",
        "n = 7 | 1 | -n + 9")]
    [InlineData("forall real p where p = 1 or p > 1 exists int x such that 0 <= x <= p", "p >= 1 | 1 | p")]
    [InlineData("forall real p exists int x such that p < x < p")]
    public void GivesShortRegions(string text, params string[] pieces) => Assert.Equal(
        pieces.Select(Unordered).Order(),
        Width(text).Pieces.Select(
            p => Unordered($"{string.Join(", ", p.Region)} | {string.Join(' ', p.Direction)} | {p.Width}")).Order());

    [Theory]
    [InlineData("forall real p exists int x, y such that x >= p; y >= x")]
    [InlineData("exists int x, y exists real t such that x + y = t")]
    public void IsInfiniteWhereTheRecessionConeIsFull(string text) =>
        Assert.IsType<WidthResult.Infinite>(Solver.Width(ModelReader.Parse(text)));

    [Theory]
    [InlineData("x <= 0 or x >= 2")]
    [InlineData("x mod 2 = 0")]
    public void RefusesABodyThatIsNotOnePolyhedron(string body) =>
        Assert.Contains(
            "one polyhedron", Assert.Throws<ModelException>(() => Width($"exists int x such that {body}")).Message);

    [Theory]
    [InlineData(1, 2, 10)]
    [InlineData(2, 1, 20)]
    [InlineData(2, 4, 15)]
    [InlineData(3, 2, 4)]
    public void EqualsBruteForceOnPolytopes(int variables, int parameters, int count)
    {
        var random = new RandomBodies((10 * variables) + parameters);
        foreach (string text in random.Polytopes(variables, parameters, count))
            Check(text, model => Verify(model, random));
    }

    [Fact]
    public void EqualsBruteForceWithEquationsRealVariablesAndUnionsInTheDomain()
    {
        var random = new RandomBodies(1);
        foreach (string text in Mixed("decide", 2, 100).Where(text => text.Split("exists", 2)[1] is var body
            && body.Contains("int") && !body.Contains(" or ") && !body.Contains("floor")))
        {
            Check(text, model => Verify(model, random));
        }
    }

    [Theory]
    [InlineData(2, 3, 12, 1_000_000)]
    [InlineData(3, 3, 4, 100)]
    public void AgreesWithTheWidthOfEachFixedBodyForLargeNumbers(int variables, int parameters, int count, int size)
    {
        var random = new RandomBodies(size);
        foreach (string text in random.Polytopes(variables, parameters, count, size))
        {
            Check(text, model =>
            {
                var width = (WidthResult.Finite)Solver.Width(model);
                foreach (Point point in random.Points(model, 40))
                {
                    Assert.Equal(
                        ((WidthResult.Finite)Solver.Width(model.Fix(point)))
                            .Pieces.Select(piece => piece.Width.Constant),
                        width.Pieces.Where(piece => piece.Region.All(row => row.Evaluate(point)))
                            .Select(piece => piece.Width.Evaluate(point)));
                }
            });
        }
    }

    [Fact]
    public void WorkGrowsGentlyWithTheNumberOfParameters()
    {
        // The domain is a cube, which has 2^count vertices.
        Assert.InRange(Pivots(40), 0, 16 * Pivots(10));

        static long Pivots(int count)
        {
            string[] p = [.. Enumerable.Range(0, count).Select(i => $"p{i}")];
            string Sum(int skip) => string.Join(" + ", p.Select((name, i) => $"{((i * skip) % 7) + 1} {name}"));
            return Width($"""
                forall real {string.Join(", ", p)} where 0 <= {string.Join(", ", p)} <= 1
                exists int x, y such that 7 x + 2 y <= {Sum(1)}; 3 y - 8 x <= {Sum(2)}; x - 9 y <= {Sum(
                    3)}; 5 x - 4 y <= {Sum(4)}
                """).Statistics.Pivots;
        }
    }

    private static string Unordered(string piece) =>
        string.Join(',', piece.Split([", ", " | "], StringSplitOptions.None).Order());

    private static WidthResult.Finite Width(string text) =>
        Assert.IsType<WidthResult.Finite>(Solver.Width(ModelReader.Parse(text)));

    private static void Verify(Model model, RandomBodies random)
    {
        var width = Solver.Width(model) as WidthResult.Finite;
        WidthPiece[] pieces = [.. width?.Pieces ?? []];
        Model space = new Model().Exists(model.Parameters);
        List<Point> points = [.. random.Points(model, 4)];
        foreach (WidthPiece piece in pieces)
        {
            points.Add(Assert.IsType<Optimum.Feasible>(Solver.Solve(space.SuchThat(piece.Region))).Witness);
            Formula others =
                Formula.Any(pieces.Where(other => other != piece).Select(other => Formula.All(other.Region)));
            Assert.IsType<Optimum.Infeasible>(
                Solver.Solve(space.SuchThat(piece.Region).SuchThat(others | !model.Domain)));
        }

        foreach (Point point in points.Where(model.Domain.Evaluate))
        {
            Model relaxed = Relax(model, point);
            WidthPiece found = pieces.SingleOrDefault(piece => piece.Region.All(row => row.Evaluate(point)));
            bool hasRealSolution = Solver.Solve(relaxed) is Optimum.Feasible;
            Assert.Equal(hasRealSolution && width is not null, found is not null);
            if (!hasRealSolution)
                continue;
            Unknown[] lattice = [.. relaxed.Variables.Where((_, i) => model.Variables[i].IsInteger)];
            Rational? value = found?.Width.Evaluate(point);
            if (found is not null)
            {
                Assert.Equal(found.Minimum.Evaluate(point), -Most(found.Direction.Select(c => -c)));
                Assert.Equal(found.Minimum.Evaluate(point) + value, Most(found.Direction));
                Assert.Equal(1, found.Direction.Aggregate(BigInteger.Zero, BigInteger.GreatestCommonDivisor));
            }

            foreach (BigInteger[] direction in Box(lattice.Length, lattice.Length < 3 ? 4 : 2)
                .Where(c => c.FirstOrDefault(e => !e.IsZero) > 0))
                Assert.True(Most(direction) + Most(direction.Select(c => -c)) is not { } other
                    || other >= value, $"at {point}");

            Rational? Most(IEnumerable<BigInteger> direction) =>
                (Solver.Solve(relaxed.Maximize(
                    LinearExpression.Sum(lattice.Zip(direction, (x, c) => c * x)))) as Optimum.Optimal)?.Value;
        }
    }
}
