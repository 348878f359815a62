using System.Collections.Immutable;
using System.Numerics;
using Pilp.Formats;
using static Pilp.Tests.Geometry.RandomBodies;

namespace Pilp.Tests.Geometry;

public class HullTests
{
    [Theory]
    [InlineData("2 x + 2 y <= 5; x, y >= 0", "0 0, 0 2, 2 0", "", "", "x >= 0, y >= 0, x + y <= 2")]
    [InlineData("0 < x < 2; 0 < y < 2", "1 1", "", "", "x = 1, y = 1")]
    [InlineData("3 x + 5 y = 22; x, y >= -1", "-1 5, 9 -1", "", "", "3 x + 5 y = 22, x >= -1, x <= 9")]
    [InlineData("2 y >= x + 1; x >= 0", "0 1, 1 1", "0 1, 2 1", "", "x >= 0, y >= 1, x - 2 y <= -1")]
    [InlineData("x = 0 and y = 0 or x = 2 and y = 1", "0 0, 2 1", "", "", "x - 2 y = 0, x >= 0, x <= 2")]
    [InlineData("x mod 3 = 1; 0 <= x <= 9; y = 0", "1 0, 7 0", "", "", "y = 0, x >= 1, x <= 7")]
    public void ListsGeneratorsAndFacets(string body, string vertices, string rays, string lines, string facets)
    {
        HullResult.Feasible hull = Hull($"exists int x, y such that {body}");
        Assert.Equal((vertices, rays, lines, facets),
            (Show(hull.Vertices), Show(hull.Rays), Show(hull.Lines), string.Join(", ", hull.Facets)));
    }

    [Theory]
    [InlineData("1 <= 2 x - 4 y <= 7", 2, 0, "2 1", "x - 2 y >= 1, x - 2 y <= 3")]
    [InlineData("2 x > 1", 1, 1, "0 1", "x >= 1")]
    [InlineData("0 <= 1", 1, 0, "0 1, 1 0", "")]
    public void GivesOnePointOnEachMinimalFaceBesideLines(
        string body, int vertices, int rays, string lines, string facets)
    {
        HullResult.Feasible hull = Hull($"exists int x, y such that {body}");
        Assert.Equal((vertices, rays, lines, facets),
            (hull.Vertices.Length, hull.Rays.Length, Show(hull.Lines), string.Join(", ", hull.Facets)));
    }

    [Fact]
    public void ProjectsRealVariablesAway()
    {
        HullResult.Feasible hull =
            Hull("exists real a, b\nexists int x, y such that a, b >= 0; a + b <= 1; x = 5/2 a; y = 5/2 b");
        Assert.Equal(["x", "y"], hull.Variables.Select(x => x.Name));
        Assert.Equal("0 0, 0 2, 2 0", Show(hull.Vertices));
    }

    [Fact]
    public void DoesNotListLatticePoints()
    {
        BigInteger n = BigInteger.Pow(10, 40);
        Assert.Equal($"0 0, 0 {n}, {n} 0", Show(
            Hull($"exists int x, y such that x, y >= 0; 2 x + 2 y <= {(2 * n) + 1}").Vertices));
    }

    [Theory]
    [InlineData(2, 40, 8)]
    [InlineData(3, 15, 4)]
    [InlineData(4, 4, 2)]
    public void FacetsHoldExactlyTheLatticePointsOfABoxedBody(int dimension, int count, int reach)
    {
        string box = string.Concat(Enumerable.Range(0, dimension).Select(i => $"{-reach} <= x{i} <= {reach}\n"));
        foreach (string text in new RandomBodies(dimension).Polytopes(dimension, 0, count))
        {
            Check(text + box, model =>
            {
                var hull = Solver.Hull(model) as HullResult.Feasible;
                foreach (Point point in Box(dimension, reach).Select(x => At(model.Variables, x)))
                    Assert.Equal(model.Body.Evaluate(point), hull is not null
                        && hull.Facets.All(facet => facet.Evaluate(point)));
                Verify(model);
            });
        }
    }

    [Fact]
    public void BothDescriptionsAreExactAndMinimalForAnyBody()
    {
        foreach (string text in Mixed("solve", 1, 120))
            Check(text, Verify);
    }

    [Fact]
    public void RefusesParametersAndAModelWithoutALattice()
    {
        Assert.Contains(
            "'p'", Assert.Throws<ModelException>(() => Hull("forall int p exists int x such that x <= p")).Message);
        Assert.Contains(
            "integer variable", Assert.Throws<ModelException>(() => Hull("exists real x such that x <= 0")).Message);
    }

    private static HullResult.Feasible Hull(string text) =>
        Assert.IsType<HullResult.Feasible>(Solver.Hull(ModelReader.Parse(text)));

    private static string Show(IEnumerable<ImmutableArray<BigInteger>> vectors) =>
        string.Join(", ", vectors.Select(v => string.Join(' ', v)));

    private static bool Solvable(Model model) => Solver.Solve(model) is not Optimum.Infeasible;

    // Solutions lie within the facets, the facets within the generators' hull, and that within the solutions' hull.
    private static void Verify(Model model)
    {
        if (!model.Variables.Any(x => x.IsInteger))
            return;
        model = new([], Formula.True, model.Variables, model.Body, null);
        if (Solver.Hull(model) is not HullResult.Feasible hull)
        {
            Assert.False(Solvable(model));
            return;
        }

        Unknown[] reals = [.. hull.Variables.Select(x => Unknown.Real(x.Name))];
        var relax = new Substitution(x => reals[hull.Variables.IndexOf(x)]);
        Formula[] facets = [.. hull.Facets.Select(relax.Apply)];
        Model space = new Model().Exists(reals);
        Assert.False(Solvable(model.SuchThat(!Formula.All(hull.Facets))));
        Assert.All(facets, facet => Assert.True(Solvable(space.SuchThat(facets.Select(f => f == facet ? !f : f)))));
        Assert.All(hull.Vertices, vertex =>
            Assert.True(Solvable(model.SuchThat(hull.Variables.Zip(vertex, (x, v) => x.EqualTo(v))))));
        foreach (BigInteger[] direction in Box(reals.Length, reals.Length < 4 ? 1 : 0)
            .Concat(hull.Rays.Select(ray => ray.ToArray())))
        {
            LinearExpression objective = LinearExpression.Sum(hull.Variables.Zip(direction, (x, c) => c * x));
            bool unbounded = hull.Rays.Any(ray => Along(ray) > 0) || hull.Lines.Any(line => Along(line) != 0);
            Rational? expected = unbounded ? null : hull.Vertices.Max(Along);
            Assert.Equal(expected, (Solver.Solve(model.Maximize(objective)) as Optimum.Optimal)?.Value);
            Assert.Equal(expected,
                (Solver.Solve(space.SuchThat(facets).Maximize(relax.Apply(objective))) as Optimum.Optimal)?.Value);

            Rational Along(ImmutableArray<BigInteger> vector) =>
                Dot(direction, vector.Select(entry => (Rational)entry));
        }

        // A vertex is the only one that lies on all of its facets.
        HashSet<Constraint>[] tight = [.. hull.Vertices.Select(
            v => hull.Facets.Where(f => f.Expression.Evaluate(At(hull.Variables, v)).IsZero).ToHashSet())];
        Assert.All(tight, own => Assert.Single(tight, own.IsSubsetOf));
    }
}
