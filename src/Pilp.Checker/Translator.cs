namespace Pilp.Checker;

/// <summary>A conjunction: the rows of its constraints and its disjunctions, each in order.</summary>
internal sealed record Conjuncts(List<Row> Rows, List<Disjunction> Disjunctions)
{
    /// <summary>An equation has two rows, so one row alone is an inequality.</summary>
    public bool IsOneInequality => Rows.Count == 1 && Disjunctions.Count == 0;
}

/// <summary>Turns formulas into rows, and remembers the results: a proof comes back to the same parts often.</summary>
internal sealed class Translator
{
    private readonly Dictionary<Unknown, int> _numbers = [];
    private readonly Dictionary<Formula, Conjuncts> _conjuncts = [];
    private readonly Dictionary<Disjunction, List<Formula>> _options = [];
    private readonly Kinds _kinds;

    public Translator(IReadOnlyList<Unknown> unknowns, IReadOnlyList<Unknown> variables)
    {
        foreach ((int i, Unknown unknown) in unknowns.Index())
            _numbers.Add(unknown, i);
        foreach ((int j, Unknown variable) in variables.Index())
            _numbers.Add(variable, ~j);
        Variables = [.. variables.Select(x => x.IsInteger)];
        _kinds = new([.. unknowns.Select(u => u.IsInteger)], Variables);
    }

    /// <summary>Which variables are integers.</summary>
    public bool[] Variables { get; }

    /// <summary>The row "expression &lt;= 0", or "expression &lt; 0".</summary>
    public Row RowOf(LinearExpression expression, bool strict = false)
    {
        Form form = new Form().Add(expression.Constant);
        foreach ((Unknown unknown, Rational coefficient) in expression.Terms)
            form.Add(_numbers[unknown], coefficient);
        return Row.Of(form, strict, _kinds);
    }

    public Conjuncts ConjunctsOf(Formula formula)
    {
        if (_conjuncts.TryGetValue(formula, out Conjuncts? known))
            return known;
        var conjuncts = new Conjuncts([], []);
        foreach (Formula part in formula.Conjuncts())
        {
            if (part is not Constraint constraint)
            {
                conjuncts.Disjunctions.Add((Disjunction)part);
                continue;
            }

            conjuncts.Rows.Add(RowOf(constraint.Expression, constraint.Relation == Relation.Less));
            if (constraint.Relation == Relation.Equal)
                conjuncts.Rows.Add(RowOf(-constraint.Expression));
        }

        return _conjuncts[formula] = conjuncts;
    }

    public List<Formula> OptionsOf(Disjunction disjunction) => _options.TryGetValue(disjunction, out var known)
        ? known
        : _options[disjunction] = disjunction.Disjuncts();
}
