using Pilp.Formats;
using Pilp.Tests.Certificates;
using Pilp.Tests.Geometry;
using Pilp.Tests.Solving;

namespace Pilp.Tests.Optimizing;

public class OptimizeTests
{
    private const string Knapsack = """
        forall int n where n >= 0 exists int x, y, z such that 67 x + 86 y + 96 z <= n; x, y, z >= 0
        maximize 69 x + 87 y + 98 z
        """;

    private static readonly Engine[] Engines = Enum.GetValues<Engine>();

    // Far beyond what any of these models takes. It turns a search that does not end into a failure.
    private static readonly SolverOptions Patient = new() { TimeLimit = TimeSpan.FromSeconds(60), Threads = 1 };

    [Theory]
    [InlineData(0, 3, true, 20)]
    [InlineData(1, 1, true, 30)]
    [InlineData(1, 2, false, 30)]
    [InlineData(1, 2, true, 20)]
    [InlineData(2, 2, false, 10)]
    [InlineData(1, 3, false, 6)]
    public void TheOptimumInABoxEqualsBruteForce(int parameters, int variables, bool unions, int count)
    {
        var models = new BoxedModels((10 * parameters) + variables);
        ForRandomOrders(Many(count, () => models.Next(parameters, variables, unions)), AssertEqualsBruteForce);
    }

    [Theory]
    [InlineData(3, 15)]
    [InlineData(4, 6)]
    public void TheOptimumUnderNestedQuantifiersEqualsBruteForce(int blocks, int count)
    {
        var models = new NestedModels(blocks, boxed: true);
        ForRandomOrders(Many(count, () => models.Next(blocks, 1, 1)), AssertEqualsBruteForce);
    }

    [Theory]
    [InlineData("decide", 150)]
    [InlineData("solve", 40)]
    public void TheOptimumOfMixedAndUnboundedBodiesEqualsSolve(string task, int count) =>
        ForRandomOrders(RandomBodies.Mixed(task, 13, count).Select(Parse), AssertEqualsSolve);

    [Fact]
    public void TheOptimumOfMostlyRealVariablesEqualsSolve() => ForRandomOrders(
        RandomBodies.Mixed("decide", 14, 80).Select(text => Parse(text.Replace("exists int x", "exists real x"))),
        AssertEqualsSolve);

    [Theory]
    [InlineData(1, 2, 15)]
    [InlineData(2, 1, 20)]
    [InlineData(2, 2, 8)]
    public void TheOptimumOfAPolytopeEqualsSolve(int variables, int parameters, int count) => ForRandomOrders(
        new RandomBodies(variables + parameters).Polytopes(variables, parameters, count).Select(Parse),
        AssertEqualsSolve);

