using Pilp.Limits;
using Pilp.Linear;
using Pilp.Logic;
using Pilp.Parametric;

namespace Pilp.Counting;

/// <summary>
/// A tile with few rows and a short formula. It knows which equations hold on it, and so can tell that two polynomials
/// agree there. It may miss that, and is never wrong.
/// </summary>
internal sealed class ReducedTile
{
    /// <summary>A formula with more floors is left as it is. Nobody reads it, and few of them would go.</summary>
    public const int MostFloors = 24;

    private readonly FloorSpace _space;
    private readonly Points _points;
    private readonly Assignment _sample;
    private readonly Rational _valueAtSample;
    private readonly Dictionary<Unknown, bool> _isConstant = [];

    /// <param name="given">They have a point.</param>
    /// <param name="count">Null for infinitely many.</param>
    /// <param name="space">Of the rows.</param>
    public ReducedTile(Row[] given, Polynomial? count, FloorSpace space)
    {
        Region region = space.Region;
        List<Row> rows = [.. region.Anywhere.Trim(given, region)];
        (_space, _points) = (space, Points.Of(region, [.. rows]));
        rows.AddRange([.. rows.Where(row => !row.IsStrict && !rows.Exists(row.IsMirrorOf))
            .Select(row => row.Mirror()).Where(mirror => _points.Implies(mirror, region))]);
        Equations = [.. space.Express(rows).Where(row => row.Relation == Relation.Equal).Select(row => row.Expression)];
        _sample = space.SampleOf(_points)!;
        if (count is not null)
        {
            Polynomial shorter = Restrict(count);
            count = shorter.Terms.Length <= count.Terms.Length ? shorter : count;
            _valueAtSample = ValueAtSample(count);
        }

        Tile = new([.. rows], _points, count);
    }

    /// <summary>With no row that follows from the others, but the mirrors that make equations.</summary>
    public Tile Tile { get; }

    /// <summary>Expressions that are zero on it.</summary>
    public List<LinearExpression> Equations { get; }

    private Work Work => _space.Region.Work;

    /// <summary>Whether another formula is seen to be right here too.</summary>
    public bool IsCountedBy(Polynomial? other)
    {
        if (other is null || Tile.Count is null)
            return other == Tile.Count;
        Work.Charge(100L * other.Terms.Length);
        if (other.IsSameAs(Tile.Count))
            return true;
        return ValueAtSample(other) == _valueAtSample && Restrict(other.Minus(Tile.Count)).IsZero;
    }

    private Rational ValueAtSample(Polynomial count)
    {
        Work.Charge(300L * count.Terms.Length);
        return count.Evaluate(unknown => _sample[unknown]);
    }

    // A polynomial with the same values here, without its constant floors and one unknown for each equation.
    private Polynomial Restrict(Polynomial count)
    {
        bool isPoint = Equations.Count >= _space.Unknowns.Count && _space.Unknowns.All(IsConstant);
        if (isPoint)
            return Polynomial.Of(ValueAtSample(count));
        List<Unknown> floors = count.Unknowns().FindAll(unknown => unknown.FloorOf is not null);
        if (floors.Count > MostFloors)
            return count;

        List<LinearExpression> equations =
            [.. floors.Where(IsConstant).Select(z => z - _sample[z]), .. ConstantRemainders(floors), .. Equations];
        for (int i = 0; i < equations.Count; i++)
        {
            if (equations[i].Terms is not [.., var (last, factor)])
                continue;
            LinearExpression value = last - (equations[i] / factor);
            var solved = new Simplifier(unknown => unknown == last ? value : null, _space.Floors);
            Work.Charge(1000L * count.Terms.Length * count.Degree);
            count = count.Substitute(unknown => solved.Apply(unknown));
            equations = equations.ConvertAll(solved.Apply);
        }

        return count;
    }

    // Under a congruence a floor may be its argument less a constant: where n mod 4 = 1, floor(n/2) is (n - 1)/2.
    private IEnumerable<LinearExpression> ConstantRemainders(List<Unknown> floors)
    {
        if (!Equations.Exists(equation => equation.Terms.Any(term => term.Unknown.FloorOf is not null)))
            return [];
        return floors.Select(z => z - z.FloorOf!).Select(excess => excess - _sample.ValueOf(excess))
            .Where(change => !_space.Meet(_points, change < 0) && !_space.Meet(_points, change > 0));
    }

    private bool IsConstant(Unknown unknown)
    {
        if (_isConstant.TryGetValue(unknown, out bool isConstant))
            return isConstant;
        Row[] sides = _space.RowsOf([unknown.EqualTo(_sample[unknown])]);
        isConstant = _points.ImpliesAll(sides, _space.Region);
        _isConstant[unknown] = isConstant;
        return isConstant;
    }
}
