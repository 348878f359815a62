using Pilp.Geometry;
using Pilp.Limits;
using Pilp.Linear;
using Pilp.Numbers;

namespace Pilp.Export;

/// <summary>The closed interval that one axis of a picture shows.</summary>
internal readonly record struct Interval(Rational Low, Rational High)
{
    public Rational Length => High - Low;

    public Interval Widen(Rational margin) => new(Low - margin, High + margin);

    /// <summary>The rows that keep an unknown within it.</summary>
    public Row[] Bound(int unknown)
    {
        Integer[] unit = Vectors.Unit(unknown + 1, unknown);
        return [Row.Of(Vectors.Negate(unit), -Low), Row.Of(unit, High)];
    }
}

/// <summary>The rectangle of the plane that a picture shows. Its geometry is exact; only the canvas rounds.</summary>
internal sealed record Window(Interval X, Interval Y)
{
    // How far an unbounded polyhedron is followed at least.
    private const int LeastReach = 5;

    public RationalVector[] Corners => [At(X.Low, Y.Low), At(X.High, Y.Low), At(X.High, Y.High), At(X.Low, Y.High)];

    public Row[] Rows => [.. X.Bound(0), .. Y.Bound(1)];

    public static RationalVector At(Rational x, Rational y) => RationalVector.Of([x, y]);

    /// <summary>The least window with the vertices of these polyhedra, and the start of each of their rays.</summary>
    public static Window Around(IEnumerable<IEnumerable<Row>> polyhedra, Work work)
    {
        Cone[] cones = [.. polyhedra.Select(
            rows => Cone.Of(3, rows.Select(row => Homogeneous(row.Slack)).Prepend([1, 0, 0]), work))];
        RationalVector[] vertices = [.. cones.SelectMany(Vertices)];
        Window inner = Around(vertices);
        Rational reach = new[] { LeastReach, inner.X.Length / 3, inner.Y.Length / 3 }.Max();
        return Around(vertices.Concat(
            from cone in cones
            from ray in cone.Rays.Where(ray => ray[0].IsZero).Concat(cone.Lines)
                .Concat(cone.Lines.Select(Vectors.Negate))
            from vertex in Vertices(cone)
            select vertex.Move(reach, new(ray[1..], ray.Max(entry => entry.Abs())))));

        static Integer[] Homogeneous(Affine slack) => [slack.Constant, .. Vectors.Resize(slack.Numerators, 2)];

        static IEnumerable<RationalVector> Vertices(Cone cone) =>
            cone.Rays.Where(ray => !ray[0].IsZero).Select(ray => new RationalVector(ray[1..], ray[0]));
    }

    /// <summary>The vertices in order of the part of a polyhedron's closure that the window shows.</summary>
    public RationalVector[] Clip(IEnumerable<Row> rows, Work work)
    {
        RationalVector[] polygon = Corners;
        foreach (Row row in rows)
        {
            work.Charge(2000L * polygon.Length);
            Rational[] slack = Array.ConvertAll(polygon, row.Slack.At);
            List<RationalVector> kept = [];
            for (int i = 0; i < polygon.Length; i++)
            {
                int next = (i + 1) % polygon.Length;
                if (slack[i].Sign >= 0)
                    kept.Add(polygon[i]);
                if (slack[i].Sign * slack[next].Sign < 0)
                    kept.Add(polygon[i].Move(slack[i] / (slack[i] - slack[next]), polygon[next].Move(-1, polygon[i])));
            }

            polygon = [.. kept.DistinctBy(point => (point[0], point[1]))];
        }

        return polygon;
    }

    private static Window Around(IEnumerable<RationalVector> points)
    {
        RationalVector[] all = [.. points.DefaultIfEmpty(At(0, 0))];
        return new(new(all.Min(p => p[0]), all.Max(p => p[0])), new(all.Min(p => p[1]), all.Max(p => p[1])));
    }
}
