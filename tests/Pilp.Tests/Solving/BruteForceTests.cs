using System.Numerics;

namespace Pilp.Tests.Solving;

public class BruteForceTests
{
    private static readonly SolverOptions[] Engines =
    [
        .. Enum.GetValues<Engine>().Select(engine => new SolverOptions { Engine = engine }),
    ];

    [Theory]
    [InlineData(1, 1, false)]
    [InlineData(2, 2, false)]
    [InlineData(1, 3, false)]
    [InlineData(2, 1, true)]
    [InlineData(1, 2, true)]
    public void DecisionsAndWorstCounterexamples(int parameters, int variables, bool unions)
    {
        var models = new BoxedModels((10 * parameters) + variables);
        HashSet<bool> verdicts = [];
        for (int round = 0; round < 40; round++)
        {
            Model model = models.Next(parameters, variables, unions);
            model = model.Minimize(models.Form(model.Parameters) / 3);
            List<Point> all = BoxedModels.Counterexamples(model);
            Rational? least = all.Min(p => (Rational?)model.Objective.Expression.Evaluate(p));
            verdicts.Add(all.Count == 0);
            foreach (Model variant in new[] { model, models.Disguise(model, round % 3 * 5) })
            {
                foreach (SolverOptions options in Engines)
                {
                    Decision decision = Solver.Decide(variant, options);
                    Optimum worst = Solver.Worst(variant, options);
                    Assert.Equal(
                        (least is null, least is null),
                        (decision is Decision.Holds, worst is Optimum.Infeasible));
                    if (least is null)
                        continue;
                    var optimal = (Optimum.Optimal)worst;
                    Assert.Contains(all, ((Decision.Fails)decision).Counterexample.SequenceEqual);
                    Assert.Contains(all, optimal.Witness.SequenceEqual);
                    Assert.Equal(
                        (least, least, true),
                        (optimal.Value, model.Objective.Expression.Evaluate(optimal.Witness), optimal.Attained));
                }
            }
        }

        Assert.Equal(2, verdicts.Count);
    }

    [Theory]
    [InlineData(2, true)]
    [InlineData(3, false)]
    [InlineData(3, true)]
    public void Programs(int variables, bool unions)
    {
        var models = new BoxedModels(variables);
        for (int round = 0; round < 80; round++)
        {
            Model model = models.Next(0, variables, unions);
            model = model.Maximize(models.Form(model.Variables));
            Rational? most = BoxedModels
                .Solutions(model, new Point())
                .Max(p => (Rational?)model.Objective.Expression.Evaluate(p));
            Optimum result = Solver.Solve(model);
            Assert.Equal((most, most is null), ((result as Optimum.Optimal)?.Value, result is Optimum.Infeasible));
            Assert.True(result is not Optimum.Optimal optimal || model.Body.Evaluate(optimal.Witness));
            Assert.Equal(most is not null, Solver.Decide(models.Disguise(model, 20)) is Decision.Holds);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Gaps(bool unions)
    {
        var models = new BoxedModels(7);
        for (int round = 0; round < 30; round++)
        {
            Model model = models.Next(1, 2, unions);
            model = model.Maximize(models.Form(model.Variables));
            Rational? largest = BoxedModels.Domain(model).Max(p => Relaxed(model, p) - Integral(model, p));
            foreach (SolverOptions options in Engines)
            {
                Optimum result = Solver.Gap(model, options);
                Assert.Equal(
                    (largest, largest is null),
                    ((result as Optimum.OptimalGap)?.Value, result is Optimum.Infeasible));
                if (result is not Optimum.OptimalGap gap)
                    continue;
                Assert.Equal(
                    (Relaxed(model, gap.Witness), Integral(model, gap.Witness)),
                    (gap.LinearOptimum, gap.IntegerOptimum));
                Assert.IsType<Decision.Holds>(Solver.GapAtMost(model, gap.Value, options));
                Assert.IsType<Decision.Fails>(Solver.GapAtMost(model, gap.Value - new Rational(1, 1000), options));
            }
        }

        static Rational? Integral(Model model, Point at) =>
            BoxedModels.Solutions(model, at).Max(p => (Rational?)model.Objective.Expression.Evaluate(p));

        static Rational? Relaxed(Model model, Point at)
        {
            Dictionary<Unknown, Unknown> reals = model.Variables.ToDictionary(u => u, u => Unknown.Real(u.Name));
            var relax = new Substitution(reals.GetValueOrDefault);
            Model relaxation = new Model()
                .Exists(reals.Values)
                .SuchThat(relax.Apply(model.Fix(at).Body))
                .Maximize(relax.Apply(model.Objective.Expression));
            return (Solver.Solve(relaxation) as Optimum.Optimal)?.Value;
        }
    }

    [Fact]
    public void FrobeniusNumbers()
    {
        var random = new Random(5);
        for (int round = 0; round < 40; round++)
        {
            int[] coins = [.. Enumerable.Range(0, 1 + (round % 4)).Select(_ => random.Next(1, 60))];
            var paid = new bool[4000];
            for (int n = 0; n < paid.Length; n++)
                paid[n] = n == 0 || coins.Any(coin => coin <= n && paid[n - coin]);
            int last = Array.LastIndexOf(paid, false);
            foreach (SolverOptions options in Engines)
            {
                Optimum result = Solver.Frobenius(coins.Select(coin => (BigInteger)coin), options);
                Assert.Equal(
                    (last > 3600 ? null : (Rational?)last, last > 3600),
                    ((result as Optimum.Optimal)?.Value, result is Optimum.Unbounded));
            }
        }
    }
}
