using Pilp.Formats.Text;

namespace Pilp.Formats.Infix;

/// <summary>
/// Cuts the model language or isl's notation into tokens. The two differ in their keywords, and in that isl has
/// integers only (<c>2e1</c> is a product there), no quoted names and no significant line breaks.
/// </summary>
internal sealed class Lexer
{
    private readonly SourceText _source;
    private readonly string _text;
    private readonly bool _isl;
    private int _depth;

    public Lexer(SourceText source, bool isl)
    {
        (_source, _text, _isl) = (source, source.Plain, isl);
        Current = Scan(0, acrossLines: true);
    }

    public Token Current { get; private set; }

    /// <summary>The token after the current one.</summary>
    public Token Following => Scan(Current.End, _isl);

    /// <summary>The keyword that a word is, in any case; else <see cref="Kind.Name"/>.</summary>
    public static Kind Classify(ReadOnlySpan<char> word, bool isl)
    {
        Span<char> lower = stackalloc char[8];
        if (word.Length > lower.Length)
            return Kind.Name;
        return lower[..word.ToLowerInvariant(lower)] switch
        {
            "and" => Kind.And,
            "or" => Kind.Or,
            "not" => Kind.Not,
            "mod" => Kind.Mod,
            "floor" => Kind.Floor,
            "ceil" => Kind.Ceiling,
            "exists" => Kind.Exists,
            "floord" when isl => Kind.Floor,
            "ceild" when isl => Kind.Ceiling,
            "implies" when isl => Kind.Implies,
            "min" when isl => Kind.Min,
            "max" when isl => Kind.Max,
            "true" when isl => Kind.True,
            "false" when isl => Kind.False,
            _ when isl => Kind.Name,
            "forall" => Kind.ForAll,
            "where" => Kind.Where,
            "such" => Kind.Such,
            "int" => Kind.Integer,
            "real" => Kind.Real,
            "maximize" or "maximise" => Kind.Maximize,
            "minimize" or "minimise" => Kind.Minimize,
            _ => Kind.Name,
        };
    }

    public ReadOnlySpan<char> TextOf(Token token) => _text.AsSpan(token.Start..token.End);

    /// <summary>Moves on, and returns the token that was current.</summary>
    public Token Take()
    {
        Token taken = Current;
        _depth += taken.Kind switch { Kind.Open => 1, Kind.Close => -1, _ => 0 };
        Current = Scan(taken.End, _isl || taken.NeedsMore || taken.Kind == Kind.LineBreak);

        // Within parentheses a line may also break before a word that cannot start a constraint.
        if (Current.Kind == Kind.LineBreak && _depth > 0
            && Scan(Current.End, acrossLines: true) is { Kind: Kind.Close or Kind.And or Kind.Or } next)
        {
            Current = next;
        }

        return taken;
    }

    public bool Take(Kind kind)
    {
        bool found = Current.Kind == kind;
        if (found)
            Take();
        return found;
    }

    public Token Expect(Kind kind, string what) => Current.Kind == kind ? Take() : throw Expected(what);

    public InputException Expected(string what)
    {
        string found = Current.Kind switch
        {
            Kind.End => "the file ends",
            Kind.LineBreak => "the line ends",
            _ => $"found {InputException.Quote(TextOf(Current))}",
        };
        return _source.Error(Current.Start, $"expected {what}, but {found}");
    }

    private Token Scan(int at, bool acrossLines)
    {
        for (; at < _text.Length; at++)
        {
            char c = _text[at];
            bool continuation = _isl && _text.AsSpan(at) is ['\\', '\n' or '\r', ..];
            if (c == '#')
                at = Characters.LineEnd(_text, at) - 1;
            else if (Characters.IsLineBreak(c) && !acrossLines)
                return new(Kind.LineBreak, at, at + 1);
            else if (!Characters.IsBlank(c) && !Characters.IsLineBreak(c) && !continuation)
                break;
        }

        ReadOnlySpan<char> rest = _text.AsSpan(at);
        if ((_isl ? Numbers.DigitCount(rest) : Numbers.Length(rest)) is > 0 and int digits)
        {
            if (!_isl && rest[digits..] is [',', >= '0' and <= '9', ..])
                throw _source.Error(at + digits, Numbers.CommaInside);
            return new(Kind.Number, at, at + digits);
        }

        if (Characters.NameLength(rest) is > 0 and int letters)
            return new(Classify(rest[..letters], _isl), at, at + letters);
        (Kind kind, int length) = rest switch
        {
            [] => (Kind.End, 0),
            ['"', ..] when !_isl => (Kind.QuotedName, QuotedNames.Length(_source, at)),
            ['<', '=', ..] => (Kind.LessOrEqual, 2),
            ['>', '=', ..] => (Kind.GreaterOrEqual, 2),
            ['=', '=', ..] => (Kind.Equal, 2),
            ['!', '=', ..] => (Kind.NotEqual, 2),
            ['-', '>', ..] when _isl => (Kind.Arrow, 2),
            ['/', '/', ..] when _isl => (Kind.FloorDivide, 2),
            ['&', '&', ..] or ['/', '\\', ..] when _isl => (Kind.And, 2),
            ['|', '|', ..] or ['\\', '/', ..] when _isl => (Kind.Or, 2),
            _ when Sign(rest[0]) is { } sign => (sign, 1),
            _ => throw _source.Error(at, $"unexpected character {Characters.Describe(_source.Text.AsSpan(at))}"),
        };
        return new(kind, at, at + length);
    }

    private Kind? Sign(char c) => c switch
    {
        '(' => Kind.Open,
        ')' => Kind.Close,
        ',' => Kind.Comma,
        ';' => Kind.Semicolon,
        '+' => Kind.Plus,
        '-' => Kind.Minus,
        '*' => Kind.Times,
        '/' => Kind.Divide,
        '<' => Kind.Less,
        '≤' => Kind.LessOrEqual,
        '=' => Kind.Equal,
        '≠' => Kind.NotEqual,
        '≥' => Kind.GreaterOrEqual,
        '>' => Kind.Greater,
        _ when !_isl => null,
        '[' => Kind.OpenBracket,
        ']' => Kind.CloseBracket,
        '{' => Kind.OpenBrace,
        '}' => Kind.CloseBrace,
        ':' => Kind.Colon,
        '%' => Kind.Mod,
        '&' => Kind.And,
        '|' => Kind.Or,
        '!' => Kind.Not,
        _ => null,
    };
}
