using Pilp.Limits;
using Pilp.Linear;
using Pilp.Numbers;

namespace Pilp.Optima;

/// <summary>
/// The parametric dual simplex method, for rows "a x &lt;= b(y)" and goals in lexicographic order.
/// </summary>
/// <remarks>
/// A basis is a set of rows, one for each <i>column</i> of the matrix. The matrix gives each variable, and then each
/// goal, in terms of those rows' slacks. Invariant: no slack improves the goals. That does not depend on the
/// parameters, so the vertex at which the basis is tight is optimal wherever it satisfies the other rows. A column
/// without a row is a line that neither a row nor a goal sees; it stays at 0. Both phases use Bland's rule.
/// </remarks>
internal sealed class Basis
{
    private const int NoRow = -1;

    private readonly WideMatrix _matrix = new();
    private readonly List<Integer[]> _normals;
    private readonly int[] _rows;
    private readonly Work _work;

    /// <summary>A basis of these rows, with no goal yet.</summary>
    public Basis(Integer[][] normals, int dimension, Work work)
    {
        (_normals, _rows, _work) = ([.. normals], new int[dimension], work);
        work.Reserve(sizeof(long) * (long)dimension * dimension);
        _matrix.AddColumns(dimension);
        for (int j = 0; j < dimension; j++)
        {
            _matrix[_matrix.AddRow(), j] = 1;
            _rows[j] = NoRow;
        }
    }

    private Basis(Basis other, Work work)
    {
        (_normals, _rows, _work) = (other._normals[..], [.. other._rows], work);
        _matrix.CopyFrom(other._matrix);
    }

    public int Dimension => _rows.Length;

    public int GoalCount => _matrix.Rows - Dimension;

    public Integer Denominator => _matrix.Denominator;

    /// <summary>The row of each column.</summary>
    public ReadOnlySpan<int> Rows => _rows;

    public bool HasLines => _rows.Contains(NoRow);

    /// <summary>Whether an edge at the vertex leaves all goals as they are.</summary>
    public bool HasTies
    {
        get
        {
            for (int column = 0; column < Dimension; column++)
            {
                if (FirstChange(column) < 0)
                    return true;
            }

            return false;
        }
    }

    public Basis Clone(Work work) => new(this, work);

    /// <summary>
    /// Appends a goal, and pivots until the invariant holds again. False, and nothing is appended, if the goal has no
    /// bound among the optima of those before it.
    /// </summary>
    public bool TryAddGoal(Integer[] goal)
    {
        int added = _matrix.AddCombination(goal);
        while (true)
        {
            int column = ImprovingColumn(added);
            if (column < 0)
                return true;
            int blocker = FirstBlocker(column, _matrix.Sign(added, column));
            if (blocker < 0)
            {
                _matrix.RemoveRow(added);
                return false;
            }

            Exchange(AppendSlack(blocker), column, blocker);
        }
    }

    /// <summary>Gives a row to each column that some row sees. To be called after the last goal.</summary>
    public void Complete()
    {
        for (int column = 0; column < Dimension; column++)
        {
            if (_rows[column] != NoRow)
                continue;
            int blocker = FirstBlocker(column, -1);
            blocker = blocker >= 0 ? blocker : FirstBlocker(column, 1);
            if (blocker >= 0)
                Exchange(AppendSlack(blocker), column, blocker);
        }
    }

    /// <summary>Adds a row that the vertex does not satisfy with room to spare, and takes it into the basis.</summary>
    public void AddCut(Integer[] normal)
    {
        _normals.Add(normal);
        Enter(_normals.Count - 1);
    }

    /// <summary>Pivots to an optimal vertex, for bounds that leave a solution.</summary>
    /// <param name="bounds">One for each row.</param>
    public void Solve(RationalVector bounds)
    {
        while (FirstViolated(bounds) is int violated and >= 0)
            Enter(violated);
    }

