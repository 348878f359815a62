using Pilp.Formats.Text;

namespace Pilp.Formats.Programs;

internal enum LpKind
{
    End,
    Number,
    Name,
    Sign,
    Relation,
    Colon,
    Arrow,
}

/// <summary>A token of an LP file, and whether it is the first on its line.</summary>
internal readonly record struct LpToken(LpKind Kind, int Start, int End, bool StartsLine);

/// <summary>Cuts an LP file into tokens. It keeps no position, so its reader can look ahead freely.</summary>
internal sealed class LpLexer(SourceText source)
{
    private readonly string _text = source.Plain;

    public ReadOnlySpan<char> this[LpToken token] => _text.AsSpan(token.Start..token.End);

    public bool Is(LpToken token, params ReadOnlySpan<string> keywords)
    {
        foreach (string keyword in keywords)
        {
            if (this[token].Equals(keyword, StringComparison.OrdinalIgnoreCase))
                return true;
        }

        return false;
    }

    /// <summary>
    /// Of a relation: -1 for "at most", 0 for "equal" and 1 for "at least". The format has no strict ones.
    /// </summary>
    public int Direction(LpToken relation) =>
        this[relation].ContainsAny('<', '≤') ? -1 : this[relation].ContainsAny('>', '≥') ? 1 : 0;

    /// <summary>The token after this one; after <c>default</c>, the first.</summary>
    public LpToken After(LpToken token)
    {
        int at = token.End;
        bool startsLine = at == 0;
        for (; at < _text.Length; at++)
        {
            if (_text[at] == '\\')
                at = Characters.LineEnd(_text, at) - 1;
            else if (Characters.IsLineBreak(_text[at]))
                startsLine = true;
            else if (!Characters.IsBlank(_text[at]))
                break;
        }

        ReadOnlySpan<char> rest = _text.AsSpan(at);
        (LpKind kind, int length) = rest switch
        {
            [] => (LpKind.End, 0),
            ['-', '>', ..] => (LpKind.Arrow, 2),
            ['+' or '-', ..] => (LpKind.Sign, 1),
            ['<' or '>' or '=', '=', ..] or ['=', '<' or '>', ..] => (LpKind.Relation, 2),
            ['<' or '>' or '=' or '≤' or '≥', ..] => (LpKind.Relation, 1),
            [':', ..] => (LpKind.Colon, 1),
            ['[' or '^' or '*', ..] => throw source.Error(at, $"'{rest[0]}' belongs to a quadratic term, which is not "
                + "linear; a coefficient is written as in '3 x'"),
            _ when Numbers.Length(rest) is > 0 and int digits => rest[digits..] switch
            {
                [',', >= '0' and <= '9', ..] => throw source.Error(at + digits, Numbers.CommaInside),
                ['/' or '.', >= '0' and <= '9', ..] => throw source.Error(
                    at + digits, "a number in an LP file has at most one point, and no fraction bar"),
                _ => (LpKind.Number, digits),
            },
            _ => (LpKind.Name, NameLength(rest)),
        };
        if (length == 0 && kind != LpKind.End)
            throw source.Error(at, $"unexpected character {Characters.Describe(rest)}");
        return new(kind, at, at + length, startsLine || kind == LpKind.End);
    }

    private static int NameLength(ReadOnlySpan<char> text)
    {
        int length = 0;
        while (length < text.Length
            && text[length] is > ' ' and not ('+' or '-' or '<' or '>' or '=' or ':' or '\\' or '^' or '*' or '≤' or '≥'))
        {
            length++;
        }

        return length;
    }
}
