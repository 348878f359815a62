namespace Pilp.Limits;

/// <summary>
/// Unwinds a search that reached a limit. It never leaves the library: <see cref="Work.Run"/> catches it.
/// </summary>
internal sealed class StoppedException(StopReason reason) : Exception
{
    public StopReason Reason { get; } = reason;
}
