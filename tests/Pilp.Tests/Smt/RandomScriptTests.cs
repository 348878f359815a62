using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using static Pilp.Tests.Smt.Scripts;

namespace Pilp.Tests.Smt;

public class RandomScriptTests(ITestOutputHelper log)
{
    private const string Constants = "(declare-const x Int)(declare-const y Int)";

    private static readonly SolverOptions OneThread = new() { Threads = 1 };

    [Fact]
    public void VerdictsSolutionsAndOptimaMatchBruteForce()
    {
        for (int seed = 0; seed < Count(200); seed++)
        {
            (string formula, Func<int[], bool> holds) = new RandomFormulas(new Random(seed), bounded: true).Formula(
                2,
                3);
            int[][] solutions =
            [
                .. from x in RandomFormulas.Range
                from y in RandomFormulas.Range
                where holds([x, y])
                select (int[])[x, y],
            ];
            string script = $"{Constants}(assert (and (<= -2 x 2) (<= -2 y 2) {formula}))(check-sat)";
            string expected = "unsat";
            if (solutions is [.., var best])
            {
                script += $"(eval {formula})(maximize x)(maximize y)(check-sat)(eval (+ x 2))(eval (+ y 2))";
                expected = $"sat true sat {best[0] + 2} {best[1] + 2}";
            }

            string answer = Answer(script, OneThread with { TimeLimit = TimeSpan.FromSeconds(20) });
            Assert.True(expected == answer, $"seed {seed}: {answer} instead of {expected}\n{script}");
        }
    }

    // With values for its constants a formula is closed, and takes another path than the eliminations.
    [Fact]
    public void EliminationCommutesWithFixingTheConstants()
    {
        int compared = 0, count = Count(100);
        var options = OneThread with { TimeLimit = TimeSpan.FromSeconds(1) };
        for (int seed = 0; seed < count; seed++)
        {
            var random = new Random(seed);
            string formula = new RandomFormulas(random, bounded: false).Formula(2, 2).Text;
            (int x, int y) = (random.Next(-4, 5), random.Next(-4, 5));

            // Written so that it shows no equation and no bound on a single constant.
            string point = $"(<= {x + y} (+ x y) {x + y}) (<= {x - y} (- x y) {x - y})";
            string[] answers = Answer(
                $"{Constants}(check-sat {point} {formula})(check-sat (let ((x {x}) (y {y})) {formula}))",
                    options).Split(' ');
            if (answers.Contains("unknown"))
                continue;
            compared++;
            Assert.True(answers is ["sat", "sat"] or ["unsat", "unsat"],
                $"seed {seed}: {string.Join(' ', answers)}\n{formula}");
        }

        Assert.True(compared > count / 2);
    }

    [Fact]
    public void VerdictsMatchZ3()
    {
        Dictionary<string, int> counts = [];
        for (int seed = 0; seed < Count(25); seed++)
        {
            var formulas = new RandomFormulas(new Random(seed), bounded: false);
            string script =
                $"{Constants}(assert {formulas.Formula(2, 2).Text})(assert {formulas.Formula(2, 1).Text})(check-sat)";
            (string theirs, string ours) =
                (AskZ3(script), Answer(script, OneThread with { TimeLimit = TimeSpan.FromSeconds(1) }));
            Assert.True(ours == "unknown" || (ours is "sat" or "unsat" && (theirs == ours || theirs == "unknown")),
                $"{ours}, z3 {theirs}\n{script}");
            string outcome = $"pilp {ours}, z3 {theirs}";
            counts[outcome] = counts.GetValueOrDefault(outcome) + 1;
        }

        log.WriteLine(string.Join(
            '\n', counts.Select(c => string.Create(CultureInfo.InvariantCulture, $"{c.Key}: {c.Value}")).Order()));
    }

    private static string AskZ3(string script)
    {
        try
        {
            using var z3 = Process.Start(
                new ProcessStartInfo("z3", "-in -T:1") { RedirectStandardInput = true, RedirectStandardOutput = true });
            z3.StandardInput.Write(script);
            z3.StandardInput.Close();
            return z3.StandardOutput.ReadToEnd().Trim().Replace("timeout", "unknown", StringComparison.Ordinal);
        }
        catch (Win32Exception)
        {
            Assert.Skip("z3 is not installed");
            throw;
        }
    }
}
