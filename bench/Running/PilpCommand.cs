using System.Text.Json.Nodes;

namespace Pilp.Bench.Running;

/// <summary>The native command under test.</summary>
internal sealed class PilpCommand(string path, Workspace workspace, Report report)
{
    /// <summary>Seconds for one run.</summary>
    public const double Limit = 10;

    public string Path => path;

    /// <summary>The path of out/pilp, which is published if it is missing.</summary>
    public static string Published()
    {
        string folder = System.IO.Path.Join(Workspace.Repository, "out"), path = $"{folder}/pilp";
        if (File.Exists(path))
            return path;
        Console.Error.WriteLine("publishing out/pilp");
        return Workspace.Output(
            "dotnet", "publish", $"{Workspace.Repository}/src/Pilp.Cli", "-c", "Release", "-o", folder) is null
            ? throw new BenchException("this failed: dotnet publish src/Pilp.Cli -c Release -o out")
            : path;
    }

    /// <summary>The value of an optimum, or else the status; null for unknown.</summary>
    public static string? Answer(JsonNode result) =>
        (string?)(result["value"] ?? result["status"]) is not "unknown" and var answer ? answer : null;

    public Run Time(params string[] arguments) => Run.Median(() => Once(arguments));

    public Run Once(params string[] arguments)
    {
        bool script = arguments[0] == "smt";
        Exit exit = workspace.Time(Limit, [path, .. arguments, .. script ? [] : (string[])["--json", "--stats"]]);
        var run = new Run(null, exit.Seconds, exit.Seconds) { Megabytes = exit.Megabytes };
        if (exit.Status is not (0 or 1))
        {
            if (!exit.TimedOut && exit.Status != 3)
                report.Fault(
                    $"pilp {string.Join(' ', arguments.Select(System.IO.Path.GetFileName))} exits with {exit.Status}");
            return run;
        }

        if (script)
            return run with { Answer = Peers.Verdict(exit.Output) };
        return With(run, JsonNode.Parse(exit.Output)!);
    }

    /// <summary>
    /// Decides a sentence several times in one process, and gives the solving time of the last round.
    /// </summary>
    public Run Warm(string file, int rounds) => Run.Median(() =>
    {
        string job = new JsonObject { ["command"] = "decide", ["file"] = file }.ToJsonString();
        string jobs = workspace.Write("rounds.jsonl", string.Join('\n', Enumerable.Repeat(job, rounds)));
        (JsonNode[] results, Exit exit) = Batch(jobs, rounds * Limit, "--threads", "1", "--stats");
        var run = new Run(null, exit.Seconds, Limit);
        return results.Length == rounds ? With(run, results[^1]) : run;
    });

    /// <summary>The optimal value of a model, from which a generator takes its threshold.</summary>
    public Rational Value(string command, string model) =>
        Rational.TryParse(Once(command, workspace.Write("threshold", model)).Answer, out Rational value)
            ? value
            : throw new BenchException($"pilp {command} gives no value within {Limit} s for\n{model}");

    /// <summary>
    /// Writes the model in another notation. For a mixed one, an SMT solver is left to choose its logic.
    /// </summary>
    public string Convert(string file, string format, string extension, string integerLogic = "LIA")
    {
        string text = Workspace.Output(path, "convert", file, "--to", format)
            ?? throw new BenchException($"cannot convert {file}");
        string target = System.IO.Path.ChangeExtension(file, extension);
        File.WriteAllText(
            target,
            text.Replace("logic AUFLIRA", "logic ALL").Replace("logic LIA", $"logic {integerLogic}"));
        return target;
    }

    /// <summary>The results of a file of jobs, and the run that gave them.</summary>
    public (JsonNode[] Results, Exit Exit) Batch(string jobs, double limit, params string[] options)
    {
        string results = workspace["results.jsonl"];
        File.Delete(results);
        Exit exit = workspace.Time(limit, [path, "batch", jobs, "-o", results, .. options]);
        return ([.. File.ReadAllText(results).Split('\n').SkipLast(1).Select(line => JsonNode.Parse(line)!)], exit);
    }

    private static Run With(Run run, JsonNode result)
    {
        return run with
        {
            Answer = Answer(result),
            Solving = Statistic("microseconds") / 1e6,
            Nodes = (long)Statistic("nodes"),
        };

        double Statistic(string name) => Run.Number((string?)result["stats"]?[name] ?? "0");
    }
}
