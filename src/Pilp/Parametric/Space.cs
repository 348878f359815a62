using Pilp.Limits;
using Pilp.Linear;
using Pilp.Numbers;

namespace Pilp.Parametric;

/// <summary>
/// The parameters, the ceilings that have been defined over them, and some rows. It only ever grows; to undo, keep a
/// copy. A <see cref="Context"/> keeps its rows in a tableau, and a <see cref="Region"/> only lists them.
/// </summary>
internal abstract class Space
{
    /// <summary>The kind of each unknown.</summary>
    public abstract ReadOnlySpan<bool> IsInteger { get; }

    public abstract Work Work { get; }

    /// <summary>The forms that have been rounded up, in order, each for one more unknown.</summary>
    public Affine[] Rounded => Array.ConvertAll(Ceilings, ceiling => ceiling.Form);

    protected (Affine Form, Affine Ceiling)[] Ceilings { get; set; } = [];

    public abstract void Add(Row row);

    /// <summary>The least integer that is at least the form, or above it if the bound is strict.</summary>
    public Affine FirstIntegerFrom(Affine form, bool isStrict) => isStrict ? -Ceiling(-form) + 1 : Ceiling(form);

    /// <summary>
    /// The form rounded up, as an integer function of the unknowns. Whole multiples of integer unknowns are taken out
    /// first, so that a new unknown is defined only for a fractional part that is new.
    /// </summary>
    public Affine Ceiling(Affine form)
    {
        ReadOnlySpan<bool> isInteger = IsInteger;
        if (form.IsIntegral(isInteger))
            return form;
        var whole = new Integer[form.Numerators.Length];
        for (int i = 0; i < whole.Length; i++)
            whole[i] = isInteger[i] ? Integer.RoundedQuotient(form.Numerators[i], form.Denominator) : 0;
        var integral = new Affine(whole, -(-form.Constant / form.Denominator), 1);
        Affine rest = form - integral;
        if (rest.IsConstant)
            return integral;
        foreach ((Affine known, Affine value) in Ceilings)
        {
            if (known.Equals(rest))
                return integral + value;
        }

        Affine ceiling = Define(rest);
        Ceilings = [.. Ceilings.AsSpan(), (rest, ceiling)];
        return integral + ceiling;
    }

    /// <summary>Adds an unknown for this form rounded up, and returns it.</summary>
    protected abstract Affine Define(Affine form);
}
