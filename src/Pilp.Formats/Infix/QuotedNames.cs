using System.Globalization;
using System.Text;
using Pilp.Formats.Text;

namespace Pilp.Formats.Infix;

/// <summary>Any text is a name of the model language in double quotes, with the escapes \", \\ and \uXXXX.</summary>
internal static class QuotedNames
{
    /// <summary>The name as it is written in the model language: bare where that reads back the same.</summary>
    public static string Write(string name)
    {
        if (Characters.NameLength(name) == name.Length && Characters.Plain(name) == name
            && Lexer.Classify(name, isl: false) == Kind.Name)
        {
            return name;
        }

        var text = new StringBuilder("\"");
        foreach (char c in name)
        {
            if (char.IsControl(c) || char.IsSurrogate(c) || Characters.Plain(c) != c)
                text.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:X4}");
            else
                text.Append(c is '"' or '\\' ? "\\" : "").Append(c);
        }

        return text.Append('"').ToString();
    }

    /// <summary>The length, with both quotes, of the quoted name that starts at <paramref name="start"/>.</summary>
    public static int Length(SourceText source, int start)
    {
        string text = source.Plain;
        for (int at = start + 1; at < text.Length && !Characters.IsLineBreak(text[at]); at += text[at] == '\\' ? 2 : 1)
        {
            if (text[at] == '"')
                return at > start + 1 ? at + 1 - start : throw source.Error(start, "a name cannot be empty");
        }

        throw source.Error(start, "this quoted name is not closed on its line");
    }

    /// <summary>The name that a token stands for, be it bare or quoted.</summary>
    public static ReadOnlySpan<char> Read(SourceText source, Token token)
    {
        if (token.Kind != Kind.QuotedName)
            return source.Plain.AsSpan(token.Start..token.End);
        var name = new StringBuilder();
        for (int at = token.Start + 1; at < token.End - 1;)
        {
            ReadOnlySpan<char> rest = source.Plain.AsSpan(at..(token.End - 1));
            (char c, int length) = rest switch
            {
                [not '\\', ..] => (rest[0], 1),
                [_, '"' or '\\', ..] => (rest[1], 2),
                [_, 'u', _, _, _, _, ..]
                    when ushort.TryParse(rest[2..6], NumberStyles.AllowHexSpecifier, null, out ushort code)
                    => ((char)code, 6),
                _ => throw source.Error(at, @"a backslash in a quoted name starts \"", \\ or \uXXXX"),
            };
            name.Append(c);
            at += length;
        }

        return name.ToString();
    }
}
