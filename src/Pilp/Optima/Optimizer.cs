using Pilp.Limits;
using Pilp.Linear;
using Pilp.Numbers;
using Pilp.Parametric;

namespace Pilp.Optima;

/// <summary>
/// The optimum of a union of convex members as a function of the parameters. Real variables go first, by
/// <see cref="Chambers"/>. Each <see cref="IntegerProgram"/> that is left is solved alone, and then their solutions are
/// put together.
/// </summary>
internal static class Optimizer
{
    /// <summary>
    /// Disjoint cells, outside which there is no solution. All solutions of one cell end in the same way, and each holds
    /// somewhere in it. A cell may have none.
    /// </summary>
    public static List<SolutionCell> Run(IEnumerable<Subproblem> members, bool[] parameters, Work work)
    {
        List<Solved> parts =
            [.. members.SelectMany(member => Chambers.Of(member.WithoutEquations())).Select(IntegerProgram.Solve)];
        parts.RemoveAll(part => part.Cells.TrueForAll(cell => cell.Solutions.Count == 0));
        if (parts is [var only] && (!only.IsExact || only.Cells.Count == 1))
            return only.Cells.ConvertAll(cell => cell with { Space = cell.Space.CloneFor(work) });

        var space = new Region(parameters, work);
        List<(GuardedSolution Guarded, Solved? Source)> solutions =
        [
            .. from part in parts
               from cell in part.Cells
               from solution in Import(cell, space)
               select (solution, part.IsExact ? part : null),
        ];

        // Any solution whose conditions hold satisfies the body, so all of them in one cell would always be right.
        bool endAlike =
            solutions.DistinctBy(a => (a.Guarded.Solution.Ending, a.Guarded.Solution.Goals.Length)).Count() == 1;
        if (endAlike && parts.Exists(part => !part.IsExact))
            return [new(space, [], solutions.ConvertAll(solution => solution.Guarded))];
        var mosaic = new Mosaic(space);
        foreach ((GuardedSolution guarded, Solved? source) in solutions)
            mosaic.Lay(guarded, source);
        return mosaic.ToCells();
    }

    // A cell's solutions over another space, with its rows among their conditions.
    private static IEnumerable<GuardedSolution> Import(SolutionCell cell, Region space)
    {
        Affine[] images = [.. Enumerable.Range(0, cell.Space.IsInteger.Length).Select(Affine.Unknown)];
        IEnumerable<Integer[]> used = cell.Solutions
            .SelectMany(a => a.Solution.Values.Concat(a.Solution.Goals).Concat(a.Conditions.Select(row => row.Slack)))
            .Select(form => form.Numerators)
            .Concat(cell.Rows.Select(row => row.Normal));
        foreach (Rounding rounding in Rounding.Needed(Rounding.In(cell.Space), used))
            images[rounding.Unknown] = space.Ceiling(rounding.Of.Substitute(images));
        return cell.Solutions.Select(guarded => new GuardedSolution(
            [.. cell.Rows.Concat(guarded.Conditions).Select(row => row.Substitute(images))],
            guarded.Solution.Map(form => form.Substitute(images))));
    }
}
