using Pilp.Integral;
using Pilp.Linear;
using Pilp.Logic;
using Pilp.Parametric;
using Pilp.Quantifiers;

namespace Pilp.Geometry;

/// <summary>
/// The partition for people. It finds the members of the body, and tidies the cells that the <see cref="CellSearch"/>
/// makes for them: empty ones are dropped, neighbours with the same candidates are joined, and redundant rows and
/// unused ceilings go.
/// </summary>
internal sealed class Cells
{
    private readonly NumberedModel _model;
    private readonly bool _flat;
    private readonly CeilingNames _names;

    private Cells(NumberedModel model, bool flat) =>
        (_model, _flat, _names) = (model, flat, new(model.Unknowns.Unknowns));

    public static PartitionResult Of(NumberedModel model, bool flat) =>
        new PartitionResult.Finite(model.Model, [.. Regions.Support(model).SelectMany(new Cells(model, flat).Within)]);

    private IEnumerable<Cell> Within(Row[] support)
    {
        var context = new Context(new MixedSet(_model.Parameters.IsInteger, _model.Work));
        context.Set.Assume(support);
        List<Reduction> members = Members(support, context);
        List<RawCell> cells = CellSearch.Run(Region.Like(context, support, _model.Work), members, lifts: true);
        cells.RemoveAll(cell => !cell.Region.HasPoint([.. support, .. cell.Rows]));
        return RawCell.Join([.. cells]).Select(cell => Finish(support, cell));
    }

    // Members of the body that between them have a solution wherever it has. The context gets their ceilings.
    private List<Reduction> Members(Row[] support, Context context)
    {
        var game = new Game(_model.Work);
        var player = new Player(game);
        player.Assert(_model.Express(support) & _model.Plain.Body);
        var unknowns = new Numbering([.. _model.Variables, .. _model.Parameters.Unknowns]);
        List<Reduction> members = [];
        while (player.Solve(Formula.True) is { Values: var solution })
        {
            List<Constraint> rows = Implicant.Of(_model.Plain.Body, solution, null, _model.Work).Constraints;
            Context own = context.Clone();
            own.Sample = context.Rounded.Aggregate(
                solution.ToPoint(_model.Parameters.Unknowns), (point, form) => point.Append(form.At(point).Ceiling()));
            var member = new Polyhedron(
                unknowns.IsInteger[.._model.Variables.Length], own.Set.IsInteger, unknowns.RowsOf(rows, _model.Work));
            members.Add(Reduction.Of(member, own));
            foreach (Affine form in own.Rounded)
                context.Ceiling(form);
            if (_model.IsConvex && !members[^1].IsPartial)
                break;
            player.Assert(
                !Shadow.Covered(members[^1], rows, Shadow.Names(_model.Parameters, own.Rounded, game.Floors)));
        }

        return members;
    }

    private Cell Finish(Row[] support, RawCell cell)
    {
        List<Rounding> roundings = [.. _model.Floors, .. Rounding.In(cell.Region)];
        Row[] rows = [.. support, .. cell.Rows];
        var set = new MixedSet(cell.Region.IsInteger, _model.Work);
        Rounding.Define(set, Rounding.Needed(roundings, rows.Select(row => row.Normal)));
        List<Row> region = Polyhedra.Trim(rows, set.Relaxation, set.IsInteger);
        set.Assume([.. region]);

        List<(Affine[] Values, List<Row> Conditions)> candidates = Candidates(cell, roundings, set);
        var names = new CellNames(
            _model,
            _names,
            roundings,
            [
                .. region.Concat(candidates.SelectMany(c => c.Conditions)).Select(row => row.Normal),
                .. candidates.SelectMany(c => c.Values).Select(value => value.Numerators),
            ]);
        return new(
            names.Ceilings,
            names.Express(region),
            [.. candidates.Select(c => new Candidate(names.Express(c.Values), names.Express(c.Conditions)))]);
    }

    // The values of the declared variables, and the conditions that the cell does not imply. The set gets the unknowns
    // of any flat ceilings, and the list their roundings.
    private List<(Affine[] Values, List<Row> Conditions)> Candidates(
        RawCell cell, List<Rounding> roundings, MixedSet set)
    {
        int nested = roundings.Count;
        var flattening = new Flattening(_model, roundings);
        (Polyhedron Member, Affine[] Values)[] points =
        [
            .. from candidate in cell.Candidates
               from values in _flat ? flattening.Flatten(candidate.Values) : [candidate.Values]
               select (candidate.Member.Member, values),
        ];
        set.AddUnknowns([.. roundings.Skip(nested).Select(_ => true)]);
        List<(Affine[], List<Row>)> candidates = [];
        foreach ((Polyhedron member, Affine[] values) in
            points.DistinctBy(p => (p.Member, string.Join<Affine>(' ', p.Values))))
        {
            MixedSet given = set.Clone();
            Rounding.Define(given, Rounding.Needed(roundings, values.Select(x => x.Numerators)));
            List<Row> conditions =
                Polyhedra.Trim(member.ConditionsFor(values, given.IsInteger), given.Relaxation, given.IsInteger);
            Affine[] declared =
                [.. _model.Model.Variables.Select(x => values[_model.Unknowns[x] - _model.ParameterCount])];
            if (conditions.Count == 0)
                return [(declared, conditions)];
            if (!conditions.Contains(Polyhedra.False))
                candidates.Add((declared, conditions));
        }

        return candidates;
    }
}
