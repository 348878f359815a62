using Pilp.Integral;
using Pilp.Linear;

namespace Pilp.Geometry;

/// <summary>Says that an unknown is <paramref name="Sign"/> times a form rounded up.</summary>
/// <param name="Unknown">Its number.</param>
/// <param name="Of">Over earlier unknowns.</param>
/// <param name="Sign">-1 for a floor of the model, since floor(e) = -ceil(-e).</param>
internal sealed record Rounding(int Unknown, Affine Of, int Sign = 1)
{
    /// <summary>Adds the rows that give each rounding's unknown its value.</summary>
    public static void Define(MixedSet set, IEnumerable<Rounding> roundings)
    {
        foreach ((int unknown, Affine of, int sign) in roundings)
            set.AssumeCeiling(sign * Affine.Unknown(unknown), of);
    }

    /// <summary>The floors among the parameters.</summary>
    public static IEnumerable<Rounding> Floors(Layout layout) =>
        from i in Enumerable.Range(0, layout.ParameterCount)
        where layout.Unknowns[i].FloorOf is not null
        select new Rounding(i, -Clause.Compile(layout.Unknowns[i].FloorOf!, layout.Numbers), -1);
}
