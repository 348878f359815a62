using Pilp.Limits;
using Pilp.Linear;
using Pilp.Numbers;
using Pilp.Parametric;

namespace Pilp.Geometry;

/// <summary>
/// A vertex of a parametric polytope: the paper's F_N b for a basis N. Bases that give the same vertex throughout the
/// region are one corner, so a degenerate vertex has one normal cone and not many.
/// </summary>
/// <param name="Point">The coordinates, as functions of the parameters.</param>
/// <param name="Chamber">
/// The part of the region on whose closure the point is a vertex. Its new rows are strict.
/// </param>
/// <param name="Edges">The directions of its edges. A form is least here exactly if it is not negative on any.</param>
internal sealed record Corner(Affine[] Point, Row[] Chamber, Integer[][] Edges)
{
    /// <summary>The corners that are vertices on a part of the region that has the region's dimension.</summary>
    /// <param name="core">The polytope.</param>
    /// <param name="rows">The region, over the parameters.</param>
    /// <param name="region">Its relative interior.</param>
    public static List<Corner> All(Polyhedron core, Row[] rows, Tableau region)
    {
        (int dimension, Work work) = (core.Dimension, region.Work);
        Row[] facets = [.. core.Rows.Where(core.MentionsVariable).Select(row => row.With(row.Bound, false))];
        IEnumerable<Row> shifted =
            rows.Select(row => Row.Of(Vectors.Shift(row.Normal, dimension), row.Bound, row.IsStrict));
        HashSet<string> seen = [];
        List<Corner> corners = [];
        Choose(
            Tableau.Of(core.IsInteger.Length, facets.Concat(shifted), work),
            Affine.Identity(core.IsInteger.Length),
            0,
            dimension);
        return corners;

        // The face is where the rows chosen so far are tight; they have been solved for one variable each.
        void Choose(Tableau face, Affine[] solved, int from, int missing)
        {
            if (missing == 0)
                Keep(solved);
            for (int i = from; missing > 0 && i <= facets.Length - missing; i++)
            {
                work.Charge(100L * dimension * solved.Length);
                Affine slack = facets[i].Slack.Substitute(solved);
                int pivot = Array.FindIndex(Vectors.Resize(slack.Numerators, dimension), entry => !entry.IsZero);
                if (pivot < 0 || face.Clone() is var smaller && !smaller.AddEquation(facets[i]))
                    continue;
                Affine[] next =
                    Array.ConvertAll(solved, x => x - (x.Coefficient(pivot) / slack.Coefficient(pivot) * slack));
                Choose(smaller, next, i + 1, missing - 1);
            }
        }

        void Keep(Affine[] solved)
        {
            Row[] conditions = Array.ConvertAll(facets, row => core.InContext(row.Substitute(solved)));
            bool[] isTight = Array.ConvertAll(conditions, row => row.IsConstant
                ? row.Bound.IsZero
                : row.Excess(region.Point).IsZero && Polyhedra.Implies(region, row.Mirror())
                    && Polyhedra.Implies(region, row));
            Row[] strict = [.. conditions.Where((_, i) => !isTight[i]).Select(row => row.With(row.Bound, true))];
            if (!seen.Add(string.Concat(isTight)))
                return;
            List<Row> chamber = Polyhedra.Trim(strict.Concat(rows), new Tableau(region.Dimension, work));
            if (chamber.Contains(Polyhedra.False))
                return;
            Cone tangent = Cone.Of(
                dimension, facets.Where((_, i) => isTight[i]).Select(row => Vectors.Negate(core.Left(row))), work);
            Affine[] point = [.. solved.Take(dimension)
                .Select(x => new Affine(Vectors.Skip(x.Numerators, dimension), x.Constant, x.Denominator))];
            corners.Add(new(point, [.. chamber], [.. tangent.Rays]));
        }
    }
}
