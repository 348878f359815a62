using Pilp.Integral;
using Pilp.Limits;
using Pilp.Linear;

namespace Pilp.Geometry;

/// <summary>Operations on partially open polyhedra that are given by their rows.</summary>
internal static class Polyhedra
{
    // Above the number of every row that a caller's tableau has.
    private const int FirstNumber = 1 << 28;

    public static Row False { get; } = Row.Of([], -1);

    /// <summary>Whether the row holds on all of a tableau that is not empty.</summary>
    public static bool Implies(Tableau tableau, Row row)
    {
        if (tableau.Maximize(row.Normal) is not { } most)
            return false;
        int order = (most.Numerator * row.Bound.Denominator).CompareTo(most.Denominator * row.Bound.Numerator);
        return order < 0 || (order == 0 && !(row.IsStrict && most.IsAttained));
    }

    /// <summary>The rows that do not follow from the others; <see cref="False"/> alone if they conflict.</summary>
    /// <param name="rows">It is fastest with those first that are likely to stay.</param>
    /// <param name="given">Rows that hold anyway. It is not changed, and must not be empty.</param>
    /// <param name="isInteger">The kinds by which rows are tightened; null for none.</param>
    public static List<Row> Trim(IEnumerable<Row> rows, Tableau given, bool[]? isInteger = null)
    {
        Tableau known = given.Clone();
        List<Row> kept = [];
        foreach (Row row in rows.Select(Tighten).Where(row => !Implies(known, row)))
        {
            kept.Add(row);
            if (!known.Add(row))
                return [False];
        }

        foreach ((int index, _) in Redundancy.Find([.. kept], given.Clone(), FirstNumber, row => Tighten(row.Negate())))
            kept.RemoveAt(index);
        return kept;

        Row Tighten(Row row) => isInteger is null ? row : row.Tighten(isInteger);
    }

    /// <summary>
    /// Cuts a polyhedron into disjoint pieces. A piece is <i>covered</i> if it lies within what
    /// <paramref name="around"/> gives for a point of the set; the other pieces hold no such point, and may be empty.
    /// </summary>
    /// <param name="start">The polyhedron.</param>
    /// <param name="set">The points to cover.</param>
    /// <param name="around">Rows that hold at the point. There must be finitely many answers.</param>
    public static IEnumerable<(Row[] Rows, bool IsCovered)> Cover(
        Row[] start, MixedSet set, Func<RationalVector, IEnumerable<Row>> around)
    {
        var space = new Tableau(set.Dimension, set.Work);
        Queue<Row[]> pending = new([start]);
        while (pending.TryDequeue(out Row[]? piece))
        {
            MixedSet rest = set.Clone();
            rest.Assume(new Clause(piece, []));
            RationalVector? point = rest.Sample();
            if (point is not null)
            {
                piece = [.. Trim(piece, space)];
                foreach (Row row in Trim(around(point), Tableau.Of(set.Dimension, piece, set.Work)))
                {
                    pending.Enqueue([.. piece, row.Negate().Tighten(set.IsInteger)]);
                    piece = [.. piece, row.Tighten(set.IsInteger)];
                }
            }

            yield return (piece, point is not null);
        }
    }

    /// <summary>Disjoint polyhedra that make up the part of the domain where the body has a real solution.</summary>
    public static List<Row[]> Support(Layout layout)
    {
        List<Row[]> parts = [];
        foreach ((Row[] rows, _) in Cover([], layout.Solutions(layout.Relaxed), Around).Where(piece => piece.IsCovered))
            Absorb(parts, rows, layout);
        return parts;

        IEnumerable<Row> Around(RationalVector point) => Projection.Of(
            [.. layout.Member(layout.Domain, point).Rows, .. layout.Member(layout.Body, point).Rows],
            layout.ParameterCount,
            layout.Unknowns.Length,
            layout.Work).Shadow;
    }

    /// <summary>
    /// Adds a polyhedron of parameters to others that are disjoint from it, joined with each with which it forms one.
    /// </summary>
    public static void Absorb(List<Row[]> parts, Row[] part, Layout layout)
    {
        for (int i = 0; i < parts.Count; i++)
        {
            if (Union(parts[i], part, layout.IsInteger[..layout.ParameterCount], layout.Work) is not { } union)
                continue;
            parts.RemoveAt(i);
            (part, i) = (union, -1);
        }

        parts.Add(part);
    }

    // The rows of each that hold on the other enclose both, with strict rows closed where that is needed. They are the
    // union unless they hold a point of neither.
    private static Row[]? Union(Row[] a, Row[] b, bool[] isInteger, Work work)
    {
        Row[] outer = [.. Valid(a, b), .. Valid(b, a)];
        var between = new MixedSet(isInteger, work);
        between.Assume(new Clause(outer, [Outside(a), Outside(b)]));
        return between.Sample() is null ? [.. Trim(outer, new Tableau(isInteger.Length, work))] : null;

        IEnumerable<Row> Valid(Row[] rows, Row[] other)
        {
            Tableau tableau = Tableau.Of(isInteger.Length, other, work);
            return rows.SelectMany(row => (Row[])[row, row.With(row.Bound, false)]).Where(row => Implies(tableau, row));
        }

        static Choice Outside(Row[] rows) => new([.. rows.Select(row => new Clause([row.Negate()], []))]);
    }
}
