using Pilp.Linear;

namespace Pilp.Parametric;

// The steps that remove rows, and those that look at the polyhedron and the context together.
internal sealed partial class Presolve
{
    private void DropParallelRows()
    {
        Row[] rows = _body.Rows;
        int first = _context.Set.RowCount;
        Dictionary<long, int> tightest = new(rows.Length);
        List<(int, Multiplier[])> dropped = [];
        for (int i = 0; i < rows.Length; i++)
        {
            if (tightest.TryAdd(rows[i].Key, i))
                continue;
            int other = tightest[rows[i].Key];
            if (!rows[other].IsParallelTo(rows[i]))
                continue;
            (int kept, int weaker) = rows[other].IsAsTightAs(rows[i]) ? (other, i) : (i, other);
            tightest[rows[i].Key] = kept;
            dropped.Add((weaker, [new(first + weaker, 1), new(first + kept, 1)]));
        }

        if (dropped.Count > 0)
            Drop(dropped);
    }

    // Returns false if the polyhedron has no real solution anywhere in the context.
    private bool DropRedundantRows()
    {
        Tableau joint = Joint();
        Row[] inContext = Array.ConvertAll(_body.Rows, row => _body.InContext(row, _context.Set.Dimension));
        bool[] isInteger = [.. _context.Set.IsInteger, .. _body.Variables];

        // Testing every facet of a round body takes a cubic time, and removes nothing.
        long patience = 200 + (4L * inContext.Length);
        Drop(Redundancy.Find(inContext, joint, _context.Set.RowCount, row => row.Negate(isInteger), patience));
        _pruned = true;
        return !joint.IsEmpty;
    }

    // A row is an equation if it is tight at every real solution, which shows as a conflict once all rows are strict.
    private bool SolveImpliedEquation()
    {
        Tableau joint = Joint();
        int first = _context.Set.RowCount;
        for (int i = 0; i < _body.Rows.Length; i++)
        {
            Row row = _body.InContext(_body.Rows[i], _context.Set.Dimension);
            if (joint.Add(row.With(row.Bound, true), first + i))
                continue;
            Solve([_body.Rows[i]]);
            return true;
        }

        return false;
    }

    // The context with the variables appended.
    private Tableau Joint()
    {
        Tableau joint = _context.Set.Relaxation.Clone();
        joint.AddUnknowns(_body.Dimension);
        return joint;
    }

    // The reasons number the rows as they are now, after those of the context. A proof renumbers them at each drop.
    private void Drop(IEnumerable<(int Index, Multiplier[] Reason)> redundant)
    {
        int first = _context.Set.RowCount, name = _body.Name;
        var isGone = new bool[_body.Rows.Length];
        foreach ((int index, Multiplier[] reason) in redundant)
        {
            if (_context.Proof is { } proof)
                name = proof.Drop(name, Place(index), Array.ConvertAll(reason, Renumber));
            isGone[index] = true;
        }

        _body = _body.With(name, [.. _body.Rows.Where((_, i) => !isGone[i])]);

        int Place(int index) => isGone.AsSpan(0, index).Count(false);

        Multiplier Renumber(Multiplier term) =>
            term.Row < first ? term : term with { Row = first + Place(term.Row - first) };
    }
}
