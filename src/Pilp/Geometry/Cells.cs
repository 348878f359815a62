using Pilp.Integral;
using Pilp.Linear;
using Pilp.Numbers;

namespace Pilp.Geometry;

/// <summary>
/// Makes the search's drafts into cells for people: empty ones are dropped, and so are redundant rows and unused ceilings.
/// </summary>
internal sealed class Cells
{
    private readonly Layout _layout;
    private readonly bool _flat;
    private readonly HashSet<string> _taken;

    // The k-th ceiling of every cell has the same name.
    private readonly List<Unknown> _names = [];
    private int _serial;

    private Cells(Layout layout, bool flat) => (_layout, _flat, _taken) = (layout, flat, [.. layout.Unknowns.Select(u => u.Name)]);

    public static PartitionResult Of(Layout layout, bool flat)
    {
        (var search, var cells) = (new CellSearch(layout), new Cells(layout, flat));
        return new PartitionResult.Finite(
            layout.Model,
            [.. Polyhedra.Support(layout).SelectMany(region => search.Run(region).Select(draft => cells.Finish(region, draft))).OfType<Cell>()]);
    }

    /// <summary>The roundings that some forms depend on, in order.</summary>
    public static List<Rounding> Needed(List<Rounding> roundings, IEnumerable<Integer[]> forms)
    {
        List<Integer[]> users = [.. forms];
        List<Rounding> needed = [];
        foreach (Rounding rounding in Enumerable.Reverse(roundings).Where(r => users.Exists(form => !form.At(r.Unknown).IsZero)))
        {
            needed.Insert(0, rounding);
            users.Add(rounding.Of.Numerators);
        }

        return needed;
    }

    private Cell? Finish(Row[] support, Draft draft)
    {
        List<Rounding> roundings = [.. Rounding.Floors(_layout), .. draft.Rounded.Select((form, i) => new Rounding(_layout.Unknowns.Length + i, form))];
        Row[] rows = [.. support, .. draft.Choices.SelectMany(choice => Branch.Wins(choice.List, choice.Entry))];
        bool[] isInteger = [.. _layout.Relaxed, .. draft.Rounded.Select(_ => true)];
        var set = new MixedSet(isInteger, _layout.Work);
        Define(set, Needed(roundings, rows.Select(row => row.Normal)));
        List<Row> region = Polyhedra.Trim(rows, set.Relaxation, isInteger);
        set.Assume(new Clause([.. region], []));
        if (set.Sample() is null)
            return null;

        int nested = roundings.Count;
        Trial[] trials = [.. _flat ? draft.Trials.SelectMany(new Flattening(_layout, roundings).Flatten) : draft.Trials];
        set.AddUnknowns([.. roundings.Skip(nested).Select(_ => true)]);
        List<(Affine[] Values, List<Row> Conditions)> candidates = [];
        foreach (Trial trial in trials.DistinctBy(trial => (trial.Shape, string.Join<Affine>(' ', trial.Point))))
        {
            MixedSet cell = set.Clone();
            Define(cell, Needed(roundings, trial.Point.Select(x => x.Numerators)));
            List<Row> conditions = Polyhedra.Trim(trial.Conditions, cell.Relaxation, [.. cell.IsInteger]);
            if (conditions.Count == 0)
                candidates.Clear();
            if (!conditions.Contains(Polyhedra.False))
                candidates.Add(([.. _layout.Model.Variables.Select(x => trial.Point[_layout.Numbers[x]])], conditions));
            if (conditions.Count == 0)
                break;
        }

        IEnumerable<Integer[]> forms = region.Concat(candidates.SelectMany(c => c.Conditions)).Select(row => row.Normal)
            .Concat(candidates.SelectMany(c => c.Values).Select(x => x.Numerators));
        LinearExpression[] names = [.. _layout.Unknowns, .. new LinearExpression[set.Dimension - _layout.Unknowns.Length]];
        List<Ceiling> ceilings = [];
        foreach (Rounding rounding in Needed(roundings, forms))
        {
            ceilings.Add(new(Name(ceilings.Count), Layout.Express(rounding.Of, names)));
            names[rounding.Unknown] = rounding.Sign * ceilings[^1].Unknown;
        }

        return new(
            [.. ceilings],
            Layout.Express(region, names),
            [.. candidates.Select(c => new Candidate([.. c.Values.Select(x => Layout.Express(x, names))], Layout.Express(c.Conditions, names)))]);
    }

    private static void Define(MixedSet set, List<Rounding> roundings) => set.Assume(new Clause([.. roundings.SelectMany(r => r.Rows)], []));

    private Unknown Name(int index)
    {
        while (_names.Count <= index)
        {
            if ($"z{++_serial}" is var name && !_taken.Contains(name))
                _names.Add(Unknown.Integer(name));
        }

        return _names[index];
    }
}
