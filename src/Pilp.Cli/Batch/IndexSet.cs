namespace Pilp.Cli.Batch;

/// <summary>
/// A set of integers as sorted runs. Results are nearly in order, so the finished lines of a batch of any length are a
/// few runs.
/// </summary>
internal sealed class IndexSet
{
    // Half-open, disjoint and not adjacent: [start, end, start, end, ...] rises strictly.
    private readonly List<long> _edges = [];

    /// <summary>One more than the largest member; 0 for the empty set.</summary>
    public long End => _edges.Count == 0 ? 0 : _edges[^1];

    public bool Contains(long index)
    {
        int at = _edges.BinarySearch(index);
        return (at < 0 ? ~at : at + 1) % 2 == 1;
    }

    /// <summary>False if it was there already.</summary>
    public bool Add(long index)
    {
        if (Contains(index))
            return false;
        Toggle(index);
        Toggle(index + 1);
        return true;
    }

    private void Toggle(long edge)
    {
        int at = _edges.BinarySearch(edge);
        if (at < 0)
            _edges.Insert(~at, edge);
        else
            _edges.RemoveAt(at);
    }
}
