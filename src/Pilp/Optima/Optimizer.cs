using Pilp.Limits;
using Pilp.Linear;
using Pilp.Parametric;

namespace Pilp.Optima;

/// <summary>
/// The optimum of a union of convex members as a function of the parameters. Real variables go first, by
/// <see cref="Chambers"/>. Each <see cref="IntegerProgram"/> that is left is solved alone, and then their solutions are
/// put together.
/// </summary>
internal static class Optimizer
{
    // The work after which solutions are left to overlap.
    private const long ForMosaic = 500_000_000;

    /// <summary>
    /// Disjoint cells, outside which there is no solution. All solutions of one cell end in the same way, and each
    /// holds somewhere in it.
    /// </summary>
    public static List<SolutionCell> Run(IEnumerable<Subproblem> members, Work work)
    {
        List<Solved> parts = [];
        foreach (Subproblem member in members)
        {
            foreach (Subproblem chamber in Chambers.Of(member.WithoutEquations()))
                parts.Add(IntegerProgram.Solve(chamber));
        }

        parts.RemoveAll(part => part.Cells.Count == 0);
        if (parts is [])
            return [];
        if (parts is [var only] && (!only.IsExact || only.Cells.Count == 1))
            return only.Cells.ConvertAll(cell => cell with { Space = cell.Space.CloneFor(work) });
        return Unite(parts, work);
    }

    private static List<SolutionCell> Unite(List<Solved> parts, Work work)
    {
        // The cells of the first region keep their rows, and the others are written over it.
        Region first = parts[0].Cells[0].Space, space = first.CloneFor(work);
        List<(GuardedSolution Guarded, Solved? Source)> solutions = [];
        foreach (Solved part in parts)
        {
            foreach (SolutionCell own in part.Cells)
            {
                SolutionCell cell = own.Space == first ? own : Import(own, space);
                foreach ((Row[] conditions, Solution solution) in cell.Solutions)
                    solutions.Add((new([.. cell.Rows, .. conditions], solution), part.IsExact ? part : null));
            }
        }

        Solution some = solutions[0].Guarded.Solution;
        if (!solutions.TrueForAll(one => one.Guarded.Solution.EndsLike(some)))
            return Lay();

        // Any solution whose conditions hold satisfies the body, so all of them in one cell are right. Cells of one
        // solution each are easier to use, and are tried where they are likely to be few.
        List<SolutionCell>? tiles = null;
        if (parts.TrueForAll(part => part.IsExact))
            tiles = work.Options.Engine == Engine.Neighbors ? Lay() : work.Within(ForMosaic, Lay);
        return tiles ?? [new(space, [], solutions.ConvertAll(one => one.Guarded))];

        List<SolutionCell> Lay()
        {
            var mosaic = new Mosaic(space);
            foreach ((GuardedSolution guarded, Solved? source) in solutions)
                mosaic.Lay(guarded, source);
            return mosaic.ToCells();
        }
    }

    // The same cell over another space, which gets the ceilings that it needs.
    private static SolutionCell Import(SolutionCell cell, Region space)
    {
        Affine[] images = Affine.Identity(cell.Space.IsInteger.Length);
        foreach (Rounding rounding in Rounding.Needed(Rounding.In(cell.Space), cell.Forms()))
            images[rounding.Unknown] = space.Ceiling(rounding.Of.Substitute(images));
        return new(
            space,
            Substitute(cell.Rows),
            cell.Solutions.ConvertAll(one => new GuardedSolution(
                Substitute(one.Conditions), one.Solution.Map(form => form.Substitute(images)))));

        Row[] Substitute(Row[] rows) => Array.ConvertAll(rows, row => row.Substitute(images));
    }
}
