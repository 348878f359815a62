using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;
using Pilp.Bench.Running;

namespace Pilp.Bench;

/// <summary>The Markdown that a run prints: the targets, each section's tables, and the machine.</summary>
internal sealed partial class Report
{
    private const string Begin = "<!-- begin results -->", End = "<!-- end results -->";

    private readonly StringBuilder _details = new();
    private readonly List<string[]> _targets = [];
    private readonly List<string> _faults = [], _versions = [];
    private int _compared;

    public bool HasFaults => _faults.Count > 0;

    /// <summary>A number to about three digits, without an exponent.</summary>
    public static string Figure(double value) =>
        value.ToString(value >= 100 ? "N0" : value >= 10 ? "F1" : value >= 0.1 ? "F2" : "F3", null);

    public static string Duration(double seconds) =>
        seconds < 1 ? $"{Figure(1000 * seconds)} ms" : $"{Figure(seconds)} s";

    /// <summary>The run's whole time, or its solving time; or that it had no answer by then.</summary>
    public static string Duration(Run run, bool solving = false) =>
        run.Answer is null ? $"none in {Duration(run.Whole)}" : Duration(solving ? run.Solving : run.Whole);

    public static double GeometricMean(IEnumerable<double> values) => Math.Exp(values.Average(Math.Log));

    public void Target(string on, string target, string measured, bool? met) =>
        _targets.Add([on, target, measured, met switch { true => "yes", false => "**no**", null => "" }]);

    public void Table(string title, string[] header, IEnumerable<string[]> rows)
    {
        if (rows.ToList() is [_, ..] all)
            _details.Append(Markdown(title, header, all));
    }

    /// <summary>Records a peer's version, or else how to install it.</summary>
    public void Peer(string name, string? banner, string install)
    {
        if (banner is null)
            Console.Error.WriteLine($"{name} is left out. To install it: {install}");
        _versions.Add($"{name} {(banner is null ? "not installed" : Version().Match(banner).Value)}");
    }

    public void Compare(string model, string? ours, string source, string? theirs)
    {
        if (ours is null || theirs is null)
            return;
        _compared++;
        if (ours != theirs)
            Fault($"`{model}`: pilp answers {ours}, and {source} {theirs}");
    }

    public void Fault(string message)
    {
        Console.Error.WriteLine(message);
        _faults.Add(message);
    }

    public string Finish(string settings, TimeSpan elapsed)
    {
        string processor = File.ReadLines("/proc/cpuinfo")
            .FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))
            ?.Split(':')[1].Trim() ?? $"{RuntimeInformation.OSArchitecture}";
        double memory = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / (double)(1 << 30);
        string system = $"{RuntimeInformation.OSDescription}; {RuntimeInformation.FrameworkDescription}";
        string faults = HasFaults ? string.Concat(_faults.Distinct().Select(fault => $"\n  - {fault}")) : " none.";
        return Markdown("Targets", ["On", "Target", "Measured", "Met"], _targets) + _details + $"""
            ### Machine and versions

            - {processor}, {Environment.ProcessorCount} cores, {memory:F0} GB; {system}.
            - {string.Join(", ", _versions)}.
            - {settings} The run took {elapsed.TotalSeconds:F0} s.
            - {_compared:N0} answers were cross-checked. Faults:{faults}

            """;
    }

    /// <summary>Puts the results between the marker comments of a page.</summary>
    public static void Update(string page, string results) => File.WriteAllText(
        page,
        File.ReadAllText(page).Split([Begin, End], StringSplitOptions.None) is [var before, _, var after]
            ? $"{before}{Begin}\n\n{results}\n{End}{after}"
            : throw new BenchException($"{page} needs the comments {Begin} and {End}"));

    private static string Markdown(string title, string[] header, IEnumerable<string[]> rows) =>
        $"### {title}\n\n{Line(header)}{Line(header.Select(_ => "---"))}{string.Concat(rows.Select(Line))}\n";

    private static string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |\n";

    [GeneratedRegex(@"\d+(\.\d+)+")]
    private static partial Regex Version();
}
