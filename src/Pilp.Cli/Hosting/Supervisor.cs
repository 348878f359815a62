using System.Diagnostics;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;

namespace Pilp.Cli.Hosting;

/// <summary>
/// Holds a command to its limits in every phase. The work runs on a second thread, and the first one watches the clock,
/// the heap and Ctrl-C. At a limit it sets <see cref="Cancellation"/>. Work that has not ended a moment later (a
/// blocked read, one huge multiplication) is abandoned, and ends with the process.
/// </summary>
internal sealed class Supervisor(Host host, TimeSpan? timeLimit, long? memoryLimit) : IDisposable
{
    public const int StackBytes = 16 << 20;

    private const int TickMilliseconds = 10, TicksPerFrame = 10;

    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly CancellationTokenSource _stop = new();
    private volatile bool _interrupted;

    public CancellationToken Cancellation => _stop.Token;

    /// <summary>The first limit that was reached; null while there is none.</summary>
    public StopReason? Reason { get; private set; }

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(_start);

    /// <summary>Runs the work and rethrows what it throws. False if it was abandoned or ran out of memory.</summary>
    /// <param name="work">What to do.</param>
    /// <param name="draw">Called ten times a second from the first second on, if there is a terminal.</param>
    public bool Run(Action work, Action<ProgressLine>? draw = null) => Run(work, draw, prints: false);

    /// <summary>
    /// Writes to standard output. False if a reader that does not read held that up past the time limit.
    /// </summary>
    public bool Print(ReadOnlyMemory<byte> bytes)
    {
        if (timeLimit is not null || Reason is not null)
            return Run(() => host.Output.Write(bytes.Span), null, prints: true);
        host.Output.Write(bytes.Span);
        return true;
    }

    public void Dispose() => _stop.Dispose();

    private bool Run(Action work, Action<ProgressLine>? draw, bool prints)
    {
        ExceptionDispatchInfo? failure = null;
        var worker = new Thread(Work, StackBytes) { IsBackground = true };
        worker.UnsafeStart();
        if (!worker.Join(TickMilliseconds) && !Watch(worker, draw, prints))
            return false;
        if (failure?.SourceException is OutOfMemoryException)
            Reason ??= StopReason.MemoryLimit;
        else if (failure?.SourceException is not OperationCanceledException || Reason is null)
            failure?.Throw();
        return failure is null;

        void Work()
        {
            try
            {
                work();
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }
        }
    }

    // Listening for signals costs a thread, which a run that ends within the first tick does without.
    private bool Watch(Thread worker, Action<ProgressLine>? draw, bool prints)
    {
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
        TimeSpan? giveUp = null;
        for (long tick = 0; !worker.Join(TickMilliseconds) && !(Elapsed > giveUp); tick++)
        {
            if (giveUp is null && (Reason ??= ReachedLimit()) is not null)
            {
                giveUp = Elapsed + Grace(prints);
                _stop.Cancel();
            }

            if (host.Progress is not null && tick % TicksPerFrame == 0 && Elapsed.TotalSeconds >= 1)
                draw?.Invoke(host.Progress);
        }

        host.Progress?.Clear();
        return worker.Join(0);
    }

    // On a busy machine "unknown" must still get out. Work that is over the memory limit must not go on allocating.
    private TimeSpan Grace(bool prints) =>
        TimeSpan.FromMilliseconds(prints ? 1000 : Reason == StopReason.MemoryLimit ? TickMilliseconds : 200);

    private void Interrupt(PosixSignalContext signal) => signal.Cancel = _interrupted = true;

    private StopReason? ReachedLimit() =>
        _interrupted ? StopReason.Cancelled
        : Elapsed > timeLimit ? StopReason.TimeLimit
        : memoryLimit is long most && GC.GetTotalMemory(false) > most && LiveBytes() > most ? StopReason.MemoryLimit
        : null;

    private static long LiveBytes()
    {
        GC.Collect();
        return GC.GetTotalMemory(false);
    }
}
