using Pilp.Limits;
using Pilp.Linear;
using Pilp.Numbers;
using Pilp.Parametric;

namespace Pilp.Counting;

/// <summary>A set of parameters on which a polytope keeps its vertices.</summary>
/// <param name="Rows">Over the context.</param>
/// <param name="Vertices">The same vertex is the same object in every chamber.</param>
internal sealed record Chamber(List<Row> Rows, List<Vertex> Vertices);

/// <summary>The chambers of a parametric polytope A x &lt;= b(y), found one by one at samples.</summary>
/// <remarks>
/// <para>
/// Fix a <i>reference</i> r: positive right-hand sides, in general position. For integer y and a small enough δ, the
/// polytope A x &lt;= b(y) + δ r has the same integer points and exactly d rows at each vertex. So no cone needs a
/// triangulation, and a polytope that turns flat at some parameters needs no care.
/// </para>
/// <para>
/// A chamber is where one set of vertices satisfies all rows in that sense. The slack of a row at a vertex must then be
/// positive, or zero if it is positive under r. That makes the chambers half open, and so disjoint. The reference is
/// near the slacks of an inner point, so that each wall goes to a chamber beside it and is none of its own.
/// </para>
/// </remarks>
internal sealed class ChamberComplex
{
    private const int FirstBits = 20;

    private readonly Integer[][] _left;
    private readonly Affine[] _right;
    private readonly Integer[] _reference;
    private readonly Work _work;
    private readonly Dictionary<int[], (Vertex Vertex, List<Row>? Rows)> _known = new(SequenceComparer<int>.Instance);

    private ChamberComplex(Polyhedron polytope, RationalVector inner, Jitter jitter, int bits, Work work)
    {
        (_left, _right, _work) = (polytope.Matrix, Array.ConvertAll(polytope.Rows, polytope.Right), work);
        for (int i = 0; i < _left.Length; i++)
        {
            Integer content = Vectors.Content(_left[i]);
            (_left[i], _right[i]) = (Vectors.Divide(_left[i], content), _right[i] / content);
        }

        // Three scales: the inner point, a move of its parameters, and a move of each row alone.
        int parameters = inner.Length - polytope.Dimension;
        var sample = new RationalVector(inner.Numerators[..parameters], inner.Denominator);
        var point = new RationalVector(inner.Numerators[parameters..], inner.Denominator);
        var move = new RationalVector(jitter.Next(parameters, bits / 2), 1);
        Integer[] slacks = Integers(i => _right[i].At(sample) - point.Dot(_left[i]));
        Integer[] moved = Integers(i => _right[i].At(move) - _right[i].ConstantTerm);
        Integer[] small = Vectors.AddMultiple(jitter.Next(_left.Length, bits), (Integer)1 << (bits + 4), moved);
        _reference = Vectors.AddMultiple(small, (Integer)1 << (Vectors.BitLength(small) + 4), slacks);
    }

    /// <summary>Disjoint chambers that hold all of the context where the polytope is not empty.</summary>
    /// <param name="polytope">Bounded, with closed rows in integer unknowns, and none that is always tight.</param>
    /// <param name="context">It is not changed.</param>
    public static List<Chamber> Of(Polyhedron polytope, Context context)
    {
        Tableau joint = context.Set.Relaxation.Clone();
        joint.AddUnknowns(polytope.Dimension);
        Tableau interior = joint.Clone();
        foreach (Row row in polytope.Rows.Select(row => polytope.InContext(row, context.Set.Dimension)))
        {
            joint.Add(row);
            interior.Add(row.With(row.Bound, isStrict: true));
        }

        var jitter = new Jitter();
        for (int bits = FirstBits; ; bits *= 2)
        {
            var complex = new ChamberComplex(polytope, interior.Point, jitter, bits, context.Work);
            if (complex.Cover(joint.Clone(), context) is { } chambers)
                return chambers;
        }
    }

    private Integer[] Integers(Func<int, Rational> entry) =>
        RationalVector.Of([.. Enumerable.Range(0, _left.Length).Select(entry)]).Numerators;

