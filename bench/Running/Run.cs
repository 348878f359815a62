using System.Globalization;

namespace Pilp.Bench.Running;

/// <summary>One timed run of a solver.</summary>
/// <param name="Answer">The verdict or the value, in pilp's words; null where there is none.</param>
/// <param name="Whole">Seconds from spawn to exit.</param>
/// <param name="Solving">
/// Seconds by the solver's own clock, without reading; the whole time where it gives none.
/// </param>
internal sealed record Run(string? Answer, double Whole, double Solving)
{
    private const int MostRepeats = 11;
    private const double SecondsToRepeat = 0.25;

    public double Megabytes { get; init; }

    public long Nodes { get; init; }

    /// <summary>Repeats a short run, and gives the median of each time.</summary>
    public static Run Median(Func<Run> run)
    {
        List<Run> runs = [run()];
        while (runs[^1].Answer is not null && runs.Count < MostRepeats && runs.Sum(r => r.Whole) < SecondsToRepeat)
            runs.Add(run());
        return runs[0] with { Whole = Middle(r => r.Whole), Solving = Middle(r => r.Solving) };

        double Middle(Func<Run, double> time) => runs.Select(time).Order().ElementAt((runs.Count - 1) / 2);
    }

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
