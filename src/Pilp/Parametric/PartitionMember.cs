using System.Collections.Immutable;
using Pilp.Linear;

namespace Pilp.Parametric;

/// <summary>
/// The partition search: the cells of Theorems 3.3 and 4.1, built only where samples fall.
/// </summary>
/// <remarks>
/// <para>
/// A frame that has been <i>opened</i> has a triple and the ceiling z of the triple's lower bound; its children are the
/// slices c x = z + j. From the whole body, walk each time into the first slice that has an integer point at the
/// sample. In dimension 0 that gives a candidate, and a counterexample must violate one of its rows.
/// </para>
/// <para>
/// The paper lists all triples beforehand. Here a frame has a <i>worklist</i> that starts with the best triple at one
/// sample. The node is searched once for each entry, with the rows that make this entry the first of least width: the
/// regions of Theorem 3.3. When the first slices of an entry are all empty at a sample and another triple is strictly
/// better there, that one joins the list. Otherwise Lemma 2.2 says that a slice with a point comes soon. So a context
/// has a bounded number of ceilings in fixed dimension, although no flatness constant is ever used.
/// </para>
/// </remarks>
internal sealed class PartitionMember : Member
{
    private readonly Fact _fact;
    private readonly Frame _root;

    // With each opened frame, how many entries of its worklist the context has been compared with.
    private readonly ImmutableArray<(Opening Opening, int Compared)> _opened;

    public PartitionMember(Fact fact)
        : this(fact, Frame.Of(fact), [])
    {
    }

    private PartitionMember(Fact fact, Frame root, ImmutableArray<(Opening, int)> opened) =>
        (_fact, _root, _opened) = (fact, root, opened);

    /// <summary>Compares with the entries that have joined a worklist since this node's context last did.</summary>
    public override Step Prepare(Search search, Node node)
    {
        if (_opened.All(o => o.Compared == o.Opening.List.Entries.Count))
            return Step.None;
        foreach ((Opening opening, int compared) in _opened)
            opening.List.Compare(search, node, opening.Entry, compared);
        node.Replace(
            this,
            new PartitionMember(_fact, _root, [.. _opened.Select(o => (o.Opening, o.Opening.List.Entries.Count))]));
        return Step.None;
    }

    public override Step Refine(Search search, Node node, RationalVector sample)
    {
        if (!_root.HasPoint(sample, search.Work))
            return Step.None;
        Frame frame = _root;
        while (frame.Dimension > 0)
        {
            if (_opened.FirstOrDefault(o => o.Opening.Frame == frame).Opening is not { } opening)
                return Open(search, node, frame, frame.BestTriple(sample, search.Work));
            int slice = 0;
            for (; !opening.Slice(slice).HasPoint(sample, search.Work); slice++)
            {
                if (slice != (frame.Dimension == 1 ? 0 : frame.Dimension))
                    continue;
                Triple best = frame.BestTriple(sample, search.Work);
                if (best.Width.At(sample) >= opening.List.Entries[opening.Entry].Width.At(sample))
                    continue;
                opening.List.Entries.Add(best);
                search.Proof?.Enter(opening.List.Name, best.Width);
                return Step.Narrowed;
            }

            frame = opening.Slice(slice);
        }

        Fact candidate = _fact.Substitute(search.NewName(), [], node.Context.IsInteger, frame.Offset);
        search.Work.Charge(30L * _fact.Rows.Length * _fact.Dimension * node.Context.Dimension);
        search.Proof?.Substitute(candidate.Name, _fact.Name, [], frame.Offset);
        search.Proof?.Violate(search.NewName(), candidate.Name, Enumerable.Range(0, candidate.Rows.Length));
        return search.Violate(node, candidate.Rows, goesOn: false);
    }

    private Step Open(Search search, Node node, Frame frame, Triple first)
    {
        var list = new Worklist(search.NewName(), [first]);
        search.Proof?.Least(list.Name, first.Width);
        for (int entry = 0; entry < list.Entries.Count; entry++)
        {
            Triple triple = list.Entries[entry];
            Node child = node.Clone();
            list.Compare(search, child, entry, 0);
            Affine start = triple.IsStrict ? -child.Ceiling(-triple.Lower) + 1 : child.Ceiling(triple.Lower);
            var opening = new Opening(frame, list, entry, start, frame.Slicer(triple.Direction, search.Work));
            child.Replace(this, new PartitionMember(_fact, _root, _opened.Add((opening, list.Entries.Count))));
            if (search.Explore(child) == Step.Finished)
                return Step.Finished;
        }

        return Step.Closed;
    }

    private sealed record Worklist(int Name, List<Triple> Entries)
    {
        // Adds the rows that make `entry` the first of least width, against the entries from `from` on.
        public void Compare(Search search, Node node, int entry, int from)
        {
            for (int other = from; other < Entries.Count; other++)
            {
                if (other == entry)
                    continue;
                search.Proof?.Compare(Name, other);
                node.Add(Row.Of(Entries[entry].Width - Entries[other].Width, isStrict: other < entry));
            }
        }
    }

    private sealed record Opening(Frame Frame, Worklist List, int Entry, Affine Start, Func<Affine, Frame> Slicer)
    {
        private readonly List<Frame> _slices = [];

        public Frame Slice(int index)
        {
            while (_slices.Count <= index)
                _slices.Add(Slicer(Start + _slices.Count));
            return _slices[index];
        }
    }
}
