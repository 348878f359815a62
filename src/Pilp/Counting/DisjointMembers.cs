using System.Collections.Immutable;
using Pilp.Linear;
using Pilp.Parametric;

namespace Pilp.Counting;

/// <summary>
/// Splits a formula into conjunctions that share no point. Each option of an "or" gets a branch in which it holds and
/// the options before it do not: "A or B" is "A" and "B and not A". Quantified parts are not looked into.
/// </summary>
internal static class DisjointMembers
{
    /// <summary>Their constraints have a solution, and their other parts are quantified.</summary>
    public static IEnumerable<List<Formula>> Of(Formula formula, FloorSpace space)
    {
        Region region = space.Region;
        Stack<Branch> open = new([new(formula, Points.Of(region, []), [], [])]);
        while (open.TryPop(out Branch? branch))
        {
            region.Work.Nodes++;
            List<Formula> parts = branch.Assumed.Conjuncts();
            Points points = branch.Points.With(space.RowsOf(parts.OfType<Constraint>()), region);
            if (!points.HasPoint())
                continue;

            ImmutableList<Formula> taken = branch.Taken.AddRange(parts.Where(part => part is not Disjunction));
            ImmutableStack<Formula> pending =
                Enumerable.Reverse(parts).OfType<Disjunction>().Aggregate(branch.Pending, (rest, or) => rest.Push(or));
            while (!pending.IsEmpty && IsImplied(pending.Peek(), points))
                pending = pending.Pop();
            if (pending.IsEmpty)
            {
                yield return [.. taken];
                continue;
            }

            List<Formula> options = pending.Peek().Disjuncts().FindAll(option => MayHold(option, points));
            region.Work.Charge(20L * options.Count * options.Count);
            for (int i = options.Count - 1; i >= 0; i--)
                open.Push(new(options[i] & Formula.All(options[..i].Select(o => !o)), points, taken, pending.Pop()));
        }

        bool IsImplied(Formula disjunction, Points points) => !MayHold(!disjunction, points);

        bool MayHold(Formula conjunction, Points points)
        {
            Row[] rows = space.RowsOf(conjunction.Conjuncts().OfType<Constraint>());
            return rows.Length == 0 || points.Meets(rows, region);
        }
    }

    /// <param name="Assumed">What this branch adds.</param>
    /// <param name="Points">Those of the constraints before it.</param>
    /// <param name="Taken">The constraints and quantified parts before it.</param>
    /// <param name="Pending">The "or"s that are still to be split.</param>
    private sealed record Branch(
        Formula Assumed, Points Points, ImmutableList<Formula> Taken, ImmutableStack<Formula> Pending);
}
