using Pilp.Limits;
using Pilp.Linear;
using Pilp.Parametric;

namespace Pilp.Optima;

/// <summary>
/// How a list of goals ends. Where two lists agree as far as they go, a later ending is the better one.
/// </summary>
internal enum Ending
{
    /// <summary>The last goal's value is a supremum that no solution has.</summary>
    Approached = -1,

    /// <summary>Every goal has its value.</summary>
    Attained,

    /// <summary>The goal after the last has no bound.</summary>
    Unbounded,
}

/// <summary>
/// A convex part of a parametric program, in variables of its own. The forms are over those variables and then the
/// space's unknowns. Immutable.
/// </summary>
/// <param name="Space">
/// The parameters and ceilings. Its rows hold wherever the part has a solution. Never changed.
/// </param>
/// <param name="Body">Integer variables come first.</param>
/// <param name="Values">The model's variables.</param>
/// <param name="Goals">To be maximised in this order.</param>
/// <param name="Ending">How that list ends.</param>
internal sealed record Subproblem(Region Space, Polyhedron Body, Affine[] Values, Affine[] Goals, Ending Ending)
{
    public Work Work => Space.Work;

    /// <summary>The same solutions in new variables. Each image is over those and then the space.</summary>
    public Subproblem Substitute(bool[] variables, Affine[] images) =>
        Following(images, variables.Length) with { Body = Body.Substitute(0, variables, Space.IsInteger, images) };

    /// <summary>
    /// The same solutions without equations, and with the rows that mention no variable in the space.
    /// </summary>
    public Subproblem WithoutEquations()
    {
        Context context = Space.ToContext();
        var fresh = new Polyhedron(Body.Variables, Space.IsInteger, Body.Rows);
        (Row[] conditions, Polyhedron rest) = Presolve.SolveAllEquations(fresh, context);
        Subproblem solved =
            this with { Space = Region.Like(context, [.. Space.Rows, .. conditions], Work), Body = rest };
        if (rest.Lift is null)
            return solved;

        Affine[] images = Affine.Identity(rest.Dimension);
        for (Lift? lift = rest.Lift; lift is Lift.Substitution step; lift = lift.Earlier)
            images = Replace(step.Images, images, rest.Dimension);
        return solved.Following(images, rest.Dimension);
    }

    /// <summary>The same with only the first goals, because the next one has no bound.</summary>
    public Subproblem UnboundedAfter(int goals) =>
        goals == Goals.Length ? this : this with { Goals = Goals[..goals], Ending = Ending.Unbounded };

    /// <summary>The solution that these values of the variables give.</summary>
    public Solution SolutionOf(MemberCandidate candidate) =>
        new(Replace(Values, candidate.Values, 0), Replace(Goals, candidate.Values, 0), Ending);

    private static Affine[] Replace(Affine[] forms, Affine[] images, int variables) =>
        Array.ConvertAll(forms, form => form.Substitute(images, variables));

    private Subproblem Following(Affine[] images, int variables) =>
        this with { Values = Replace(Values, images, variables), Goals = Replace(Goals, images, variables) };
}
