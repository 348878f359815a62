using Pilp.Lattices;
using Pilp.Limits;
using Pilp.Linear;
using Pilp.Numbers;
using Pilp.Parametric;

namespace Pilp.Geometry;

/// <summary>
/// One polyhedron of the body, taken apart so that the paper's assumptions hold. Its real variables are projected away.
/// Of what is left, the rows that a ray repairs are set aside, and the others describe the <i>core</i>: a parametric
/// polytope of full column rank in the first <see cref="Rank"/> vectors of a lattice basis.
/// </summary>
/// <remarks>
/// The core has the body's lattice width, and has an integer point exactly where the body has a solution. Unlike
/// <see cref="Presolve"/>, which only keeps whether there is a solution, this keeps the way back to one.
/// </remarks>
internal sealed class Shape
{
    private readonly Layout _layout;
    private readonly Row[] _bounded;

    public Shape(Layout layout, IEnumerable<Row> rows)
    {
        (_layout, Rows) = (layout, [.. rows]);
        (int parameters, int count, Work work) = (layout.ParameterCount, layout.IntegerCount, layout.Work);
        (Shadow, List<(int Unknown, Row[] Bounds)> steps) =
            Projection.Of(Rows, parameters + count, layout.Unknowns.Length, work);
        Recession cone = Recession.Of(Shadow.ConvertAll(layout.Left), count, work);
        _bounded = [.. Shadow.Where((_, i) => cone.IsBounded[i])];
        Integer[][] matrix = Array.ConvertAll(_bounded, layout.Left);
        (Basis, Rank) = cone.IsTrivial ? (Vectors.Identity(count), count) : Hermite.Triangulate(matrix, count, work);
        Lll.ReduceImages(Basis.AsSpan(0, Rank), matrix, work);
        Lifts = [.. steps.Select(
            step => new Lift(Vectors.Unit(step.Unknown + 1, step.Unknown), false, step.Bounds)).Reverse()];
        if (_bounded.Length < Shadow.Count)
            Lifts.Insert(0, new(Vectors.Shift(cone.Ray, parameters), true, [.. Shadow.Except(_bounded)]));
    }

    /// <summary>All of its rows.</summary>
    public Row[] Rows { get; }

    /// <summary>The rows over the parameters and the integer variables.</summary>
    public List<Row> Shadow { get; }

    /// <summary>A basis of the lattice of the integer variables.</summary>
    public Integer[][] Basis { get; }

    /// <summary>Zero for a body of infinite width.</summary>
    public int Rank { get; }

    /// <summary>The moves, in order, that take an integer point of the core to a solution.</summary>
    public List<Lift> Lifts { get; }

    /// <summary>For a basis of all integer vectors, the forms that give a vector's coordinates in it.</summary>
    public static Integer[][] Dual(Integer[][] basis, Work work) => [.. basis.Select((vector, i) =>
    {
        Integer[] form = Hermite.Kernel(basis.Where((_, j) => j != i), basis.Length, work)[0];
        return Vectors.Scale(Vectors.Dot(form, vector), form);
    })];

    /// <summary>The core. Its rows are tightened only if it stands for its <paramref name="integer"/> points.</summary>
    public Fact Core(bool integer)
    {
        int parameters = _layout.ParameterCount;
        bool[] context = integer ? _layout.IsInteger[..parameters] : new bool[parameters];
        return new(0, [.. Enumerable.Repeat(integer, Rank)], context, [.. _bounded.Select(row => Row.Of(
            [.. Vectors.Multiply(Basis[..Rank], _layout.Left(row)), .. row.Normal.Take(parameters)],
            row.Bound,
            row.IsStrict))]);
    }
}

/// <summary>A move along a direction, by an amount that makes some rows hold.</summary>
/// <param name="Direction">Over all unknowns: a ray of the body, or one real variable.</param>
/// <param name="IsInteger">Whether the amount must be an integer. Then all bounds are lower ones.</param>
/// <param name="Bounds">The rows.</param>
internal sealed record Lift(Integer[] Direction, bool IsInteger, Row[] Bounds);
