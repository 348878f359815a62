using Pilp.Smt.Logic;

namespace Pilp.Smt.Solving;

/// <summary>
/// The model whose counterexamples are the solutions of a proposition of at most two blocks. Free unknowns and those
/// under "exists" are parameters; those under "for all" are variables. Conjuncts without "for all" form the domain, and
/// the negation of the others is the body. So "n >= 44, and for all x: not B" becomes "for all n >= 44 there is x: B".
/// </summary>
/// <remarks>
/// Quantifiers move to the front from any position, since "and" and "or" are monotone. For the same reason all
/// occurrences of one quantifier with one sign can share their unknowns. A choice that was not lifted becomes an unknown
/// with a definition, which like a floor's belongs to the body exactly if it mentions a variable.
/// </remarks>
internal sealed class Translation
{
    private readonly TermTable _table;
    private readonly List<Formula> _domain = [], _members = [], _definitions = [];
    private readonly Dictionary<Unknown, (Unknown Image, bool IsVariable)> _images = [];
    private readonly Dictionary<(Proposition, bool), Formula> _formulas = [];
    private readonly Dictionary<(Proposition, bool), Proposition> _opened = [];
    private readonly HashSet<string> _names = new(StringComparer.Ordinal);

    /// <summary>The model has all of <paramref name="constants"/> as parameters, whether they occur or not.</summary>
    public Translation(TermTable table, Proposition proposition, Objective? objective, IEnumerable<Unknown> constants)
    {
        _table = table;
        foreach (Unknown constant in proposition.IsQuantified ? constants.Concat(table.Free(proposition)) : constants)
            Image(constant);
        objective = objective is null ? null : objective with { Expression = Translate(objective.Expression) };
        Separate(proposition, []);
        Model = new Model(
            Declared(variables: false),
            Formula.All(_domain),
            Declared(variables: true),
            Formula.All([Formula.Any(_members), .. _definitions]),
            objective);
    }

    public Model Model { get; }

    /// <summary>The values of the proposition's free unknowns, among others, at a counterexample.</summary>
    public Dictionary<Unknown, Rational> Values(Point counterexample) => _images
        .Where(e => !e.Value.IsVariable && e.Key.FloorOf is null)
        .ToDictionary(e => e.Key, e => counterexample[e.Value.Image]);

    private IEnumerable<Unknown> Declared(bool variables) => _images
        .Where(e => e.Value.IsVariable == variables && e.Key.FloorOf is null)
        .Select(e => e.Value.Image)
        .OrderBy(u => u.Serial);

    private void Separate(Proposition proposition, HashSet<Proposition> seen)
    {
        if (Recursion.IsDeep)
        {
            Recursion.Continue(() => Separate(proposition, seen));
            return;
        }

        foreach (Proposition conjunct in proposition.Conjuncts().Where(seen.Add))
        {
            if (conjunct.Blocks <= 1)
                _domain.Add(Translate(conjunct, inBody: false));
            else if (conjunct is Proposition.Exists exists)
                Separate(Open(exists, asVariables: false), seen);
            else
                _members.Add(Translate(!conjunct, inBody: true));
        }
    }

    private Formula Translate(Proposition proposition, bool inBody)
    {
        (Proposition, bool) key = (proposition, inBody && proposition.IsQuantified);
        if (_formulas.TryGetValue(key, out Formula? known))
            return known;
        if (Recursion.IsDeep)
            return Recursion.Continue(() => Translate(proposition, inBody));
        if (proposition.AsConstraint() is { } constraint)
            return _formulas[key] = new Constraint(Translate(constraint.Expression), constraint.Relation);
        return _formulas[key] = proposition switch
        {
            Proposition.And and => Formula.All(and.Parts.Select(p => Translate(p, inBody))),
            Proposition.Exists exists => Translate(Open(exists, inBody), inBody),
            Proposition.Not { Operand: Proposition.And and } => Formula.Any(and.Parts.Select(p => Translate(!p, inBody))),
            Proposition.Not { Operand: Proposition.Exists exists } => Translate(!Open(exists, !inBody), inBody),
            _ => !Translate(!proposition, inBody),
        };
    }

    private Proposition Open(Proposition.Exists exists, bool asVariables)
    {
        if (_opened.TryGetValue((exists, asVariables), out Proposition? known))
            return known;
        (Unknown[] bound, Proposition body) = Rewriter.Open(_table, exists, _images.ContainsKey);
        foreach (Unknown unknown in bound)
            Declare(unknown, asVariables);
        return _opened[(exists, asVariables)] = body;
    }

    private LinearExpression Translate(LinearExpression expression) =>
        expression.Terms.All(t => Image(t.Unknown) == t.Unknown)
            ? expression
            : LinearExpression.FromTerms(
                expression.Terms.Select(t => t with { Unknown = Image(t.Unknown) }), expression.Constant);

    private Unknown Image(Unknown unknown)
    {
        if (_images.TryGetValue(unknown, out (Unknown Image, bool) known))
            return known.Image;
        if (Recursion.IsDeep)
            return Recursion.Continue(() => Image(unknown));
        if (unknown.FloorOf is { } argument)
        {
            LinearExpression translated = Translate(argument);
            return (_images[unknown] = (translated == argument ? unknown : Unknown.FloorFor(translated), false)).Image;
        }

        if (_table.ChoiceOf(unknown) is not { } choice)
            return Declare(unknown, isVariable: false);
        (Formula holds, Formula fails) = (Translate(choice.Condition, false), Translate(!choice.Condition, false));
        (LinearExpression then, LinearExpression otherwise) = (Translate(choice.Then), Translate(choice.Otherwise));
        bool isVariable = _opened.Count > 0 && _table.Free(unknown).Any(u => _images[u].IsVariable);
        Unknown image = Declare(unknown, isVariable);
        List<Formula> side = isVariable ? _definitions : _domain;
        side.Add((holds & image.EqualTo(then)) | (fails & image.EqualTo(otherwise)));

        // What both branches imply lets the relaxation prune before the union is opened.
        if (then - otherwise is { IsConstant: true, Constant.Sign: int sign })
            side.AddRange(image >= (sign < 0 ? then : otherwise), image <= (sign < 0 ? otherwise : then));
        return image;
    }

    private Unknown Declare(Unknown unknown, bool isVariable)
    {
        string name = unknown.Name;
        for (int suffix = _names.Count; !_names.Add(name); suffix++)
            name = $"{unknown.Name}!{suffix}";
        Unknown image = name == unknown.Name ? unknown : unknown.IsInteger ? Unknown.Integer(name) : Unknown.Real(name);
        _images[unknown] = (image, isVariable);
        return image;
    }
}