    [Theory]
    // Suprema that are not attained: at the first objective, at a later one, and only for some parameters.
    [InlineData("forall real p exists real x such that x < p maximize x")]
    [InlineData("forall real p exists int k exists real x such that k <= p; x < k + p maximize k; maximize x")]
    [InlineData("forall real p exists real x, y such that x < p; x <= 1; y <= x maximize x; maximize y")]
    [InlineData("forall real p exists real x such that x < p or x <= 2 p - 1 maximize x")]
    [InlineData("forall real p exists int k exists real x such that x < p; x <= k; 2 k <= p + 3 maximize x + k")]
    [InlineData("forall real p exists real x, y such that x < p; y >= 0 maximize x; maximize y")]
    [InlineData("forall real p exists real x, y such that x < p and y = 5 or x = p and y < 1 maximize x; maximize y")]
    // No bound: at the first objective, at a later one, along a line, and in one member of a union.
    [InlineData("forall int p exists int x, y such that 2 x = p; y >= x maximize y")]
    [InlineData("forall int p exists int x, y such that 3 x <= p; y >= x maximize x; maximize y")]
    [InlineData("forall real p exists int x, y such that p <= 6 x + 10 y <= p + 1 maximize 3 x + 5 y")]
    [InlineData("forall real p exists int x, y such that p <= 6 x + 10 y <= p + 1 maximize x")]
    [InlineData("forall int p exists int x, y such that 0 <= x <= p maximize x")]
    [InlineData("forall int p exists int x such that 0 <= x <= p or (p mod 3 = 1 and x >= 0) maximize x")]
    [InlineData("forall int p exists int x, y such that x <= p and y = 0 or x <= 1 and y >= 0 maximize x; maximize y")]
    [InlineData("forall int p exists int x, y such that 3 x - 2 y >= p; 3 y - 2 x >= -p minimize x + y; minimize x")]
    // Bound names, floors, and unions in the domain.
    [InlineData("forall int p exists int x such that x <= p; (exists int k : x = 3 k + 1) maximize x")]
    [InlineData("forall int p exists int x such that x <= p; (exists int k : 2 k >= x) maximize x")]
    [InlineData("forall real p exists int x such that (exists real t : x < t < p) maximize x")]
    [InlineData("forall int p exists int x such that x >= p; (forall int k : x != 2 k and x != 3 k) minimize x")]
    [InlineData("forall int p where (exists int k : p = 2 k) exists int x such that 3 x <= p maximize x")]
    [InlineData("forall real p where p < -1 or p > 2 exists int x such that 2 x <= p maximize x - floor(p/3)")]
    [InlineData("forall real p exists real x such that 0 <= x <= p maximize x - floor(x)")]
    // No parameters, no variables, no solution, and an objective that the variables do not change.
    [InlineData("exists int x, y such that 3 x + 5 y <= 22; x, y >= 0 maximize 2 x + 3 y")]
    [InlineData("forall int p such that p mod 2 = 0 maximize 3 p")]
    [InlineData("forall int p exists int x such that 2 x = 2 p + 1 maximize x")]
    [InlineData("forall int p exists int x such that x >= p maximize p")]
    [InlineData(Knapsack)]
    public void TheOptimumOfACornerCaseEqualsSolve(string text)
    {
        foreach (Sense? order in (Sense?[])[null, Sense.Minimize, Sense.Maximize])
            Check(Parse(text), order, AssertEqualsSolve);
    }

    // The numbers are too long for cuts, so the neighbor search collects the candidates.
    [Theory]
    [InlineData("forall int n", "<= n", "")]
    [InlineData("forall real n", "<= n", "")]
    [InlineData("forall real n", "< n", "")]
    [InlineData("forall real n", "< 1000000000 n", "")]
    [InlineData("forall int n where n mod 7 = 3", "<= floor(5 n/3)", "")]
    [InlineData("forall int n, m", "<= n", "x <= m")]
    [InlineData("forall int n forall real m", "<= n + m", "0 < m < 100000")]
    [InlineData("forall int n exists int w", "<= n", "2 x + 6 w = n")]
    public void TheOptimumOfAKnapsackWithLongNumbersEqualsSolve(string unknowns, string capacity, string more)
    {
        Model model = Parse($"""
            {unknowns} exists int x, y, z such that 314159 x + 577215 y + 707106 z {capacity}; x, y, z >= 0
            {more}
            maximize 314432 x + 577356 y + 707968 z
            """);
        var function = new Function(model, Solver.Optimize(model, Patient with { Engine = Engine.Neighbors }));
        Assert.Equal(Engine.Neighbors, function.Result.Statistics.Engine);

        var random = new Random(6);
        IEnumerable<Point> points = Enumerable.Range(0, 60).Select(
            i => new Point(model.Parameters.Select(p => (p.Name, Draw(p, bits: p.Name == "n" ? i / 2 : 4)))));
        foreach (Point point in points.Where(function.IsInDomain))
            Assert.Equal(Best.BySolving(function.Model, point), function.At(point));
        AssertEqualsSolveAtCandidates(function);

        Rational Draw(Unknown p, int bits) => new(random.NextInt64(1L << bits), p.IsInteger ? 1 : 97);
    }

    // The steps of this body form a chain that is as long as its coefficients are large.
    [Fact]
    public void TheCapsAnswerWhereStepsZigzag()
    {
        Model model = Parse("""
            forall real p, q exists int x, y such that
            p - 2 q + x + 3 y >= 0
            2 p - 4 x + y > -3116295668011492256
            2 q - 36518214557979581969322453590149250424 x + 4 y <= 9
            115792089237316195423570985008687907853269984665640564039457584007913129639936 p + q - x + 4 y >= -1
            maximize x
            """);
        var function = new Function(model, Solver.LexMax(model, Patient));
        Assert.Equal(Engine.Partition, function.Result.Statistics.Engine);
        AssertEqualsSolveAtCandidates(function);
    }

