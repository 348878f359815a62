using Pilp.Linear;

namespace Pilp.Counting;

/// <summary>
/// Takes off the sides of a tile at which the value of one floor makes the count zero. Chambers reach that far where a
/// polytope has points but no integer ones: "ceil(n/8) where n >= -6" becomes "ceil(n/8) where n >= 1".
/// </summary>
internal static class ZeroSides
{
    /// <summary>What is left of the tile, if anything.</summary>
    public static IEnumerable<Tile> Remove(Tile tile, FloorSpace space)
    {
        List<Unknown> floors = tile.Count?.Unknowns().FindAll(unknown => unknown.FloorOf is not null) ?? [];
        if (floors.Count is 0 or > ReducedTile.MostFloors)
            return [tile];

        List<Constraint> beyond = [];
        foreach (Row side in tile.Rows.Where(row => !row.IsStrict))
        {
            space.Region.Work.Charge(300L * tile.Count!.Terms.Length);
            if (space.SampleOf(tile.Points.With([side.Mirror()], space.Region)) is { } sample
                && tile.Count.Evaluate(unknown => sample[unknown]).IsZero)
            {
                beyond.AddRange(floors.SelectMany(floor => Beyond(floor, sample[floor], tile, space)));
            }
        }

        if (beyond.Count == 0)
            return [tile];
        Row[] rows = [.. tile.Rows, .. space.RowsOf(beyond)];
        return space.Region.HasPoint(rows) ? [new ReducedTile(rows, tile.Count, space).Tile] : [];
    }

    // If the count is zero where a floor has its least or its largest value, the constraint that leaves that value.
    private static IEnumerable<Constraint> Beyond(Unknown floor, Rational value, Tile tile, FloorSpace space)
    {
        space.Region.Work.Charge(1000L * tile.Count!.Terms.Length);
        if (!tile.Count.Substitute(unknown => unknown == floor ? value : unknown).IsZero)
            return [];
        Constraint above = floor.FloorOf! >= value + 1, below = floor.FloorOf! < value;
        if (!space.Meet(tile.Points, below))
            return [above];
        return space.Meet(tile.Points, above) ? [] : [below];
    }
}
