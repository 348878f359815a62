using System.Numerics;
using Pilp.Formats;
using static Pilp.Tests.Geometry.RandomBodies;

namespace Pilp.Tests.Geometry;

public class PartitionTests
{
    [Theory]
    [InlineData(1, 2, 30, 4, 1)]
    [InlineData(2, 1, 25, 4, 3)]
    [InlineData(2, 3, 15, 9, 3)]
    [InlineData(2, 2, 3, 1_000_000, 3)]
    [InlineData(3, 1, 8, 3, 12)]
    public void FewCandidatesFindASolutionWheneverAPolytopeHasOne(
        int variables, int parameters, int count, int size, int most)
    {
        var random = new RandomBodies(variables + parameters + size);
        foreach (string text in random.Polytopes(variables, parameters, count, size))
        {
            Check(text, model =>
            {
                Assert.All(Verify(model, Solver.Partition(model), random)
                    .Cells, cell => Assert.InRange(cell.Candidates.Length, 0, most));
                Assert.All(
                    Verify(model, Solver.FlatPartition(model), random).Cells, cell => AssertPapersForm(model, cell));
            });
        }
    }

    [Fact]
    public void TakesUnionsFloorsRealVariablesEquationsAndUnboundedBodies()
    {
        var random = new RandomBodies(1);
        foreach (string text in Mixed("decide", 3, 100))
        {
            Check(text, model =>
            {
                Verify(model, Solver.Partition(model), random);
                Verify(model, Solver.FlatPartition(model), random);
            });
        }
    }

    [Theory]
    [InlineData("forall real a, b, c, d exists int x such that x >= a; x > b; x <= c; x < d", 1)]
    [InlineData("forall real a, b exists int x such that x >= a; x > b", 1)]
    [InlineData("forall real a, b exists real x, y such that a < x < y < b; y <= 2 a", 1)]
    [InlineData("forall real a exists int x, y, z such that a <= 6 x + 10 y <= a + 1", 1)]
    [InlineData("forall int n exists int x, y, z such that 6 x + 9 y + 20 z = n; x, y, z >= 0", 3)]
    [InlineData("forall int n exists int x such that 2 x = 2 n + 1", 0)]
    [InlineData("forall int z1, z2 exists int z3 such that 3 z3 = z1 + floor(z2/2)", 1)]
    [InlineData("forall real p where p != 1", 1)]
    [InlineData("exists int x, y such that 3 x + 5 y = 8; x, y >= 0", 1)]
    public void CoversCornerCases(string text, int most) => Check(text, model =>
    {
        var random = new RandomBodies(2);
        Assert.InRange(
            Verify(model, Solver.Partition(model), random, 150).Cells.Max(cell => cell.Candidates.Length), 0, most);
        Verify(model, Solver.FlatPartition(model), random, 50);
    });

    [Fact]
    public void EvaluateRefusesWhatIsNotAPointOfTheDomain()
    {
        var partition = (PartitionResult.Finite)Solver.Partition(
            ModelReader.Parse("forall int n, m where n >= 0 exists int x such that 2 x = n"));
        Assert.Equal(3, partition.Evaluate(ModelReader.ParsePoint("m=0,n=6"))["x"]);
        Assert.All(["n=-2,m=0", "n=1/2,m=0", "n=2", "n=2,m=0,k=1"], text =>
            Assert.Throws<ModelException>(() => partition.Evaluate(ModelReader.ParsePoint(text))));
    }

    [Fact]
    public void ALimitGivesAStoppedResult()
    {
        Model model = ModelReader.Parse("exists int x, y such that 0 <= x, y <= 1");
        var cancelled = new CancellationToken(canceled: true);
        Assert.IsType<PartitionResult.Stopped>(Solver.Partition(model, null, cancelled));
        Assert.IsType<WidthResult.Stopped>(Solver.Width(model, null, cancelled));
        Assert.IsType<HullResult.Stopped>(Solver.Hull(model, null, cancelled));
        Assert.IsType<PlotResult.Stopped>(Solver.Plot(model, PlotKind.Auto, null, cancelled));
    }

