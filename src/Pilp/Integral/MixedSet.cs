using System.Runtime.InteropServices;
using Pilp.Limits;
using Pilp.Linear;
using Pilp.Numbers;

namespace Pilp.Integral;

/// <summary>
/// The solutions of rows in integer and real unknowns. It only ever shrinks; to undo, keep a copy.
/// </summary>
/// <remarks>
/// Rows are tightened as they come, and numbered as a certificate numbers them: from 1, with 0 kept for the bound on an
/// objective. The tableau holds only the tightest of parallel rows, so a search that keeps narrowing the same few forms
/// runs in constant space.
/// </remarks>
internal sealed class MixedSet
{
    // From this many integer unknowns on, one more linear program is cheap beside a basis reduction.
    private const int ManyUnknowns = 8;

    // With longer coefficients than this, plain branch and bound is not worth a try.
    private const int ShortBits = 21;

    private readonly List<(Row Row, int Number)> _inequalities;
    private bool[] _isInteger;
    private Integer[][] _directions = [];
    private int _bounds;

    // Whether this set has needed Lenstra's algorithm, and whether the one that it has learnt from had.
    private bool _wasHard, _followsHardSet;

    // Whether the directions have been reduced, for this set or one that it is a copy of.
    private bool _isReduced;

    /// <summary>The whole space.</summary>
    /// <param name="isInteger">The kind of each unknown.</param>
    /// <param name="work">Charged for everything that the set does.</param>
    /// <param name="explains">Whether an empty set must give a <see cref="Refutation"/>.</param>
    public MixedSet(ReadOnlySpan<bool> isInteger, Work work, bool explains = false)
    {
        (Relaxation, _inequalities, _isInteger) = (new Tableau(0, work, explains), [], []);
        AddUnknowns(isInteger);
    }

    private MixedSet(MixedSet other)
    {
        (Relaxation, _inequalities) = (other.Relaxation.Clone(), new(other._inequalities.Count + 2));
        _inequalities.AddRange(CollectionsMarshal.AsSpan(other._inequalities));
        (_isInteger, _directions, _isReduced) = (other._isInteger, other._directions, other._isReduced);
        (_bounds, RowCount, HasEquations) = (other._bounds, other.RowCount, other.HasEquations);
    }

    /// <summary>The rows without integrality. Callers may move its point, and change only copies.</summary>
    public Tableau Relaxation { get; }

    public Work Work => Relaxation.Work;

    public ReadOnlySpan<bool> IsInteger => _isInteger;

    public int Dimension => _isInteger.Length;

    /// <summary>The number that the next row gets.</summary>
    public int RowCount { get; private set; } = 1;

    /// <summary>After <see cref="Sample"/> found nothing, why; only for a set that explains.</summary>
    public Refutation? Refutation { get; private set; }

    /// <summary>Whether the relaxation's present point is one of the set, which takes no search to tell.</summary>
    public bool IsAtSolution => !Relaxation.IsEmpty && Array.TrueForAll(_directions, Relaxation.IsIntegral);

    private bool HasEquations { get; set; }

    /// <summary>The set of these rows in unknowns that are all integers.</summary>
    public static MixedSet OfIntegers(int dimension, IEnumerable<Row> rows, Work work)
    {
        var set = new MixedSet([.. Enumerable.Repeat(true, dimension)], work);
        set.Assume([.. rows]);
        return set;
    }

    public MixedSet Clone() => new(this);

    /// <summary>Appends free unknowns, and returns the index of the first.</summary>
    public int AddUnknowns(ReadOnlySpan<bool> isInteger)
    {
        int first = Dimension;
        Relaxation.AddUnknowns(isInteger.Length);
        _isInteger = [.. _isInteger.AsSpan(), .. isInteger];
        int count = _directions.Length;
        Array.Resize(ref _directions, count + isInteger.Count(true));
        for (int i = first; i < Dimension; i++)
        {
            if (_isInteger[i])
                _directions[count++] = Affine.Unknown(i).Numerators;
        }

        return first;
    }

    public void Add(Row row) => Add(row, RowCount++);

    /// <summary>Adds a bound on an objective, which multipliers know by a negative number.</summary>
    public void AddBound(Row row) => Add(row, --_bounds);

    /// <summary>Adds rows. One that is followed by its mirror is taken as an equation.</summary>
    public void Assume(ReadOnlySpan<Row> rows)
    {
        for (int i = 0; i < rows.Length; i++)
        {
            Row row = rows[i].Tighten(_isInteger);
            if (i + 1 < rows.Length && row.Key == -rows[i + 1].Key && row.IsMirrorOf(rows[i + 1].Tighten(_isInteger)))
            {
                Relaxation.AddEquation(row, RowCount);
                (HasEquations, RowCount, i) = (true, RowCount + 2, i + 1);
            }
            else
            {
                Add(row);
            }
        }
    }

