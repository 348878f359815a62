using Pilp.Integral;
using Pilp.Linear;
using Pilp.Numbers;

namespace Pilp.Parametric;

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

    /// <summary>The roundings that some forms depend on, in order.</summary>
    public static List<Rounding> Needed(List<Rounding> roundings, IEnumerable<Integer[]> forms)
    {
        if (roundings is [])
            return [];
        var isUsed = new bool[roundings[^1].Unknown + 1];
        foreach (Integer[] form in forms)
            Use(form);
        for (int i = roundings.Count - 1; i >= 0; i--)
        {
            if (isUsed[roundings[i].Unknown])
                Use(roundings[i].Of.Numerators);
        }

        return roundings.FindAll(rounding => isUsed[rounding.Unknown]);

        void Use(Integer[] form)
        {
            for (int i = roundings[0].Unknown; i < Math.Min(form.Length, isUsed.Length); i++)
                isUsed[i] |= !form[i].IsZero;
        }
    }

    /// <summary>The ceilings of a region.</summary>
    public static List<Rounding> In(Region region)
    {
        List<Rounding> roundings = [];
        for (int unknown = region.Parameters.Length; unknown < region.IsInteger.Length; unknown++)
            roundings.Add(new(unknown, region.FormOf(unknown)));
        return roundings;
    }
}
