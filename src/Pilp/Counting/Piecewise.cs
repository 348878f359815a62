using Pilp.Linear;
using Pilp.Parametric;

namespace Pilp.Counting;

/// <summary>A convex set of parameters with one formula for the count.</summary>
/// <param name="Rows">Over the region of a <see cref="Piecewise"/>.</param>
/// <param name="Points">Those of the rows. There is one at least.</param>
/// <param name="Count">In the parameters and their floors; null for infinitely many.</param>
internal sealed record Tile(Row[] Rows, Points Points, Polynomial? Count);

/// <summary>Arithmetic on functions of the parameters. A function is disjoint tiles, outside which it is 0.</summary>
/// <param name="space">Of the parameters.</param>
internal sealed class Piecewise(FloorSpace space)
{
    private Region Region => space.Region;

    /// <summary>The function with one formula where these constraints hold.</summary>
    public List<Tile> Of(IEnumerable<Constraint> constraints, Polynomial? count)
    {
        Row[] rows = space.RowsOf(constraints);
        var points = Points.Of(Region, rows);
        return points.HasPoint() ? [new(rows, points, count)] : [];
    }

    public List<Tile> Sum(List<Tile> a, List<Tile> b)
    {
        List<(Tile A, Tile B, Tile Both)> overlaps =
            Overlaps(a, b, static (x, y) => x is null || y is null ? null : x.Plus(y));
        return
        [
            .. overlaps.Select(overlap => overlap.Both).Where(tile => tile.Count is not { IsZero: true }),
            .. a.SelectMany(tile => Outside(tile, overlaps.Where(o => ReferenceEquals(o.A, tile)).Select(o => o.B))),
            .. b.SelectMany(tile => Outside(tile, overlaps.Where(o => ReferenceEquals(o.B, tile)).Select(o => o.A))),
        ];
    }

    /// <summary>For functions that are finite.</summary>
    public List<Tile> Product(List<Tile> a, List<Tile> b) => Overlaps(a, b, (x, y) =>
    {
        Region.Work.Charge(300L * x!.Terms.Length * y!.Terms.Length);
        return x.Times(y);
    }).ConvertAll(overlap => overlap.Both);

    private List<(Tile A, Tile B, Tile Both)> Overlaps(
        List<Tile> a, List<Tile> b, Func<Polynomial?, Polynomial?, Polynomial?> combine)
    {
        List<(Tile, Tile, Tile)> overlaps = [];
        foreach (Tile first in a)
        {
            foreach (Tile second in b)
            {
                Region.Work.Charge(100 + (5L * first.Rows.Length * second.Rows.Length));
                if (Array.Exists(first.Rows, row => Array.Exists(second.Rows, row.Contradicts)))
                    continue;
                Row[] added = Array.FindAll(second.Rows, row => !first.Points.Implies(row, Region));
                Points both = first.Points.With(added, Region);
                if (added.Length > 0 && !both.HasPoint())
                    continue;
                Region.Work.Charge(200L * ((first.Count?.Terms.Length ?? 0) + (second.Count?.Terms.Length ?? 0)));
                overlaps.Add((first, second, new([.. first.Rows, .. added], both, combine(first.Count, second.Count))));
            }
        }

        return overlaps;
    }

    private List<Tile> Outside(Tile tile, IEnumerable<Tile> others)
    {
        List<Tile> parts = [tile];
        foreach (Tile other in others)
            parts = [.. parts.SelectMany(part => Outside(part, other))];
        return parts;
    }

    private IEnumerable<Tile> Outside(Tile tile, Tile other) => !tile.Points.Meets(other.Rows, Region)
        ? [tile]
        : Unions.Difference(tile.Rows, tile.Points, other.Rows, Region)
            .Select(part => new Tile(part.Rows, part.Points, tile.Count));
}
