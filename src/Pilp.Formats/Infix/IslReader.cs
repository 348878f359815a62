using System.Text;
using Pilp.Formats.Text;

namespace Pilp.Formats.Infix;

/// <summary>Reads sets in isl's notation. A relation <c>[i] -> [j]</c> is read as the set of its pairs.</summary>
internal sealed class IslReader : InfixParser
{
    private readonly IslSets _sets;
    private readonly Extrema _extrema;
    private readonly Dictionary<string, LinearExpression> _scope = new(StringComparer.Ordinal);

    // The names of the scope in the order of binding, so that an "exists" or a member can drop its own.
    private readonly Stack<string> _bound = [];
    private List<Unknown> _existentials = [];

    // What the present member has used so far.
    private int _dimension, _quantified;

    public IslReader(SourceText source, IslSets sets)
        : base(new Budget(source), isl: true) => (_sets, _extrema) = (sets, new(Budget));

    public bool AtEnd => Tokens.Current.Kind == Kind.End;

    private bool AtTupleName => Tokens.Current.Kind == Kind.Name && Tokens.Following.Kind == Kind.OpenBracket;

    public IslSet ReadLastSet()
    {
        IslSet set = ReadSet();
        return AtEnd ? set : throw Tokens.Expected("the end of the file after the set");
    }

    /// <summary>One set, which may stand in an assignment of iscc: <c>A := [n] -> { ... };</c></summary>
    public IslSet ReadSet()
    {
        if (Tokens.Current.Kind == Kind.Name && Tokens.Following.Kind == Kind.Colon)
        {
            Tokens.Take();
            Tokens.Take();
            Tokens.Expect(Kind.Equal, "':='");
        }

        if (Tokens.Take(Kind.OpenBracket))
            ReadParameters();
        Tokens.Expect(Kind.OpenBrace, "'{'");
        var set = new IslSet([], _existentials = []);
        while (Tokens.Current.Kind != Kind.CloseBrace)
        {
            set.Members.Add(ReadMember());
            if (!Tokens.Take(Kind.Semicolon))
                break;
        }

        Tokens.Expect(Kind.CloseBrace, "an operator, ';' or '}'");
        Tokens.Take(Kind.Semicolon);
        Unbind(0);
        return set;
    }

    protected override LinearExpression Resolve(Token name) =>
        Find(name) ?? throw Error(name.Start, Spelling.Unknown(Name(name), _scope.Keys));

    protected override Operand Disjunction()
    {
        int quantified = _quantified;
        Operand premise = base.Disjunction();
        if (Tokens.Current.Kind != Kind.Implies)
            return premise;
        RefuseNegated(quantified, premise.Start);
        Formula negated = !AsFormula(premise);
        Tokens.Take();
        return new(premise.Start, negated | AsFormula(Nested(Disjunction)));
    }

    protected override Operand Negation()
    {
        (int quantified, Token first) = (_quantified, Tokens.Current);
        Operand operand = base.Negation();
        if (first.Kind == Kind.Not)
            RefuseNegated(quantified, first.Start);
        return operand;
    }

    // As in isl, a sign or a leading number applies last: "2i mod 3" is 2 (i mod 3), and "-i // 2" is -(i // 2).
    protected override Operand Product()
    {
        bool negative = TakeSigns(), number = Tokens.Current.Kind == Kind.Number;
        Operand product = Primary();
        Token next = Tokens.Current;
        if (number && (Tokens.Take(Kind.Times) || next.Kind is Kind.Name or Kind.Open or Kind.Floor or Kind.Ceiling))
            product = Apply(product, Kind.Times, next.Start, Nested(Product));
        while ((next = Tokens.Current).Kind is Kind.Times or Kind.Divide or Kind.FloorDivide or Kind.Mod)
            product = Apply(product, Tokens.Take().Kind, next.Start, Signed());
        if (negative)
            AsSum(product).Negate();
        return product;
    }

    protected override Operand Primary()
    {
        Token token = Tokens.Current;
        if (Tokens.Take(Kind.True) || Tokens.Take(Kind.False))
            return new(token.Start, token.Kind == Kind.True ? Formula.True : Formula.False);
        if (Tokens.Take(Kind.Exists))
            return Nested(() => new(token.Start, ReadExists()));
        if (Tokens.Take(Kind.OpenBracket))
        {
            LinearExpression argument = Build(Nested(Summation));
            Tokens.Expect(Kind.CloseBracket, "']'");
            return Known(token.Start, Floor(argument, token.Start));
        }

        if (!Tokens.Take(Kind.Min) && !Tokens.Take(Kind.Max))
            return base.Primary();
        Token open = Tokens.Expect(Kind.Open, "'('");
        List<LinearExpression> arguments = [Build(Nested(Summation))];
        while (Tokens.Take(Kind.Comma))
            arguments.Add(Build(Nested(Summation)));
        Close(open);
        return Known(token.Start, _extrema.Add(token.Start, token.Kind == Kind.Max, arguments));
    }

    // floord(a, b) and ceild(a, b) round a quotient.
    protected override Operand RoundedArgument(Token function) => Tokens.TextOf(function) is [.., 'd' or 'D']
        ? Apply(Nested(Summation), Kind.Divide, Tokens.Expect(Kind.Comma, "','").Start, Nested(Summation))
        : base.RoundedArgument(function);

    protected override LinearExpression Floor(LinearExpression argument, int at) => _extrema.FindIn(argument) is null
        ? base.Floor(argument, at)
        : throw Error(at, "min and max cannot be rounded; round each of their arguments instead");

