using Pilp.Integral;
using Pilp.Linear;
using Pilp.Numbers;

namespace Pilp.Parametric;

/// <summary>A point of <see cref="Points"/>.</summary>
/// <param name="Variables">Their values.</param>
/// <param name="Sample">The parameters, and as many of the region's ceilings as there were at the time.</param>
internal sealed record JointPoint(RationalVector Variables, RationalVector Sample);

/// <summary>
/// The solutions of rows over some variables and a <see cref="Region"/>. A ceiling becomes an unknown of the integer
/// program only when a row mentions it. Each call takes the region, which may have grown since the last.
/// </summary>
internal sealed class Points
{
    private readonly MixedSet _set;
    private readonly int _variables, _parameters;

    // The region's unknown for each of the set's after the variables. Copies share the array.
    private int[] _unknowns;

    /// <summary>All points, whatever rows the region has.</summary>
    public Points(Region region, bool[] variables)
    {
        _set = new([.. variables.AsSpan(), .. region.Parameters.AsSpan()], region.Work);
        (_variables, _parameters) = (variables.Length, region.Parameters.Length);
        _unknowns = new int[_parameters];
        for (int i = 0; i < _parameters; i++)
            _unknowns[i] = i;
    }

    private Points(Points other) =>
        (_set, _variables, _parameters, _unknowns) =
        (other._set.Clone(), other._variables, other._parameters, other._unknowns);

    /// <summary>The points of a region's space that satisfy these rows.</summary>
    public static Points Of(Region region, ReadOnlySpan<Row> rows) => region.Anywhere.With(rows, region);

    public Points Clone() => new(this);

    /// <summary>Hands the buffers of points that nobody uses any more to the next copy.</summary>
    public void Recycle() => _set.Relaxation.Recycle();

    /// <summary>A copy with more rows over the region.</summary>
    public Points With(ReadOnlySpan<Row> rows, Region region)
    {
        Points narrowed = Clone();
        narrowed.Add(rows, region);
        return narrowed;
    }

    /// <summary>Adds rows over the region. One that is followed by its mirror is taken as an equation.</summary>
    public void Add(ReadOnlySpan<Row> rows, Region region) => _set.Assume(Place(rows, 0, region));

    /// <summary>The same for rows over the variables and then the region.</summary>
    public void AddJoint(ReadOnlySpan<Row> rows, Region region) => _set.Assume(Place(rows, _variables, region));

    /// <summary>Whether linear programming shows that a row over the region holds at all points.</summary>
    public bool Implies(Row row, Region region)
    {
        Row placed = Place(row, 0, region);
        return _set.Implication(placed.Tighten(_set.IsInteger)) is not null;
    }

    /// <summary>The same for several rows. It works on a copy, so these points get no further ceilings.</summary>
    public bool ImpliesAll(Row[] rows, Region region)
    {
        Points copy = Clone();
        bool implies = Array.TrueForAll(rows, row => copy.Implies(row, region));
        copy.Recycle();
        return implies;
    }

    /// <summary>Like <see cref="Polyhedra.Trim"/>, for rows over the region, with these points given.</summary>
    public Row[] Trim(ReadOnlySpan<Row> rows, Region region)
    {
        if (_set.Relaxation.IsEmpty)
            return [Polyhedra.False];
        Points given = Clone();
        List<Row> kept = Polyhedra.Trim(given.Place(rows, 0, region), given._set.Relaxation, given._set.IsInteger);
        given.Recycle();
        var trimmed = new Row[kept.Count];
        for (int i = 0; i < trimmed.Length; i++)
            trimmed[i] = given.InRegion(kept[i], region);
        return trimmed;
    }

    public bool HasPoint() => _set.Sample() is not null;

    /// <summary>Whether one of the points satisfies these rows over the region.</summary>
    public bool Meets(ReadOnlySpan<Row> rows, Region region)
    {
        Points both = With(rows, region);
        bool meets = both.HasPoint();
        both.Recycle();
        return meets;
    }

    /// <summary>One of the points, or null.</summary>
    public JointPoint? Sample(Region region)
    {
        if (_set.Sample() is not { } point)
            return null;
        Integer[] parameters = point.Numerators[_variables..(_variables + _parameters)];
        return new(
            point.Take(_variables).Reduce(), region.Extend(new RationalVector(parameters, point.Denominator).Reduce()));
    }

    private Row[] Place(ReadOnlySpan<Row> rows, int leading, Region region)
    {
        var placed = new Row[rows.Length];
        for (int i = 0; i < placed.Length; i++)
            placed[i] = Place(rows[i], leading, region);
        return placed;
    }

    private Row Place(Row row, int leading, Region region)
    {
        DefineCeilings(row.Normal, leading, region);
        if (leading == _variables && IsInPlace(row.Normal))
            return row;
        return Row.Of(Place(row.Normal, leading), row.Bound, row.IsStrict);
    }

    // The way back, for a row without variables.
    private Row InRegion(Row row, Region region)
    {
        if (_variables == 0 && IsInPlace(row.Normal))
            return row;
        var normal = new Integer[region.IsInteger.Length];
        for (int i = _variables; i < row.Normal.Length; i++)
            normal[_unknowns[i - _variables]] = row.Normal[i];
        return Row.Of(normal, row.Bound, row.IsStrict);
    }

    // Whether the set and the region have the same numbers for all that a vector has room for after the variables.
    private bool IsInPlace(Integer[] vector)
    {
        for (int i = _parameters; i < vector.Length - _variables; i++)
        {
            if (i >= _unknowns.Length || _unknowns[i] != i)
                return false;
        }

        return true;
    }

    // The vector's first entries are for so many variables, and the others for the region's unknowns.
    private Integer[] Place(Integer[] vector, int leading)
    {
        var placed = new Integer[_set.Dimension];
        vector.AsSpan(0, Math.Min(leading, vector.Length)).CopyTo(placed);
        for (int i = 0; i < _unknowns.Length; i++)
            placed[_variables + i] = vector.At(leading + _unknowns[i]);
        return placed;
    }

    private void DefineCeilings(Integer[] vector, int leading, Region region)
    {
        _set.Work.Charge(60 + (4L * vector.Length));
        for (int i = leading + _parameters; i < vector.Length; i++)
        {
            if (!vector[i].IsZero && !_unknowns.AsSpan().Contains(i - leading))
                Define(i - leading, region);
        }
    }

    private void Define(int ceiling, Region region)
    {
        if (Recursion.IsDeep)
        {
            DefineOnFreshStack(ceiling, region);
            return;
        }

        DefineCeilings(region.FormOf(ceiling).Numerators, 0, region);
        _unknowns = [.. _unknowns.AsSpan(), ceiling];
        _set.AddUnknowns([true]);
        Add(region.RowsOf(ceiling), region);
    }

    private void DefineOnFreshStack(int ceiling, Region region) => Recursion.Continue(() => Define(ceiling, region));
}
