using Pilp.Numbers;

namespace Pilp.Linear;

// Reading points and directions off a tableau that is not empty.
internal sealed partial class Tableau
{
    /// <summary>The present point as δ goes to zero. It satisfies the closure of every row.</summary>
    public RationalVector Vertex => new(Column(Constant), _matrix.Denominator * _scale);

    /// <summary>The present point for a δ small enough that it satisfies every row, the strict ones too.</summary>
    public RationalVector Point
    {
        get
        {
            bool drifts = false;
            for (int i = 0; i < Dimension; i++)
                drifts |= _matrix.Sign(i, Delta) != 0;
            if (!drifts)
                return Vertex;

            // δ = 2^-bits. A slack c + e δ with c > 0 > e stays positive once 2^bits c > -e.
            int bits = 1;
            for (int row = Dimension; row < _matrix.Rows; row++)
            {
                if (_matrix.Sign(row, Delta) < 0)
                    bits = Math.Max(bits, _matrix[row, Delta].BitLength - _matrix[row, Constant].BitLength + 2);
            }

            Integer inverse = (Integer)1 << bits;
            return new(
                Vectors.AddMultiple(Column(Delta), inverse, Column(Constant)), _matrix.Denominator * _scale * inverse);
        }
    }

    /// <summary>Whether more rows are tight at the present point than determine it.</summary>
    public bool IsDegenerate => Enumerable.Range(Dimension, _matrix.Rows - Dimension).Any(row => ValueSign(row) == 0);

    /// <summary>
    /// A point that satisfies every row, and is seldom near one: about the mean of the <see cref="Point"/> and of the
    /// vertices at the other ends of its bounded edges.
    /// </summary>
    public RationalVector InnerPoint()
    {
        const int Precision = 1024;
        int edges = _live - FirstColumn;
        Integer[] ends = Vectors.Scale(Precision * edges, Column(Constant));
        for (int column = FirstColumn; column < _live; column++)
        {
            int blocker = Blocker(column, 1, _matrix.Rows);
            if (blocker < 0)
                continue;
            Integer length = Precision * _matrix[blocker, Constant] / -_matrix[blocker, column];
            Vectors.Accumulate(ends, length, Column(column));
        }

        Work.Charge(200 + _matrix.Cost);
        RationalVector point = Point;
        ends = Vectors.Scale(point.Denominator / (_matrix.Denominator * _scale), ends);
        return new(Vectors.AddMultiple(ends, Precision, point.Numerators), point.Denominator * Precision * (edges + 1));
    }

    /// <summary>A basis of the directions along which the polyhedron contains whole lines.</summary>
    public List<Integer[]> Lines()
    {
        List<Integer[]> lines = [];
        for (int column = FirstColumn; column < _live; column++)
        {
            if (_columns[column] is null)
                lines.Add(Column(column));
        }

        return lines;
    }

    /// <summary>
    /// The rows that determine the present vertex, each with the way that the vertex moves when the row's bound grows
    /// by 1. For a tableau without equations.
    /// </summary>
    public IEnumerable<(int Number, RationalVector Move)> Basis()
    {
        for (int column = FirstColumn; column < _live; column++)
        {
            if (_columns[column] is { } slack)
                yield return (slack.Number, new(Vectors.Scale(-slack.Factor, Column(column)), _matrix.Denominator));
        }
    }

    /// <summary>
    /// Moves the point to each vertex of a polytope in turn, and yields the numbers of the rows that determine it, in
    /// order. For closed rows without equations, and only for as long as no vertex <see cref="IsDegenerate"/>.
    /// </summary>
    public IEnumerable<int[]> VisitVertices()
    {
        int[] first = TightRows(-1, -1);
        HashSet<int[]> seen = new(SequenceComparer<int>.Instance) { first };
        yield return first;

        // A pivot is undone by repeating it, so the path is all that the search has to keep.
        Stack<(int Row, int Column)> path = [];
        for (int column = FirstColumn; column < _live || path.Count > 0; column++)
        {
            if (column == _live)
            {
                (int back, column) = path.Pop();
                Pivot(back, column);
                continue;
            }

            Work.Charge(200 + (_matrix.Cost / Dimension));
            int blocker = Blocker(column, 1, _matrix.Rows);
            int[] neighbor = TightRows(column, blocker);
            if (!seen.Add(neighbor))
                continue;
            Pivot(blocker, column);
            path.Push((blocker, column));
            column = FirstColumn - 1;
            yield return neighbor;
        }
    }

    /// <summary>Whether an integer form has an integer value at the present point, whatever δ is.</summary>
    public bool IsIntegral(Integer[] form)
    {
        Work.Charge(20 + (4 * form.Length));
        return Dot(form, Delta).IsZero
            && Integer.DivRem(Dot(form, Constant), _matrix.Denominator * _scale).Remainder.IsZero;
    }

    /// <summary>A form's value at the <see cref="Point"/>.</summary>
    public Rational ValueOf(Integer[] form) =>
        Dot(form, Delta).IsZero ? Dot(form, Constant).Over(_matrix.Denominator * _scale) : Point.Dot(form);

    private Integer Dot(Integer[] form, int column)
    {
        Integer sum = 0;
        for (int i = 0; i < form.Length; i++)
        {
            if (!form[i].IsZero)
                sum = Integer.AddProduct(sum, form[i], _matrix[i, column]);
        }

        return sum;
    }

    // The numbers of the columns' rows, if a row of the matrix took the place of one column.
    private int[] TightRows(int leaving, int entering)
    {
        var numbers = new int[_live - FirstColumn];
        for (int column = FirstColumn; column < _live; column++)
            numbers[column - FirstColumn] = (column == leaving ? _rows[entering] : _columns[column])!.Number;
        Array.Sort(numbers);
        return numbers;
    }

    private Integer[] Column(int column)
    {
        var entries = new Integer[Dimension];
        for (int i = 0; i < entries.Length; i++)
            entries[i] = _matrix[i, column];
        return entries;
    }
}
