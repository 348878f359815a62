using Pilp.Formats.Text;

namespace Pilp.Formats.Matrices;

/// <summary>
/// Reads a project of 4ti2: "minimise c x where A x = b, x &gt;= 0", with A in NAME.mat and the rest in files beside
/// it. Each file is "rows columns" and then the entries. Where no file gives b, its entries are integer parameters.
/// </summary>
internal sealed class FourTiTwoReader(SourceText source)
{
    public Model Read()
    {
        var words = new Words(new Budget(source));
        int rows = words.TakeCount("the number of rows"), columns = words.TakeCount("the number of columns");
        Unknown[] x = Matrix.Integers("x", columns);
        LinearExpression[] sides =
            [.. Enumerable.Range(1, rows).Select(i => Matrix.Product(Matrix.ReadRow(words, columns, $"row {i}"), x))];
        if (!words.AtEnd)
            throw words.Expected($"the end of the file after {rows} rows of {columns} numbers");

        Rational[]? cost = Vector(".cost", columns, Number), rhs = Vector(".rhs", rows, Number);

        // Only zsolve reads a .rhs, and it leaves the signs free; minimize, hilbert and the rest take x >= 0.
        int[] signs = Vector(".sign", columns, Sign) ?? [.. x.Select(_ => rhs is not null && cost is null ? 0 : 1)];
        if (rhs is null && Vector(".zsol", columns, Number) is { } solution)
        {
            var point = new Point(x.Select((u, j) => (u.Name, solution[j])));
            rhs = [.. sides.Select(side => side.Evaluate(point))];
        }

        Unknown[] b = Matrix.Integers("b", rhs is null ? rows : 0);
        int[] relations = Vector(".rel", rows, Comparison) ?? new int[rows];
        List<Formula> body = [.. sides.Select((side, i) => Compare(side, relations[i], rhs is null ? b[i] : rhs[i]))];
        Rational?[]? lower = Vector(".lb", columns, Bound), upper = Vector(".ub", columns, Bound);
        for (int j = 0; j < columns; j++)
        {
            body.Add(signs[j] == 0 ? Formula.True : Compare(x[j], signs[j], 0));
            body.Add(lower?[j] is { } least ? x[j] >= least : Formula.True);
            body.Add(upper?[j] is { } most ? x[j] <= most : Formula.True);
        }

        return new Model(
            b, Formula.True, x, Formula.All(body), cost is null ? null : new(Sense.Minimize, Matrix.Product(cost, x)));
    }

    private static Constraint Compare(LinearExpression a, int sign, LinearExpression b) =>
        sign == 0 ? a.EqualTo(b) : sign < 0 ? a <= b : a >= b;

    private static Rational Number(Words words) => words.TakeNumber("a number");

    private static Rational? Bound(Words words) => words.Take("*") ? null : words.TakeNumber("a number or '*'");

    private static int Sign(Words words) =>
        words.Take("1") ? 1
            : words.Take("-1") ? -1
            : words.Take("0") || words.Take("2") ? 0
            : throw words.Expected("1, -1, 0 or 2");

    private static int Comparison(Words words) =>
        words.Take("<") || words.Take("<=") ? -1
            : words.Take(">") || words.Take(">=") ? 1
            : words.Take("=") ? 0
            : throw words.Expected("<, = or >");

    /// <summary>The vector in the project's file with this extension; null if there is no such file.</summary>
    private T[]? Vector<T>(string extension, int length, Func<Words, T> entry)
    {
        bool isMat = Path.GetExtension(source.Name).Equals(".mat", StringComparison.OrdinalIgnoreCase);
        string path = isMat ? Path.ChangeExtension(source.Name, extension) : source.Name + extension;
        if (!source.IsFile
            || !(File.Exists(path) || File.Exists(path = Path.ChangeExtension(path, extension.ToUpperInvariant()))))
        {
            return null;
        }

        var words = new Words(new Budget(SourceText.Read(path)));
        Word start = words.Current;
        int rows = words.TakeCount("the number of rows"), columns = words.TakeCount("the number of columns");
        if ((rows, columns) != (1, length) && (rows, columns) != (length, 1))
        {
            throw words.Error(
                start, $"to match the matrix this must be 1 row of {length} entries, not {rows} of {columns}");
        }

        T[] vector = [.. Enumerable.Range(0, length).Select(_ => entry(words))];
        return words.AtEnd ? vector : throw words.Expected($"the end of the file after {length} entries");
    }
}
