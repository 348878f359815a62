namespace Pilp.Formats.Programs;

/// <summary>A row of an MPS file, whose type, right-hand side and range come from three sections.</summary>
internal sealed class MpsRow(char type, Row row)
{
    public char Type => type;

    public Row Row => row;

    public int Direction => type switch { 'L' => -1, 'G' => 1, _ => 0 };

    public bool HasRightHandSide { get; set; }

    public Rational? Range { get; set; }

    /// <summary>
    /// A range R opens the row by |R|: away from its one end, or for an equation towards the sign of R.
    /// </summary>
    public void Finish()
    {
        if (!HasRightHandSide)
            row.Bounds = new(type == 'L' ? null : 0, type == 'G' ? null : 0);
        if (Range is not { } range)
            return;
        row.Bounds = type == 'G' || (type == 'E' && range.Sign > 0)
            ? row.Bounds with { Upper = row.Bounds.Lower + range.Abs() }
            : row.Bounds with { Lower = row.Bounds.Upper - range.Abs() };
    }
}