    private void RefuseNegated(int quantifiedBefore, int at)
    {
        if (_quantified > quantifiedBefore)
        {
            throw Error(
                at, "an 'exists' under a negation would need one more quantifier; state it with 'mod' or 'floor'");
        }
    }

    private void ReadParameters()
    {
        for (bool more = Tokens.Current.Kind != Kind.CloseBracket; more; more = Tokens.Take(Kind.Comma))
        {
            Token name = Tokens.Expect(Kind.Name, "the name of a parameter");
            Bind(name, _sets.Parameter(Name(name)));
        }

        Tokens.Expect(Kind.CloseBracket, "',' or ']'");
        Tokens.Expect(Kind.Arrow, "'->'");
    }

    private IslMember ReadMember()
    {
        (int start, int scope) = (Tokens.Current.Start, _bound.Count);
        Budget.Spend(start, Budget.Part);
        (_dimension, _quantified) = (0, 0);
        var space = new StringBuilder();
        List<Formula> parts = [];
        if (Tokens.Current.Kind != Kind.Colon)
            ReadTuples(space, parts);
        if (Tokens.Take(Kind.Colon) && Tokens.Current.Kind is not (Kind.CloseBrace or Kind.Semicolon))
            parts.Add(ReadFormula());
        Unbind(scope);
        return new(start, space.ToString(), _dimension, _extrema.Expand(Formula.All(parts)));
    }

    /// <summary>One tuple, or two with an arrow between.</summary>
    private void ReadTuples(StringBuilder space, List<Formula> parts)
    {
        ReadTuple(space, parts);
        if (Tokens.Take(Kind.Arrow))
            ReadTuple(space.Append("->"), parts);
    }

    private void ReadTuple(StringBuilder space, List<Formula> parts)
    {
        if (AtTupleName)
            space.Append(Tokens.TextOf(Tokens.Take()));
        Tokens.Expect(Kind.OpenBracket, "a tuple such as [i, j]");
        space.Append('[');
        if (Tokens.Current.Kind == Kind.OpenBracket || AtTupleName)
        {
            Nested(() =>
            {
                ReadTuples(space, parts);
                return default;
            });
        }
        else
        {
            for (bool more = Tokens.Current.Kind != Kind.CloseBracket; more; more = Tokens.Take(Kind.Comma))
            {
                parts.Add(ReadCoordinate());
                space.Append('.');
            }
        }

        Tokens.Expect(Kind.CloseBracket, "',' or ']'");
        space.Append(']');
    }

    /// <summary>A new name, a value, a range <c>a:b</c>, or <c>name = </c> one of the latter two.</summary>
    private Formula ReadCoordinate()
    {
        Token name = Tokens.Current;
        bool named = name.Kind == Kind.Name && Find(name) is null
            && Tokens.Following.Kind is Kind.Comma or Kind.CloseBracket or Kind.Equal;
        Unknown coordinate = Reuse(_sets.Coordinates, _dimension, named ? Name(name) : $"i{_dimension}");
        _dimension++;
        Budget.Spend(name.Start, Budget.Part);
        if (named)
        {
            Bind(Tokens.Take(), coordinate);
            if (!Tokens.Take(Kind.Equal))
                return Formula.True;
        }

        LinearExpression? first = Tokens.Current.Kind == Kind.Colon ? null : ReadExpression();
        if (!Tokens.Take(Kind.Colon))
            return coordinate.EqualTo(first!);
        return (first is null ? Formula.True : coordinate >= first)
            & (Tokens.Current.Kind is Kind.Comma or Kind.CloseBracket ? Formula.True : coordinate <= ReadExpression());
    }

    /// <summary>What follows "exists". A name that is defined as an integer expression needs no unknown.</summary>
    private Formula ReadExists()
    {
        (Token open, int scope) = (Tokens.Current, _bound.Count);
        Tokens.Take(Kind.Open);
        List<Formula> parts = [];
        do
        {
            Token name = Tokens.Expect(Kind.Name, "a name");
            LinearExpression? value = Tokens.Take(Kind.Equal) ? ReadExpression() : null;
            if (value is { Constant.IsInteger: true }
                && value.Terms.All(t => t.Unknown.IsInteger && t.Coefficient.IsInteger))
            {
                Bind(name, value);
                continue;
            }

            Unknown existential = Reuse(_existentials, _quantified++, Name(name));
            Bind(name, existential);
            parts.Add(value is null ? Formula.True : existential.EqualTo(value));
        }
        while (Tokens.Take(Kind.Comma));
        Tokens.Expect(Kind.Colon, "',' or ':'");
        parts.Add(ReadFormula());
        if (open.Kind == Kind.Open)
            Close(open);
        Unbind(scope);
        return Formula.All(parts);
    }

    private Unknown Reuse(List<Unknown> unknowns, int index, string name)
    {
        if (index == unknowns.Count)
            unknowns.Add(_sets.NewUnknown(name));
        return unknowns[index];
    }

    private string Name(Token name) => Tokens.TextOf(name).ToString();

    private LinearExpression? Find(Token name) => _scope.GetValueOrDefault(Name(name));

    private void Bind(Token name, LinearExpression value)
    {
        Budget.Spend(name.Start, Budget.Part);
        _bound.Push(Name(name));
        if (!_scope.TryAdd(_bound.Peek(), value))
            throw Error(name.Start, $"{InputException.Quote(Tokens.TextOf(name))} is declared twice");
    }

    private void Unbind(int keep)
    {
        while (_bound.Count > keep)
            _scope.Remove(_bound.Pop());
    }
}
