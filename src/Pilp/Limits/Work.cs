using System.Diagnostics;

namespace Pilp.Limits;

/// <summary>
/// Counts what one thread of a task does, and stops it at a limit. Every loop that can run long calls
/// <see cref="Charge"/>. A unit is about a nanosecond, but it is computed from sizes and never from a clock, so the
/// count is the same on every run.
/// </summary>
internal sealed class Work(SolverOptions options, CancellationToken cancellation)
{
    private const long UnitsBetweenPolls = 100_000;
    private static readonly TimeSpan s_reportInterval = TimeSpan.FromMilliseconds(100);

    private long _nextPoll;

    // For a lane, the units that it has told its whole of; for a whole, those that lanes have told but not yet joined.
    private long _told;
    private TimeSpan _nextReport = s_reportInterval;

    public SolverOptions Options { get; private set; } = options;

    public long Units { get; private set; }

    public long Nodes { get; set; }

    public long Branches { get; set; }

    public long Pivots { get; set; }

    /// <summary>The search that this work belongs to, if any.</summary>
    public Engine? Engine { get; set; }

    /// <summary>What is known of the optimum so far; shared with every fork.</summary>
    public Bounds Bounds { get; private init; } = new();

    /// <summary>
    /// Called at each poll, also from lanes, with a count that has been reached. It may block, or throw to end the
    /// work.
    /// </summary>
    public Action<long>? Pace { get; set; }

    /// <summary>For a lane, the work that it is part of.</summary>
    private Work? Whole { get; init; }

    /// <summary>The count at which the innermost <see cref="Within"/> gives up.</summary>
    private long Allowed { get; set; } = long.MaxValue;

    private List<Warning> Warnings { get; } = [];

    private long Started { get; set; } = Stopwatch.GetTimestamp();

    private bool Reports { get; init; } = true;

    /// <summary>
    /// Runs a public task: counts and times it, and turns a limit into the task's own stopped result.
    /// </summary>
    public static T Run<T>(
        SolverOptions? options,
        Func<Work, T> task,
        Func<StopReason, Bounds, T> stopped,
        CancellationToken cancellation)
        where T : Result
    {
        options ??= new();
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Threads, 1);
        var work = new Work(options, cancellation);
        Result result;
        try
        {
            work.Charge(0);
            result = task(work);
        }
        catch (StoppedException stop)
        {
            result = stopped(stop.Reason, work.Bounds);
        }
        catch (OutOfMemoryException)
        {
            result = stopped(StopReason.MemoryLimit, work.Bounds);
        }

        if (result is Optimum.Stopped unfinished)
            result = unfinished with { Witness = work.Bounds.Witness?.Invoke() };
        TimeSpan time = Stopwatch.GetElapsedTime(work.Started);
        return (T)(result with
        {
            Statistics = new()
            {
                Engine = work.Engine,
                Nodes = work.Nodes,
                Branches = work.Branches,
                Pivots = work.Pivots,
                Units = work.Units,
                Time = time,
            },
            Warnings = work.Warnings.Count == 0 ? result.Warnings : [.. work.Warnings],
        });
    }

    /// <summary>Starts the clock again, for the next question to a solver that keeps its state.</summary>
    public void Restart(SolverOptions limits)
    {
        (Options, Started, _nextReport) = (limits, Stopwatch.GetTimestamp(), s_reportInterval);
        Poll();
    }

    /// <summary>Adds a warning to the task's result.</summary>
    public void Warn(string cause) => Warnings.Add(new(cause));

    /// <summary>
    /// Runs something that the task can do without, and gives up on it after so many units, with the default value.
    /// What it changes may be left half done.
    /// </summary>
    public T? Within<T>(long units, Func<T> attempt)
    {
        long outer = Allowed;
        Allowed = Math.Min(outer, Units + units);
        try
        {
            return attempt();
        }
        catch (StoppedException stop) when (stop.IsOverBudget && Units <= outer)
        {
            return default;
        }
        finally
        {
            Allowed = outer;
        }
    }

    /// <exception cref="StoppedException">A limit is reached.</exception>
    public void Charge(long units)
    {
        Units += units;
        if (Units >= _nextPoll)
            Poll();
    }

    /// <summary>
    /// Stops the task now if a table of this size would not fit beside the copies that a search makes.
    /// </summary>
    /// <exception cref="StoppedException">It would not.</exception>
    public void Reserve(long bytes)
    {
        if (bytes > Options.MemoryLimit
            || (bytes > 1 << 26 && bytes > GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 16))
        {
            throw new StoppedException(StopReason.MemoryLimit);
        }
    }

    /// <summary>
    /// A fresh count under the same limits, for another thread. Only one thread should report progress.
    /// </summary>
    public Work Fork(bool reports) =>
        new(Options, cancellation)
        {
            Started = Started,
            Bounds = Bounds,
            Allowed = Allowed - Units,
            Reports = reports,
        };

    /// <summary>A fork that is one of several lanes of this work. They run while this one waits.</summary>
    public Work FirstLane() => new(Options, cancellation)
    {
        Started = Started,
        Bounds = Bounds,
        Allowed = Allowed - Units,
        Reports = false,
        Whole = this,
    };

    /// <summary>For a lane, another one of the same work.</summary>
    public Work NextLane() => Whole!.FirstLane();

    /// <summary>Moves the count of a fork that is not running into this one.</summary>
    public void Join(Work fork)
    {
        Units += fork.Units;
        Nodes += fork.Nodes;
        Branches += fork.Branches;
        Pivots += fork.Pivots;
        _told -= fork.Whole == this ? fork._told : 0;
        Engine = Engine == Pilp.Engine.Neighbors && fork.Whole == this ? Engine : fork.Engine ?? Engine;
        (fork.Units, fork.Nodes, fork.Branches, fork.Pivots, fork._told, fork._nextPoll) =
            (0, 0, 0, 0, 0, UnitsBetweenPolls);
    }

    private void Poll()
    {
        _nextPoll = Units + UnitsBetweenPolls;
        if (Units > Allowed)
            throw new StoppedException(StopReason.Cancelled) { IsOverBudget = true };
        if (cancellation.IsCancellationRequested)
            throw new StoppedException(StopReason.Cancelled);
        TimeSpan elapsed = Stopwatch.GetElapsedTime(Started);
        if (elapsed >= Options.TimeLimit)
            throw new StoppedException(StopReason.TimeLimit);

        // The first reading includes garbage, so only the second, after a collection, may stop the task.
        if (Options.MemoryLimit is { } limit && GC.GetTotalMemory(false) > limit && GC.GetTotalMemory(true) > limit)
            throw new StoppedException(StopReason.MemoryLimit);
        if (Reports && Options.Progress is { } progress && elapsed >= _nextReport)
        {
            _nextReport = elapsed + s_reportInterval;
            progress.Report(new()
            {
                Nodes = Nodes + Branches,
                LowerBound = Bounds.Lower,
                UpperBound = Bounds.Upper,
                Witness = Bounds.Witness?.Invoke(),
            });
        }

        Pace?.Invoke(Units);
        if (Whole?.Pace is { } pace)
        {
            long untold = Units - _told;
            _told = Units;
            pace(Whole.Units + Interlocked.Add(ref Whole._told, untold));
        }
    }
}
