using Pilp.Formats.Text;
using Pilp.Smt.Logic;
using Pilp.Smt.Syntax;

namespace Pilp.Smt.Terms;

/// <summary>What a name of the script stands for.</summary>
internal abstract record Symbol(Node Name)
{
    /// <summary>A declared constant; its unknown is null where the sort is outside the fragment.</summary>
    public sealed record Constant(Node Name, Unknown? Unknown, Value Value) : Symbol(Name);

    /// <summary>
    /// A definition without parameters, or with <paramref name="IsLabel"/> a term that is <c>:named</c>.
    /// </summary>
    public sealed record Defined(Node Name, Value Value, bool IsLabel) : Symbol(Name);

    /// <summary>
    /// A function whose applications are all outside the fragment; it may be declared more than once.
    /// </summary>
    public sealed record Foreign(Node Name, string Reason) : Symbol(Name);

    /// <summary>
    /// A definition with parameters. Its body is read anew for each list of arguments, since <c>(* a b)</c> may be
    /// linear only then.
    /// </summary>
    public sealed record Function(Node Name, (Node Name, Sort Sort)[] Parameters, Sort Result, Node Body) : Symbol(Name)
    {
        public Dictionary<object[], Value> Applications { get; } = new(SequenceComparer.Instance);
    }

    /// <summary>A sort or, with <paramref name="Arity"/> above zero, a function that gives one.</summary>
    public sealed record SortName(Node Name, long Arity, SortImage Image) : Symbol(Name);
}

/// <summary>A sort; within <c>define-sort</c>, it may be the parameter of this index.</summary>
internal readonly record struct SortImage(Sort Sort, int? Parameter = null);

/// <summary>The names in scope, in the order of declaration. Sorts and terms have separate names.</summary>
internal sealed class Symbols
{
    private const int MostSuggested = 1000;

    private static readonly string[] ForeignSorts =
        ["Array", "String", "RegLan", "RegEx", "Seq", "Set", "Bag", "List", "Tuple", "Relation", "Table", "Unicode",
            "RoundingMode", "Float16", "Float32", "Float64", "Float128", "->"];

    private readonly List<Symbol> _declared = [];
    private readonly Dictionary<string, Symbol> _terms = new(StringComparer.Ordinal);
    private readonly Dictionary<string, Symbol> _sorts = new(StringComparer.Ordinal);

    public IReadOnlyList<Symbol> All => _declared;

    public Symbol? Find(string name) => _terms.GetValueOrDefault(name);

    public string Suggestion(string name, IEnumerable<string> locals) =>
        Spelling.Suggestion(name, locals.Concat(_terms.Keys).Take(MostSuggested));

    /// <summary>Declares all of these or, after an error, none.</summary>
    public void Add(params IEnumerable<Symbol> symbols)
    {
        int before = _declared.Count;
        foreach (Symbol symbol in symbols)
        {
            string name = symbol.Name.Text;
            bool builtIn = symbol is Symbol.SortName ? name is "Bool" or "Int" or "Real" : name is "true" or "false";
            if (!builtIn && symbol.Name.IsSymbol && TableOf(symbol).TryAdd(name, symbol))
            {
                _declared.Add(symbol);
            }
            else if (symbol is not Symbol.Foreign || Find(name) is not Symbol.Foreign)
            {
                int line = TableOf(symbol).GetValueOrDefault(name, symbol).Name.Place.Line;
                Truncate(before);
                string fault = builtIn ? "is built in" : $"is already declared, on line {line}";
                throw symbol.Name.IsSymbol
                    ? symbol.Name.Error($"{symbol.Name.Quote()} {fault}")
                    : symbol.Name.Expected("a name");
            }
        }
    }

    /// <summary>Forgets all but the first <paramref name="count"/>.</summary>
    public void Truncate(int count)
    {
        for (int i = count; i < _declared.Count; i++)
            TableOf(_declared[i]).Remove(_declared[i].Name.Text);
        _declared.RemoveRange(count, _declared.Count - count);
    }

    public Sort SortOf(Node sort) => SortOf(sort, []).Sort;

    public SortImage SortOf(Node sort, Dictionary<string, int> parameters)
    {
        if (Recursion.IsDeep)
            return Recursion.Continue(() => SortOf(sort, parameters));
        if (sort.Items is [{ Word: "_" }, _, _, ..])
            return new(Sort.Other);
        Node name = sort.Items is [var head, _, ..] ? head : sort;
        if (!name.IsSymbol)
            throw sort.Expected("a sort");
        SortImage[] arguments = [.. sort.Items.Skip(1).Select(s => SortOf(s, parameters))];
        if (!sort.IsList && parameters.TryGetValue(name.Text, out int index))
            return new(Sort.Other, index);
        if (_sorts.GetValueOrDefault(name.Text) is Symbol.SortName known)
        {
            return arguments.Length != known.Arity
                ? throw sort.Error($"the sort {name.Quote()} takes {known.Arity} sorts, not {arguments.Length}")
                : known.Image.Parameter is int chosen ? arguments[chosen] : known.Image;
        }

        return sort.Text.ToLowerInvariant() switch
        {
            "bool" => new(Sort.Bool),
            "int" => new(Sort.Int),
            "real" => new(Sort.Real),
            _ when ForeignSorts.Contains(name.Text) => new(Sort.Other),
            _ => throw name.Error(
                $"the sort {name.Quote()} is not declared{Spelling.Suggestion(name.Text, ["Int", "Real", "Bool"])}"),
        };
    }

    /// <summary>Reads <c>((x Int) (y Real))</c>.</summary>
    public (Node Name, Sort Sort)[] SortedNames(Node list) =>
        Array.ConvertAll(Pairs(list, "(name sort)"), p => (p.Name, SortOf(p.Of)));

    /// <summary>Reads a list of pairs that start with different names.</summary>
    public static (Node Name, Node Of)[] Pairs(Node list, string form)
    {
        HashSet<string> names = new(StringComparer.Ordinal);
        return !list.IsList ? throw list.Expected($"a list of {form}") : Array.ConvertAll(list.Items, pair =>
            pair.Items is not [var name, var of] ? throw pair.Expected(form)
            : names.Add(name.Symbol) ? (name, of) : throw name.Error($"{name.Quote()} is bound twice in this list"));
    }

    private Dictionary<string, Symbol> TableOf(Symbol symbol) => symbol is Symbol.SortName ? _sorts : _terms;
}
