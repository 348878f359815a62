using Pilp.Formats.Text;

namespace Pilp.Formats.Matrices;

/// <summary>
/// Reads the format of cdd and lrs. A row (b, a) is the inequality b + a x &gt;= 0 in an H-representation; in a
/// V-representation it is the vertex a where b = 1 and the ray a where b = 0. Outside "begin" and "end", a line is a
/// comment unless it starts with an option that changes the polyhedron or gives an objective.
/// </summary>
internal sealed class CddReader(SourceText source, bool vertices)
{
    private readonly Words _words = new(new Budget(source));
    private readonly List<(Word Word, Rational Row, Relation Relation)> _marked = [];
    private bool _vertices = vertices, _nonNegative;

    public Model Read()
    {
        while (!_words.Take("begin"))
        {
            if (_words.AtEnd)
                throw _words.Expected("'begin'");
            ReadOption();
        }

        Matrix matrix = ReadMatrix();
        Unknown[] x = Matrix.Integers("x", matrix.Columns - 1);
        Objective? objective = null;
        while (!_words.AtEnd)
        {
            Word word = _words.Current;
            if (!_words.Take("maximize") && !_words.Take("minimize"))
            {
                ReadOption();
                continue;
            }

            Rational[] row = Matrix.ReadRow(_words, matrix.Columns, "the objective");
            if (objective is not null || (_words.AtNumber && !_words.AtLineStart))
                throw _words.Error(word, $"expected one objective, of {matrix.Columns} numbers");
            objective = new(_words.Is(word, "maximize") ? Sense.Maximize : Sense.Minimize, Affine(row, x));
        }

        Relation[] relations = Relations(matrix.Rows.Count);
        Unknown[] multipliers = _vertices ? [.. matrix.Rows.Select((_, i) => Unknown.Real($"lambda{i + 1}"))] : [];
        Formula body = _vertices
            ? Combination(matrix, relations, x, multipliers)
            : Formula.All(matrix.Rows.Select((row, i) => new Constraint(-Affine(row, x), relations[i])));
        if (_nonNegative)
            body &= Formula.All(x.Select(u => u >= 0));
        return new Model([], Formula.True, [.. x, .. multipliers], body, objective);
    }

    private static LinearExpression Affine(Rational[] row, Unknown[] x) => Matrix.Product(row.AsSpan(1), x, row[0]);

    /// <summary>(1, x) is a combination of the rows. Without a vertex the rows span a cone at the origin.</summary>
    private static Formula Combination(Matrix matrix, Relation[] relations, Unknown[] x, Unknown[] multipliers)
    {
        List<Formula> parts = [.. x.Select((u, j) => u.EqualTo(Column(j + 1)))];
        if (matrix.Rows.Count == 0 || !Column(0).IsConstant)
            parts.Add(Column(0).EqualTo(1));
        parts.AddRange(multipliers.Where((_, i) => relations[i] != Relation.Equal).Select(m => m >= 0));
        return Formula.All(parts);

        LinearExpression Column(int j) => Matrix.Product([.. matrix.Rows.Select(row => row[j])], multipliers);
    }

    private Relation[] Relations(int rows)
    {
        var relations = new Relation[rows];
        foreach ((Word word, Rational row, Relation relation) in _marked)
        {
            if (!row.IsInteger || row < 1 || row > rows)
                throw _words.Error(word, $"there is no row {_words.Quote(word)}; the matrix has {rows}");
            if (_vertices && relation == Relation.Less)
                throw _words.Error(word, "only the rows of an H-representation can be strict");
            relations[(int)row.Numerator - 1] = relation;
        }

        return relations;
    }

    private void ReadOption()
    {
        Word word = _words.Take();
        bool equal = _words.Is(word, "linearity") || _words.Is(word, "equality") || _words.Is(word, "partial_enum");
        if ((equal || _words.Is(word, "strict_inequality")) && _words.AtNumber)
        {
            for (int left = _words.TakeCount("the number of rows listed"); left > 0; left--)
            {
                _marked.Add(
                    (_words.Current, _words.TakeNumber("the number of a row"), equal ? Relation.Equal : Relation.Less));
            }

            if (_words.AtNumber && !_words.AtLineStart)
            {
                throw _words.Error(
                    _words.Current, $"more rows are listed than the first number after {_words.Quote(word)} says");
            }
        }
        else if (_words.Is(word, "H-representation") || _words.Is(word, "V-representation"))
        {
            _vertices = _words.Is(word, "V-representation");
        }
        else if ((_words.Is(word, "maximize") || _words.Is(word, "minimize")) && _words.AtNumber)
        {
            throw _words.Error(word, "the objective belongs after 'end'");
        }
        else
        {
            _nonNegative |= _words.Is(word, "nonnegative") && _words.AtLineStart;
            SkipRestOfLine();
        }
    }

    private Matrix ReadMatrix()
    {
        // lrs writes stars for the number of rows, which it does not know yet.
        Word start = _words.Current;
        int? rows = _words.Take("*****") ? null : _words.TakeCount("the number of rows");
        var matrix = new Matrix(start, _words.TakeCount("the number of columns"), []);
        if (matrix.Columns == 0)
            throw _words.Error(start, "a matrix has at least one column, the constant");
        if (!_words.Take("integer") && !_words.Take("rational") && !_words.Take("real"))
            throw _words.Expected("'integer', 'rational' or 'real'");
        while (true)
        {
            while (_words[_words.Current] is ['*', ..])
                _words.TakeLine();
            if (rows is null ? !_words.AtNumber : matrix.Rows.Count == rows)
                return _words.Take("end") ? matrix : throw _words.Expected($"'end' after {matrix.Rows.Count} rows");
            Word first = _words.Current;
            _words.Budget.Spend(first.Start, rows is null ? Budget.Part : 0);
            matrix.Rows.Add(Matrix.ReadRow(_words, matrix.Columns, $"row {matrix.Rows.Count + 1}"));
            if (_vertices && matrix.Rows[^1][0].Sign < 0)
                throw _words.Error(first, "a row starts with 1 for a vertex or 0 for a ray");
        }
    }

    private void SkipRestOfLine()
    {
        if (!_words.AtLineStart)
            _words.TakeLine();
    }
}
