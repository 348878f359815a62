namespace Pilp.Checker;

/// <summary>How much a context held at some time.</summary>
internal readonly record struct Mark(int Unknowns, int Rows, int Disjunctions, int Names);

/// <summary>What is supposed on the present branch of a proof. All of it grows and shrinks as a stack.</summary>
internal sealed class Context
{
    private readonly Dictionary<string, object> _named = new(StringComparer.Ordinal);
    private readonly Stack<string> _names = [];

    /// <summary>For each unknown, whether it is an integer.</summary>
    public List<bool> Unknowns { get; } = [];

    public List<Row> Rows { get; } = [];

    public List<Disjunction> Disjunctions { get; } = [];

    public Kinds Kinds => new(Unknowns, []);

    public Mark Mark => new(Unknowns.Count, Rows.Count, Disjunctions.Count, _names.Count);

    public void Restore(Mark mark)
    {
        Unknowns.RemoveRange(mark.Unknowns, Unknowns.Count - mark.Unknowns);
        Rows.RemoveRange(mark.Rows, Rows.Count - mark.Rows);
        Disjunctions.RemoveRange(mark.Disjunctions, Disjunctions.Count - mark.Disjunctions);
        while (_names.Count > mark.Names)
            _named.Remove(_names.Pop());
    }

    /// <summary>Adds "form &lt;= 0", or "form &lt; 0".</summary>
    public void Add(Form form, bool strict) => Rows.Add(Row.Of(form, strict, Kinds));

    public void Assume(Conjuncts conjuncts)
    {
        Rows.AddRange(conjuncts.Rows);
        Disjunctions.AddRange(conjuncts.Disjunctions);
    }

    /// <summary>The token as a name that is not in scope.</summary>
    public string NewName(ReadOnlySpan<char> token)
    {
        string name = token.ToString();
        return token.IsEmpty || _named.ContainsKey(name) ? throw Reader.Expected("a new name", token) : name;
    }

    public void Define(string name, object meaning)
    {
        _named.Add(name, meaning);
        _names.Push(name);
    }

    public T Find<T>(ReadOnlySpan<char> name, string kind) =>
        _named.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out object? meaning) && meaning is T found
            ? found
            : throw new RefusalException($"there is no {kind} {Reader.Quote(name)} on this branch");
}
