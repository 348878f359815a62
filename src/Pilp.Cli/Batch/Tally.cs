using Pilp.Cli.Hosting;

namespace Pilp.Cli.Batch;

/// <summary>
/// How many results of each status a batch has, for its progress bar, its last line and its exit status.
/// </summary>
internal sealed class Tally
{
    private readonly SortedDictionary<string, long> _counts = new(StringComparer.Ordinal);
    private readonly Lock _gate = new();
    private long _done;
    private long _resumed;

    /// <summary>The number of jobs, where it is known.</summary>
    public long? Total { get; set; }

    public ExitCode ExitCode =>
        _counts.ContainsKey("error") ? ExitCode.BadInput
        : _counts.ContainsKey("unknown") ? ExitCode.Unknown
        : ExitCode.Answered;

    public void Add(string status, bool resumed = false)
    {
        lock (_gate)
        {
            _counts[status] = _counts.GetValueOrDefault(status) + 1;
            _done++;
            _resumed += resumed ? 1 : 0;
        }
    }

    public void Draw(ProgressLine line, TimeSpan elapsed)
    {
        lock (_gate)
        {
            double rate = (_done - _resumed) / elapsed.TotalSeconds;
            string left = Total is long total && rate > 0 ? $", {Duration((total - _done) / rate)} left" : "";
            string count = Total is null ? $"{_done:N0}" : $"{_done:N0} of {Total:N0}";
            line.Show($"{count} jobs, {rate:N0} a second{left}", _done / (double?)Total);
        }
    }

    /// <summary>Such as "3 results: 1 fails, 2 holds".</summary>
    public override string ToString()
    {
        lock (_gate)
        {
            return $"{_done} result{(_done == 1 ? "" : "s")}" + (_resumed > 0 ? $" ({_resumed} from before)" : "")
                + (_done > 0 ? ": " : "") + string.Join(", ", _counts.Select(count => $"{count.Value} {count.Key}"));
        }
    }

    private static string Duration(double seconds) =>
        seconds < 120 ? $"{seconds:F0} s" : seconds < 7200 ? $"{seconds / 60:F0} min" : $"{seconds / 3600:F1} h";
}