    // Null if the reference turns out not to be in general position; likewise below.
    private List<Chamber>? Cover(Tableau joint, Context context)
    {
        List<Chamber> chambers = [];
        bool[] isInteger = [.. context.IsInteger];
        Stack<Tableau> uncovered = new([joint]);
        while (uncovered.TryPop(out Tableau? part))
        {
            _work.Nodes++;
            RationalVector sample = part.Point.Take(isInteger.Length);
            Chamber? chamber = chambers.Find(known => Holds(known.Rows, sample));
            if (chamber is null)
            {
                if (ChamberAt(sample) is not { } found)
                    return null;
                chamber = found with { Rows = Polyhedra.Trim(found.Rows, context.Set.Relaxation) };
                chambers.Add(chamber);
            }

            foreach (Row row in chamber.Rows)
            {
                Tableau outside = part.Clone();
                if (outside.Add(row.Negate(isInteger)))
                    uncovered.Push(outside);
                part.Add(row.Tighten(isInteger));
            }
        }

        return chambers;
    }

    private bool Holds(List<Row> rows, RationalVector sample)
    {
        _work.Charge(30L * rows.Count * (1 + sample.Length));
        return rows.TrueForAll(row => row.HoldsAt(sample));
    }

    // Whether δ was small enough shows in whether the chamber holds the sample.
    private Chamber? ChamberAt(RationalVector sample)
    {
        Integer[] bounds = Integers(i => _right[i].At(sample));
        for (int margin = 4; ; margin *= 4)
        {
            Integer scale = (Integer)1 << (Vectors.BitLength(_reference) + margin);
            Integer[] moved = Vectors.AddMultiple(_reference, scale, bounds);
            var tableau = Tableau.Of(_left[0].Length, _left.Select((row, i) => Row.Of(row, moved[i].ToBig())), _work);
            Dictionary<long, Row> tightest = [];
            List<Row> rows = [];
            List<Vertex> vertices = [];
            bool holds = true;
            foreach (int[] basis in tableau.VisitVertices())
            {
                (Vertex vertex, List<Row>? conditions) = VertexAt(basis, tableau);
                if (conditions is null)
                    return null;
                holds = Holds(conditions, sample) && !tableau.IsDegenerate;
                if (!holds)
                    break;
                vertices.Add(vertex);
                foreach (Row row in conditions)
                {
                    Row? other = tightest.GetValueOrDefault(row.Key);
                    if (other is not null && other.IsParallelTo(row) && other.IsAsTightAs(row))
                        continue;
                    tightest[row.Key] = row;
                    rows.Add(row);
                }
            }

            if (holds)
                return new(rows, vertices);
        }
    }

    // The tableau's present vertex, with the rows under which it is one.
    private (Vertex Vertex, List<Row>? Rows) VertexAt(int[] basis, Tableau tableau)
    {
        if (_known.TryGetValue(basis, out (Vertex, List<Row>?) known))
            return known;
        _work.Charge(150L * (basis.Length + 4) * _left.Length);
        RationalVector[] moves = [.. tableau.Basis().OrderBy(tight => tight.Number).Select(tight => tight.Move)];
        var vertex = new Vertex(
            Array.ConvertAll(basis, i => _left[i]),
            Array.ConvertAll(basis, i => _right[i]),
            Array.ConvertAll(moves, move => move.Numerators),
            moves[0].Denominator);
        Integer[] underReference =
            Vectors.Combine(Array.ConvertAll(basis, i => _reference[i]), vertex.Edges, basis.Length);
        List<Row> rows = [];
        for (int i = 0; i < _left.Length; i++)
        {
            if (basis.Contains(i))
                continue;
            int room = (_reference[i] * vertex.Index).CompareTo(Vectors.Dot(_left[i], underReference));
            if (room == 0)
                return (vertex, null);
            var row = Row.Of(vertex.Along(_left[i]) - _right[i], isStrict: room < 0);
            if (!row.IsTrivial)
                rows.Add(row);
        }

        _known[basis] = (vertex, rows);
        return (vertex, rows);
    }
}
