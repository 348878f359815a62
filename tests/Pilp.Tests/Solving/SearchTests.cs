using System.Numerics;
using Pilp.Tests.Certificates;
using static Pilp.Tests.Solving.KnownAnswerTests;

namespace Pilp.Tests.Solving;

public class SearchTests
{
    // No search gets through this in any reasonable time.
    private static readonly BigInteger[] HardCoins =
    [
        .. Enumerable.Range(1, 16).Select(i => BigInteger.Pow(i + 100, 19) + 1),
    ];

    [Fact]
    public void TheEnginesAgreeOnRealAndUnboundedModels()
    {
        var problems = new RandomProblems(11);
        for (int round = 0; round < 150; round++)
        {
            Model model = Parse(problems.Next("worst").Text);
            Optimum partition = Solver.Worst(model, new() { Engine = Engine.Partition }),
                neighbors = Solver.Worst(model, new() { Engine = Engine.Neighbors });
            Assert.Equal(partition.GetType(), neighbors.GetType());
            if (partition is Optimum.Optimal a && neighbors is Optimum.Optimal b)
                Assert.Equal((a.Value, a.Attained), (b.Value, b.Attained));
        }
    }

    [Fact]
    public void ThePartitionSearchNeedsNoMoreNodesForLongerNumbers()
    {
        long[] nodes =
        [
            .. Enumerable
                .Range(0, 4)
                .Select(i => Solver.Decide(Windows(2 + (19 * i)), new() { Engine = Engine.Partition }))
                .Select(decision => Assert.IsType<Decision.Holds>(decision).Statistics.Nodes),
        ];
        Assert.InRange(nodes.Max(), 1, nodes[0] + 10);
    }

    [Fact]
    public void AutoIsPolynomialWhereTheNeighborSearchIsNot()
    {
        Decision decision = Solver.Decide(Windows(30));
        Assert.Equal(Engine.Partition, Assert.IsType<Decision.Holds>(decision).Statistics.Engine);
    }

    [Theory]
    [InlineData(
        "forall int n|exists int a, b, c, d, e|such that 7919 a + 12553 b + 17389 c + 22307 d + 27449 e = n; a, b, c, d, e >= 0|maximize n"
    )]
    [InlineData("forall real s, t, u|exists int x, y|such that s <= x <= s + u; t <= x + 5000 y <= t + u|maximize u")]
    public void TheResultDoesNotDependOnTheThreads(string text)
    {
        Model model = Parse(text);
        string[] runs = [.. Enumerable.Range(0, 4).AsParallel().Select(run =>
        {
            var proof = new StringWriter();
            var best = (Optimum.Optimal)Solver.Worst(model, new() { Threads = 1 + run, Certificate = proof });
            return $"{best.Value} {best.Witness} {best.Statistics with { Time = default }} {proof}";
        })];
        Assert.Single(runs.Distinct());
    }

    [Theory]
    [InlineData(Engine.Auto, 1)]
    [InlineData(Engine.Auto, 2)]
    [InlineData(Engine.Partition, 1)]
    [InlineData(Engine.Neighbors, 1)]
    public void ACancelledSearchIsStoppedAndWritesNoProof(Engine engine, int threads)
    {
        using var cancellation = new CancellationTokenSource();
        var proof = new StringWriter();
        var options = new SolverOptions
        {
            Engine = engine,
            Threads = threads,
            Certificate = proof,
            Progress = new Reporter(_ => cancellation.Cancel()),
        };
        Assert.Equal(
            StopReason.Cancelled,
            Assert.IsType<Optimum.Stopped>(Solver.Frobenius(HardCoins, options, cancellation.Token)).Reason);
        Assert.Empty(proof.ToString());
    }

    [Fact]
    public void EachLimitIsNamed()
    {
        Assert.Equal(
            StopReason.TimeLimit,
            ((Optimum.Stopped)Solver.Frobenius(HardCoins, new() { TimeLimit = TimeSpan.FromMilliseconds(20) })).Reason);
        Assert.Equal(
            StopReason.MemoryLimit,
            ((Optimum.Stopped)Solver.Frobenius(HardCoins, new() { MemoryLimit = 1 })).Reason);
    }

    [Fact]
    public void AStoppedSearchGivesItsBoundsInTheUsersSense()
    {
        // The neighbor search needs a node for each of the 10^30 shapes of the windows.
        Model model = Parse("""
            forall real s, t, u, v
            where 1 <= u, v <= 2e30
            exists int x, y
            such that s <= x <= s + u; t <= x + 1e30 y <= t + v
            minimize -u - v
            """);
        using var cancellation = new CancellationTokenSource();
        var options = new SolverOptions
        {
            Engine = Engine.Neighbors,
            Progress = new Reporter(_ => cancellation.Cancel()),
        };
        var stopped = Assert.IsType<Optimum.Stopped>(Solver.Worst(model, options, cancellation.Token));
        Rational value = ((Optimum.Optimal)Solver.Worst(model)).Value;
        Assert.True(stopped.LowerBound <= value && !(stopped.UpperBound < value));
    }

    // Two windows that share one allowance: the body's test set has about 10^digits vectors.
    private static Model Windows(int digits) => Parse($"""
        forall real s, t, u, v
        where u, v >= 1; u + v >= 1e{digits} + 2
        exists int x, y
        such that s <= x <= s + u; t <= x + 1e{digits} y <= t + v
        """);

    private sealed class Reporter(Action<SolverProgress> report) : IProgress<SolverProgress>
    {
        public void Report(SolverProgress value) => report(value);
    }
}
