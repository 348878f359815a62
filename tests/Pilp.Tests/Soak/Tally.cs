using System.Collections.Concurrent;
using System.Globalization;

namespace Pilp.Tests.Soak;

/// <summary>
/// The counts of a soak test. Each input with a fault or an unknown is saved in <paramref name="folder"/>.
/// </summary>
internal sealed class Tally(string folder)
{
    public const string Models = "Models", Certificates = "Certificates";
    public const string BruteForce = "Brute force", Z3 = "z3", Isl = "isl", AnyOracle = "Any oracle";

    private const string Faults = "Faults";

    private readonly ConcurrentDictionary<(string Command, string Column), int> _counts = [];
    private readonly ConcurrentDictionary<string, ConcurrentBag<Engine>> _unknown = [];

    public int FaultCount => Total(Faults);

    public void Count(string command, string column) => _counts.AddOrUpdate((command, column), 1, (_, n) => n + 1);

    public void Unknown(int seed, Sample sample, Engine engine)
    {
        Count(sample.Command, Column(engine));
        _unknown.GetOrAdd(Save("unknown", seed, sample), _ => []).Add(engine);
    }

    public void Fault(int seed, Sample sample, string cause)
    {
        Count(sample.Command, Faults);
        Console.WriteLine(
            $"FAULT at seed {seed}: pilp {sample.Command} {Save("fault", seed, sample)}\n{sample.Text}\n{cause}\n");
    }

    /// <summary>The unknowns, then the counts as a Markdown table.</summary>
    public void Print()
    {
        foreach ((string file, ConcurrentBag<Engine> engines) in
            _unknown.OrderBy(entry => entry.Key, StringComparer.Ordinal))
            Console.WriteLine($"unknown under {string.Join(", ", engines.Order())}: {file}");
        string[] columns =
            [Models, Certificates, BruteForce, Z3, Isl, AnyOracle, .. Enum.GetValues<Engine>().Select(Column), Faults];
        Console.WriteLine(
            $"\n| Command | {string.Join(" | ", columns)} |\n|---|{string.Concat(columns.Select(_ => "--:|"))}");
        foreach (string command in Sample.Commands)
            Row($"`{command}`", column => _counts.GetValueOrDefault((command, column)));
        Row("All", Total);

        void Row(string name, Func<string, int> count) =>
            Console.WriteLine(
                $"| {name} | {string.Join(" | ", columns.Select(c => count(c).ToString("N0", CultureInfo.InvariantCulture)))} |"
            );
    }

    private static string Column(Engine engine) => $"Unknown, {engine.ToString().ToLowerInvariant()}";

    private int Total(string column) => _counts.Where(entry => entry.Key.Column == column).Sum(entry => entry.Value);

    private string Save(string kind, int seed, Sample sample)
    {
        (string extension, string end) = sample.Command switch
        {
            "smt" => ("smt2", "(check-sat)\n"),
            "frobenius" => ("txt", "\n"),
            _ => ("pilp", ""),
        };
        string file = Path.Join(
            Directory.CreateDirectory(folder).FullName,
            $"{kind}-{sample.Command}-{seed}.{extension}");
        File.WriteAllText(file, sample.Text + end);
        return file;
    }
}
