using System.Numerics;
using System.Reflection;
using Pilp.Formats;
using Pilp.Tests.Cli;
using Pilp.Tests.Docs;

namespace Pilp.Tests.Geometry;

/// <summary>
/// Each runner compiles the function, and gives one line for each point: the variables' values, or a word.
/// </summary>
public class EmitTests
{
    private static readonly string[] Texts =
    [
        "forall int n where n >= 0 exists int x, y, z such that 6 x + 9 y + 20 z = n; x, y, z >= 0",
        "forall real a, b forall int k exists int x exists real t such that a < t < b; 2 t <= 3 x - k <= 2 t + 1/2 or x = t",
        "forall real p exists int x such that 30000000000000000000007 x <= 30000000000000000000000 p; x >= floor(p/2)",
        "exists int x such that 2 x = 1",
        "forall real p where p > 1",
        "forall int n exists int x, y such that x = n; y >= x",
    ];

    public static TheoryData<CodeLanguage> Languages => [.. Enum.GetValues<CodeLanguage>()];

    [Theory]
    [MemberData(nameof(Languages))]
    public void TheFunctionAgreesWithSolve(CodeLanguage language)
    {
        var random = new RandomBodies(7);
        IEnumerable<string> texts = [.. Texts, .. RandomBodies.Mixed("decide", 4, 2), .. random.Polytopes(2, 2, 1)];
        foreach (Model model in texts.Select(text => ModelReader.Parse(text)).Append(HostileNames()))
        {
            Point[] points = [.. random.Points(model, 40)];
            foreach ((Point point, string line) in points.Zip(Run(language, model, points)))
            {
                bool solvable = model.Domain.Evaluate(point) && Solver.Solve(model.Fix(point)) is Optimum.Feasible;
                Assert.True(solvable == (line != "none"), $"{model.Body} at {point}: {line}");
                if (solvable)
                    Assert.True(model.Body.Evaluate(
                        point.With(new(model.Variables.Zip(line.Split(' '), (x, v) => (x.Name, Rational.Parse(v)))))));
            }
        }
    }

    [Theory]
    [InlineData(CodeLanguage.C, "overflow")]
    [InlineData(CodeLanguage.CSharp, null)]
    [InlineData(CodeLanguage.Python, null)]
    public void LargeNumbersAreExactOrReported(CodeLanguage language, string? expected)
    {
        // The result is too long for a word, then a product for two words, then the literal itself.
        foreach (BigInteger factor in (BigInteger[])[4, BigInteger.Pow(10, 25), BigInteger.Pow(10, 60)])
        {
            Model model = ModelReader.Parse($"forall int n exists int x such that x = {factor} n");
            Assert.Equal(
                [expected ?? $"{factor * -long.MaxValue}"], Run(language, model, [new(("n", -long.MaxValue))]));
        }
    }

    private static Model HostileNames()
    {
        Unknown[] p = [.. ((string[])["int", "*/ x; /*", "d", "\"\"\"\nimport os", "é"])
            .Select(Unknown.Integer), Unknown.Real("z1")];
        Unknown[] x = [Unknown.Integer("overflow"), Unknown.Real("</summary>\\"), Unknown.Integer("ê")];
        return new Model().ForAll(p).Exists(x)
            .SuchThat((3 * x[0]).EqualTo(LinearExpression.Sum(p) + x[1]), x[1] >= 0, x[1] < 2, x[2] > x[1]);
    }

    private static string[] Run(CodeLanguage language, Model model, Point[] points)
    {
        using var code = new StringWriter();
        ((PartitionResult.Finite)Solver.Partition(model)).Emit(language, code);
        BigInteger[][] calls = [.. points.Select(point => model.Parameters
            .SelectMany(p => p.IsInteger
                ? (BigInteger[])[point[p].Numerator]
                : [point[p].Numerator, point[p].Denominator]).ToArray())];
        string format = string.Join(' ', model.Variables.Select(x => x.IsInteger ? "%lld" : "%lld/%lld"));
        int outputs = format.Count(c => c == '%');
        if (language == CodeLanguage.CSharp)
            return RunCSharp(code.ToString(), calls, format, outputs);

        using var sandbox = new Sandbox();
        Sandbox.Need(language == CodeLanguage.C ? "gcc" : "python3");
        IEnumerable<int> slots = Enumerable.Range(0, outputs);
        sandbox.Write(language == CodeLanguage.C ? "main.c" : "main.py", code + (language == CodeLanguage.C
            ? $$"""
                #include <stdio.h>
                static int64_t x[{{outputs + 1}}];
                static void show(int status)
                {
                    if (status == 1) printf("{{format}}\n"{{string.Concat(slots.Select(i => $", (long long)x[{i}]"))}});
                    else puts(status == 0 ? "none" : "overflow");
                    (void)x;
                }
                int main(void) { {{string.Concat(calls.Select(CallInC))}} }

                """
            : string.Concat(points.Select(CallInPython))));
        Outcome outcome = sandbox.Shell(language == CodeLanguage.C
            ? "gcc -std=c99 -pedantic -Wall -Wextra -Werror -fsanitize=undefined "
                + "-fsanitize-undefined-trap-on-error main.c && ./a.out"
            : "python3 main.py");
        Assert.True(outcome.Status == 0, $"{outcome.Error}\n{code}");
        string[] lines = outcome.Output.Split('\n')[..^1];
        Assert.Equal(points.Length, lines.Length);
        return lines;

        string CallInC(BigInteger[] call) =>
            $"show(pilp_solve({string.Join(", ", call.Select(n => $"{n}").Concat(slots.Select(i => $"x + {i}")))}));";

        static string CallInPython(Point point) => $"""
            x = solve({string.Join(", ", point.Values.Select(v => v.IsInteger ? $"{v}" : $"Fraction('{v}')"))})
            print(*(['none'] if x is None else x))

            """;
    }

    private static string[] RunCSharp(string code, BigInteger[][] calls, string format, int outputs)
    {
        Assembly assembly = SnippetTests.Compile(code + "\nstatic class Entry { static void Main() { } }");
        MethodInfo method = assembly.GetType("PilpSolution").GetMethod("TrySolve");
        return Array.ConvertAll(calls, call =>
        {
            object[] arguments = [.. call.Cast<object>(), .. new object[outputs]];
            return (bool)method.Invoke(null, arguments)
                ? string.Concat(format.Split("%lld").Zip(arguments[call.Length..], (text, value) => text + value))
                : "none";
        });
    }
}
