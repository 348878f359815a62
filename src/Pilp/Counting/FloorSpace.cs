using System.Collections.Immutable;
using Pilp.Linear;
using Pilp.Logic;
using Pilp.Numbers;
using Pilp.Parametric;
using Pilp.Quantifiers;

namespace Pilp.Counting;

/// <summary>
/// A <see cref="Parametric.Region"/> over some unknowns, which gets a ceiling for each floor that it meets. It
/// translates between sparse constraints with floors in place and the region's rows.
/// </summary>
internal sealed class FloorSpace
{
    private readonly Game _game;
    private readonly Dictionary<Unknown, Affine> _forms = [];
    private readonly List<LinearExpression> _names;

    /// <param name="unknowns">None is a floor.</param>
    /// <param name="game">For its floors and its work.</param>
    public FloorSpace(IReadOnlyList<Unknown> unknowns, Game game)
    {
        game.Work.Reserve(2L * sizeof(long) * unknowns.Count * unknowns.Count);
        (_game, _names, Unknowns) = (game, [.. unknowns], unknowns);
        Region = new([.. unknowns.Select(unknown => unknown.IsInteger)], game.Work);
        foreach ((int index, Unknown unknown) in unknowns.Index())
            _forms[unknown] = Affine.Unknown(index);
    }

    public Region Region { get; }

    public IReadOnlyList<Unknown> Unknowns { get; }

    public FloorTable Floors => _game.Floors;

    private Numbering Numbers => field ??= new([.. Unknowns]);

    public Affine FormOf(LinearExpression expression)
    {
        Integer denominator = expression.CommonDenominator();
        Integer[] factors = [.. expression.Terms.Select(term => Scale(term.Coefficient))];
        Affine[] forms = [.. expression.Terms.Select(term => FormOf(term.Unknown))];
        _game.Work.Charge(200 + (10L * factors.Length * Region.IsInteger.Length));
        return (Affine.Combine(factors, forms) + Scale(expression.Constant)) / denominator;

        Integer Scale(Rational value) => denominator / value.Denominator * value.Numerator;
    }

    /// <summary>An equation is a row followed by its mirror.</summary>
    public Row[] RowsOf(IEnumerable<Constraint> constraints)
    {
        List<Row> rows = [];
        foreach (Constraint constraint in constraints)
        {
            rows.Add(Row.Of(FormOf(constraint.Expression), constraint.Relation == Relation.Less));
            if (constraint.Relation == Relation.Equal)
                rows.Add(rows[^1].Mirror());
        }

        return [.. rows];
    }

    public bool Meet(Points points, Constraint constraint) => points.Meets(RowsOf([constraint]), Region);

    /// <summary>One of the points, or null.</summary>
    public Assignment? SampleOf(Points points) =>
        points.Sample(Region) is { } point ? Assignment.Of(Numbers, point.Sample) : null;

    public ImmutableArray<Constraint> Express(IReadOnlyList<Row> rows)
    {
        while (_names.Count < Region.IsInteger.Length)
            _names.Add(_game.Floors.Ceiling(Numbering.Express(Region.FormOf(_names.Count), _names)));
        return Numbering.Express(rows, _names);
    }

    private Affine FormOf(Unknown unknown)
    {
        if (!_forms.TryGetValue(unknown, out Affine? form))
        {
            form = -Region.Ceiling(-Recursion.Guard(() => FormOf(unknown.FloorOf!)));
            _forms[unknown] = form;
        }

        return form;
    }
}
