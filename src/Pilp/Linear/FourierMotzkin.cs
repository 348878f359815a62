using Pilp.Limits;
using Pilp.Numbers;

namespace Pilp.Linear;

/// <summary>
/// Projects a polyhedron along one unknown. A <i>lower</i> row has a negative coefficient there and an <i>upper</i> row
/// a positive one; the shadow is the rows without the unknown, and the sum of each lower and upper row in which it
/// cancels.
/// </summary>
internal static class FourierMotzkin
{
    /// <summary>The pairs of a lower and an upper row, in the order that certificates use.</summary>
    public static IEnumerable<(Row Lower, Row Upper)> Pairs(List<Row> rows, int unknown)
    {
        foreach (Row lower in rows)
        {
            for (int i = 0; i < rows.Count && lower.Normal.At(unknown).Sign < 0; i++)
            {
                if (rows[i].Normal.At(unknown).Sign > 0)
                    yield return (lower, rows[i]);
            }
        }
    }

    /// <summary>By how many rows an elimination grows the system.</summary>
    public static long Growth(ReadOnlySpan<Row> rows, int unknown)
    {
        long lower = 0, upper = 0;
        foreach (Row row in rows)
        {
            lower += row.Normal.At(unknown).Sign < 0 ? 1 : 0;
            upper += row.Normal.At(unknown).Sign > 0 ? 1 : 0;
        }

        return (lower * upper) - lower - upper;
    }

    /// <summary>
    /// The sum in which the unknown cancels. Its <paramref name="dark"/> form is Pugh's: for rows in integer unknowns
    /// with coefficients -a and b, it leaves the room (a - 1)(b - 1) that guarantees an integer between the two.
    /// </summary>
    public static Row Combine(Row lower, Row upper, int unknown, bool dark = false)
    {
        Integer a = -lower.Normal[unknown], b = upper.Normal[unknown];
        Rational bound = (b.ToRational() * lower.Bound) + (a.ToRational() * upper.Bound);
        return Row.Of(
            Vectors.Combine([b, a], [lower.Normal, upper.Normal], Math.Max(lower.Normal.Length, upper.Normal.Length)),
            dark ? bound - ((a - 1) * (b - 1)).ToRational() : bound,
            lower.IsStrict || upper.IsStrict);
    }

    /// <summary>The shadow. The unknown keeps its place, with coefficient zero.</summary>
    public static List<Row> Eliminate(List<Row> rows, int unknown, Work work, bool dark = false)
    {
        List<Row> shadow = rows.FindAll(row => row.Normal.At(unknown).IsZero);
        foreach ((Row lower, Row upper) in Pairs(rows, unknown))
        {
            work.Charge(400 + (10L * lower.Normal.Length));
            shadow.Add(Combine(lower, upper, unknown, dark));
        }

        return shadow;
    }
}
