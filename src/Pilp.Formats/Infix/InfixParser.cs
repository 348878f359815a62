using Pilp.Formats.Text;

namespace Pilp.Formats.Infix;

/// <summary>
/// The formulas and expressions that the model language and isl's notation share. From loosest to tightest:
/// <c>or</c>, <c>and</c>, <c>not</c>, chains of relations, comma lists, sums, products, signs. A parenthesis may open
/// either a formula or an expression, so every level returns an <see cref="Operand"/> and nothing is read twice.
/// </summary>
internal abstract class InfixParser(Budget budget, bool isl)
{
    private readonly Floors _floors = new();

    protected Lexer Tokens { get; } = new(budget.Source, isl);

    protected Budget Budget => budget;

    protected InputException Error(int offset, string cause) => budget.Source.Error(offset, cause);

    /// <summary>What a name stands for.</summary>
    protected abstract LinearExpression Resolve(Token name);

    protected Formula ReadFormula() => AsFormula(Disjunction());

    protected LinearExpression ReadExpression() => Build(Summation());

    protected LinearExpression Build(Operand operand) => AsSum(operand).Build(operand.Start, budget);

    protected Formula AsFormula(Operand operand) =>
        operand.Formula ?? throw Tokens.Expected("a relation such as <=, = or >=");

    protected Sum AsSum(Operand operand) =>
        operand.Sum ?? throw Error(operand.Start, "expected an expression, but this is a constraint");

    /// <summary>Reads one level deeper, within the limit on nesting and on any stack.</summary>
    protected Operand Nested(Func<Operand> read)
    {
        budget.Enter(Tokens.Current.Start);
        Operand operand = Recursion.IsDeep ? Recursion.Continue(read) : read();
        budget.Leave();
        return operand;
    }

    protected virtual Operand Disjunction() => Junction(Kind.Or);

    protected virtual Operand Negation()
    {
        int start = Tokens.Current.Start;
        return Tokens.Take(Kind.Not) ? new(start, !AsFormula(Nested(Negation))) : Chain();
    }

    /// <summary>Sees each comma list that stands between two relations.</summary>
    protected virtual void CheckInnerList(Token before, List<(int Start, LinearExpression Value)> list, Token after)
    {
    }

    protected Operand Summation()
    {
        Operand first = Product();
        while (Tokens.Current.Kind is Kind.Plus or Kind.Minus)
        {
            Token sign = Tokens.Take();
            Sum next = AsSum(Product());
            AsSum(first).Add(sign.Kind == Kind.Minus ? next.Negate() : next, sign.Start, budget);
        }

        return first;
    }

    /// <summary>Signs, factors and divisions, which the two notations group differently.</summary>
    protected abstract Operand Product();

    /// <summary>Takes any signs, and tells whether they amount to a minus.</summary>
    protected bool TakeSigns()
    {
        bool negative = false;
        while (Tokens.Current.Kind is Kind.Plus or Kind.Minus)
            negative ^= Tokens.Take().Kind == Kind.Minus;
        return negative;
    }

    protected Operand Signed()
    {
        bool negative = TakeSigns();
        Operand operand = Primary();
        if (negative)
            AsSum(operand).Negate();
        return operand;
    }

    /// <summary>The product, quotient or remainder; <paramref name="at"/> is where the operator stands.</summary>
    protected Operand Apply(Operand left, Kind operation, int at, Operand right)
    {
        Sum a = AsSum(left), b = AsSum(right);
        if (operation == Kind.Times)
        {
            if (!a.IsConstant && !b.IsConstant)
                throw Error(at, "a product of two unknowns is not linear; one factor must be a constant");
            return new(left.Start, b.IsConstant ? a.Scale(b.Constant, at, budget) : b.Scale(a.Constant, at, budget));
        }

        if (!b.IsConstant)
            throw Error(right.Start, "a division by an unknown is not linear; the divisor must be a constant");
        if (b.Constant.IsZero)
            throw Error(right.Start, "division by zero");
        if (operation == Kind.Divide)
            return new(left.Start, a.Scale(Rational.One / b.Constant, at, budget));
        Rational divisor = operation == Kind.Mod ? b.Constant.Abs() : b.Constant;
        Sum exact = new Sum(Build(left)).Scale(Rational.One / divisor, at, budget);
        var quotient = new Sum(Floor(exact.Build(at, budget), at));
        if (operation == Kind.FloorDivide)
            return new(left.Start, quotient);
        return new(left.Start, a.Add(quotient.Scale(-divisor, at, budget), at, budget));
    }

