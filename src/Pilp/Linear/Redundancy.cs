namespace Pilp.Linear;

/// <summary>Finds the rows of a system that follow from the others.</summary>
internal static class Redundancy
{
    /// <summary>
    /// Yields the index of each row that can go, with a Farkas vector for the rows that are still there, that row
    /// negated. Row i has the number <paramref name="first"/> + i. Yields nothing if there is no real solution.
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
        for (int i = 0; i < rows.Count; i++)
            tableau.Add(rows[i], first + i);
        Tableau trial = tableau.Clone();
        long lastFound = tableau.Work.Pivots;
        for (int i = rows.Count - 1; i >= 0 && !tableau.IsEmpty && tableau.Work.Pivots - lastFound < patience; i--)
        {
            trial.CopyFrom(tableau).Remove(first + i);
            if (trial.Add(negate(rows[i]), first + i))
                continue;
            tableau.Remove(first + i);
            lastFound = tableau.Work.Pivots;
            yield return (i, trial.Conflict!);
        }
    }
}
