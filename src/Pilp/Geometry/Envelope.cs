using Pilp.Limits;
using Pilp.Linear;
using Pilp.Numbers;
using Pilp.Parametric;

namespace Pilp.Geometry;

/// <summary>
/// The least of the known triples' widths on a region, as linear programs over the points (y, t) with t at most each
/// width.
/// </summary>
/// <remarks>
/// The parameters are made homogeneous, y / h with h &gt;= 0, and scaled so that the slacks of the rows and h add up to
/// 1. Widths are not negative on the region, so every program is then bounded. A triple's row enters a tableau only
/// when an optimum violates it.
/// </remarks>
internal sealed class Envelope(int parameters, Work work)
{
    private readonly List<(Triple Triple, Affine Width)> _known = [];

    public int Count => _known.Count;

    private Affine Height => Affine.Unknown(parameters + 1);

    public void Add(Triple triple) => _known.Add((triple, Homogeneous(triple.Width)));

    /// <summary>The closure of a polyhedron of parameters on which the body is not empty.</summary>
    public Tableau Part(IEnumerable<Row> rows)
    {
        Affine[] slacks = [Affine.Unknown(parameters), .. rows.Select(row => Homogeneous(row.Slack)).Distinct()];
        Tableau part = Tableau.Of(parameters + 2, slacks.Select(slack => Row.Of(-slack)), work);
        part.AddEquation(Row.Of(slacks.Aggregate((a, b) => a + b) + -1));
        return part;
    }

    /// <summary>
    /// Adds the triple if it is thinner than all known ones somewhere in the part. Returns a factor in (0, 1] by which
    /// its width can be multiplied and still be thinner nowhere: the least one, rounded up to a few bits.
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
    public IEnumerable<(int Index, int[] Rivals)> Prune(Tableau region, out Triple[] kept)
    {
        List<RationalVector> centres = [];
        while (centres.Count < _known.Count && _known.Count > 1)
        {
            (Triple, Affine Width) entry = _known[centres.Count];
            _known.RemoveAt(centres.Count);
            if (Above(entry.Width, region.Clone()) is not { } centre)
                continue;
            _known.Insert(centres.Count, entry);
            centres.Add(centre);
        }

        kept = [.. _known.Select(entry => entry.Triple)];
        IEnumerable<int> all = Enumerable.Range(0, kept.Length);
        return all.Select(
            i => (i, all.Where(j => j != i).OrderBy(j => Estimate(_known[j].Width, centres[i])).ToArray()));

        static double Estimate(Affine width, RationalVector point) =>
            Integer.Ratio(Vectors.Dot(width.Numerators, point.Numerators), width.Denominator * point.Denominator);
    }

    private Affine Homogeneous(Affine form) =>
        new([.. Vectors.Resize(form.Numerators, parameters), form.Constant], 0, form.Denominator);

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
        work.Charge(_known.Count * 20L * point.Length * point.Denominator.Length);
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
