using Pilp.Geometry;
using Pilp.Integral;
using Pilp.Linear;
using Pilp.Tasks;

namespace Pilp.Export;

/// <summary>Chooses a picture, and has what the pictures share.</summary>
internal static class Picture
{
    /// <exception cref="ModelException">The model does not suit the kind.</exception>
    public static string Draw(Layout layout, PlotKind kind)
    {
        (int variables, int parameters) = (layout.Lattice.Length, layout.Model.Parameters.Length);
        bool hasAxes = parameters is 1 or 2;
        Canvas canvas = kind switch
        {
            PlotKind.Auto when variables == 2 && (layout.IsPolyhedron || !hasAxes) => BodyPicture.Draw(layout),
            PlotKind.Body when variables == 2 => BodyPicture.Draw(layout),
            PlotKind.Auto or PlotKind.Counterexamples when hasAxes => ParameterPicture.Counterexamples(layout),
            PlotKind.Regions when hasAxes => ParameterPicture.Regions(layout),
            PlotKind.Auto => throw new ModelException(
                "a picture needs two integer variables, or one or two parameters; "
                + $"the model has {variables} and {parameters}"),
            PlotKind.Body => throw new ModelException(
                $"a picture of the body needs two integer variables; the model has {variables}"),
            PlotKind.Regions or PlotKind.Counterexamples =>
                throw new ModelException($"this picture needs one or two parameters; the model has {parameters}"),
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };
        return canvas.ToString();
    }

    /// <summary>A counterexample, or if there is none, any point of the domain.</summary>
    /// <exception cref="ModelException">The domain is empty.</exception>
    public static (RationalVector Point, bool IsCounterexample) Focus(Layout layout)
    {
        using Answer answer = Answer.Search(layout.Model.Plain, null, layout.Work, certifies: false);
        RationalVector? point = answer.Best?.Start ?? layout.Solutions(layout.IsInteger).Sample();
        return point is null
            ? throw new ModelException("the domain is empty, so there is nothing to draw")
            : (point, answer.Best is not null);
    }

    /// <summary>The rows of a result's constraints.</summary>
    public static Row[] Rows(IEnumerable<Constraint> constraints, Layout layout) =>
        Clause.Compile(Formula.All(constraints), layout.Numbers, layout.Work).Rows;

    public static string Describe(WidthPiece piece) =>
        $"direction ({string.Join(", ", piece.Direction)}), width {piece.Width}";
}