    /// <summary>The vertex as a function of the parameters.</summary>
    /// <param name="boundOf">The right-hand side of a row.</param>
    public Affine[] Vertex(Func<int, Affine> boundOf)
    {
        Affine[] bounds = Array.ConvertAll(_rows, row => row == NoRow ? Affine.Zero : boundOf(row));
        var vertex = new Affine[Dimension];
        for (int j = 0; j < vertex.Length; j++)
            vertex[j] = Affine.Combine(Weights(j), bounds) / _matrix.Denominator;
        _work.Charge(100L * Dimension * Dimension);
        return vertex;
    }

    /// <summary>The weight of a column's row in a goal, times the <see cref="Denominator"/>.</summary>
    public Integer Dual(int goal, int column) => -_matrix[Dimension + goal, column];

    public Integer[] Normal(int row) => _normals[row];

    // A quantity of the matrix is the sum of the basis's normals with these weights, over the denominator.
    private Integer[] Weights(int quantity)
    {
        var weights = new Integer[Dimension];
        for (int column = 0; column < weights.Length; column++)
            weights[column] = -_matrix[quantity, column];
        return weights;
    }

    // The first goal that a column changes, as a row of the matrix; or -1.
    private int FirstChange(int column)
    {
        for (int row = Dimension; row < _matrix.Rows; row++)
        {
            if (_matrix.Sign(row, column) != 0)
                return row;
        }

        return -1;
    }

    private int ImprovingColumn(int goal)
    {
        int best = -1;
        for (int column = 0; column < Dimension; column++)
        {
            bool improves = FirstChange(column) == goal && (_rows[column] == NoRow || _matrix.Sign(goal, column) > 0);
            if (improves && (best < 0 || _rows[column] < _rows[best]))
                best = column;
        }

        return best;
    }

    // The first row that loses slack when a column moves with this sign; or -1.
    private int FirstBlocker(int column, int sign)
    {
        var edge = new Integer[Dimension];
        for (int j = 0; j < edge.Length; j++)
            edge[j] = _matrix[j, column];
        _work.Charge(50 + (3L * _normals.Count * Dimension));
        return _normals.FindIndex(normal => Vectors.Dot(normal, edge).Sign == sign);
    }

    private int FirstViolated(RationalVector bounds)
    {
        Integer[] tight = Array.ConvertAll(_rows, row => row == NoRow ? 0 : bounds.Numerators[row]);
        var vertex = new Integer[Dimension];
        for (int j = 0; j < vertex.Length; j++)
            vertex[j] = Vectors.Dot(Weights(j), tight);
        _work.Charge(_matrix.Cost + (4L * _normals.Count * Dimension));
        for (int row = 0; row < _normals.Count; row++)
        {
            if (Vectors.Dot(_normals[row], vertex) > bounds.Numerators[row] * _matrix.Denominator)
                return row;
        }

        return -1;
    }

    // The dual ratio test: of the columns that raise the row's slack, the one that costs the goals least.
    private void Enter(int row)
    {
        int slack = AppendSlack(row), best = -1;
        for (int column = 0; column < Dimension; column++)
        {
            if (_matrix.Sign(slack, column) > 0 && (best < 0 || IsCheaper(column, best, slack)))
                best = column;
        }

        Exchange(slack, best, row);
    }

    private bool IsCheaper(int column, int than, int slack)
    {
        for (int goal = Dimension; goal < slack; goal++)
        {
            int order = _matrix.MinorSign(goal, slack, column, than);
            if (order != 0)
                return order > 0;
        }

        return _rows[column] < _rows[than];
    }

    private int AppendSlack(int row)
    {
        int slack = _matrix.AddCombination(_normals[row]);
        _matrix.NegateRow(slack);
        return slack;
    }

    private void Exchange(int slack, int column, int row)
    {
        _work.Pivots++;
        _matrix.Pivot(slack, column);
        _work.Charge(200 + (2 * _matrix.Cost));
        _matrix.RemoveRow(slack);
        _rows[column] = row;
    }
}
