using System.Collections.Immutable;
using Pilp.Integral;
using Pilp.Linear;
using Pilp.Numbers;
using Pilp.Proofs;

namespace Pilp.Parametric;

/// <summary>
/// One node of a search: the <i>context</i>, a mixed-integer set over the parameters and the unknowns defined on the
/// way here, and the members of the body that have been opened on the way.
/// </summary>
internal sealed class Node(MixedSet context, Proof? proof)
{
    private (Affine Form, Affine Ceiling)[] _ceilings = [];

    public MixedSet Context { get; } = context;

    public ImmutableArray<Member> Members { get; set; } = [];

    /// <summary>A point of the context, if one is known. It is forgotten when a row excludes it.</summary>
    public RationalVector? Sample { get; set; }

    /// <summary>The last bound on the objective that the context has been given.</summary>
    public Row? Bound { get; private set; }

    /// <summary>
    /// The forms that have been rounded up, each for one unknown of the context; the last comes first.
    /// </summary>
    public IEnumerable<Affine> Rounded => _ceilings.Select(ceiling => ceiling.Form);

    public Node Clone() =>
        new(Context.Clone(), proof)
        {
            _ceilings = _ceilings,
            Members = Members,
            Sample = Sample,
            Bound = Bound,
        };

    public void Add(Row row) => Context.Add(Screen(row));

    public void AddBound(Row row) => Context.AddBound(Bound = Screen(row));

    public void Replace(Member member, Member successor) => Members = Members.Replace(member, successor);

    /// <summary>
    /// The form rounded up, as an integer function of the context's unknowns. Whole multiples of integer unknowns are
    /// taken out first, so that a new unknown is defined only for a fractional part that is new.
    /// </summary>
    public Affine Ceiling(Affine form)
    {
        var whole = new Integer[form.Numerators.Length];
        for (int i = 0; i < whole.Length; i++)
            whole[i] = Context.IsInteger[i] ? Integer.RoundedQuotient(form.Numerators[i], form.Denominator) : 0;
        var integral = new Affine(whole, -(-form.Constant / form.Denominator), 1);
        Affine rest = form - integral;
        if (rest.IsConstant)
            return integral;
        foreach ((Affine known, Affine value) in _ceilings)
        {
            if (known.Equals(rest))
                return integral + value;
        }

        proof?.Ceiling(rest);
        Affine ceiling = Affine.Unknown(Context.AddUnknowns([true]));
        Sample = Sample?.Append(rest.At(Sample).Ceiling());
        Context.AssumeCeiling(ceiling, rest);
        _ceilings = [(rest, ceiling), .. _ceilings.AsSpan()];
        return integral + ceiling;
    }

    private Row Screen(Row row)
    {
        if (Sample is not null && !row.HoldsAt(Sample))
            Sample = null;
        return row;
    }
}
