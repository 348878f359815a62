using Pilp.Lattices;
using Pilp.Linear;
using Pilp.Numbers;

namespace Pilp.Parametric;

// The steps that change the variables.
internal sealed partial class Presolve
{
    private bool SolveEquation()
    {
        Dictionary<long, Row> seen = [];
        Row? best = null;
        foreach (Row row in _fact.Rows)
        {
            seen[row.Key] = row;
            if (seen.TryGetValue(-row.Key, out Row? other) && row.IsMirrorOf(other) && (best is null || Ease(row) > Ease(best)))
                best = row;
        }

        if (best is not null)
            Solve(best);
        return best is not null;

        int Ease(Row row) => RealVariable(row) >= 0 ? 2 : _fact.Left(row).Any(a => a.IsUnit) ? 1 : 0;
    }

    private int RealVariable(Row row) => Array.FindIndex([.. Enumerable.Range(0, _fact.Dimension)], j => !_fact.Variables[j] && !row.Normal.At(j).IsZero);

    // Removes one variable, given that the row is tight in every solution. In integers the Hermite form turns the row
    // into g x' = b(y). Then x' is b(y) / g rounded up, and the row is left as the condition that no rounding was needed.
    private void Solve(Row row)
    {
        int dimension = _fact.Dimension, real = RealVariable(row);
        Integer[] left = _fact.Left(row);
        Integer[][] basis = Vectors.Identity(dimension);
        if (real >= 0)
        {
            Integer[][] others = [.. basis[..real], .. basis[(real + 1)..]];
            Affine rest = _fact.Right(row).Shift(others.Length) - Affine.Of(Vectors.Multiply(others, left));
            ChangeBasis(others, [.. _fact.Variables[..real], .. _fact.Variables[(real + 1)..]], basis[real], rest / left[real]);
            return;
        }

        Integer[][] integers = [.. basis.Where((_, j) => _fact.Variables[j])], reals = [.. basis.Where((_, j) => !_fact.Variables[j])];
        Integer divisor = Hermite.Isolate(integers, left, Work);
        if (!left.Any(a => a.Abs() == divisor))
            Hermite.Shorten(integers, Work);
        Affine value = _node.Ceiling(_fact.Right(row) / divisor).Shift(dimension - 1);
        ChangeBasis([.. integers[1..], .. reals], [.. Enumerable.Range(0, dimension - 1).Select(j => j < integers.Length - 1)], integers[0], value);
    }

    // Rows that a ray repairs never decide whether there is an integer point. The ray becomes a variable with no upper
    // bound, which takes those rows with it; directions that the other rows do not see go too. This covers the paper's
    // cases of infinite width (Lemma 3.1) and of deficient rank.
    private bool SetAsideUnboundedRows()
    {
        Integer[][] matrix = _fact.Matrix;
        Recession cone = Recession.Of(matrix, _fact.Dimension, Work);
        if (cone.IsTrivial)
            return false;
        (Integer[][] basis, int rank) = Hermite.Triangulate(matrix.Where((_, i) => cone.IsBounded[i]), _fact.Dimension, Work);
        ChangeBasis([.. basis[..rank], cone.Ray]);
        EliminateVariable(rank);
        return true;
    }

    private bool ReduceBasis()
    {
        Integer[][] basis = Vectors.Identity(_fact.Dimension);
        if (_reduced == _fact.Dimension || !Lll.ReduceImages(basis, _fact.Matrix, Work))
            return false;
        ChangeBasis(basis);
        _reduced = _fact.Dimension;
        return true;
    }

    private void ChangeBasis(Integer[][] basis) => ChangeBasis(basis, [.. basis.Select(_ => true)], [], Affine.Zero);

    // The old variables are the new ones times the basis, plus `amount` times `offset`.
    private void ChangeBasis(Integer[][] basis, bool[] variables, Integer[] offset, Affine amount)
    {
        Fact fact = _fact;
        var images = new Affine[fact.Dimension];
        for (int j = 0; j < images.Length; j++)
            images[j] = Affine.Of([.. basis.Select(vector => vector.At(j))]).AddMultiple(offset.At(j), amount);
        Work.Charge(30L * fact.Rows.Length * fact.IsInteger.Length);
        _fact = fact.Substitute(_search.NewName(), variables, _node.Context.IsInteger, images);
        _search.Proof?.Substitute(_fact.Name, fact.Name, variables, images);
        _pruned &= variables.Length == fact.Dimension;
    }
}
