using Pilp.Integral;
using Pilp.Linear;
using Pilp.Numbers;
using Pilp.Parametric;

namespace Pilp.Geometry;

/// <summary>
/// Theorem 3.3: each triple gets the region where it is the first of least width. Triples that are never alone in being
/// thinnest go first, so that no two regions of one polyhedron of the domain have the same width function.
/// </summary>
internal static class WidthRegions
{
    /// <exception cref="ModelException">The body is not one polyhedron.</exception>
    public static WidthResult Of(Layout layout)
    {
        var shape = new Shape(layout, layout.Polyhedron("the lattice width"));
        Fact core = shape.Core(integer: false);
        Integer[][] coordinates = Shape.Dual(shape.Basis, layout.Work);
        bool[] isInteger = layout.IsInteger[..layout.ParameterCount];
        Tableau floors = Tableau.Of(isInteger.Length, Rounding.Floors(layout).SelectMany(floor => floor.Rows), layout.Work);
        List<WidthPiece> pieces = [];
        foreach (Row[] support in Polyhedra.Support(layout))
        {
            if (shape.Rank == 0)
                return new WidthResult.Infinite();
            foreach ((int index, IEnumerable<int> rivals) in Triples.Of(core, support, layout.Work).Prune(out Triple[] triples))
            {
                Triple triple = triples[index];
                IEnumerable<Row> thinnest = rivals.Select(other => Row.Of(triple.Width - triples[other].Width, isStrict: other < index));
                List<Row> region = Polyhedra.Trim(support.Concat(thinnest), floors, isInteger);
                var set = new MixedSet(isInteger, layout.Work);
                set.Assume(new Clause([.. region, .. Rounding.Floors(layout).SelectMany(floor => floor.Rows)], []));
                if (set.Sample() is null)
                    continue;
                Integer[] direction = Vectors.Combine(triple.Direction, coordinates, coordinates.Length);
                bool flip = Vectors.Compare(direction, []) < 0;
                pieces.Add(new(
                    Layout.Express(region, layout.Unknowns),
                    Layout.Express(flip ? Vectors.Negate(direction) : direction),
                    Layout.Express(triple.Width, layout.Unknowns),
                    Layout.Express(flip ? -triple.Lower - triple.Width : triple.Lower, layout.Unknowns)));
            }
        }

        return new WidthResult.Finite(layout.Lattice, [.. pieces]);
    }
}
