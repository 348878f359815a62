using Pilp.Formats.Text;

namespace Pilp.Formats.Matrices;

/// <summary>Rows of numbers, with the place in the file where the matrix starts.</summary>
internal sealed record Matrix(Word Start, int Columns, List<Rational[]> Rows)
{
    /// <summary>Integer unknowns named <c>x1, x2, ...</c> after their prefix.</summary>
    public static Unknown[] Integers(string prefix, int count) =>
        [.. Enumerable.Range(1, count).Select(i => Unknown.Integer($"{prefix}{i}"))];

    /// <summary>The constant plus the scalar product.</summary>
    public static LinearExpression Product(
        ReadOnlySpan<Rational> row, ReadOnlySpan<Unknown> unknowns, Rational constant = default)
    {
        List<Term> terms = [];
        for (int j = 0; j < row.Length; j++)
        {
            if (!row[j].IsZero)
                terms.Add(new(unknowns[j], row[j]));
        }

        return LinearExpression.FromTerms(terms, constant);
    }

    /// <summary>The next numbers, on any number of lines.</summary>
    public static Rational[] ReadRow(Words words, int columns, string what)
    {
        var row = new Rational[columns];
        for (int j = 0; j < columns; j++)
        {
            row[j] = words.AtNumber
                ? words.Number(words.Take())
                : throw words.Expected($"number {j + 1} of {columns} in {what}");
        }

        return row;
    }
}
