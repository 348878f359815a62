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
    public Fact(int name, bool[] variables, ReadOnlySpan<bool> context, IEnumerable<Row> rows)
    {
        bool[] isInteger = [.. variables, .. context];
        (Name, Variables, IsInteger) = (name, variables, isInteger);
        Rows = [.. rows.Where(row => !row.IsTrivial).Select(row => row.Tighten(isInteger))];
    }

    public int Name { get; }

    /// <summary>Whether each variable is an integer.</summary>
    public bool[] Variables { get; }

    /// <summary>The same for all unknowns of the rows.</summary>
    public bool[] IsInteger { get; }

    public Row[] Rows { get; }

    public int Dimension => Variables.Length;

    /// <summary>The matrix A of "A x &lt;= b(y)".</summary>
    public Integer[][] Matrix => [.. Rows.Select(Left)];

    /// <summary>The row's coefficients on the variables.</summary>
    public Integer[] Left(Row row) => Vectors.Resize(row.Normal, Dimension);

    /// <summary>The row's right-hand side, as a function of the context's unknowns.</summary>
    public Affine Right(Row row) => Affine.Of(Vectors.Negate(Vectors.Skip(row.Normal, Dimension)), row.Bound);

    public bool MentionsVariable(Row row) => !Vectors.IsZero(row.Normal.AsSpan(0, Math.Min(Dimension, row.Normal.Length)));

    /// <summary>A row without variables, over the context alone.</summary>
    public Row InContext(Row row) => Row.Of(Vectors.Skip(row.Normal, Dimension), row.Bound, row.IsStrict);

    /// <summary>A row over the context alone, in which the variables are the context's unknowns from <paramref name="first"/> on.</summary>
    public Row InContext(Row row, int first)
    {
        var normal = new Integer[Math.Max(first + Dimension, row.Normal.Length - Dimension)];
        Vectors.Skip(row.Normal, Dimension).CopyTo(normal, 0);
        Vectors.Accumulate(normal.AsSpan(first), 1, Left(row));
        return Row.Of(normal, row.Bound, row.IsStrict);
    }

    /// <summary>The same variables with other rows.</summary>
    public Fact With(int name, IEnumerable<Row> rows) => new(name, Variables, IsInteger.AsSpan(Dimension), rows);

    /// <summary>The fact in new variables. Each image is a function of those, then of the context's unknowns.</summary>
    public Fact Substitute(int name, bool[] variables, ReadOnlySpan<bool> context, Affine[] images)
    {
        Affine[] all = [.. images, .. Enumerable.Range(variables.Length, IsInteger.Length - Dimension).Select(Affine.Unknown)];
        return new(name, variables, context, Rows.Select(row => row.Substitute(all)));
    }

    /// <summary>The fact without one variable, given rows that no longer mention it.</summary>
    public Fact Without(int name, int variable, IEnumerable<Row> rows) => new(
        name,
        [.. Variables[..variable], .. Variables[(variable + 1)..]],
        IsInteger.AsSpan(Dimension),
        rows.Select(row => Row.Of([.. row.Normal.Take(variable), .. row.Normal.Skip(variable + 1)], row.Bound, row.IsStrict)));
}
