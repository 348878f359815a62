using Pilp.Formats.Text;

namespace Pilp.Formats.Matrices;

/// <summary>
/// Reads PolyLib's matrices, alone or as the input of PipLib. A matrix is "rows columns", then a line for each row:
/// 1 for "&gt;= 0" or 0 for "= 0", the coefficients of the variables and of the parameters, and the constant.
/// </summary>
internal sealed class PolyLibReader(SourceText source)
{
    private readonly Words _words = new(new Budget(source));

    /// <summary>The body, then optionally the domain, then optionally the names of the parameters.</summary>
    public Model ReadPolyLib()
    {
        List<Matrix> body = ReadUnion(), domain = _words.AtEnd ? [new(default, 2, [])] : ReadUnion();
        int count = domain[0].Columns - 2;
        Unknown[] variables = Variables(body[0], domain[0]);
        Unknown[] parameters = _words.AtEnd || _words.AtNumber || count == 0
            ? Matrix.Integers("p", count)
            : ReadNames(count, variables);
        if (!_words.AtEnd)
            throw _words.Expected("the end of the file after the domain");
        Unknown[] all = [.. variables, .. parameters];
        return new Model(
            parameters,
            Formula.Any(domain.Select(m => Constraints(m, parameters))),
            variables,
            Formula.Any(body.Select(m => Constraints(m, all))),
            null);
    }

    /// <summary>The domain, the column of the big parameter, the body, and option words.</summary>
    public Model ReadPip()
    {
        Matrix domain = ReadMatrix();
        Word big = _words.Current;
        if (_words.TakeNumber("the big parameter's column, or -1").Sign > 0)
        {
            throw _words.Error(
                big, "a big parameter stands for infinity, which a sentence cannot say; write -1 to make it an "
                + "ordinary parameter, or remove it and use Urs_unknowns for unknowns of either sign");
        }

        if (!_words.AtLineStart)
            throw _words.Error(big, "expected a line with just the big parameter's column, or -1");
        Matrix body = ReadMatrix();
        bool freeParameters = false, freeVariables = false;
        while (!_words.AtEnd)
        {
            // Maximize and Dual choose which solution PipLib prints, not whether there is one.
            if (_words.Take("Urs_parms"))
                freeParameters = true;
            else if (_words.Take("Urs_unknowns"))
                freeVariables = true;
            else if (_words.Is(_words.Current, "Rational"))
            {
                throw _words.Error(_words.Current, "every unknown of a .pip file is an integer here; remove "
                    + "'Rational', or declare 'real' variables in a .pilp file");
            }
            else if (!_words.Take("Maximize") && !_words.Take("Dual"))
                throw _words.Expected("one of the options Urs_parms, Urs_unknowns, Maximize and Dual");
        }

        Unknown[] variables = Variables(body, domain), parameters = Matrix.Integers("p", domain.Columns - 2);
        return new Model(
            parameters,
            Constraints(domain, parameters) & NonNegative(freeParameters ? [] : parameters),
            variables,
            Constraints(body, [.. variables, .. parameters]) & NonNegative(freeVariables ? [] : variables),
            null);

        static Formula NonNegative(Unknown[] unknowns) => Formula.All(unknowns.Select(u => u >= 0));
    }

    private static Formula Constraints(Matrix matrix, Unknown[] unknowns) => Formula.All(matrix.Rows.Select(row =>
    {
        LinearExpression side = Matrix.Product(row.AsSpan(1..^1), unknowns, row[^1]);
        return row[0].IsZero ? side.EqualTo(0) : side >= 0;
    }));

    private Unknown[] Variables(Matrix body, Matrix domain) => body.Columns >= domain.Columns
        ? Matrix.Integers("x", body.Columns - domain.Columns)
        : throw _words.Error(
            body.Start, $"the body has {body.Columns} columns, fewer than the {domain.Columns} of the domain");

    private Unknown[] ReadNames(int count, Unknown[] variables)
    {
        List<Word> line = _words.TakeLine();
        if (line.Count != count)
        {
            throw _words.Error(
                line[0], $"expected the names of {count} parameters, but this line has {line.Count} words");
        }

        HashSet<string> names = [.. variables.Select(v => v.Name)];
        return [.. line.Select(word => _words[word].ToString() is var name && names.Add(name)
            ? Unknown.Integer(name)
            : throw _words.Error(word, $"the name {_words.Quote(word)} is already in use"))];
    }

    /// <summary>One matrix, or a line with a count and then so many.</summary>
    private List<Matrix> ReadUnion()
    {
        Word start = _words.Current;
        int count = _words.TakeCount("the number of rows");
        if (!_words.AtLineStart)
            return [ReadMatrix(start, count)];
        if (count == 0)
            throw _words.Error(start, "a union needs at least one matrix");
        List<Matrix> members = [];
        while (members.Count < count)
        {
            members.Add(ReadMatrix());
            if (members[^1].Columns != members[0].Columns)
            {
                throw _words.Error(
                    members[^1].Start, $"the members of a union must all have {members[0].Columns} columns");
            }
        }

        return members;
    }

    private Matrix ReadMatrix() => ReadMatrix(_words.Current, _words.TakeCount("the number of rows"));

    private Matrix ReadMatrix(Word start, int rows)
    {
        int columns = _words.AtLineStart ? 0 : _words.TakeCount("the number of columns");
        if (columns < 2 || !_words.AtLineStart)
        {
            throw _words.Error(
                start, "expected a line with just the numbers of rows and of columns (at least 2) of a matrix");
        }

        var matrix = new Matrix(start, columns, []);
        while (matrix.Rows.Count < rows)
        {
            if (_words.AtEnd)
                throw _words.Missing($"the file ends after {matrix.Rows.Count} of the matrix's {rows} rows");
            List<Word> line = _words.TakeLine();

            // PolyLib ignores the rest of a full row's line. Here only a remark may follow, not a further number.
            bool remark = line.Count > columns && !_words.IsNumber(line[columns]);
            Rational[] row = [.. line.Take(remark ? columns : line.Count).Select(_words.Number)];
            if (row.Length != columns)
            {
                throw _words.Error(line[0], $"row {matrix.Rows.Count + 1} has {row.Length} numbers, but the matrix has "
                    + $"{columns} columns");
            }

            if (row[0] != 0 && row[0] != 1)
                throw _words.Error(line[0], "a row starts with 1 for an inequality or 0 for an equation");
            matrix.Rows.Add(row);
        }

        return matrix;
    }
}
