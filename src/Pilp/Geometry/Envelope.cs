using Pilp.Limits;
using Pilp.Linear;
using Pilp.Numbers;
using Pilp.Parametric;

namespace Pilp.Geometry;

/// <summary>
/// The least of the known triples' widths on a region, as linear programs over the points (y, t) with t at most each width.
/// </summary>
/// <remarks>
/// The parameters are made homogeneous, y / h with h &gt;= 0, and scaled so that the region's slacks and h add up to 1.
/// Widths are not negative on the region, so every program is then bounded. A triple's row enters a tableau only when an
/// optimum violates it.
/// </remarks>
internal sealed class Envelope
{
    private readonly int _parameters;
    private readonly Tableau _region;
    private readonly List<(Triple Triple, Affine Width)> _known = [];

    public Envelope(Row[] region, int parameters, Work work)
    {
        (_parameters, _region) = (parameters, new Tableau(parameters + 2, work));
        Affine[] slacks = [Affine.Unknown(parameters), .. region.Select(row => Homogeneous(row.Slack))];
        _region.AddEquation(Row.Of(slacks.Aggregate((a, b) => a + b) + -1));
        foreach (Affine slack in slacks)
            _region.Add(Row.Of(-slack));
    }

    public int Count => _known.Count;

    private Affine Height => Affine.Unknown(_parameters + 1);

    public void Add(Triple triple) => _known.Add((triple, Homogeneous(triple.Width)));

    /// <summary>The part of the region where the closures of these rows hold.</summary>
    public Tableau Part(IEnumerable<Row> rows)
    {
        Tableau part = _region.Clone();
        foreach (Row row in rows)
            part.Add(Row.Of(-Homogeneous(row.Slack)));
        return part;
    }

    /// <summary>
    /// Adds the triple if it is thinner than all known ones somewhere in the part. Returns a factor in (0, 1] by which its
    /// width can be multiplied and still be thinner nowhere: the least one, rounded up to a few bits.
    /// </summary>
    public Rational Offer(Triple triple, Tableau part)
    {
        // Dinkelbach's method for the largest ratio of t to the width.
        Affine width = Homogeneous(triple.Width);
        Rational factor = 0;
        while (Above(factor * width, part) is { } point)
        {
            (Rational least, Rational own) = (Height.At(point), width.At(point));
            if (own < least)
            {
                Add(triple);
                return 1;
            }

            Rational ratio = least / own;
            Integer scale = (Integer)1 << (int)(ratio.Denominator.GetBitLength() - ratio.Numerator.GetBitLength() + 4);
            factor = new((ratio * scale.ToRational()).Ceiling(), scale.ToBig());
        }

        return factor.IsZero ? 1 : factor;
    }

    /// <summary>
    /// Forgets each triple that is nowhere thinner than all the others. Each that stays comes with the indices of the
    /// others, nearest first.
    /// </summary>
    public IEnumerable<(int Index, IEnumerable<int> Rivals)> Prune(out Triple[] kept)
    {
        List<RationalVector> centres = [];
        while (centres.Count < _known.Count && _known.Count > 1)
        {
            (Triple, Affine Width) entry = _known[centres.Count];
            _known.RemoveAt(centres.Count);
            if (Above(entry.Width, _region.Clone()) is not { } centre)
                continue;
            _known.Insert(centres.Count, entry);
            centres.Add(centre);
        }

        kept = [.. _known.Select(entry => entry.Triple)];
        IEnumerable<int> all = Enumerable.Range(0, kept.Length);
        return all.Select(i => (i, all.Where(j => j != i).OrderBy(j =>
            Integer.Ratio(Vectors.Dot(_known[j].Width.Numerators, centres[i].Numerators), _known[j].Width.Denominator * centres[i].Denominator)).AsEnumerable()));
    }

    private Affine Homogeneous(Affine form) => new([.. Vectors.Resize(form.Numerators, _parameters), form.Constant], 0, form.Denominator);

    // The point where the envelope is farthest above a form, with t on the envelope; null if it is nowhere above.
    private RationalVector? Above(Affine form, Tableau part)
    {
        Integer[] objective = (Height - form).Numerators;
        while (true)
        {
            Extremum? most = part.Maximize(objective);
            if (most?.Numerator.Sign <= 0)
                return null;
            RationalVector point = part.Vertex;
            (Affine least, Integer value) = Least(point);
            if (most is not null && value >= point.Numerators[^1] * least.Denominator)
                return point;
            part.Add(Row.Of(Height - least));
        }
    }

    // The least width at the point, and its value times both denominators.
    private (Affine Width, Integer Value) Least(RationalVector point)
    {
        _region.Work.Charge(_known.Count * 20L * point.Length * point.Denominator.Length);
        (Affine? least, Integer best) = (null, 0);
        foreach ((_, Affine width) in _known)
        {
            Integer value = Vectors.Dot(width.Numerators, point.Numerators);
            if (least is null || value * least.Denominator < best * width.Denominator)
                (least, best) = (width, value);
        }

        return (least!, best);
    }
}
