using Pilp.Formats;
using Pilp.Formats.Text;
using Pilp.Smt.Logic;
using Pilp.Smt.Syntax;

namespace Pilp.Smt.Terms;

/// <summary>Gives the terms of one command their meaning: literals, names, binders and annotations.</summary>
internal sealed class TermReader(TermTable table, Symbols symbols)
{
    private readonly HashSet<Unknown> _bound = [];
    private readonly Dictionary<string, Symbol> _labels = new(StringComparer.Ordinal);
    private Dictionary<string, Value> _locals = new(StringComparer.Ordinal);
    private bool _checking, _applying;

    /// <summary>The terms that were <c>:named</c>, to be declared if the command succeeds.</summary>
    public IEnumerable<Symbol> Labels => _labels.Values;

    /// <summary>Reads a term of this sort, or one outside the fragment. An integer will do for a real.</summary>
    public Value Read(Node term, Sort sort) => Convert(Read(term), sort, term);

    public Value Read(Node term)
    {
        if (!term.IsList)
            return ReadToken(term);
        if (Recursion.IsDeep)
            return Recursion.Continue(() => Read(term));
        table.Allowance.Spend(term.Items.Length);
        if (term.Items is not [var head, _, ..])
            throw term.Items is []
                ? term.Expected("a term")
                : term.Error($"{term.Items[0].Quote()} is applied to nothing");
        if (head.IsList)
            return ApplyIndexed(term);
        string word = head.Word;
        return (word != head.Text && Find(head) is not null ? "" : word) switch
        {
            "let" => ReadLet(term),
            "forall" or "exists" => ReadQuantifier(term, word == "forall"),
            "!" => ReadAnnotated(term),
            "as" when term.Items is [_, var name, var sort] =>
                symbols.SortOf(sort) is not Sort.Other and var known ? Read(name, known) : Outside(term),
            "_" or "match" or "lambda" when Find(head) is null => Outside(term),
            _ => Apply(term),
        };
    }

    /// <summary>Finds the errors in the body of a function, without following the functions that it applies.</summary>
    public void Check(Symbol.Function function)
    {
        _checking = true;
        Within([.. function.Parameters.Select(p => (p.Name.Text, Bind(p.Name, p.Sort).Value))], function.Body,
            function.Result);
    }

    private static Opaque Outside(Node term) =>
        new(term.Place, $"{term.Quote()} belongs to a theory other than arithmetic");

    private Value Convert(Value value, Sort sort, Node term)
    {
        if (value is Opaque || value.Sort == sort)
            return value;
        return value is Number integer && sort == Sort.Real
            ? new Number([(Rational.One, integer)], Sort.Real, table.Allowance)
            : throw Operators.WrongSort(term, value, sort == Sort.Other ? "another sort" : sort.ToString());
    }

    private Symbol? Find(Node name) => symbols.Find(name.Text) ?? _labels.GetValueOrDefault(name.Text);

    private Value ReadToken(Node token)
    {
        if (!token.IsSymbol)
            return token.Kind == NodeKind.String || token.Word is ['#', 'x' or 'b' or 'f', _, ..]
                ? Outside(token)
                : ReadNumber(token);
        if (_locals.TryGetValue(token.Text, out Value? local))
            return local;
        return Find(token) switch
        {
            Symbol.Constant constant => constant.Value,
            Symbol.Defined defined => defined.Value,
            Symbol.Foreign foreign => new Opaque(token.Place, foreign.Reason),
            Symbol.Function function =>
                throw token.Error($"{token.Quote()} takes {Operators.Arguments(function.Parameters.Length)}"),
            _ when token.Word is "true" or "false" || token.Text is "true" or "false" =>
                new Truth(Proposition.Of(token.Text[0] is 't' or 'T')),
            _ when token.Word is ['-', >= '0' and <= '9', ..] => ReadNumber(token),
            _ when Operators.IsForeign(token.Text) => Outside(token),
            _ => throw token.Error($"{token.Quote()} is not declared{symbols.Suggestion(token.Text, _locals.Keys)}"),
        };
    }

    private static Number ReadNumber(Node token)
    {
        string text = Characters.Plain(token.Text);
        if (text.Length > InputLimits.Digits && text.Count(char.IsAsciiDigit) > InputLimits.Digits)
            throw new UnansweredException($"a number has more than the limit of {InputLimits.Digits} digits");
        if (!text.Contains('/', StringComparison.Ordinal)
            && Rational.TryParse(text.EndsWith('.') ? text + "0" : text, out Rational value))
            return new Number(value, text.Contains('.', StringComparison.Ordinal) ? Sort.Real : Sort.Int);
        throw token.IsKeyword ? token.Expected("a term") : token.Error(text.Contains(',', StringComparison.Ordinal)
            ? $"the comma in {token.Quote()} can be read two ways: write 0.5 or 1000, and only spaces between terms"
            : $"{token.Quote()} is not a number; SMT-LIB writes 12, 0.5, (/ 1 2), (- 3) and (* 3 x)");
    }

    private Value ReadLet(Node term) => term.Items is [_, var bindings, var body]
        ? Within(Array.ConvertAll(Symbols.Pairs(bindings, "(name term)"), b => (b.Name.Text, Read(b.Of))), body, null)
        : throw term.Expected("(let ((name term) ...) term)");

