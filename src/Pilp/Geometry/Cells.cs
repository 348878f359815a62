using Pilp.Integral;
using Pilp.Linear;
using Pilp.Numbers;

namespace Pilp.Geometry;

/// <summary>
/// Makes the search's drafts into cells for people: empty ones are dropped, neighbours with the same candidates are
/// joined, and redundant rows and unused ceilings go.
/// </summary>
internal sealed class Cells
{
    private readonly Layout _layout;
    private readonly bool _flat;
    private readonly HashSet<string> _taken;

    // The k-th ceiling of every cell has the same name.
    private readonly List<Unknown> _names = [];
    private int _serial;

    private Cells(Layout layout, bool flat) =>
        (_layout, _flat, _taken) = (layout, flat, [.. layout.Unknowns.Select(u => u.Name)]);

    public static PartitionResult Of(Layout layout, bool flat)
    {
        var cells = new Cells(layout, flat);
        return new PartitionResult.Finite(layout.Model, [.. Polyhedra.Support(layout).SelectMany(cells.Within)]);
    }

    /// <summary>The roundings that some forms depend on, in order.</summary>
    public static List<Rounding> Needed(List<Rounding> roundings, IEnumerable<Integer[]> forms)
    {
        List<Integer[]> users = [.. forms];
        List<Rounding> needed = [];
        foreach (Rounding rounding in Enumerable.Reverse(roundings)
            .Where(r => users.Exists(form => !form.At(r.Unknown).IsZero)))
        {
            needed.Insert(0, rounding);
            users.Add(rounding.Of.Numerators);
        }

        return needed;
    }

    private IEnumerable<Cell> Within(Row[] support)
    {
        Draft[] drafts =
            [.. new CellSearch(_layout, support).Run().Where(draft => Region(support, draft).Set.Sample() is not null)];
        return Join(drafts, 0).Select(draft => Finish(support, draft));
    }

    // The drafts agree in their first choices. If one has all the candidates of the others, the next choice is
    // needless.
    private Draft[] Join(Draft[] drafts, int depth)
    {
        if (Recursion.IsDeep)
            return Recursion.Continue(() => Join(drafts, depth));
        if (drafts.Length > 1)
            drafts = [.. drafts.GroupBy(draft => draft.Choices[depth].Entry)
                .SelectMany(group => Join([.. group], depth + 1))];
        return drafts.MaxBy(draft => draft.Trials.Count) is { } most && drafts.All(draft => Covers(most, draft))
            ? [most with { Choices = most.Choices[..depth] }]
            : drafts;
    }

    private bool Covers(Draft draft, Draft other)
    {
        _layout.Work.Charge(500L * draft.Trials.Count * other.Trials.Count);
        List<Rounding> own = Roundings(draft);
        IEnumerable<Integer[]> forms = other.Trials.SelectMany(trial => trial.Point).Select(x => x.Numerators);
        return Needed(Roundings(other), forms).All(own.Contains)
            && other.Trials.All(trial =>
                draft.Trials.Exists(mine => mine.Shape == trial.Shape && mine.Point.SequenceEqual(trial.Point)));
    }

    private List<Rounding> Roundings(Draft draft) =>
    [
        .. Rounding.Floors(_layout),
        .. draft.Rounded.Select((form, i) => new Rounding(_layout.Unknowns.Length + i, form)),
    ];

    private (List<Row> Rows, MixedSet Set) Region(Row[] support, Draft draft)
    {
        Row[] rows = [.. support, .. draft.Choices.SelectMany(choice => Branch.Wins(choice.List, choice.Entry))];
        bool[] isInteger = [.. _layout.Relaxed, .. draft.Rounded.Select(_ => true)];
        var set = new MixedSet(isInteger, _layout.Work);
        Rounding.Define(set, Needed(Roundings(draft), rows.Select(row => row.Normal)));
        List<Row> region = Polyhedra.Trim(rows, set.Relaxation, isInteger);
        set.Assume(new Clause([.. region], []));
        return (region, set);
    }

    private Cell Finish(Row[] support, Draft draft)
    {
        (List<Row> region, MixedSet set) = Region(support, draft);
        List<Rounding> roundings = Roundings(draft);
        int nested = roundings.Count;
        Trial[] trials =
            [.. _flat ? draft.Trials.SelectMany(new Flattening(_layout, roundings).Flatten) : draft.Trials];
        set.AddUnknowns([.. roundings.Skip(nested).Select(_ => true)]);
        List<(Affine[] Values, List<Row> Conditions)> candidates = [];
        foreach (Trial trial in trials.DistinctBy(trial => (trial.Shape, string.Join<Affine>(' ', trial.Point))))
        {
            MixedSet cell = set.Clone();
            Rounding.Define(cell, Needed(roundings, trial.Point.Select(x => x.Numerators)));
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
        LinearExpression[] names =
            [.. _layout.Unknowns, .. new LinearExpression[set.Dimension - _layout.Unknowns.Length]];
        List<Ceiling> ceilings = [];
        foreach (Rounding rounding in Needed(roundings, forms))
        {
            ceilings.Add(new(Name(ceilings.Count), Layout.Express(rounding.Of, names)));
            names[rounding.Unknown] = rounding.Sign * ceilings[^1].Unknown;
        }

        return new(
            [.. ceilings],
            Layout.Express(region, names),
            [.. candidates.Select(c => new Candidate(
                [.. c.Values.Select(x => Layout.Express(x, names))], Layout.Express(c.Conditions, names)))]);
    }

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
