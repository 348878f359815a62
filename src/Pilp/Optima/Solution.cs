using Pilp.Linear;
using Pilp.Parametric;

namespace Pilp.Optima;

/// <summary>A solution as a function of the parameters and ceilings, with what it achieves.</summary>
/// <param name="Values">The model's variables.</param>
/// <param name="Goals">Their values; if the last is only approached, its supremum.</param>
/// <param name="Ending">How that list ends.</param>
internal sealed record Solution(Affine[] Values, Affine[] Goals, Ending Ending)
{
    public Solution Map(Converter<Affine, Affine> image) =>
        new(Array.ConvertAll(Values, image), Array.ConvertAll(Goals, image), Ending);

    public bool IsSameAs(Solution other) =>
        Ending == other.Ending && Values.SequenceEqual(other.Values) && Goals.SequenceEqual(other.Goals);

    /// <summary>Disjoint conjunctions whose union is where this one is strictly better than another.</summary>
    public IEnumerable<Row[]> WhereBetterThan(Solution other)
    {
        Row[] tied = [];
        for (int i = 0; i < Math.Min(Goals.Length, other.Goals.Length); i++)
        {
            Row noWorse = Row.Of(other.Goals[i] - Goals[i]);
            if (!noWorse.IsConstant || noWorse.Bound.Sign > 0)
                yield return [.. tied, noWorse.With(noWorse.Bound, isStrict: true)];
            if (!noWorse.IsConstant)
                tied = [.. tied, noWorse, noWorse.Mirror()];
            else if (!noWorse.Bound.IsZero)
                yield break;
        }

        Ending own = Goals.Length <= other.Goals.Length ? Ending : Ending.Attained;
        Ending rival = other.Goals.Length <= Goals.Length ? other.Ending : Ending.Attained;
        if (own > rival)
            yield return tied;
    }
}

/// <summary>A solution, and the rows under which it is one.</summary>
internal sealed record GuardedSolution(Row[] Conditions, Solution Solution);

/// <summary>A set of parameters on which the best of some solutions whose conditions hold is optimal.</summary>
/// <param name="Space">Has the ceilings.</param>
/// <param name="Rows">They describe the set.</param>
/// <param name="Solutions">If none has conditions that hold, there is no solution.</param>
internal sealed record SolutionCell(Region Space, Row[] Rows, List<GuardedSolution> Solutions)
{
    /// <summary>The cell without the solutions that hold at none of its points that satisfy these rows.</summary>
    public SolutionCell WithoutIdleSolutions(Row[] given)
    {
        var inside = Points.Of(Space, [.. given, .. Rows]);
        return this with { Solutions = Solutions.FindAll(one => inside.Meets(one.Conditions, Space)) };
    }
}
