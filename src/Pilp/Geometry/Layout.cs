using System.Collections.Immutable;
using System.Numerics;
using Pilp.Integral;
using Pilp.Limits;
using Pilp.Linear;
using Pilp.Numbers;

namespace Pilp.Geometry;

/// <summary>
/// A model over numbered unknowns: the parameters, the integer variables, the real variables, and then whatever a task
/// defines. Floors come last among the parameters and among the integer variables.
/// </summary>
internal sealed class Layout
{
    public Layout(Model model, Work work)
    {
        (Model, Work, ParameterCount) = (model, work, model.Plain.Parameters.Length);
        Unknowns = [.. model.Plain.Parameters, .. model.Plain.Variables.OrderBy(x => !x.IsInteger)];
        Numbers = Unknowns.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        IsInteger = [.. Unknowns.Select(u => u.IsInteger)];
        IntegerCount = model.Plain.Variables.Count(x => x.IsInteger);
        Domain = Clause.Compile(model.Plain.Domain, Numbers, work);
        Body = Clause.Compile(model.Plain.Body, Numbers, work);
    }

    public Model Model { get; }

    public Work Work { get; }

    public Unknown[] Unknowns { get; }

    public Dictionary<Unknown, int> Numbers { get; }

    public bool[] IsInteger { get; }

    public int ParameterCount { get; }

    /// <summary>The number of integer variables, floors included.</summary>
    public int IntegerCount { get; }

    /// <summary>The integer variables that the model declares.</summary>
    public ImmutableArray<Unknown> Lattice => [.. Model.Variables.Where(x => x.IsInteger)];

    public Clause Domain { get; }

    public Clause Body { get; }

    /// <summary>Whether the body has no union in it, and rounds no variable.</summary>
    public bool IsPolyhedron =>
        Body.Choices.All(choice => choice.Options.Length == 0) && IntegerCount == Lattice.Length;

    /// <summary>The kinds of the unknowns when every variable may be real.</summary>
    public bool[] Relaxed => [.. IsInteger.Select((isInteger, i) => isInteger && i < ParameterCount)];

    /// <summary>The form with unknown i written as names[i].</summary>
    public static LinearExpression Express(Affine form, IReadOnlyList<LinearExpression> names) => LinearExpression.Sum(
        Enumerable.Range(0, form.Numerators.Length)
            .Where(i => !form.Numerators[i].IsZero)
            .Select(i => form.Coefficient(i) * names[i])
            .Append(form.ConstantTerm));

    /// <summary>The rows with unknown i written as names[i]. A row and its mirror become one equation.</summary>
    public static ImmutableArray<Constraint> Express(IReadOnlyList<Row> rows, IReadOnlyList<LinearExpression> names)
    {
        ILookup<long, Row> parallel = rows.ToLookup(row => row.Key);
        List<Constraint> constraints = [];
        foreach (Row row in rows)
        {
            bool isEquation = parallel[-row.Key].Any(row.IsMirrorOf);
            Relation relation = isEquation ? Relation.Equal : row.IsStrict ? Relation.Less : Relation.LessOrEqual;
            if (!isEquation || Vectors.Compare(row.Normal, []) > 0)
                constraints.Add(new(Express(-row.Slack, names), relation));
        }

        return [.. constraints];
    }

    public static ImmutableArray<BigInteger> Express(Integer[] vector) => [.. vector.Select(entry => entry.ToBig())];

    /// <summary>The points of the domain with their solutions, for unknowns of these kinds.</summary>
    public MixedSet Solutions(bool[] isInteger)
    {
        var set = new MixedSet(isInteger, Work);
        set.Assume(Domain);
        set.Assume(Body);
        return set;
    }

    /// <summary>
    /// The rows that make a clause hold at a point, and a text that is the same wherever those rows are.
    /// </summary>
    public (List<Row> Rows, string Key) Member(Clause clause, RationalVector point)
    {
        (List<Row> rows, List<int> options) = new Valuation(row => row.HoldsAt(point), Work).Member(clause);
        return (rows, string.Join(' ', options));
    }

    /// <summary>A row's coefficients on the integer variables.</summary>
    public Integer[] Left(Row row) => Vectors.Resize(Vectors.Skip(row.Normal, ParameterCount), IntegerCount);

    /// <summary>The rows of a body that is one polyhedron.</summary>
    /// <exception cref="ModelException">It is not.</exception>
    public Row[] Polyhedron(string task) => !IsPolyhedron
        ? throw new ModelException(
            $"{task} needs one polyhedron, so the body may not use 'or' or '!=', nor round a variable")
        : Body.Choices.Length > 0 ? [Polyhedra.False] : Body.Rows;
}
