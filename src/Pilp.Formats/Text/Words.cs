namespace Pilp.Formats.Text;

/// <summary>A run of characters between white space, as a range of the text.</summary>
internal readonly record struct Word(int Start, int End);

/// <summary>Walks over the words of a file that is made of lines, past empty lines and comments.</summary>
internal sealed class Words
{
    private readonly string _text, _lineComments, _comments;
    private int _previousEnd;

    /// <param name="budget">The reading that this belongs to.</param>
    /// <param name="lineComments">Characters that make a comment of a line that starts with one.</param>
    /// <param name="comments">Characters that start a comment anywhere.</param>
    public Words(Budget budget, string lineComments = "", string comments = "#")
    {
        (Budget, _text, _lineComments, _comments) = (budget, budget.Source.Plain, lineComments, comments);
        Advance();
    }

    public Budget Budget { get; }

    /// <summary>Empty at the end of the file.</summary>
    public Word Current { get; private set; }

    /// <summary>Whether the current word is the first of its line, or the file has ended.</summary>
    public bool AtLineStart { get; private set; }

    public bool AtEnd => Current.Start == _text.Length;

    public bool AtNumber => IsNumber(Current);

    public ReadOnlySpan<char> this[Word word] => _text.AsSpan(word.Start..word.End);

    /// <summary>Whether it starts like a number.</summary>
    public bool IsNumber(Word word) => this[word].TrimStart("+-.") is [>= '0' and <= '9', ..];

    public InputException Error(Word word, string cause) => Budget.Source.Error(word.Start, cause);

    public InputException Expected(string what) =>
        Error(Current, $"expected {what}, but {(AtEnd ? "the file ends" : $"found {Quote(Current)}")}");

    /// <summary>An error just after the last word taken.</summary>
    public InputException Missing(string cause) => Budget.Source.Error(_previousEnd, cause);

    public string Quote(Word word) => InputException.Quote(this[word]);

    public bool Is(Word word, string keyword) => this[word].Equals(keyword, StringComparison.OrdinalIgnoreCase);

    public Word Take()
    {
        Word taken = Current;
        Advance();
        return taken;
    }

    public bool Take(string keyword)
    {
        bool found = Is(Current, keyword);
        if (found)
            Advance();
        return found;
    }

    /// <summary>The current word and the rest of its line; nothing at the end of the file.</summary>
    public List<Word> TakeLine()
    {
        List<Word> line = [];
        while (!AtEnd && (line.Count == 0 || !AtLineStart))
            line.Add(Take());
        return line;
    }

    public Rational Number(Word word) => Numbers.Parse(this[word], word.Start, Budget);

    public Rational TakeNumber(string what) => AtNumber ? Number(Take()) : throw Expected(what);

    /// <summary>A number of rows, columns or the like. What it announces is paid for at once.</summary>
    public int TakeCount(string what)
    {
        Word word = Current;
        Rational count = TakeNumber(what);
        if (!count.IsInteger || count.Sign < 0)
            throw Error(word, $"expected {what}, but found {Quote(word)}");
        Budget.Spend(word.Start, count > int.MaxValue ? int.MaxValue : Budget.Part * (long)count.Numerator);
        return (int)count.Numerator;
    }

    private void Advance()
    {
        int at = _previousEnd = Current.End;
        AtLineStart = at == 0;
        for (; at < _text.Length; at++)
        {
            char c = _text[at];
            if (Characters.IsLineBreak(c))
                AtLineStart = true;
            else if (_comments.Contains(c) || (AtLineStart && _lineComments.Contains(c)))
                at = Characters.LineEnd(_text, at) - 1;
            else if (!Characters.IsBlank(c))
                break;
        }

        int end = at;
        while (end < _text.Length && _text[end] is char c && !Characters.IsBlank(c) && !Characters.IsLineBreak(c)
            && !_comments.Contains(c))
        {
            end++;
        }

        Current = new(at, end);
        AtLineStart |= AtEnd;
    }
}