    // With one formula in each, this would take over a hundred cells.
    [Fact]
    public void SolutionsThatAreHardToSeparateShareACell()
    {
        Model model = Parse("""
            forall int p, q where (3 p >= 4 q and 4 q <= 2) or 3 p - 4 q >= -3
            exists int x exists real y such that
            -8 <= p + 4 q - x + y <= 2; -2 <= 2 p - q - 4 x - y <= 5
            (4 p + 2 q - x - y > -6 and 2 p - 2 q + x - 2 y <= 0) or 2 q + 3 x + 3 y >= -3
            minimize 2 x + 4 y + floor(x/3 + 2 y/3); minimize x; maximize 3 x + 2 y
            """);
        var function = new Function(model, Solver.Optimize(model, Patient));
        Assert.True(Assert.Single(function.Result.Cells).Candidates.Length > 1);
        AssertEqualsSolveAtCandidates(function);
    }

    [Fact]
    public void ShuffledRowsAndAnotherBasisKeepTheValues()
    {
        var (models, random) = (new BoxedModels(5), new Random(5));
        ForRandomOrders(Many(20, () => models.Next(1, 2, unions: random.Next(3) == 0)), (model, order) =>
        {
            var plain = new Function(model, Function.Solve(model, order, Patient));
            Model skewed = Skew(plain.Model, random);
            foreach (Function function in UnderEachEngine(skewed, null).Values)
                Assert.All(BoxedModels.Domain(model), point => Assert.Equal(plain.At(point), function.At(point)));
        });
    }

    [Fact]
    public void TheCellsAreTheSameForAnyNumberOfThreads() => ForRandomOrders(
        RandomBodies.Mixed("decide", 15, 25).Append(Knapsack).Select(Parse),
        (model, order) => Assert.Equal(
            new Function(model, Function.Solve(model, order, Patient)).ToString(),
            new Function(model, Function.Solve(model, order, Patient with { Threads = 4 })).ToString()));

    [Theory]
    [InlineData("forall int N, M, k exists int i, j such that 0 <= i < N; 0 <= j < M; i + j = k", 2)]
    [InlineData("forall int N, M, k exists int i, j such that 0 <= i < N; 0 <= j < M; 2 i + 3 j = k", 4)]
    [InlineData("forall int N, a exists int i, j such that 0 <= j <= i < N; 32 a <= i + j < 32 a + 32", 4)]
    [InlineData("forall int N, M exists int i, j, k such that 0 <= i; 2 i < j <= M; j + 2 <= k <= N", 2)]
    [InlineData("forall int N, p exists int c, o, i such that 3 i = 32 c + 4 p + o; 0 <= o < 4; 0 <= i <= N", 4)]
    public void ALoopNestGetsAFewCellsWithOneFormulaEach(string text, int most)
    {
        foreach (Sense order in Enum.GetValues<Sense>())
        {
            Check(Parse(text), order, (model, _) =>
            {
                var function = new Function(model, Function.Solve(model, order, Patient));
                Assert.InRange(function.Result.Cells.Length, 1, most);
                Assert.All(function.Result.Cells, cell => Assert.Empty(Assert.Single(cell.Candidates).Conditions));
                AssertEqualsSolve(model, order);
            });
        }
    }

    [Fact]
    public void ALimitGivesAStoppedResult()
    {
        Model model = Parse(Knapsack);
        foreach (SolverOptions options in Engines.Select(engine => new SolverOptions { Engine = engine }))
        {
            Assert.Equal(StopReason.Cancelled, Why(Solver.Optimize(model, options, new(canceled: true))));
            Assert.Equal(StopReason.TimeLimit, Why(Solver.LexMin(model, options with { TimeLimit = new(1) })));
            Assert.Equal(StopReason.MemoryLimit, Why(Solver.LexMax(model, options with { MemoryLimit = 1 })));
        }

        static StopReason Why(OptimizationResult result) => Assert.IsType<OptimizationResult.Stopped>(result).Reason;
    }

