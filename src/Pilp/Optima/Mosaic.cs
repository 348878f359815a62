using Pilp.Linear;
using Pilp.Parametric;

namespace Pilp.Optima;

/// <summary>
/// Disjoint convex <i>tiles</i> of parameters, each with one solution: the best of those that were laid on it.
/// </summary>
/// <param name="space">All rows and solutions are over it.</param>
internal sealed class Mosaic(Region space)
{
    private readonly List<Tile> _tiles = [];

    /// <summary>Lays a solution on the parameters where its conditions hold.</summary>
    /// <param name="laid">Its conditions hold somewhere.</param>
    /// <param name="source">
    /// Solutions from one source, unless that is null, are equally good wherever they meet.
    /// </param>
    public void Lay(GuardedSolution laid, object? source)
    {
        Row[] rows = space.Anywhere.Trim(laid.Conditions, space);
        List<Tile> fresh = [new(rows, Points.Of(space, rows), laid.Solution, source)];
        Stack<Tile> older = new();
        for (int i = _tiles.Count - 1; i >= 0; i--)
            older.Push(_tiles[i]);
        _tiles.Clear();
        while (older.TryPop(out Tile? old))
        {
            int index = fresh.FindIndex(part => old.Points.Meets(part.Rows, space));
            if (index < 0)
            {
                _tiles.Add(old);
                continue;
            }

            (List<Tile> ofOld, List<Tile> ofFresh) = Share(old, fresh[index]);
            ofOld.ForEach(older.Push);
            fresh = [.. fresh[..index], .. ofFresh, .. fresh[(index + 1)..]];
        }

        _tiles.AddRange(fresh);
    }

    /// <summary>The tiles, with those joined that have one solution and form one convex set.</summary>
    public List<SolutionCell> ToCells()
    {
        List<(Solution Solution, List<Row[]> Parts)> groups = [];
        foreach (Tile tile in _tiles)
        {
            int index = groups.FindIndex(group => group.Solution.IsSameAs(tile.Solution));
            if (index < 0)
                groups.Add((tile.Solution, [tile.Rows]));
            else
                Unions.Absorb(groups[index].Parts, tile.Rows, space);
        }

        List<SolutionCell> cells = [];
        foreach ((Solution solution, List<Row[]> parts) in groups)
        {
            foreach (Row[] rows in parts)
                cells.Add(new(space, rows, [new([], solution)]));
        }

        return cells;
    }

    // What is left of two tiles that overlap, when some or all of the overlap has gone to one of them.
    private (List<Tile> OfOld, List<Tile> OfFresh) Share(Tile old, Tile fresh)
    {
        if (old.Source is null || old.Source != fresh.Source)
        {
            Points overlap = old.Points.With(fresh.Rows, space);
            Row[]? won = WhereBetter(fresh, old, overlap);
            bool alsoLoses = WhereBetter(old, fresh, overlap) is not null;
            overlap.Recycle();
            if (won is not null)
                return (Subtract(old, alsoLoses ? [.. fresh.Rows, .. won] : fresh.Rows), [fresh]);
            if (alsoLoses)
                return ([old], Subtract(fresh, old.Rows));
        }

        if (old.Points.ImpliesAll(fresh.Rows, space))
            return ([], [fresh]);
        List<Tile> restOfFresh = Subtract(fresh, old.Rows);
        if (restOfFresh.Count <= 1)
            return ([old], restOfFresh);
        List<Tile> restOfOld = Subtract(old, fresh.Rows);
        return restOfFresh.Count <= restOfOld.Count ? ([old], restOfFresh) : (restOfOld, [fresh]);
    }

    // A convex part of the overlap in which one tile's solution is better than the other's, or null.
    private Row[]? WhereBetter(Tile tile, Tile other, Points overlap) =>
        tile.Solution.WhereBetterThan(other.Solution).FirstOrDefault(rows => overlap.Meets(rows, space));

    private List<Tile> Subtract(Tile tile, Row[] rows) => Unions.Difference(tile.Rows, tile.Points, rows, space)
        .ConvertAll(part => tile with { Rows = part.Rows, Points = part.Points });

    private sealed record Tile(Row[] Rows, Points Points, Solution Solution, object? Source);
}