    private Value ReadQuantifier(Node term, bool universal)
    {
        if (term.Items is not [_, var list, var body])
            throw term.Expected($"({term.Items[0].Word} ((name sort) ...) term)");
        (Node Name, Sort Sort)[] names = symbols.SortedNames(list);
        (Unknown? Unknown, Value Value)[] bound = Array.ConvertAll(names, n => Bind(n.Name, n.Sort));
        Value value = Within([.. names.Select((n, i) => (n.Name.Text, bound[i].Value))], body, Sort.Bool);
        if (value is not Truth { Proposition: var inner })
            return value;
        IEnumerable<Unknown> unknowns = bound.Select(b => b.Unknown).OfType<Unknown>();
        return new Truth(universal ? !table.Exists(unknowns, !inner) : table.Exists(unknowns, inner));
    }

    private (Unknown? Unknown, Value Value) Bind(Node name, Sort sort)
    {
        (Unknown? unknown, Value value) = Value.Declare(table, name, sort);
        if (unknown is not null)
            _bound.Add(unknown);
        return (unknown, value);
    }

    private Value Within((string Name, Value Value)[] bindings, Node body, Sort? sort)
    {
        Value?[] hidden = Array.ConvertAll(bindings, b => _locals.GetValueOrDefault(b.Name));
        foreach ((string name, Value value) in bindings)
            _locals[name] = value;
        Value result = sort is null ? Read(body) : Read(body, sort.Value);
        for (int i = 0; i < bindings.Length; i++)
        {
            if (hidden[i] is { } outer)
                _locals[bindings[i].Name] = outer;
            else
                _locals.Remove(bindings[i].Name);
        }

        return result;
    }

    private Value ReadAnnotated(Node term)
    {
        Value value = Read(term.Items[1]);
        for (int i = 2; i < term.Items.Length; i++)
        {
            Node keyword = term.Items[i].IsKeyword
                ? term.Items[i]
                : throw term.Items[i].Expected("an attribute such as :named");
            Node? argument = i + 1 < term.Items.Length && !term.Items[i + 1].IsKeyword ? term.Items[++i] : null;
            if (keyword.Word != ":named" || _applying)
                continue;
            if (argument is null)
                throw keyword.Error("expected a name after :named");
            if (_bound.Count > 0 && MentionsBound(value))
                throw argument.Error("a named term cannot mention a bound variable");
            if (!_labels.TryAdd(argument.Symbol, new Symbol.Defined(argument, value, IsLabel: true)))
                throw argument.Error($"{argument.Quote()} names two terms");
        }

        return value;
    }

    private bool MentionsBound(Value value) => value switch
    {
        Truth truth => _bound.Overlaps(table.Free(truth.Proposition)),
        Number number => _bound.Overlaps(table.Free(number.Expression(table.Allowance))),
        _ => false,
    };

    private Value[] ReadArguments(Node term)
    {
        var arguments = new Value[term.Items.Length - 1];
        for (int i = 0; i < arguments.Length; i++)
            arguments[i] = Read(term.Items[i + 1]);
        return arguments;
    }

    private Value ApplyIndexed(Node term)
    {
        Node head = term.Items[0];
        if (head.Items is not [{ Word: "_" or "as" or "lambda" }, _, _, ..])
            throw head.Expected("the name of a function");
        Value[] arguments = ReadArguments(term);
        if (head.Items is not [{ Word: "_" }, { Word: "divisible" }, var index])
            return new Opaque(head.Place, $"the function {head.Quote()} is not supported");
        Rational divisor = index.Kind == NodeKind.Word && ReadNumber(index) is { Sort: Sort.Int } number
            ? number.Expression(table.Allowance).Constant
            : Rational.Zero;
        return divisor.Sign > 0
            ? new Operators(table, term, arguments).Divisible(divisor)
            : throw index.Expected("a positive numeral");
    }

    private Value Apply(Node term)
    {
        Node head = term.Items[0].IsSymbol ? term.Items[0] : throw term.Items[0].Expected("the name of a function");
        Value[] arguments = ReadArguments(term);
        return Find(head) switch
        {
            Symbol.Function function => Apply(function, arguments, term),
            Symbol.Foreign foreign => new Opaque(head.Place, foreign.Reason),
            _ => new Operators(table, term, arguments).Apply(head.Kind == NodeKind.Word ? head.Word : head.Text)
                ?? Array.Find(arguments, a => a is Opaque)
                ?? ApplyUnknown(head),
        };
    }

    private Opaque ApplyUnknown(Node head)
    {
        if (Find(head) is not null || _locals.ContainsKey(head.Text))
            throw head.Error($"{head.Quote()} takes no arguments");
        return Operators.IsForeign(head.Text)
            ? new Opaque(head.Place, $"the function {head.Quote()} is not supported")
            : throw head.Error($"the function {head.Quote()} is not declared");
    }

    private Value Apply(Symbol.Function function, Value[] arguments, Node term)
    {
        if (function.Parameters.Length is int count && arguments.Length != count)
            throw term.Error($"{function.Name.Quote()} takes {Operators.Arguments(count)}, not {arguments.Length}");
        for (int i = 0; i < arguments.Length; i++)
            arguments[i] = Convert(arguments[i], function.Parameters[i].Sort, term.Items[i + 1]);
        if (_checking)
            return Bind(function.Name, function.Result).Value;
        if (Array.Find(arguments, a => a is Opaque) is { } opaque)
            return opaque;
        object[] key = Array.ConvertAll<Value, object>(
            arguments,
            a => a is Number number ? table.Share(number.Expression(table.Allowance)) : ((Truth)a).Proposition);
        if (function.Applications.TryGetValue(key, out Value? known))
            return known;
        (Dictionary<string, Value> callers, bool wasApplying) = (_locals, _applying);
        (_locals, _applying) = (new(StringComparer.Ordinal), true);
        Value result = Within(
            [.. function.Parameters.Select((p, i) => (p.Name.Text, arguments[i]))], function.Body, function.Result);
        (_locals, _applying) = (callers, wasApplying);
        return function.Applications[key] = result;
    }
}