    protected virtual Operand Primary()
    {
        Token token = Tokens.Current;
        switch (token.Kind)
        {
            case Kind.Number:
                return new(token.Start, new Sum(Numbers.Value(Tokens.TextOf(Tokens.Take()), token.Start, budget)));
            case Kind.Name or Kind.QuotedName:
                return Known(token.Start, Resolve(Tokens.Take()));
            case Kind.Open:
                Tokens.Take();
                Operand inner = Nested(Disjunction);
                Close(token);
                return inner with { Start = token.Start };
            case Kind.Floor or Kind.Ceiling:
                Tokens.Take();
                Token open = Tokens.Expect(Kind.Open, $"'(' after {InputException.Quote(Tokens.TextOf(token))}");
                LinearExpression argument = Build(RoundedArgument(token));
                Close(open);
                return token.Kind == Kind.Floor
                    ? Known(token.Start, Floor(argument, token.Start))
                    : Known(token.Start, -Floor(-argument, token.Start));
            default:
                throw Tokens.Expected("a number, a name or '('");
        }
    }

    protected virtual Operand RoundedArgument(Token function) => Nested(Summation);

    protected virtual LinearExpression Floor(LinearExpression argument, int at) => _floors.Floor(argument);

    protected Operand Known(int start, LinearExpression expression)
    {
        budget.Spend(start, expression.Terms.Length);
        return new(start, new Sum(expression));
    }

    protected void Close(Token open)
    {
        if (Tokens.Current.Kind is Kind.End or Kind.LineBreak)
        {
            string hint = isl ? "" : "; a line goes on only if it ends in an operator";
            throw Error(open.Start, $"this '(' is not closed{hint}");
        }

        Tokens.Expect(Kind.Close, "')'");
    }

    private Operand Junction(Kind word)
    {
        Operand first = word == Kind.Or ? Junction(Kind.And) : Negation();
        if (Tokens.Current.Kind != word)
            return first;
        List<Formula> parts = [AsFormula(first)];
        while (Tokens.Take(word))
            parts.Add(AsFormula(word == Kind.Or ? Junction(Kind.And) : Negation()));
        return new(first.Start, word == Kind.Or ? Formula.Any(parts) : Formula.All(parts));
    }

    private Operand Chain()
    {
        Operand first = Summation();
        if (first.Sum is null || !(Tokens.Current.IsRelation || Tokens.Current.Kind == Kind.Comma))
            return first;
        List<(int Start, LinearExpression Value)> left = List(first);
        List<Formula> parts = [];
        while (Tokens.Current.IsRelation)
        {
            Token relation = Tokens.Take();
            List<(int Start, LinearExpression Value)> right = List(Summation());
            if (right.Count > 1 && Tokens.Current.IsRelation)
                CheckInnerList(relation, right, Tokens.Current);
            foreach ((_, LinearExpression a) in left)
            {
                foreach ((_, LinearExpression b) in right)
                    parts.Add(Compare(a, relation, b));
            }

            left = right;
        }

        return parts.Count > 0
            ? new(first.Start, Formula.All(parts))
            : throw Tokens.Expected("a relation such as <=, = or >=");
    }

    private List<(int Start, LinearExpression Value)> List(Operand first)
    {
        List<(int, LinearExpression)> members = [(first.Start, Build(first))];
        while (Tokens.Take(Kind.Comma))
        {
            budget.Spend(Tokens.Current.Start, 2);
            members.Add((Tokens.Current.Start, ReadExpression()));
        }

        return members;
    }

    private Formula Compare(LinearExpression a, Token relation, LinearExpression b)
    {
        if (relation.Kind is Kind.Greater or Kind.GreaterOrEqual)
            (a, b) = (b, a);
        LinearExpression difference = a - b;
        budget.Spend(
            relation.Start, (relation.Kind == Kind.NotEqual ? 2 : 1) * (Budget.Part + a.Terms.Length + b.Terms.Length));
        budget.Keep(relation.Start, difference.Constant);
        foreach (Term term in difference.Terms)
            budget.Keep(relation.Start, term.Coefficient);
        return relation.Kind switch
        {
            Kind.Less or Kind.Greater => new Constraint(difference, Relation.Less),
            Kind.Equal => new Constraint(difference, Relation.Equal),
            Kind.NotEqual => !new Constraint(difference, Relation.Equal),
            _ => new Constraint(difference, Relation.LessOrEqual),
        };
    }

    /// <summary>An expression or a formula, and where it starts.</summary>
    protected readonly record struct Operand(int Start, Sum? Sum, Formula? Formula)
    {
        public Operand(int start, Sum sum)
            : this(start, sum, null)
        {
        }

        public Operand(int start, Formula formula)
            : this(start, null, formula)
        {
        }
    }
}
