using System.Collections.Immutable;

namespace Pilp;

/// <summary>
/// A model whose floors are ordinary integer unknowns. A floor q of e is a parameter if e mentions no variable, and
/// else a variable; "q &lt;= e &lt; q + 1" is appended to the domain or the body. These rows give q exactly one value,
/// so the sentence keeps its meaning. Floors follow the declared unknowns, inner ones first, in order of appearance in
/// the domain, the body and the objective.
/// </summary>
internal sealed record PlainModel(
    ImmutableArray<Unknown> Parameters, Formula Domain, ImmutableArray<Unknown> Variables, Formula Body)
{
    /// <exception cref="ModelException">The model's declarations do not match its formulas.</exception>
    public static PlainModel Of(Model model)
    {
        List<Unknown> parameters = [.. model.Parameters], variables = [.. model.Variables];
        List<Formula> domain = [model.Domain], body = [model.Body];
        HashSet<string> names = new(StringComparer.Ordinal);
        Dictionary<Unknown, bool> isVariable = [];
        foreach (Unknown unknown in parameters.Concat(variables))
        {
            if (unknown.FloorOf is not null)
                throw new ModelException($"{unknown} cannot be declared: its value follows from its argument");
            if (!names.Add(unknown.Name))
                throw new ModelException($"'{unknown.Name}' is declared twice");
            isVariable[unknown] = names.Count > parameters.Count;
        }

        foreach (Constraint constraint in model.Domain.Constraints())
        {
            if (MentionsVariable(constraint.Expression))
                throw new ModelException($"the domain may mention parameters only, but {constraint} has a variable");
        }

        foreach (Constraint constraint in model.Body.Constraints())
            MentionsVariable(constraint.Expression);
        if (model.Objective is { } objective)
            MentionsVariable(objective.Expression);
        return new([.. parameters], Formula.All(domain), [.. variables], Formula.All(body));

        bool MentionsVariable(LinearExpression expression)
        {
            if (Recursion.IsDeep)
                return Recursion.Continue(() => MentionsVariable(expression));
            bool found = false;
            foreach ((Unknown unknown, _) in expression.Terms)
                found |= isVariable.TryGetValue(unknown, out bool known) ? known : Define(unknown);
            return found;
        }

        bool Define(Unknown floor)
        {
            LinearExpression argument = floor.FloorOf ?? throw new ModelException($"'{floor.Name}' is not declared");
            bool variable = MentionsVariable(argument);
            (variable ? variables : parameters).Add(floor);
            (variable ? body : domain).AddRange(floor <= argument, argument < floor + 1);
            return isVariable[floor] = variable;
        }
    }
}
