using System.Runtime.InteropServices;
using Pilp.Lattices;
using Pilp.Linear;
using Pilp.Numbers;

namespace Pilp.Parametric;

// The steps that change the variables.
internal sealed partial class Presolve
{
    private bool SolveEquations()
    {
        List<Row> equations = [];
        for (int i = 0; i < _fact.Rows.Length; i++)
        {
            for (int other = 0; other < i; other++)
            {
                if (_fact.Rows[i].IsMirrorOf(_fact.Rows[other]))
                    equations.Add(_fact.Rows[i]);
            }
        }

        if (equations.Count > 0)
            Solve(equations);
        return equations.Count > 0;
    }

    // Removes one variable or more, given rows that are tight in every solution.
    private void Solve(List<Row> equations)
    {
        foreach (Row row in equations)
        {
            for (int j = 0; j < _fact.Dimension; j++)
            {
                if (_fact.Variables[j] || row.Normal.At(j).IsZero)
                    continue;
                SolveForReal(row, j);
                return;
            }
        }

        SolveInIntegers(equations);
    }

    private void SolveForReal(Row row, int real)
    {
        Integer[][] basis = Vectors.Identity(_fact.Dimension), others = [.. basis[..real], .. basis[(real + 1)..]];
        Affine rest = _fact.Right(row).Shift(others.Length) - Affine.Of(Vectors.Multiply(others, row.Normal));
        bool[] variables = [.. _fact.Variables[..real], .. _fact.Variables[(real + 1)..]];
        ChangeBasis(others, variables, [basis[real]], [rest / row.Normal[real]]);
    }

    // The Hermite form turns each equation into g x' = b(y), given the earlier ones. Then x' is b(y) / g rounded up,
    // and the equation is left as the condition that no rounding was needed. That is tested before any further one is
    // solved.
    private void SolveInIntegers(List<Row> equations)
    {
        List<Integer[]> integers = [], reals = [];
        for (int j = 0; j < _fact.Dimension; j++)
            (_fact.Variables[j] ? integers : reals).Add(Vectors.Unit(_fact.Dimension, j));
        Integer[][] basis = [.. integers];
        List<Affine> values = [];
        foreach (Row row in equations)
        {
            Span<Integer[]> open = basis.AsSpan(values.Count);
            Integer[] seen = Vectors.Multiply(basis, row.Normal);
            Integer divisor = Hermite.Isolate(open, row.Normal, Work);
            if (divisor.IsZero)
                continue;

            // With a coefficient that divides the others this was plain substitution, which keeps the rows sparse.
            if (!seen.AsSpan(values.Count).ContainsAny(divisor, -divisor))
                Hermite.Shorten(open, Work);
            Affine known = Affine.Combine(seen.AsSpan(0, values.Count), CollectionsMarshal.AsSpan(values));
            Affine value = (_fact.Right(row) - known) / divisor;
            bool exact = value.IsIntegral(_node.Context.IsInteger);
            values.Add(exact ? value : _node.Ceiling(value));
            if (!exact)
                break;
        }

        int solved = values.Count, left = _fact.Dimension - solved;
        var variables = new bool[left];
        variables.AsSpan(0, left - reals.Count).Fill(true);
        ChangeBasis(
            [.. basis[solved..], .. reals],
            variables,
            basis[..solved],
            [.. values.ConvertAll(v => v.Shift(left))]);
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
        (Integer[][] basis, int rank) = Hermite.Triangulate(
            matrix.Where((_, i) => cone.IsBounded[i]),
            _fact.Dimension,
            Work);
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

    private void ChangeBasis(Integer[][] basis) => ChangeBasis(basis, Array.ConvertAll(basis, _ => true), [], []);

    // The old variables are the new ones times the basis, plus the amounts times the offsets.
    private void ChangeBasis(Integer[][] basis, bool[] variables, Integer[][] offsets, Affine[] amounts)
    {
        Fact fact = _fact;
        var images = new Affine[fact.Dimension];
        for (int j = 0; j < images.Length; j++)
        {
            (Integer[] numerators, Integer constant, Integer denominator) =
                Affine.Sum(Array.ConvertAll(offsets, offset => offset.At(j)), amounts, basis.Length);
            for (int k = 0; k < basis.Length; k++)
                numerators[k] = Integer.AddProduct(numerators[k], basis[k].At(j), denominator);
            images[j] = new(numerators, constant, denominator);
        }

        Work.Charge(30L * fact.Rows.Length * fact.IsInteger.Length);
        _fact = fact.Substitute(_search.NewName(), variables, _node.Context.IsInteger, images);
        _search.Proof?.Substitute(_fact.Name, fact.Name, variables, images);
        _pruned &= variables.Length == fact.Dimension;
    }
}
