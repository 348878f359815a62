using System.Runtime.InteropServices;
using Pilp.Linear;
using Pilp.Numbers;

namespace Pilp.Parametric;

/// <summary>
/// A body without choices, of which a counterexample says "this has no solution". Its rows are over its own variables,
/// then the context's unknowns; they are tightened, and none is trivial. Immutable.
/// </summary>
internal sealed class Fact
{
    /// <param name="name">What a proof calls it.</param>
    /// <param name="variables">Whether each variable is an integer.</param>
    /// <param name="context">The same for the context's unknowns.</param>
    /// <param name="rows">In any form.</param>
    public Fact(int name, bool[] variables, ReadOnlySpan<bool> context, ReadOnlySpan<Row> rows)
        : this(name, variables, (bool[])[.. variables, .. context], new Row[rows.Length])
    {
        int count = 0;
        foreach (Row row in rows)
        {
            if (!row.IsTrivial)
                Rows[count++] = row.Tighten(IsInteger);
        }

        Rows = count < Rows.Length ? Rows[..count] : Rows;
    }

    private Fact(int name, bool[] variables, bool[] isInteger, Row[] rows) =>
        (Name, Variables, IsInteger, Rows) = (name, variables, isInteger, rows);

    public int Name { get; }

    /// <summary>Whether each variable is an integer.</summary>
    public bool[] Variables { get; }

    /// <summary>The same for all unknowns of the rows.</summary>
    public bool[] IsInteger { get; }

    public Row[] Rows { get; }

    public int Dimension => Variables.Length;

    /// <summary>The matrix A of "A x &lt;= b(y)".</summary>
    public Integer[][] Matrix => Array.ConvertAll(Rows, Left);

    /// <summary>The row's coefficients on the variables.</summary>
    public Integer[] Left(Row row) => Vectors.Resize(row.Normal, Dimension);

    /// <summary>The row's right-hand side, as a function of the context's unknowns.</summary>
    public Affine Right(Row row) => Affine.Of(Vectors.Negate(Vectors.Skip(row.Normal, Dimension)), row.Bound);

    public bool MentionsVariable(Row row) =>
        !Vectors.IsZero(row.Normal.AsSpan(0, Math.Min(Dimension, row.Normal.Length)));

    /// <summary>A row without variables, over the context alone.</summary>
    public Row InContext(Row row) => Row.Of(Vectors.Skip(row.Normal, Dimension), row.Bound, row.IsStrict);

    /// <summary>
    /// A row over the context alone, in which the variables are the context's unknowns from <paramref name="first"/>
    /// on.
    /// </summary>
    public Row InContext(Row row, int first)
    {
        var normal = new Integer[Math.Max(first + Dimension, row.Normal.Length - Dimension)];
        int own = Math.Min(Dimension, row.Normal.Length);
        row.Normal.AsSpan(own).CopyTo(normal);
        Vectors.Accumulate(normal.AsSpan(first), 1, row.Normal.AsSpan(0, own));
        return Row.Of(normal, row.Bound, row.IsStrict);
    }

    /// <summary>The same variables with some of the rows.</summary>
    public Fact With(int name, Row[] rows) => new(name, Variables, IsInteger, rows);

    /// <summary>The fact in new variables. Each image is a function of those, then of the context's unknowns.</summary>
    public Fact Substitute(int name, bool[] variables, ReadOnlySpan<bool> context, Affine[] images)
    {
        var rows = new Row[Rows.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            rows[i] = i > 0 && Rows[i].IsMirrorOf(Rows[i - 1])
                ? rows[i - 1].Mirror()
                : Rows[i].Substitute(images, variables.Length);
        }

        return new(name, variables, context, rows);
    }

    /// <summary>The fact without one variable, given rows that no longer mention it.</summary>
    public Fact Without(int name, int variable, List<Row> rows)
    {
        List<Row> shorter = rows.ConvertAll(row =>
            Row.Of(Vectors.Remove(row.Normal, variable), row.Bound, row.IsStrict));
        bool[] others = [.. Variables.AsSpan(0, variable), .. Variables.AsSpan(variable + 1)];
        return new(name, others, IsInteger.AsSpan(Dimension), CollectionsMarshal.AsSpan(shorter));
    }
}
