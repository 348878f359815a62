using System.Collections.Immutable;
using System.Numerics;
using Pilp.Limits;
using Pilp.Linear;
using Pilp.Logic;
using Pilp.Numbers;
using Pilp.Parametric;
using Pilp.Quantifiers;

namespace Pilp.Geometry;

/// <summary>
/// A model without objectives and quantifiers, over numbered unknowns: the parameters, the integer variables and the
/// real variables. Floors and bound names come last among their kind.
/// </summary>
internal sealed class NumberedModel
{
    /// <summary>The floors of the given objectives are numbered too.</summary>
    public NumberedModel(Model model, Work work, params ImmutableArray<Objective> objectives)
    {
        (Model, Work) = (model, work);
        List<Unknown> variables = [.. model.Variables];
        Formula body = Elimination.Apply(model.Body.OpenExistentials(variables), work);
        Plain = PlainModel.Of(model.Parameters, Elimination.Apply(model.Domain, work), variables, body, null);
        foreach (Objective objective in objectives)
        {
            LinearExpression expression = objective.Expression;
            if (expression.Terms.Any(term => term.Unknown.FloorOf is not null))
                Plain = PlainModel.Of(Plain.Parameters, Plain.Domain, Plain.Variables, Plain.Body, expression);
        }

        Parameters = new(Plain.Parameters);
        ImmutableArray<Unknown> integers = Plain.Variables.RemoveAll(x => !x.IsInteger);
        (Variables, IntegerCount) = ([.. integers, .. Plain.Variables.RemoveAll(x => x.IsInteger)], integers.Length);
        Unknowns = new([.. Plain.Parameters, .. Variables]);
    }

    public Model Model { get; }

    public PlainModel Plain { get; }

    public Work Work { get; }

    public Numbering Parameters { get; }

    public ImmutableArray<Unknown> Variables { get; }

    /// <summary>The parameters, then the variables.</summary>
    public Numbering Unknowns { get; }

    public int ParameterCount => Parameters.Count;

    /// <summary>The number of integer variables, floors and bound names included.</summary>
    public int IntegerCount { get; }

    /// <summary>The integer variables that the model declares.</summary>
    public ImmutableArray<Unknown> Lattice => [.. Model.Variables.Where(x => x.IsInteger)];

    /// <summary>Whether the body has no union in it, and no integer variable but those that are declared.</summary>
    public bool IsPolyhedron => (IsConvex || Plain.Body == Formula.False) && IntegerCount == Lattice.Length;

    public bool IsConvex => Plain.Body.IsConvex;

    /// <summary>The floors among the parameters.</summary>
    public IEnumerable<Rounding> Floors =>
        from i in Enumerable.Range(0, ParameterCount)
        where Parameters.Unknowns[i].FloorOf is not null
        select new Rounding(i, -Parameters.FormOf(Parameters.Unknowns[i].FloorOf!), -1);

    public static ImmutableArray<BigInteger> Express(Integer[] vector) => [.. vector.Select(entry => entry.ToBig())];

    /// <summary>The conjunction of rows over the numbered unknowns.</summary>
    public Formula Express(IReadOnlyList<Row> rows) => Formula.All(Numbering.Express(rows, Unknowns.Unknowns));

    public Assignment? Solve(Formula formula) => new Game(Work).Solve(formula)?.Values;

    /// <summary>The rows of the convex member of a formula in which a solution lies.</summary>
    public Row[] MemberAt(Formula formula, Assignment solution) =>
        Unknowns.RowsOf(Implicant.Of(formula, solution, null, Work).Constraints, Work);

    /// <summary>A row's coefficients on the integer variables.</summary>
    public Integer[] Left(Row row) => Vectors.Resize(Vectors.Skip(row.Normal, ParameterCount), IntegerCount);

    /// <summary>The rows over the parameters and the integer variables of a body that is one polyhedron.</summary>
    /// <exception cref="ModelException">It is not.</exception>
    public List<Row> LatticeShadow(string task)
    {
        if (!IsPolyhedron)
        {
            throw new ModelException(
                $"{task} needs one polyhedron, so the body may not use 'or' or '!=', nor round a variable or bind an "
                + "integer");
        }

        return IsConvex
            ? RealProjection.Of(
                Unknowns.RowsOf(Plain.Body.Constraints(), Work), ParameterCount + IntegerCount, Unknowns.Count, Work)
            : [Polyhedra.False];
    }
}
