using System.Collections.Immutable;
using Pilp.Limits;
using Pilp.Numbers;

namespace Pilp.Linear;

/// <summary>
/// Gives unknowns the numbers 0, 1, ..., and so translates between a model's sparse constraints and dense rows. A floor
/// is an unknown like any other here. Immutable.
/// </summary>
internal sealed class Numbering
{
    private readonly Dictionary<Unknown, int> _numbers;

    public Numbering(ImmutableArray<Unknown> unknowns)
    {
        Unknowns = unknowns;
        IsInteger = new bool[unknowns.Length];
        _numbers = new(unknowns.Length);
        foreach (Unknown unknown in unknowns)
        {
            IsInteger[_numbers.Count] = unknown.IsInteger;
            _numbers.Add(unknown, _numbers.Count);
        }
    }

    public ImmutableArray<Unknown> Unknowns { get; }

    public bool[] IsInteger { get; }

    public int Count => Unknowns.Length;

    public int this[Unknown unknown] => _numbers[unknown];

    /// <summary>The form with unknown i written as names[i].</summary>
    public static LinearExpression Express(Affine form, IReadOnlyList<LinearExpression> names)
    {
        int count = 0;
        for (int i = 0; i < form.Numerators.Length; i++)
            count += form.Numerators[i].IsZero ? 0 : names[i].Terms.Length;
        var terms = new Term[count];
        Rational constant = form.ConstantTerm;
        for (int i = 0, place = 0; i < form.Numerators.Length; i++)
        {
            if (form.Numerators[i].IsZero)
                continue;
            (LinearExpression name, Rational factor) = (names[i], form.Coefficient(i));
            constant += factor * name.Constant;
            foreach ((Unknown unknown, Rational coefficient) in name.Terms)
                terms[place++] = new(unknown, factor * coefficient);
        }

        return LinearExpression.Adopt(terms, constant);
    }

    /// <summary>The rows with unknown i written as names[i]. A row and its mirror become one equation.</summary>
    public static ImmutableArray<Constraint> Express(IReadOnlyList<Row> rows, IReadOnlyList<LinearExpression> names)
    {
        List<Row> all = [.. rows];
        List<Constraint> constraints = [];
        foreach (Row row in all)
        {
            bool isEquation = !row.IsConstant && all.Exists(row.IsMirrorOf);
            Relation inequality = row.IsStrict ? Relation.Less : Relation.LessOrEqual;
            if (!isEquation || Vectors.Compare(row.Normal, []) > 0)
                constraints.Add(
                    new(Express(Affine.Of(row.Normal, -row.Bound), names), isEquation ? Relation.Equal : inequality));
        }

        return [.. constraints];
    }

    public bool Contains(Unknown unknown) => _numbers.ContainsKey(unknown);

    public Affine FormOf(LinearExpression expression)
    {
        Integer denominator = expression.Constant.Denominator;
        int length = 0;
        foreach ((Unknown unknown, Rational coefficient) in expression.Terms)
        {
            if (!coefficient.IsInteger)
                denominator = Integer.Lcm(denominator, coefficient.Denominator);
            length = Math.Max(length, _numbers[unknown] + 1);
        }

        var numerators = new Integer[length];
        foreach ((Unknown unknown, Rational coefficient) in expression.Terms)
            numerators[_numbers[unknown]] = Scale(coefficient);
        return new(numerators, Scale(expression.Constant), denominator);

        Integer Scale(Rational value) =>
            (value.IsInteger ? denominator : denominator / value.Denominator) * value.Numerator;
    }

    /// <summary>
    /// The rows in order, none of them tightened. An equation is a row followed by its mirror, as certificates count.
    /// </summary>
    public Row[] RowsOf(IEnumerable<Constraint> constraints, Work work)
    {
        // Dense rows are slow to build, so a model whose tableau cannot fit is refused before that.
        work.Reserve(sizeof(long) * (long)Count * Count);
        List<Row> rows = [];
        foreach (Constraint constraint in constraints)
        {
            work.Charge(200 + (4 * Count));
            rows.Add(Row.Of(FormOf(constraint.Expression), constraint.Relation == Relation.Less));
            if (constraint.Relation == Relation.Equal)
                rows.Add(rows[^1].Mirror());
        }

        return [.. rows];
    }
}
