using System.Collections.Immutable;
using Pilp.Geometry;
using Pilp.Limits;
using Pilp.Numbers;
using Pilp.Tasks;

namespace Pilp.Counting;

/// <summary>The task <c>count</c>: chooses among the methods, and names the ceilings of the result.</summary>
/// <remarks>
/// The <see cref="Summation"/> leads, by staircases if there are cores. Its rivals are the partition, which keeps the
/// polynomial bound, and the <see cref="Lister"/>, which wins on a few points in many dimensions.
/// </remarks>
internal static class Counter
{
    // The rivals start after about 2 ms, and get a third as much work as the leader.
    private const long HeadStart = 2_000_000, RivalsWeight = 3;

    // Null if the method is of no use for the set.
    private delegate List<CountedPiece>? Method(SolutionSet solutions, Work work);

    public static CountResult Of(Model model, Work work)
    {
        Doubts.CheckObjectives(model, 0, work);
        var solutions = SolutionSet.Of(model, "counted");
        List<CountedPiece> pieces = Solve(Summation.WithCores(solutions, work), solutions, work);
        if (pieces.Count == 0)
            Doubts.CheckDomain(model, work);
        if (solutions.Parameters.IsEmpty)
        {
            return pieces is [{ Count: null }]
                ? new CountResult.Infinite()
                : new CountResult.Finite(pieces is [var only] ? only.Count!.Constant.Numerator : 0);
        }

        var names = new CeilingNames([.. model.Parameters, .. model.Variables]);
        return new CountResult.Function(
            model, solutions.Parameters, [.. pieces.Select(piece => Name(piece, names, work))]);
    }

    private static List<CountedPiece> Solve(SolutionSet withCores, SolutionSet original, Work work)
    {
        Engine engine = work.Options.Engine;
        List<Method> rivals = [];
        if (engine == Engine.Auto && withCores.Formula.IsQuantified)
            rivals.Add(Summation.ByCells);
        if (engine == Engine.Auto && original.Parameters.IsEmpty)
            rivals.Add((_, own) => ByListing(original, own));
        if (rivals.Count == 0)
            return Lead(work);
        return new Race<List<CountedPiece>>(
            Lead, own => InTurns(rivals, withCores, own), HeadStart, units => RivalsWeight * units).Run(work);

        List<CountedPiece> Lead(Work own) =>
            (engine == Engine.Partition ? null : Summation.BySteps(withCores, own))
                ?? Summation.ByCells(withCores, own);
    }

    // The methods take turns until one ends. Each turn starts afresh, with twice the work of the turn before.
    private static List<CountedPiece> InTurns(List<Method> methods, SolutionSet solutions, Work work)
    {
        Queue<Method> waiting = new(methods);
        for (long budget = HeadStart; waiting.TryDequeue(out Method? method); budget *= 2)
        {
            List<CountedPiece>? pieces = null;
            bool? hasAnswer = work.Within<bool?>(waiting.Count == 0 ? long.MaxValue / 4 : budget, () =>
            {
                pieces = method(solutions, work);
                return pieces is not null;
            });
            if (hasAnswer == true)
                return pieces!;
            if (hasAnswer is null)
                waiting.Enqueue(method);
        }

        // The race goes on with the leader alone.
        throw new StoppedException(StopReason.Cancelled);
    }

    private static List<CountedPiece>? ByListing(SolutionSet solutions, Work work)
    {
        Integer? count = 0;
        try
        {
            var lister = new Lister(solutions, work);
            foreach (Run run in lister.Runs())
            {
                count += run.Length;
                if (count is null)
                    break;
                if (lister.IsHopeless)
                    return null;
            }
        }
        catch (ModelException)
        {
            // A variable has no least value among the solutions.
            count = null;
        }

        return count == 0 ? [] : [new([], count is { } finite ? Polynomial.Of(finite.ToBig()) : null)];
    }

    private static CountPiece Name(CountedPiece piece, CeilingNames names, Work work)
    {
        work.Charge(500L * (piece.Count?.Terms.Length ?? 0));
        ImmutableArray<Constraint> rows = [.. piece.Rows.Where(row => !row.Expression.IsConstant)];
        var named = new NamedFloors(names, rows.Select(row => row.Expression).Concat(piece.Count?.Unknowns() ?? []));
        return new(named.Ceilings, named.Express(rows), piece.Count?.Substitute(named.Express))
        {
            Formula = Formula.All(rows),
            CountWithFloors = piece.Count,
        };
    }
}
