using System.Collections.Immutable;
using Pilp.Linear;
using Pilp.Parametric;

namespace Pilp.Geometry;

/// <summary>A candidate, with the polyhedron of the body that it was made for.</summary>
/// <param name="Point">Every unknown of the model, as a function of the parameters and ceilings.</param>
/// <param name="Shape">The polyhedron.</param>
internal sealed record Trial(Affine[] Point, Shape Shape)
{
    /// <summary>Where it is a solution.</summary>
    public IEnumerable<Row> Conditions => Shape.Rows.Select(row => row.Substitute(Point));
}

/// <summary>A cell as the search leaves it. Its worklists may still grow, and that makes it smaller.</summary>
internal sealed record Draft(Affine[] Rounded, (List<Triple> List, int Entry)[] Choices, ImmutableList<Trial> Trials);

/// <summary>One path of the <see cref="CellSearch"/>: the entries that it has taken, and its candidates.</summary>
/// <param name="node">The points of the cell, each with a solution, at which every candidate so far fails.</param>
internal sealed class Branch(Node node)
{
    // With each opening, how many entries of its worklist the node has been compared with.
    private List<(Opening Opening, int Compared)> _openings = [];

    public Node Node { get; } = node;

    public ImmutableList<Trial> Trials { get; set; } = [];

    /// <summary>
    /// The rows that make an entry win against those from <paramref name="from"/> on. The least width wins; among
    /// equals a strict bound, which says more, and then the later entry, which was found to be better somewhere.
    /// </summary>
    public static IEnumerable<Row> Wins(List<Triple> list, int entry, int from = 0) =>
        from other in Enumerable.Range(@from, list.Count - @from)
        where other != entry
        let losesTies = (list[other].IsStrict, other).CompareTo((list[entry].IsStrict, entry)) > 0
        select Row.Of(list[entry].Width - list[other].Width, isStrict: losesTies);

    public Branch Clone() => new(Node.Clone()) { _openings = [.. _openings], Trials = Trials };

    public Opening? Find(object place) => _openings.Find(taken => taken.Opening.Place.Equals(place)).Opening;

    public void Take(Opening opening) => _openings.Add((opening, 0));

    /// <summary>Narrows the node by the entries that have joined a worklist since the last call.</summary>
    public void CatchUp()
    {
        for (int i = 0; i < _openings.Count; i++)
        {
            (Opening opening, int compared) = _openings[i];
            foreach (Row row in Wins(opening.List, opening.Entry, compared))
                Node.Add(row);
            _openings[i] = (opening, opening.List.Count);
        }
    }

    public Draft ToDraft() => new(
        [.. Node.Rounded.Reverse()], [.. _openings.Select(taken => (taken.Opening.List, taken.Opening.Entry))], Trials);
}

/// <summary>The entry that a branch has taken from the worklist of one frame, or of one side of a lift.</summary>
/// <param name="Place">Which that is.</param>
/// <param name="List">The worklist, which all branches through this place share.</param>
/// <param name="Entry">An index in it.</param>
/// <param name="Start">The entry's lower bound; the first integer that it allows, where an integer is wanted.</param>
internal sealed record Opening(object Place, List<Triple> List, int Entry, Affine Start)
{
    private readonly List<Frame> _slices = [];
    private Func<Affine, Frame>? _slicer;

    public Triple Triple => List[Entry];

    /// <summary>For a place that is a frame.</summary>
    public Frame Slice(int index, Limits.Work work)
    {
        _slicer ??= ((Frame)Place).Slicer(Triple.Direction, work);
        while (_slices.Count <= index)
            _slices.Add(_slicer(Start + _slices.Count));
        return _slices[index];
    }

    /// <summary>
    /// Puts a triple on the worklist if it wins against this entry at the sample, and returns whether it does.
    /// </summary>
    public bool GivesWayTo(Triple rival, RationalVector sample)
    {
        bool better =
            (rival.Width.At(sample), !rival.IsStrict).CompareTo((Triple.Width.At(sample), !Triple.IsStrict)) < 0;
        if (better)
            List.Add(rival);
        return better;
    }
}
