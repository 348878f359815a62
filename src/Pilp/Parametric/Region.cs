using Pilp.Integral;
using Pilp.Limits;
using Pilp.Linear;

namespace Pilp.Parametric;

/// <summary>
/// A space that may have many ceilings, of which any one question needs few. So it has no tableau of its own, and
/// questions go to <see cref="Points"/>. Its unknowns are the parameters, then the ceilings.
/// </summary>
/// <param name="parameters">Whether each is an integer.</param>
/// <param name="work">Charged for everything.</param>
internal sealed class Region(bool[] parameters, Work work) : Space
{
    private bool[] _isInteger = parameters;

    // The two rows that define each ceiling.
    private Row[] _definitions = [];

    public bool[] Parameters { get; } = parameters;

    public Row[] Rows { get; private set; } = [];

    public override ReadOnlySpan<bool> IsInteger => _isInteger;

    public override Work Work => work;

    /// <summary>All points, whatever the rows are. Never changed; its copies share their buffers.</summary>
    public Points Anywhere => field ??= new(this, []);

    /// <summary>The region of these rows, with the unknowns of a space that has only parameters and ceilings.</summary>
    public static Region Like(Space space, Row[] rows, Work work)
    {
        Affine[] rounded = space.Rounded;
        var region = new Region(space.IsInteger[..^rounded.Length].ToArray(), work) { Rows = rows };
        foreach (Affine form in rounded)
            region.Ceiling(form);
        return region;
    }

    public Region Clone() => CloneFor(work);

    /// <summary>A copy that charges other work.</summary>
    public Region CloneFor(Work other) => new(Parameters, other)
    {
        _isInteger = _isInteger,
        _definitions = _definitions,
        Ceilings = Ceilings,
        Rows = Rows,
    };

    /// <summary>A context with the same unknowns, and without the rows.</summary>
    public Context ToContext()
    {
        var context = new Context(new MixedSet(Parameters, work));
        foreach (Affine form in Rounded)
            context.Ceiling(form);
        return context;
    }

    public override void Add(Row row) => Rows = [.. Rows.AsSpan(), row];

    /// <summary>Whether some point satisfies these rows. The region's own do not count.</summary>
    public bool HasPoint(ReadOnlySpan<Row> rows) => Anywhere.Meets(rows, this);

    /// <summary>The form that an unknown after the parameters rounds up.</summary>
    public Affine FormOf(int unknown) => Ceilings[unknown - Parameters.Length].Form;

    /// <summary>The rows that give such an unknown its value.</summary>
    public ReadOnlySpan<Row> RowsOf(int unknown) => _definitions.AsSpan(2 * (unknown - Parameters.Length), 2);

    /// <summary>A point with the values of the ceilings that it lacks.</summary>
    public RationalVector Extend(RationalVector point)
    {
        while (point.Length < _isInteger.Length)
        {
            work.Charge(100 + (10L * point.Length * point.Denominator.Length));
            point = point.Append(FormOf(point.Length).CeilingAt(point));
        }

        return point;
    }

    protected override Affine Define(Affine form)
    {
        _isInteger = [.. _isInteger.AsSpan(), true];
        Affine ceiling = Affine.Unknown(_isInteger.Length - 1);
        (Row atLeast, Row below) = Row.OfCeiling(ceiling, form);
        _definitions = [.. _definitions.AsSpan(), atLeast.Tighten(_isInteger), below.Tighten(_isInteger)];
        return ceiling;
    }
}
