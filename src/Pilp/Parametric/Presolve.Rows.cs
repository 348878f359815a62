using Pilp.Linear;

namespace Pilp.Parametric;

// The steps that remove rows, and those that look at the body and the context together.
internal sealed partial class Presolve
{
    private void DropParallelRows()
    {
        List<Row> rows = [.. _fact.Rows];
        int first = _node.Context.RowCount, name = _fact.Name;
        for (int i = rows.Count - 1; i >= 0; i--)
        {
            for (int other = 0; other < rows.Count; other++)
            {
                if (other == i || !rows[other].IsParallelTo(rows[i]) || !rows[other].IsAsTightAs(rows[i]))
                    continue;
                name = Drop(rows, name, i, [new(first + i, 1), new(first + other, 1)]);
                break;
            }
        }

        _fact = name == _fact.Name ? _fact : _fact.With(name, [.. rows]);
    }

    // Returns false if the member has no real solution anywhere in the context.
    private bool DropRedundantRows()
    {
        Tableau joint = Joint();
        int first = _node.Context.RowCount, name = _fact.Name;
        Row[] inContext = Array.ConvertAll(_fact.Rows, row => _fact.InContext(row, _node.Context.Dimension));
        bool[] isInteger = [.. _node.Context.IsInteger, .. _fact.Variables];
        List<Row> rows = [.. _fact.Rows];
        List<int> remaining = Indices(_ => true, _fact);

        // Testing every facet of a round body takes a cubic time, and removes nothing.
        var found = Redundancy.Find(
            inContext,
            joint,
            first,
            row => row.Negate().Tighten(isInteger),
            200 + (4L * rows.Count));
        foreach ((int index, Multiplier[] reason) in found)
        {
            foreach (ref Multiplier term in reason.AsSpan())
                term = term.Row < first ? term : term with { Row = first + remaining.IndexOf(term.Row - first) };
            name = Drop(rows, name, index, reason);
            remaining.RemoveAt(index);
        }

        (_fact, _pruned) = (_fact.With(name, [.. rows]), true);
        return !joint.IsEmpty;
    }

    // A row is an equation if it is tight at every real solution, which shows as a conflict once all rows are strict.
    private bool SolveImpliedEquation()
    {
        Tableau joint = Joint();
        int first = _node.Context.RowCount;
        for (int i = 0; i < _fact.Rows.Length; i++)
        {
            Row row = _fact.InContext(_fact.Rows[i], _node.Context.Dimension);
            if (joint.Add(row.With(row.Bound, true), first + i))
                continue;
            Solve([_fact.Rows[i]]);
            return true;
        }

        return false;
    }

    // The context with the variables appended.
    private Tableau Joint()
    {
        Tableau joint = _node.Context.Relaxation.Clone();
        joint.AddUnknowns(_fact.Dimension);
        return joint;
    }

    private int Drop(List<Row> rows, int from, int index, Multiplier[] reason)
    {
        int name = _search.NewName();
        _search.Proof?.Drop(name, from, index, reason);
        rows.RemoveAt(index);
        return name;
    }
}
