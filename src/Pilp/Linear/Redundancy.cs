namespace Pilp.Linear;

/// <summary>Finds the rows of a system that follow from the others.</summary>
internal static class Redundancy
{
    // With more rows than this for each unknown, most are likely to go.
    private const int ManyRows = 8;

    /// <summary>
    /// Yields the index of each row that can go, with a Farkas vector for that row negated and the rows that have not
    /// been yielded. Row i has the number <paramref name="first"/> + i. Stops if there is no real solution.
    /// </summary>
    /// <param name="rows">The rows in question.</param>
    /// <param name="tableau">
    /// Rows that are given. It receives the rows that stay, and is empty if they conflict.
    /// </param>
    /// <param name="first">Above the numbers of the given rows.</param>
    /// <param name="negate">
    /// The negation of a row, tightened if the caller knows that its unknowns are integers.
    /// </param>
    /// <param name="patience">After this many pivots without finding a row, the rest are kept untested.</param>
    public static IEnumerable<(int Index, Multiplier[] Reason)> Find(
        IReadOnlyList<Row> rows, Tableau tableau, int first, Func<Row, Row> negate, long patience = long.MaxValue)
    {
        // A row that follows from those before it never enters the tableau, which then stays small.
        bool screens = rows.Count > ManyRows * tableau.Dimension;
        List<int> added = [];
        for (int i = 0; i < rows.Count && !tableau.IsEmpty; i++)
        {
            if (screens && tableau.Refute(negate(rows[i]), first + i) is { } reason)
            {
                yield return (i, reason);
                continue;
            }

            tableau.Add(rows[i], first + i);
            added.Add(i);
        }

        Tableau trial = tableau.Clone();
        long lastFound = tableau.Work.Pivots;
        added.Reverse();
        foreach (int i in added)
        {
            if (tableau.IsEmpty || tableau.Work.Pivots - lastFound >= patience)
                break;
            trial.CopyFrom(tableau).Remove(first + i);
            if (trial.Add(negate(rows[i]), first + i))
                continue;
            tableau.Remove(first + i);
            lastFound = tableau.Work.Pivots;
            yield return (i, trial.Conflict!);
        }

        trial.Recycle();
    }
}
