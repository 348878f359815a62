using Pilp.Integral;
using Pilp.Linear;

namespace Pilp.Geometry;

/// <summary>Says that an unknown is <paramref name="Sign"/> times a form rounded up.</summary>
/// <param name="Unknown">Its number.</param>
/// <param name="Of">Over earlier unknowns.</param>
/// <param name="Sign">-1 for a floor of the model, since floor(e) = -ceil(-e).</param>
internal sealed record Rounding(int Unknown, Affine Of, int Sign = 1)
{
    /// <summary>The two rows that give the unknown its value, if it is an integer.</summary>
    public Row[] Rows
    {
        get
        {
            Affine shortfall = Of.AddMultiple(-Sign, Affine.Unknown(Unknown));
            return [Row.Of(shortfall), Row.Of(-shortfall + -1, isStrict: true)];
        }
    }

    /// <summary>The floors among the parameters.</summary>
    public static IEnumerable<Rounding> Floors(Layout layout) =>
        from i in Enumerable.Range(0, layout.ParameterCount)
        where layout.Unknowns[i].FloorOf is not null
        select new Rounding(i, -Clause.Compile(layout.Unknowns[i].FloorOf!, layout.Numbers), -1);
}
