using Pilp.Linear;
using Pilp.Logic;
using Pilp.Parametric;
using Pilp.Quantifiers;

namespace Pilp.Geometry;

/// <summary>Disjoint polyhedra in the space of a model's parameters.</summary>
internal static class Regions
{
    /// <summary>
    /// Cuts a polyhedron into disjoint pieces. A piece is <i>covered</i> if it lies within what
    /// <paramref name="around"/> gives for a solution of the formula; the other pieces hold no solution, and may be
    /// empty.
    /// </summary>
    /// <param name="model">Numbers the parameters.</param>
    /// <param name="start">The polyhedron.</param>
    /// <param name="formula">Over the parameters and any other unknowns.</param>
    /// <param name="around">Rows that hold at the solution. There must be finitely many answers.</param>
    public static IEnumerable<(Row[] Rows, bool IsCovered)> Cover(
        NumberedModel model, Row[] start, Formula formula, Func<Assignment, IEnumerable<Row>> around)
    {
        (int dimension, bool[] isInteger) = (model.ParameterCount, model.Parameters.IsInteger);
        var space = new Tableau(dimension, model.Work);
        Queue<Row[]> pending = new([start]);
        while (pending.TryDequeue(out Row[]? piece))
        {
            Assignment? solution = model.Solve(formula & model.Express(piece));
            if (solution is not null)
            {
                piece = [.. Polyhedra.Trim(piece, space)];
                foreach (Row row in Polyhedra.Trim(around(solution), Tableau.Of(dimension, piece, model.Work)))
                {
                    pending.Enqueue([.. piece, row.Negate(isInteger)]);
                    piece = [.. piece, row.Tighten(isInteger)];
                }
            }

            yield return (piece, solution is not null);
        }
    }

    /// <summary>Disjoint polyhedra that make up the part of the domain where the body has a real solution.</summary>
    public static List<Row[]> Support(NumberedModel model)
    {
        (Unknown[] reals, Substitution relax) = Tasks.Programs.Copy(model.Plain.Variables, static _ => false);
        Formula relaxed = model.Plain.Domain & relax.Apply(model.Plain.Body);
        List<Row[]> parts = [];
        foreach ((Row[] rows, _) in Cover(model, [], relaxed, Around).Where(piece => piece.IsCovered))
            Unions.Absorb(parts, rows, new(model.Parameters.IsInteger, model.Work));
        return parts;

        Row[] Around(Assignment solution)
        {
            List<Constraint> member = Implicant.Of(relaxed, solution, null, model.Work).Constraints;
            return model.Parameters.RowsOf(
                new Shadow(member, [.. reals], solution, new(model.Work)).AtSample(), model.Work);
        }
    }
}
