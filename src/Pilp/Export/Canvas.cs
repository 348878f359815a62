using System.Globalization;
using System.Numerics;
using System.Security;
using System.Text;
using Pilp.Linear;
using static System.FormattableString;

namespace Pilp.Export;

/// <summary>How a shape is drawn.</summary>
/// <param name="Fill">The colour of an area, or "none".</param>
/// <param name="Line">The colour of a segment and a point.</param>
/// <param name="Outline">The width of an area's outline.</param>
/// <param name="Radius">That of a point.</param>
/// <param name="IsDashed">Whether lines are.</param>
internal sealed record Paint(string Fill, string Line, double Outline = 0, double Radius = 4, bool IsDashed = false);

/// <summary>
/// An SVG document: a title, a window with its axes, and a legend. All text passes through one escape.
/// </summary>
internal sealed class Canvas
{
    private const int Left = 72, Top = 44, Width = 560, RightMargin = 28, LineHeight = 20, LongestText = 78;

    private readonly StringBuilder _svg = new();
    private readonly Window _window;
    private readonly int _height;
    private int _bottom;

    /// <param name="title">One line.</param>
    /// <param name="window">What is shown.</param>
    /// <param name="axes">One or two. With one, the picture is a strip.</param>
    public Canvas(string title, Window window, IReadOnlyList<Unknown> axes)
    {
        _window = window;
        _height = axes.Count == 1
            ? 56
            : (int)BigInteger.Clamp((Width * window.Y.Length / window.X.Length).Floor(), Width / 2, Width);
        _bottom = Top + _height + 52;
        _svg.Append(Invariant($"<title>{Escape(title)}</title>\n"));
        Text(Left, 26, title, "font-size=\"14\" font-weight=\"bold\"");
        Axis across = Axis.Of(axes[0], window.X);
        foreach ((Rational value, string label) in across.Ticks)
        {
            Path(Invariant($"M{X(value)} {Top + _height}v5"), "stroke=\"#777\"");
            Text(X(value), Top + _height + 19, label, "text-anchor=\"middle\"");
        }

        Text(Left + (Width / 2), Top + _height + 38, across.Title, "text-anchor=\"middle\" font-style=\"italic\"");
        if (axes.Count == 1)
            return;
        Axis up = Axis.Of(axes[1], window.Y);
        foreach ((Rational value, string label) in up.Ticks)
        {
            Path(Invariant($"M{Left} {Y(value)}h-5"), "stroke=\"#777\"");
            Text(Left - 8, Y(value) + 4, label, "text-anchor=\"end\"");
        }

        Text(-Top - (_height / 2), 16, up.Title,
            "text-anchor=\"middle\" font-style=\"italic\" transform=\"rotate(-90)\"");
    }

    /// <summary>Draws polygons, segments and points, by their vertices.</summary>
    public void Draw(IEnumerable<RationalVector[]> shapes, Paint paint)
    {
        // All areas are one path, so that no seam shows between neighbours.
        ILookup<int, RationalVector[]> kinds = shapes.ToLookup(shape => Math.Min(shape.Length, 3));
        Path(string.Concat(kinds[3].Select(shape => Trace(shape) + "z")), Style(paint, paint.Fill, paint.Outline));
        Path(string.Concat(kinds[2].Select(Trace)), Style(paint, "none", paint.Outline > 0 ? paint.Outline : 3));
        Path(string.Concat(kinds[1].Select(shape => Trace(shape) + "h0.01")), Dots(paint));
    }

    public void Label(RationalVector point, string text) =>
        Text(X(point[0]), Y(point[1]) + 4, text, "text-anchor=\"middle\"");

    /// <summary>Adds a line to the legend, with a sample of its paint: an area, else a line, else a point.</summary>
    public void Explain(string text, Paint? paint = null)
    {
        string sample = paint?.Fill == "none" ? "m0 6h20" : "h20v12h-20z";
        if (paint is { Fill: "none", Outline: 0 })
            Path(Invariant($"M{Left + 10} {_bottom + 7}h0.01"), Dots(paint));
        else if (paint is not null)
            Path(Invariant($"M{Left} {_bottom + 1}{sample}"), Style(paint, paint.Fill, paint.Outline));
        Text(Left + 28, _bottom + 11, text, "");
        _bottom += LineHeight;
    }

    public override string ToString()
    {
        (int width, int height) = (Left + Width + RightMargin, _bottom + 10);
        return Invariant($"""
            <svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}"
                 font-family="sans-serif" font-size="12" fill="#222">
            <rect width="{width}" height="{height}" fill="#fff"/>
            {_svg}<rect x="{Left}" y="{Top}" width="{Width}" height="{_height}" fill="none" stroke="#777"/>
            </svg>

            """);
    }

    // Characters that XML forbids, or that would reorder the text around them, are shown as the replacement character.
    private static string Escape(string text)
    {
        Rune[] runes = [.. text.EnumerateRunes().Take(LongestText + 1)];
        IEnumerable<Rune> shown = runes.Take(LongestText).Select(rune =>
            Rune.GetUnicodeCategory(rune)
                is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.OtherNotAssigned
                ? Rune.ReplacementChar
                : rune);
        return SecurityElement.Escape(string.Concat(shown) + (runes.Length > LongestText ? "…" : ""));
    }

    private static string Style(Paint paint, string fill, double line) =>
        Invariant($"fill=\"{fill}\" stroke=\"{paint.Line}\" stroke-width=\"{line}\" stroke-linejoin=\"round\"")
        + (paint.IsDashed ? " stroke-dasharray=\"6 4\"" : "");

    private static string Dots(Paint paint) =>
        Invariant($"stroke=\"{paint.Line}\" stroke-width=\"{2 * paint.Radius}\" stroke-linecap=\"round\"");

    private static decimal Pixels(Rational offset, Interval axis, int size) =>
        (decimal)((offset * (10 * size) / axis.Length) + new Rational(1, 2)).Floor() / 10;

    private decimal X(Rational x) => Left + Pixels(x - _window.X.Low, _window.X, Width);

    private decimal Y(Rational y) => Top + Pixels(_window.Y.High - y, _window.Y, _height);

    private string Trace(RationalVector[] shape) =>
        "M" + string.Join('L', shape.Select(point => Invariant($"{X(point[0])} {Y(point[1])}")));

    private void Path(string data, string style)
    {
        if (data.Length > 0)
            _svg.Append(Invariant($"<path d=\"{data}\" {style}/>\n"));
    }

    private void Text(decimal x, decimal y, string text, string style) =>
        _svg.Append(Invariant($"<text x=\"{x}\" y=\"{y}\" {style}>{Escape(text)}</text>\n"));
}
