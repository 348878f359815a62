using Pilp.Formats.Infix;

namespace Pilp.Formats;

/// <summary>Reads models. Every method throws <see cref="InputException"/> for input that it cannot read.</summary>
public static class ModelReader
{
    /// <summary>Reads a model from text. Without a format, the content decides.</summary>
    public static Model Parse(string text, ModelFormat? format = null) => Read(new SourceText(text, "<text>"), format);

    /// <summary>Reads a model from a file. Without a format, the extension decides, or else the content.</summary>
    public static Model Read(string path, ModelFormat? format = null) => Read(SourceText.Read(path), format);

    /// <summary>Reads a model. Without a format, the extension of the name decides, or else the content.</summary>
    public static Model Read(SourceText source, ModelFormat? format = null) => (format ?? ModelFormat.Pilp) switch
    {
        ModelFormat.Pilp => new PilpReader(source).Read(),
        _ => throw source.Error(0, $"the format {format} cannot be read as a model"),
    };
}