    /// <summary>Adds the two rows that make an integer function the form rounded up.</summary>
    public void AssumeCeiling(Affine ceiling, Affine form)
    {
        (Row atLeast, Row below) = Row.OfCeiling(ceiling, form);
        Assume([atLeast, below]);
    }

    /// <summary>Gives a row that the others imply its number, and keeps it out of the tableau.</summary>
    public void AddImplied() => RowCount++;

    /// <summary>
    /// If the relaxation would be empty with the negation of this tightened row added, a Farkas vector for that; else
    /// null.
    /// </summary>
    public Multiplier[]? Implication(Row row)
    {
        if (Relaxation.IsEmpty)
            return Relaxation.Conflict;
        int parallel = IndexOfParallel(row);
        if (parallel >= 0 && _inequalities[parallel].Row.IsAsTightAs(row))
            return Relaxation.Explains ? [new(_inequalities[parallel].Number, 1), new(RowCount, 1)] : [];
        (Row, int)? like = parallel >= 0 ? _inequalities[parallel] : Opposite(row);
        return Relaxation.Refute(row.Negate(_isInteger), RowCount, like);
    }

    /// <summary>Starts from the reduced basis of a set with the same unknowns and a similar shape.</summary>
    public void LearnFrom(MixedSet other) => (_directions, _followsHardSet) = (other._directions, other._wasHard);

    /// <summary>A point of the set, or null if it is empty.</summary>
    /// <param name="expectsRoom">Whether the set is new and may well be so wide that rounding finds a point.</param>
    public RationalVector? Sample(bool expectsRoom = false)
    {
        if (Relaxation.IsEmpty)
        {
            Refutation = new Refutation.Farkas(Relaxation.Conflict!);
            return null;
        }

        if (expectsRoom && RoundCube() is { } rounded)
            return rounded;
        if (!_followsHardSet && HasShortCoefficients())
        {
            // A reduced basis starts with its thinnest direction. Otherwise the latest unknowns do best.
            var splitting = new Splitting(_directions, isLastFirst: !_isReduced, RowCount);
            bool isSettled = splitting.TrySearch(Relaxation, out RationalVector? quick);
            Refutation = splitting.Refutation;
            if (isSettled)
                return quick;
        }

        (_wasHard, _isReduced) = (true, true);
        _directions = [.. _directions];
        var lenstra = new Lenstra(_directions, RowCount);
        RationalVector? point = lenstra.Search(Relaxation);
        Refutation = lenstra.Refutation;
        return point;
    }

    private bool HasShortCoefficients() =>
        _inequalities.TrueForAll(entry => Vectors.BitLength(entry.Row.Normal) <= ShortBits);

    // The unit cube test of Bromberger and Weidenbach: the centre of a unit cube that fits can be rounded.
    private RationalVector? RoundCube()
    {
        if (_directions.Length < ManyUnknowns || HasEquations)
            return null;
        var centres = new Tableau(Dimension, Work);
        foreach ((Row row, _) in _inequalities)
        {
            Integer reach = 0;
            for (int i = 0; i < row.Normal.Length; i++)
                reach += _isInteger[i] ? row.Normal[i].Abs() : 0;

            // A row in integers alone is kept by any rounding that stays below its bound plus one.
            bool integral = row.IsIntegral(_isInteger);
            if (!centres.Add(row.With(row.Bound - (reach - (integral ? 2 : 0)).Over(2), row.IsStrict || integral)))
                return null;
        }

        RationalVector centre = centres.Point;
        Integer denominator = centre.Denominator;
        return new(
            [
                .. centre.Numerators.Select(
                    (n, i) => _isInteger[i] ? Integer.RoundedQuotient(n, denominator) * denominator : n),
            ],
            denominator);
    }

    private int IndexOfParallel(Row row)
    {
        Work.Charge(50 + (2 * _inequalities.Count));
        int index = _inequalities.Count - 1;
        while (index >= 0 && !row.IsParallelTo(_inequalities[index].Row))
            index--;
        return index;
    }

    private (Row, int)? Opposite(Row row)
    {
        foreach ((Row known, int number) in _inequalities)
        {
            if (row.IsOppositeTo(known))
                return (known, number);
        }

        return null;
    }

    private void Add(Row row, int number)
    {
        if (Relaxation.IsEmpty)
            return;
        row = row.Tighten(_isInteger);
        int parallel = IndexOfParallel(row);
        if (parallel < 0)
        {
            Relaxation.Add(row, number, Opposite(row));
            _inequalities.Add((row, number));
        }
        else if (!_inequalities[parallel].Row.IsAsTightAs(row))
        {
            Relaxation.Tighten(_inequalities[parallel].Row, _inequalities[parallel].Number, row, number);
            _inequalities[parallel] = (row, number);
        }
    }
}
