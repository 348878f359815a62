using System.Collections.Immutable;
using System.Numerics;
using Pilp.Integral;
using Pilp.Lattices;
using Pilp.Linear;
using Pilp.Numbers;

namespace Pilp.Geometry;

/// <summary>
/// The integer hull by an optimisation oracle, after Hartmann. Keep the hull of the points and rays found so far. For
/// each of its facets, ask for the solution that lies farthest beyond: that is a new point or ray, or the facet is
/// confirmed.
/// </summary>
/// <remarks>
/// A farthest point lies on a face of the true hull that no known point lies on, so there is at most one point for each
/// face, however many lattice points there are. A point x is kept as the cut (1, x) and a ray r as (0, r); the rays
/// (b, -a) of that cone are then the facets a x &lt;= b, and its lines are the equations.
/// </remarks>
/// <param name="set">The solutions. Its first unknowns are the hull's coordinates, and are integers.</param>
/// <param name="dimension">How many those are.</param>
internal sealed class IntegerHull(MixedSet set, int dimension)
{
    private readonly Cone _cone = new(dimension + 1, set.Work);
    private readonly HashSet<Integer[]> _confirmed = [];

    private IEnumerable<Row> Equations => _cone.Lines.SelectMany(line => (Row[])[ToRow(line), ToRow(line).Mirror()]);

    public static HullResult Of(Layout layout)
    {
        MixedSet set = layout.Solutions(layout.IsInteger);
        if (set.Sample() is not { } start)
            return new HullResult.Infeasible();
        int dimension = layout.Lattice.Length;
        var hull = new IntegerHull(set, dimension);
        hull.AddPoint(start);
        while (hull.FindBeyond() is { } found)
        {
            if (found.Reach == Reach.Ray)
                hull.AddRay(found.Direction.Numerators);
            else
                hull.AddPoint(found.Start);
        }

        List<Integer[]> generators = hull._cone.Facets();
        Row[] rows = [.. hull.Equations, .. hull._cone.Rays.Select(ToRow).Where(row => !row.IsConstant)
            .OrderBy(row => row.Normal, Order)];
        return new HullResult.Feasible
        {
            Variables = layout.Lattice,
            Vertices = Sorted(generators.Where(g => !g[0].IsZero).Select(g => g[1..])),
            Rays = Sorted(generators.Where(g => g[0].IsZero).Select(g => g[1..])),
            Lines = Sorted(Hermite.Kernel(rows.Select(row => row.Normal), dimension, layout.Work)
                .Select(line => Vectors.Compare(line, []) > 0 ? line : Vectors.Negate(line))),
            Facets = Layout.Express(rows, layout.Unknowns),
        };
    }

    /// <summary>The first thing to add is a point.</summary>
    public void AddPoint(RationalVector point) =>
        _cone.Add(Vectors.Primitive([point.Denominator, .. Vectors.Resize(point.Numerators, dimension)]));

    public void AddRay(Integer[] ray) => _cone.Add(Vectors.Primitive([0, .. Vectors.Resize(ray, dimension)]));

    /// <summary>The solutions farthest beyond some facet, or null if the hull so far holds them all.</summary>
    public Family? FindBeyond()
    {
        foreach (Integer[] line in _cone.Lines.Where(line => !_confirmed.Contains(line)))
        {
            if ((Beyond(ToRow(line)) ?? Beyond(ToRow(line).Mirror())) is { } found)
                return found;
            _confirmed.Add(line);
        }

        foreach (Integer[] facet in _cone.Rays.Where(facet => !_confirmed.Contains(facet)))
        {
            if (Beyond(ToRow(facet)) is { } found)
                return found;
            _confirmed.Add(facet);
        }

        return null;
    }

    private static Comparer<Integer[]> Order { get; } = Comparer<Integer[]>.Create(Vectors.Compare);

    private static ImmutableArray<ImmutableArray<BigInteger>> Sorted(IEnumerable<Integer[]> vectors) =>
        [.. vectors.Order(Order).Select(Layout.Express)];

    private static Row ToRow(Integer[] facet) => Row.Of(Vectors.Negate(facet[1..]), facet[0].ToRational());

    private Family? Beyond(Row facet)
    {
        MixedSet outside = set.Clone();
        outside.Add(facet.Negate());
        Family? best = outside.Sample() is { } sample ? Maximizer.Maximize(outside, facet.Normal, sample).Best : null;
        set.LearnFrom(outside);
        return best;
    }
}
