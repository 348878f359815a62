namespace Pilp.Linear;

/// <summary>Operations on partially open polyhedra that are given by their rows.</summary>
internal static class Polyhedra
{
    // Above the number of every row that a caller's tableau has.
    private const int FirstNumber = 1 << 28;

    public static Row False { get; } = Row.Of([], -1);

    /// <summary>Whether the row holds on all of a tableau that is not empty.</summary>
    public static bool Implies(Tableau tableau, Row row)
    {
        if (tableau.Maximize(row.Normal) is not { } most)
            return false;
        int order = (most.Numerator * row.Bound.Denominator).CompareTo(most.Denominator * row.Bound.Numerator);
        return order < 0 || (order == 0 && !(row.IsStrict && most.IsAttained));
    }

    /// <summary>The rows that do not follow from the others; <see cref="False"/> alone if they conflict.</summary>
    /// <param name="rows">It is fastest with those first that are likely to stay.</param>
    /// <param name="given">Rows that hold anyway. It is not changed, and must not be empty.</param>
    /// <param name="isInteger">The kinds by which rows are tightened; without them, none is.</param>
    public static List<Row> Trim(IEnumerable<Row> rows, Tableau given, ReadOnlySpan<bool> isInteger = default)
    {
        bool[] kinds = isInteger.IsEmpty ? new bool[given.Dimension] : isInteger.ToArray();
        Tableau known = given.Clone();
        List<Row> kept = [];
        foreach (Row untightened in rows)
        {
            Row row = untightened.Tighten(kinds);
            if (Implies(known, row))
                continue;
            kept.Add(row);
            if (!known.Add(row))
                return [False];
        }

        List<Row> needed = kept[..];
        foreach ((int index, _) in Redundancy.Find(kept, known.CopyFrom(given), FirstNumber, row => row.Negate(kinds)))
            needed.Remove(kept[index]);
        known.Recycle();
        return needed;
    }
}