    [Fact]
    public void RefusesAModelWithoutAnOrderAndAPointOutsideTheDomain()
    {
        Model model = Parse(Knapsack);
        Assert.Throws<ModelException>(() => Solver.Optimize(model.WithObjectives()));
        var result = Assert.IsType<OptimizationResult.Finite>(Solver.Optimize(model));
        Assert.All(["n=-1", "n=1/2", "m=2", "n=2,m=0"], text =>
            Assert.Throws<ModelException>(() => result.Evaluate(ModelReader.ParsePoint(text))));
    }

    private static Model Parse(string text) => ModelReader.Parse(text);

    private static IEnumerable<Model> Many(int count, Func<Model> next) =>
        Enumerable.Range(0, RandomProblems.Count(count)).Select(_ => next());

    private static void ForRandomOrders(IEnumerable<Model> models, Action<Model, Sense?> check)
    {
        var orders = new RandomOrders(1);
        Assert.All(models.Select(orders.Next), problem => Check(problem.Model, problem.Order, check));
    }

    private static void Check(Model model, Sense? order, Action<Model, Sense?> check)
    {
        if (Record.Exception(() => check(model, order)) is { } failure)
            Assert.Fail($"{RandomBodies.Write(model)}then each variable: {order}\n{failure}");
    }

    // The cuts are not polynomial, so they alone may stop.
    private static Dictionary<Engine, Function> UnderEachEngine(Model model, Sense? order)
    {
        Dictionary<Engine, Function> functions = [];
        foreach (Engine engine in Engines)
        {
            TimeSpan? limit = engine == Engine.Neighbors ? TimeSpan.FromSeconds(0.5) : Patient.TimeLimit;
            OptimizationResult result =
                Function.Solve(model, order, Patient with { Engine = engine, TimeLimit = limit });
            if (engine != Engine.Neighbors || result is not OptimizationResult.Stopped)
                functions[engine] = new(model, result);
        }

        return functions;
    }

    private static void AssertEqualsBruteForce(Model model, Sense? order) =>
        AssertEquals(model, order, _ => BoxedModels.Domain(model), Best.ByBruteForce);

    private static void AssertEqualsSolve(Model model, Sense? order) => AssertEquals(
        model,
        order,
        found => new RandomBodies(3).Points(model, 16).Where(found.IsInDomain).Concat(found.PointsOfCandidates(6)),
        Best.BySolving);

    private static void AssertEqualsSolveAtCandidates(Function function)
    {
        foreach (Point point in function.PointsOfCandidates(10))
            Assert.Equal(Best.BySolving(function.Model, point), function.At(point));
    }

    private static void AssertEquals(
        Model model, Sense? order, Func<Function, IEnumerable<Point>> points, Func<Model, Point, Best> oracle)
    {
        Dictionary<Engine, Function> functions = UnderEachEngine(model, order);
        foreach (Point point in functions.Values.SelectMany(points).DistinctBy(point => point.ToString()))
        {
            Best expected = oracle(functions[Engine.Auto].Model, point);
            foreach ((Engine engine, Function function) in functions)
            {
                Best found = function.At(point);
                Assert.True(expected == found, $"at {point}, {engine} gives {found}, not {expected}\n{function}");
            }
        }
    }

    // Two shears of the variables, one of them also by the parameter, in the body and the objectives alike.
    private static Model Skew(Model model, Random random)
    {
        (Unknown x, Unknown y) = (model.Variables[0], model.Variables[1]);
        LinearExpression first = x + (random.Next(-9, 10) * y) + model.Parameters[0];
        Dictionary<Unknown, LinearExpression> images = new() { [x] = first, [y] = (random.Next(-9, 10) * first) - y };
        var change = new Substitution(images.GetValueOrDefault);
        Formula[] rows = [.. change.Apply(model.Body).Conjuncts()];
        random.Shuffle(rows);
        return new Model(model.Parameters, model.Domain, model.Variables, Formula.All(rows), null)
            .WithObjectives(model.Objectives.Select(goal => goal with { Expression = change.Apply(goal.Expression) }));
    }
}
