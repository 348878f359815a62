using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using Pilp.Formats;
using Pilp.Tests.Certificates;
using Pilp.Tests.Geometry;
using Pilp.Tests.Kernel;
using Pilp.Tests.Smt;
using Pilp.Tests.Solving;

namespace Pilp.Tests.Soak;

/// <summary>One input of the soak test. It depends on its seed alone.</summary>
/// <param name="Command">What is asked.</param>
/// <param name="Text">The file that the command would read.</param>
internal sealed partial record Sample(string Command, string Text)
{
    private static readonly (string Command, int Percent)[] Shares =
    [
        ("decide", 28), ("worst", 14), ("solve", 20), ("gap", 7), ("frobenius", 6), ("covering-radius", 4), ("hull", 4),
        ("width", 3), ("partition", 4), ("smt", 10),
    ];

    private static readonly string[] Wheel = [.. Shares.SelectMany(s => Enumerable.Repeat(s.Command, s.Percent))];

    public static IEnumerable<string> Commands => Shares.Select(share => share.Command);

    /// <summary>What the oracles see.</summary>
    public Model Model { get; private init; }

    /// <summary>
    /// What the solver sees, if not <see cref="Model"/>: the same counterexamples, in a skewed basis.
    /// </summary>
    public Model Disguise { get; private init; }

    /// <summary>Whether every unknown of <see cref="Model"/> lies in the box of <see cref="BoxedModels"/>.</summary>
    public bool IsBoxed { get; private init; }

    /// <summary>For a script over a box, the verdict of brute force.</summary>
    public bool? Satisfiable { get; private init; }

    public static Sample Of(int seed)
    {
        // Generators whose seeds are close start alike, so the seed is scrambled.
        var random = new Random((int)(((ulong)seed * 0x9E3779B97F4A7C15) >> 33));
        string command = Wheel[random.Next(Wheel.Length)];
        bool large = random.Next(5) == 0;
        return command switch
        {
            "smt" => Script(random),
            "frobenius" => Coins(random, large),
            not ("covering-radius" or "width") when random.Next(5) < 2 => Boxed(command, random, large),
            _ => Free(command, random, large),
        };
    }

    public static string Write(Model model, ModelFormat format = ModelFormat.Pilp)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        ModelWriter.Write(model, format, text);
        return text.ToString();
    }

    private static Sample Script(Random random)
    {
        const string Constants = "(declare-const x Int)(declare-const y Int)";
        bool boxed = random.Next(3) > 0;
        (string formula, Func<int[], bool> holds) = new RandomFormulas(random, boxed).Formula(2, boxed ? 3 : 2);
        return new(
            "smt",
            $"{Constants}{(boxed ? "(assert (and (<= (- 2) x 2) (<= (- 2) y 2)))" : "")}(assert {formula})")
        {
            Satisfiable = boxed ? RandomFormulas.Range.Any(x => RandomFormulas.Range.Any(y => holds([x, y]))) : null,
        };
    }

    private static Sample Coins(Random random, bool large) => new("frobenius", large
        ? string.Join(' ', Enumerable.Range(0, random.Next(2, 4)).Select(_ => BigInteger.Abs(random.Edge(256)) + 1))
        : new RandomProblems(random.Next()).Next("frobenius").Text
            + (random.Next(3) == 0 ? $" {random.Next(2, 300)}" : ""));

    private static Sample Boxed(string command, Random random, bool large)
    {
        var models = new BoxedModels(random.Next());
        int parameters =
            command is "solve" or "hull" ? 0
            : command == "gap" ? 1
            : random.Next(1, 3);
        int most =
            command is "gap" or "partition" ? 2
            : command == "hull" ? 3
            : random.Next(8) == 0 ? 4
            : 4 - parameters;
        Model model = models.Next(parameters, random.Next(1, most + 1), unions: random.Next(2) == 0);
        bool disguised = large && command is "decide" or "worst" && random.Next(2) == 0;
        if (large && !disguised)
        {
            Unknown[] unknowns = [.. model.Parameters, .. model.Variables];
            model = model.SuchThat(LinearExpression.Sum(unknowns.Select(u => random.Edge() * u)) <= random.Edge());
        }

        if (command is "worst" or "solve" or "gap")
        {
            LinearExpression form = models.Form(command == "worst" ? model.Parameters : model.Variables);
            model = random.Next(2) == 0 ? model.Maximize(form) : model.Minimize(form / 3);
        }

        Model disguise = disguised ? models.Disguise(model, random.Next(1, 20)) : null;
        return new(command, Write(disguise ?? model)) { Model = model, Disguise = disguise, IsBoxed = true };
    }

    private static Sample Free(string command, Random random, bool large)
    {
        string task = command switch { "hull" => "solve", "width" or "partition" => "decide", _ => command };
        bool polytope = command is "decide" or "solve" or "hull" or "width" or "partition" && random.Next(4) == 0;
        int variables = random.Next(1, command switch { "solve" => 5, "decide" or "hull" => 4, _ => 3 });
        while (true)
        {
            string text = polytope
                ? new RandomBodies(random.Next())
                    .Polytopes(variables, task == "solve" ? 0 : random.Next(1, 3), 1)
                    .First()
                : new RandomProblems(random.Next()).Next(task).Text;
            if (large)
                text = Number()
                    .Replace(text, n => random.Next(6) > 0 ? n.Value : $"{BigInteger.Abs(random.Edge()) + 1}");
            Model model = ModelReader.Parse(text, ModelFormat.Pilp);
            bool convex =
                model.Plain.Variables.Length == model.Variables.Length
                && model.Body.Conjuncts().All(f => f is Constraint);
            bool lattice = model.Variables.Any(x => x.IsInteger);
            if (command switch { "width" => lattice && convex, "hull" => lattice, _ => true })
                return new(command, text) { Model = model };
        }
    }

    [GeneratedRegex(@"\b\d+")]
    private static partial Regex Number();
}
