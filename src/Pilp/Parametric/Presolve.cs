using Pilp.Linear;
using Pilp.Numbers;

namespace Pilp.Parametric;

/// <summary>
/// Simplifies one member of the body until it is gone, or is a bounded body of full column rank in integer variables,
/// in a reduced basis. That is what the paper assumes in Theorem 4.1, and it decides most sentences from compilers.
/// </summary>
/// <remarks>
/// Each step replaces the fact by one that has a solution at exactly the same points of the context, and is one rule of
/// a certificate. A step that makes a case distinction searches the other cases first, and goes on with the last.
/// </remarks>
internal sealed partial class Presolve
{
    // An integer variable is eliminated if that adds no more rows than this.
    private const int Growth = 12;

    private readonly Search _search;
    private readonly Node _node;
    private Fact _fact;

    // Whether the fact is known to have no redundant row.
    private bool _pruned;

    // The dimension at which the basis was last reduced.
    private int _reduced;

    private Presolve(Search search, Node node, Fact fact) => (_search, _node, _fact) = (search, node, fact);

    private Limits.Work Work => _search.Work;

    /// <summary>Opens the member at the node, and searches the node to its end.</summary>
    public static Step Run(Search search, Node node, Fact fact) =>
        Recursion.IsDeep ? Recursion.Continue(() => Run(search, node, fact)) : new Presolve(search, node, fact).Run();

    private Step Run()
    {
        while (true)
        {
            Work.Charge((200L + _fact.Rows.Length) * (_fact.Rows.Length + 1));
            if (_node.Context.Relaxation.IsEmpty)
                return _search.Explore(_node);
            if (SplitOffConditions() is var step and (Step.Closed or Step.Finished))
                return step;
            DropParallelRows();
            if (SolveEquations() || Eliminate(most: 0))
                continue;
            if (FindBlock() is { } block)
                return Separate(block);
            if (!_pruned && !DropRedundantRows())
                return _search.Explore(_node);
            if (Eliminate(Growth) || SetAsideUnboundedRows() || SolveImpliedEquation() || ReduceBasis())
                continue;
            if (_fact.Rows.Length > 0)
                return _search.Attach(_node, _fact);
        }
    }

    private static List<int> Indices(Predicate<int> match, Fact fact)
    {
        List<int> rows = [];
        for (int i = 0; i < fact.Rows.Length; i++)
        {
            if (match(i))
                rows.Add(i);
        }

        return rows;
    }

    // A row without variables is a condition on the parameters: where it fails, the member is empty.
    private Step SplitOffConditions()
    {
        Fact fact = _fact;
        if (fact.Rows.Length > 0 && Array.TrueForAll(fact.Rows, fact.MentionsVariable))
            return Step.None;
        Row[] rows = Array.ConvertAll(Array.FindAll(fact.Rows, row => !fact.MentionsVariable(row)), fact.InContext);
        _fact = fact.With(_search.NewName(), Array.FindAll(fact.Rows, fact.MentionsVariable));
        _search.Proof?.Violate(_fact.Name, fact.Name, Indices(i => !fact.MentionsVariable(fact.Rows[i]), fact));
        _pruned = false;
        return _search.Violate(_node, rows, goesOn: _fact.Rows.Length > 0);
    }

    // Rows that share no variable with the others, unless that is all of them.
    private bool[]? FindBlock()
    {
        var inBlock = new bool[_fact.Rows.Length];
        var reached = new bool[_fact.Dimension];
        Stack<int> pending = new([0]);
        for (inBlock[0] = true; pending.TryPop(out int row);)
        {
            for (int j = 0; j < reached.Length; j++)
            {
                if (reached[j] || _fact.Rows[row].Normal.At(j).IsZero)
                    continue;
                reached[j] = true;
                for (int i = 0; i < inBlock.Length; i++)
                {
                    if (inBlock[i] || _fact.Rows[i].Normal.At(j).IsZero)
                        continue;
                    inBlock[i] = true;
                    pending.Push(i);
                }
            }
        }

        return inBlock.Contains(false) ? inBlock : null;
    }

    // A product is empty where one of its factors is.
    private Step Separate(bool[] block)
    {
        Fact fact = _fact;
        List<int> inside = Indices(i => block[i], fact), outside = Indices(i => !block[i], fact);
        Fact first = fact.With(_search.NewName(), [.. inside.ConvertAll(i => fact.Rows[i])]);
        Fact second = fact.With(_search.NewName(), [.. outside.ConvertAll(i => fact.Rows[i])]);
        _search.Proof?.Separate(first.Name, second.Name, fact.Name, inside);
        return Run(_search, _node.Clone(), first) == Step.Finished ? Step.Finished : Run(_search, _node, second);
    }

    // Fourier-Motzkin on the variable that adds the fewest rows, if its shadow is exact. A real variable's always is,
    // and it goes at any price once nothing cheaper is left.
    private bool Eliminate(int most)
    {
        int best = -1;
        long least = long.MaxValue;
        for (int j = 0; j < _fact.Dimension && least > -1; j++)
        {
            long growth = FourierMotzkin.Growth(_fact.Rows, j);
            if (growth < least
                && (_fact.Variables[j] ? growth <= most && HasExactShadow(j) : growth <= most || most > 0))
            {
                (best, least) = (j, growth);
            }
        }

        if (best >= 0)
            EliminateVariable(best);
        return best >= 0;
    }

    private void EliminateVariable(int variable)
    {
        Fact fact = _fact;
        _fact = fact.Without(
            _search.NewName(),
            variable,
            FourierMotzkin.Eliminate([.. fact.Rows], variable, Work, fact.Variables[variable]));
        _search.Proof?.Eliminate(_fact.Name, fact.Name, variable);
        _pruned = false;
    }

    // Whether the dark shadow, which always has an integer above it, is all of the real shadow.
    private bool HasExactShadow(int variable)
    {
        foreach ((Row lower, Row upper) in FourierMotzkin.Pairs([.. _fact.Rows], variable))
        {
            if (!IsExact(lower, upper, variable))
                return false;
        }

        return true;
    }

    private bool IsExact(Row lower, Row upper, int variable)
    {
        if (!lower.IsIntegral(_fact.IsInteger) || !upper.IsIntegral(_fact.IsInteger))
            return false;
        if (lower.Normal[variable].IsUnit || upper.Normal[variable].IsUnit)
            return true;
        Row dark = FourierMotzkin.Combine(lower, upper, variable, dark: true);
        return dark.IsConstant
            ? dark.IsTrivial
            : dark.Bound.Floor() == FourierMotzkin.Combine(lower, upper, variable).Bound.Floor();
    }
}
