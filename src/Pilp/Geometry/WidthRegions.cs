using Pilp.Integral;
using Pilp.Linear;
using Pilp.Numbers;
using Pilp.Parametric;

namespace Pilp.Geometry;

/// <summary>
/// Theorem 3.3: each triple gets the region where it is the first of least width. Triples that are never alone in being
/// thinnest are dropped first. Regions with the same triple are joined where they form one polyhedron.
/// </summary>
internal static class WidthRegions
{
    /// <exception cref="ModelException">The body is not one polyhedron.</exception>
    public static WidthResult Of(Layout layout)
    {
        var shape = new Shape(layout, layout.Polyhedron("the lattice width"));
        List<Row[]> supports = Polyhedra.Support(layout);
        if (shape.Rank == 0 && supports.Count > 0)
            return new WidthResult.Infinite();
        List<WidthPiece> pieces = [];
        foreach (var alike in supports.SelectMany(support => Regions(layout, shape, support))
            .GroupBy(found => (Affine.Of(found.Triple.Direction), found.Triple.Lower, found.Triple.Width)))
        {
            List<Row[]> regions = [];
            foreach ((_, Row[] region) in alike)
                Polyhedra.Absorb(regions, region, layout);
            Triple triple = alike.First().Triple;
            pieces.AddRange(regions.Select(region => new WidthPiece(
                Layout.Express(Polyhedra.Trim(region, Floors(layout).Relaxation, layout.IsInteger), layout.Unknowns),
                Layout.Express(triple.Direction),
                Layout.Express(triple.Width, layout.Unknowns),
                Layout.Express(triple.Lower, layout.Unknowns))));
        }

        return new WidthResult.Finite(layout.Lattice, [.. pieces]);
    }

    private static IEnumerable<(Triple Triple, Row[] Region)> Regions(Layout layout, Shape shape, Row[] support)
    {
        // Between its integer points, the support may reach parameters at which the body is empty.
        List<Row> shadow =
            Projection.Of(shape.Shadow, layout.ParameterCount, layout.Unknowns.Length, layout.Work).Shadow;
        var space = new Tableau(layout.ParameterCount, layout.Work);
        Row[] inhabited = [.. Polyhedra.Trim(support.Concat(shadow), space)];
        Envelope envelope = Triples.Of(shape.Core(integer: false), inhabited, layout.Work);
        Integer[][] coordinates = Shape.Dual(shape.Basis, layout.Work);
        foreach ((int index, int[] rivals) in envelope.Prune(envelope.Part(inhabited), out Triple[] triples))
        {
            Integer[] direction = Vectors.Combine(triples[index].Direction, coordinates, coordinates.Length);
            Triple triple = triples[index] with { Direction = direction };
            IEnumerable<Row> thinnest =
                rivals.Select(other => Row.Of(triple.Width - triples[other].Width, other < index));
            Row[] region = [.. Polyhedra.Trim(support.Concat(thinnest), space, layout.IsInteger)];
            MixedSet set = Floors(layout);
            set.Assume(new Clause(region, []));
            if (set.Sample() is not null)
                yield return (Vectors.Compare(direction, []) > 0 ? triple : Reverse(triple), region);
        }
    }

    private static Triple Reverse(Triple triple) =>
        triple with { Direction = Vectors.Negate(triple.Direction), Lower = -triple.Lower - triple.Width };

    // All parameters, with the floors among them at their values.
    private static MixedSet Floors(Layout layout)
    {
        var set = new MixedSet(layout.IsInteger.AsSpan(0, layout.ParameterCount), layout.Work);
        Rounding.Define(set, Rounding.Floors(layout));
        return set;
    }
}
