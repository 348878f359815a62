using Pilp.Linear;
using Pilp.Numbers;

namespace Pilp.Integral;

// Finding a point. A choice is opened only when a point violates it, so no normal form is ever built.
internal sealed partial class MixedSet
{
    // From this many integer unknowns on, one more linear program is cheap beside a basis reduction.
    private const int ManyUnknowns = 8;

    /// <summary>After <see cref="Sample"/> found nothing, why; only for a set that explains.</summary>
    public Refutation? Refutation { get; private set; }

    /// <summary>A point of the set, or null if it is empty.</summary>
    /// <param name="expectsRoom">Whether the set is new and may well be so wide that rounding finds a point.</param>
    public RationalVector? Sample(bool expectsRoom = false)
    {
        if (Recursion.IsDeep)
            return SampleOnFreshStack();
        if (Relaxation.IsEmpty)
        {
            Refutation = new Refutation.Farkas(Relaxation.Conflict!);
            return null;
        }

        int violated = _choices.Length == 0 ? -1 : Violated(Relaxation.Point);
        if (violated < 0)
        {
            RationalVector? point = (expectsRoom ? RoundCube() : null) ?? SearchLattice();
            violated = point is null || _choices.Length == 0 ? -1 : Violated(point);
            if (violated < 0)
                return point;
        }

        return SampleOptions(violated);
    }

    /// <summary>The part without choices in which a point of the set lies.</summary>
    public MixedSet PieceAt(RationalVector point)
    {
        MixedSet piece = Clone();
        piece._choices = [];
        piece.Assume(
            new Clause([.. new Valuation(row => row.HoldsAt(point), Work).Member(new Clause([], _choices)).Rows], []));
        return piece;
    }

    private RationalVector? SampleOnFreshStack() => Recursion.Continue(() => Sample());

    private RationalVector? SearchLattice()
    {
        _directions = [.. _directions];
        var lenstra = new Lenstra(_directions, RowCount);
        RationalVector? point = lenstra.Search(Relaxation);
        Refutation = lenstra.Refutation;
        return point;
    }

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

    // Of the choices that the point violates, the one with the fewest options that no row plainly rules out; or -1.
    private int Violated(RationalVector point)
    {
        var atPoint = new Valuation(row => row.HoldsAt(point), Work);
        var possible = new Valuation(row => !RulesOut(row), Work);
        int best = -1, fewest = int.MaxValue;
        for (int i = 0; i < _choices.Length && fewest > 0; i++)
        {
            if (atPoint.Option(_choices[i]) < 0
                && _choices[i].Options.Count(possible.Holds) is int open
                && open < fewest)
            {
                (best, fewest) = (i, open);
            }
        }

        return best;
    }

    private bool RulesOut(Row row)
    {
        Row tight = row.Tighten(_isInteger);
        return row.IsConstant ? !row.IsTrivial : _inequalities.Exists(known => tight.Contradicts(known.Row));
    }

    private RationalVector? SampleOptions(int choice)
    {
        Clause[] options = _choices[choice].Options;
        var parts = new Refutation[options.Length];
        MixedSet rest = Clone();

        // The choice keeps its place, so that later ones keep their numbers.
        rest._choices = [.. _choices];
        rest._choices[choice] = Choice.Made;
        for (int i = 0; i < options.Length; i++)
        {
            Work.Branches++;
            MixedSet branch = i == options.Length - 1 ? rest : rest.Clone();
            branch.Assume(options[i]);
            RationalVector? point = branch.Sample();
            rest._directions = _directions = branch._directions;
            if (point is not null)
                return point;
            parts[i] = branch.Refutation!;
            if (i < options.Length - 1 && options[i] is { Rows: [Row only], Choices: [] })
                rest.Add(only.Tighten(_isInteger).Negate());
        }

        Refutation = Relaxation.Explains ? new Refutation.Cases(choice, parts) : null;
        return null;
    }
}