    private static PartitionResult.Finite Verify(
        Model model, PartitionResult result, RandomBodies random, int points = 20)
    {
        var partition = Assert.IsType<PartitionResult.Finite>(result);
        foreach (Point point in random.Points(model, points)
            .Concat(partition.Cells.Take(8).Select(cell => Inside(model, cell))))
        {
            (Cell Cell, Point Values)[] found =
                [.. partition.Cells.Select(cell => (Cell: cell, Values: Round(cell, point)))
                .Where(entry => entry.Cell.Region.All(row => row.Evaluate(entry.Values)))];
            bool inDomain = model.Domain.Evaluate(point);
            Assert.True(found.Length == (inDomain && Solver.Solve(Relax(model, point)) is Optimum.Feasible
                ? 1
                : 0), $"{found.Length} cells at {point}");
            if (!inDomain)
                continue;
            Point[] tried = [.. found.SelectMany(entry => entry.Cell.Candidates.Select(candidate =>
                new Point(
                    model.Variables.Zip(candidate.Values, (x, value) => (x.Name, value.Evaluate(entry.Values))))))];
            Assert.All(tried, x => Assert.All(model.Variables, v => Assert.True(!v.IsInteger || x[v].IsInteger)));
            bool solvable = Solver.Solve(model.Fix(point)) is Optimum.Feasible;
            Assert.True(solvable == tried.Any(x => model.Body.Evaluate(point.With(x))), $"the candidates at {point}");
            Point solution = partition.Evaluate(point);
            Assert.True(solution is null
                ? !solvable
                : model.Body.Evaluate(point.With(solution)), $"the evaluation at {point}");
        }

        return partition;
    }

    private static Point Round(Cell cell, Point point) =>
        cell.Ceilings.Aggregate(point, (known, z) => known.With(new((z.Unknown.Name, z.Of.Evaluate(known).Ceiling()))));

    // No cell is empty.
    private static Point Inside(Model model, Cell cell)
    {
        Formula region = Formula.All(cell.Region);
        foreach (Ceiling z in cell.Ceilings.Reverse())
            region = new Substitution(u => u == z.Unknown ? z.Of.Ceiling() : null).Apply(region);
        Model search = new Model().Exists(model.Parameters).SuchThat(region);
        return Assert.IsType<Optimum.Feasible>(Solver.Solve(search)).Witness;
    }

    private static void AssertPapersForm(Model model, Cell cell) => Assert.All(cell.Candidates, candidate =>
    {
        Ceiling[] used =
            [.. cell.Ceilings.Where(z => candidate.Values.Any(x => x.Terms.Any(t => t.Unknown == z.Unknown)))];
        Assert.All(
            used, z => Assert.All(z.Of.Terms, term => Assert.Contains(term.Unknown, model.Parameters.AsEnumerable())));
        Assert.All(candidate.Values, x =>
            Assert.True(x.Constant.IsZero && !x.Terms.Any(t => model.Parameters.Contains(t.Unknown))));
        Assert.Equal(model.Variables.Length, used.Length);
        BigInteger[][] matrix = [.. candidate.Values.Select(x =>
            used.Select(z => x.Terms.FirstOrDefault(t => t.Unknown == z.Unknown).Coefficient.Numerator).ToArray())];
        Assert.Equal(1, BigInteger.Abs(Determinant(matrix)));
    });

    private static BigInteger Determinant(BigInteger[][] matrix) =>
        matrix.Length == 0 ? 1 : Enumerable.Range(0, matrix.Length).Aggregate(
        BigInteger.Zero,
        (sum, i) => sum + ((i % 2 == 0
            ? 1
            : -1) * matrix[i][0] * Determinant([.. matrix.Where((_, j) => j != i).Select(row => row[1..])])));
}
