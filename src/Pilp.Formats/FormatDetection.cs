using Pilp.Formats.Infix;
using Pilp.Formats.Programs;
using Pilp.Formats.Text;

namespace Pilp.Formats;

/// <summary>Tells a file's format from its extension, or from how it starts.</summary>
internal static class FormatDetection
{
    public static ModelFormat? ByExtension(string name) => Path.GetExtension(name).ToUpperInvariant() switch
    {
        ".PILP" => ModelFormat.Pilp,
        ".ISL" => ModelFormat.Isl,
        ".POLYLIB" => ModelFormat.PolyLib,
        ".PIP" => ModelFormat.Pip,
        ".INE" => ModelFormat.CddInequalities,
        ".EXT" => ModelFormat.CddVertices,
        ".MAT" => ModelFormat.FourTiTwo,
        ".LP" => ModelFormat.Lp,
        ".MPS" => ModelFormat.Mps,
        ".JSON" => ModelFormat.Json,
        ".SMT2" or ".SMT" => ModelFormat.SmtLib,
        _ => null,
    };

    /// <summary>What fits nothing else counts as the model language, whose reader then says what is wrong.</summary>
    public static ModelFormat ByContent(SourceText source)
    {
        var words = new Words(new Budget(source), lineComments: "*\\;/");
        Word first = words.Current;
        ReadOnlySpan<char> rest = source.Plain.AsSpan(first.Start), name = rest[..Characters.NameLength(rest)];
        if (Lexer.Classify(name, isl: false) is Kind.ForAll or Kind.Exists or Kind.Where or Kind.Such)
            return ModelFormat.Pilp;
        if (rest is ['(', ..])
            return ModelFormat.SmtLib;
        if (rest is ['{', ..] && rest[1..].TrimStart() is ['"' or '/', ..])
            return ModelFormat.Json;
        if (rest is ['{' or '[', ..] || rest[name.Length..].TrimStart() is [':', '=', ..])
            return ModelFormat.Isl;
        if (Cdd(new Words(words.Budget)) is { } cdd)
            return cdd;
        if (words.Is(first, "NAME") || words.Is(first, "ROWS") || words.Is(first, "OBJSENSE"))
            return ModelFormat.Mps;
        if (LpReader.SenseOf(name) is not null)
            return ModelFormat.Lp;
        return words.AtNumber ? Matrix(words) : ModelFormat.Pilp;
    }

    // Any title may stand before "begin".
    private static ModelFormat? Cdd(Words words)
    {
        for (; !words.AtEnd; words.TakeLine())
        {
            if (words.Take("V-representation"))
                return ModelFormat.CddVertices;
            if (words.Take("begin") && (words.AtNumber || words.Take("*****")))
                return ModelFormat.CddInequalities;
        }

        return null;
    }

    // PolyLib's rows are lines that start with 0 or 1; PipLib has a line with one number after the first matrix.
    private static ModelFormat Matrix(Words words)
    {
        List<Word> size = words.TakeLine();
        if (size.Count == 1)
            return ModelFormat.PolyLib;
        if (size.Count > 2 || !int.TryParse(words[size[0]], out int rows))
            return ModelFormat.FourTiTwo;
        for (; rows > 0 && !words.AtEnd; rows--)
        {
            if (words[words.TakeLine()[0]] is not ("0" or "1"))
                return ModelFormat.FourTiTwo;
        }

        return words.TakeLine().Count == 1 ? ModelFormat.Pip : ModelFormat.PolyLib;
    }
}
