using Pilp.Linear;

namespace Pilp.Parametric;

/// <summary>Keeps a union of convex sets short. The sets are given by rows over a region's space.</summary>
internal static class Unions
{
    /// <summary>Adds a set to others that are disjoint from it, joined with each with which it forms one.</summary>
    public static void Absorb(List<Row[]> parts, Row[] part, Region space)
    {
        for (int i = 0; i < parts.Count; i++)
        {
            if (Union(parts[i], part, space) is not { } union)
                continue;
            parts.RemoveAt(i);
            (part, i) = (union, -1);
        }

        parts.Add(part);
    }

    /// <summary>
    /// The points of a set that are outside some rows, as one part for each row that can be the first to fail.
    /// </summary>
    public static List<(Row[] Rows, Points Points)> Difference(Row[] set, Points points, Row[] removed, Region space)
    {
        List<(Row[], Points)> parts = [];
        Points inside = points.Clone();
        foreach (Row row in points.Trim(removed, space))
        {
            Row violated = row.Negate();
            Points outside = inside.With([violated], space);
            if (!outside.HasPoint())
            {
                outside.Recycle();
                continue;
            }

            parts.Add(([.. set.AsSpan(), violated], outside));
            set = [.. set.AsSpan(), row];
            inside.Add([row], space);
        }

        inside.Recycle();
        return parts;
    }

    /// <summary>The union of two sets, if it is found to be convex.</summary>
    /// <remarks>
    /// The rows of each that hold on the other enclose both, with strict rows closed where that is needed. They are the
    /// union unless they hold a point that violates a row of each.
    /// </remarks>
    public static Row[]? Union(Row[] a, Row[] b, Region space)
    {
        Row[] outer = [.. Valid(a, b), .. Valid(b, a)];
        bool hasGap =
            Outside(Points.Of(space, outer), a).SelectMany(part => Outside(part, b)).Any(part => part.HasPoint());
        return hasGap ? null : space.Anywhere.Trim(outer, space);

        IEnumerable<Row> Valid(Row[] rows, Row[] other)
        {
            var points = Points.Of(space, other);
            return rows.SelectMany(row => row.IsStrict ? [row, row.With(row.Bound, false)] : (Row[])[row])
                .Where(row => points.Implies(row, space));
        }

        IEnumerable<Points> Outside(Points points, Row[] rows) =>
            rows.Where(row => !points.Implies(row, space)).Select(row => points.With([row.Negate()], space));
    }
}
