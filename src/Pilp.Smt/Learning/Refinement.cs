using Pilp.Smt.Logic;
using Pilp.Smt.Solving;

namespace Pilp.Smt.Learning;

/// <summary>
/// Finds the best counterexample of a sentence with much Boolean structure and little arithmetic, where branching
/// without memory would try the same cases over and over. One <see cref="Skeleton"/> proposes parameters, and another
/// looks for variables there.
/// </summary>
/// <remarks>
/// Variables that are found rule out all parameters that they work for. That alone need not end, so the whole member
/// of the body that they lie in is ruled out too: at once if it ties no variable to a parameter, and else when it is
/// met again, since it is a harder question for the solver. The members are finitely many, and so are the rounds.
/// </remarks>
internal sealed class Refinement
{
    // Up to these sizes the solver is asked directly. Its tableau is dense, and a large program is often many small
    // ones.
    private const int FewDisjunctions = 5, FewUnknowns = 100;

    // Explaining a contradiction among other rows takes many calls of the solver, whose own branching is then faster.
    private const int DifferencesPerOther = 8;

    private readonly TermTable _table;
    private readonly Sentence _sentence;
    private readonly Skeleton _domain, _body;
    private readonly HashSet<Unknown> _variables;
    private readonly HashSet<Proposition> _members = [];

    public Refinement(TermTable table, Sentence sentence)
    {
        (_table, _sentence, _variables) = (table, sentence, [.. sentence.Variables]);
        (_domain, _body) = (new Skeleton(table, sentence.Domain), new Skeleton(table, sentence.Body));
    }

    public static bool Suits(Sentence sentence)
    {
        int disjunctions = 0, differences = 0, others = 0;
        foreach (Proposition part in Proposition.PartsOf(sentence.Domain, sentence.Body))
        {
            if (part.IsDisjunction && part != Proposition.False)
                disjunctions++;
            else if (Differences.Covers(part))
                differences++;
            else if (part.AsConstraint() is not null)
                others++;
        }

        bool optimizes = sentence.Objective is not null;
        if (sentence.Parameters.Length > FewUnknowns && sentence.Body == Proposition.False && !optimizes)
            return disjunctions == 0 || differences >= DifferencesPerOther * others;
        return disjunctions > FewDisjunctions
            && (optimizes ? others == 0 : differences >= DifferencesPerOther * others);
    }

    public Finding Run()
    {
        Finding best = Finding.None;
        while (_domain.Solve([]) is var (piece, values))
        {
            _table.Allowance.Renew();
            Finding found = _sentence.Objective is null
                ? new(values, null)
                : Sentence.OfPiece(_table, piece, _sentence.Objective).Ask();
            if (Refute(found.Solution ?? values))
                continue;
            if (_sentence.Objective is not { } objective)
                return found;

            // One point does not show that a supremum is reached by counterexamples; the solver's own search does.
            if (_sentence.Body != Proposition.False && found.Optimum is not Optimum.Optimal { Attained: true })
            {
                Proposition region = _table.And(piece.Where(l => !l.IsQuantified));
                found = (_sentence with { Domain = region }).Ask();
                _domain.Assert(!region);
            }

            if (found.Optimum is Optimum.Unbounded)
                return found;
            if (found.Optimum is not Optimum.Optimal optimal)
                continue;
            best = found;
            LinearExpression loss =
                (objective.Sense == Sense.Maximize ? -1 : 1) * (objective.Expression - optimal.Value);
            _domain.Assert(_table.Atom(loss, optimal.Attained ? Relation.Less : Relation.LessOrEqual));
        }

        return best;
    }

    /// <summary>Whether the body has a solution at these parameters; if so, they are ruled out.</summary>
    private bool Refute(Dictionary<Unknown, Rational> parameters)
    {
        List<Proposition> fixings = [.. _table.Free(_sentence.Body).Where(u => !_variables.Contains(u))
            .Select(u => _table.Atom(u.EqualTo(parameters.GetValueOrDefault(u))))];
        if (_body.Solve(fixings) is not var (piece, values))
            return false;
        var instance =
            new Rewriter(_table, _variables.ToDictionary(v => v, v => (LinearExpression)values.GetValueOrDefault(v)));
        _domain.Assert(!instance.Apply(_sentence.Body));

        // A group without parameters has a solution here, and so everywhere.
        Proposition member = _table.And(_table.Groups([.. piece.OrderBy(l => l.Serial)], _variables.Contains)
            .Select(group => _table.Exists(_sentence.Variables, _table.And(group)))
            .Where(condition => !_table.Free(condition).IsEmpty));
        if (!member.IsQuantified || !_members.Add(member))
            _domain.Assert(!member);
        return true;
    }
}
