namespace Pilp.Formats.Text;

/// <summary>Suggests what a mistyped name was meant to be.</summary>
internal static class Spelling
{
    // Names are compared by their first characters only, which keeps the search linear in the input.
    private const int Compared = 40;

    /// <summary>The cause "'y' is not declared; did you mean 'x'?", or with another <paramref name="fault"/>.</summary>
    public static string Unknown(
        ReadOnlySpan<char> name,
        IEnumerable<string> known,
        string fault = "is not declared"
    ) => $"{InputException.Quote(name)} {fault}{Suggestion(name.ToString(), known)}";

    /// <summary>"; did you mean 'x'?" for the nearest of <paramref name="known"/>; empty if there is none.</summary>
    public static string Suggestion(string name, IEnumerable<string> known) =>
        known.MinBy(k => Distance(name, k)) is { } nearest ? $"; did you mean {InputException.Quote(nearest)}?" : "";

    /// <summary>Edit distance, in which a change of case counts half.</summary>
    private static int Distance(ReadOnlySpan<char> a, ReadOnlySpan<char> b)
    {
        a = a[..Math.Min(a.Length, Compared)];
        b = b[..Math.Min(b.Length, Compared)];
        Span<int> row = stackalloc int[b.Length + 1];
        for (int j = 0; j < row.Length; j++)
            row[j] = 2 * j;
        foreach (char c in a)
        {
            int diagonal = row[0];
            row[0] += 2;
            for (int j = 0; j < b.Length; j++)
            {
                int change = c == b[j] ? 0 : char.ToUpperInvariant(c) == char.ToUpperInvariant(b[j]) ? 1 : 2;
                (diagonal, row[j + 1]) = (row[j + 1], Math.Min(diagonal + change, 2 + Math.Min(row[j], row[j + 1])));
            }
        }

        return row[^1];
    }
}
