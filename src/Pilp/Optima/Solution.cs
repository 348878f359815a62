using Pilp.Linear;
using Pilp.Numbers;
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

    public bool EndsLike(Solution other) => Ending == other.Ending && Goals.Length == other.Goals.Length;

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
    /// <summary>
    /// The cells without the solutions that hold at none of their points that satisfy these rows, and without the cells
    /// that have none left.
    /// </summary>
    public static List<SolutionCell> WithoutIdle(IEnumerable<SolutionCell> cells, Row[] given)
    {
        List<SolutionCell> kept = [];
        foreach (SolutionCell cell in cells)
        {
            var inside = Points.Of(cell.Space, [.. given, .. cell.Rows]);
            List<GuardedSolution> solutions = cell.Solutions.FindAll(one => inside.Meets(one.Conditions, cell.Space));
            if (solutions.Count > 0)
                kept.Add(cell with { Solutions = solutions });
        }

        return kept;
    }

    /// <summary>The coefficients of all its rows and functions.</summary>
    public List<Integer[]> Forms()
    {
        List<Integer[]> forms = [];
        Array.ForEach(Rows, row => forms.Add(row.Normal));
        foreach ((Row[] conditions, Solution solution) in Solutions)
        {
            Array.ForEach(conditions, row => forms.Add(row.Normal));
            Array.ForEach([.. solution.Values, .. solution.Goals], form => forms.Add(form.Numerators));
        }

        return forms;
    }
}
