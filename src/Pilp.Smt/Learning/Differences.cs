using System.Numerics;
using Pilp.Smt.Logic;

namespace Pilp.Smt.Learning;

/// <summary>
/// Bounds on single unknowns, and on differences of two of one kind, by shortest paths (Bellman and Ford). They are
/// most of what Boolean-heavy scripts hold, and a negative cycle explains a contradiction at no further cost.
/// </summary>
internal static class Differences
{
    private const int EdgesBetweenPolls = 1000;

    public static bool Covers(Proposition literal) => AtomOf(literal)?.Expression.Terms switch
    {
        [var x] => IsPlain(x, 1),
        [var x, var y] => IsPlain(x, 1) && IsPlain(y, -1) && x.Unknown.IsInteger == y.Unknown.IsInteger,
        _ => false,
    };

    /// <summary>
    /// Those of these inequalities that contradict each other; or null, and then <paramref name="values"/> has received
    /// a solution, provided that the unknowns are all of one kind.
    /// </summary>
    public static List<Proposition>? Solve(
        Proposition[] literals,
        Dictionary<Unknown, Rational> values,
        TermTable table)
    {
        // Reals are counted in units so fine that one unit for each strict edge of a cycle cannot change its sign.
        BigInteger scale = BigInteger.One;
        if (Array.Exists(literals, l => !TermTable.IsIntegral(AtomOf(l)!.Expression)))
        {
            IEnumerable<Rational> constants = literals.Select(l => AtomOf(l)!.Expression.Constant);
            scale = constants.Aggregate(scale, table.CommonDenominator) * literals.Length;
        }

        // Node 0 stands for the number zero.
        Dictionary<Unknown, int> nodes = [];
        Edge[] edges = [.. literals.Select(EdgeOf)];
        var distance = new BigInteger[nodes.Count + 1];
        var reachedBy = new Edge?[distance.Length];
        for (bool changed = true; changed;)
        {
            changed = false;
            foreach (Edge edge in edges)
            {
                if (distance[edge.From] + edge.Length < distance[edge.To])
                    (distance[edge.To], reachedBy[edge.To], changed) = (distance[edge.From] + edge.Length, edge, true);
            }

            if (changed && Cycle(reachedBy) is { } cycle)
                return cycle;

            // Sweeping to and fro settles a chain in two passes, whichever way it was written.
            Array.Reverse(edges);
            if (edges.Length > EdgesBetweenPolls)
                table.Allowance.Poll();
        }

        foreach ((Unknown unknown, int node) in nodes)
            values[unknown] = new Rational(distance[node] - distance[0], scale);
        return null;

        Edge EdgeOf(Proposition literal)
        {
            Constraint atom = AtomOf(literal)!;
            LinearExpression side = atom.Expression;
            int x = NodeOf(side.Terms[0].Unknown), y = side.Terms is [_, var second] ? NodeOf(second.Unknown) : 0;
            BigInteger length = (-side.Constant * scale).Numerator - (atom.Relation == Relation.Less ? 1 : 0);
            return literal is Proposition.Atom ? new(y, x, length, literal) : new(x, y, -length - 1, literal);
        }

        int NodeOf(Unknown unknown) => nodes.TryAdd(unknown, nodes.Count + 1) ? nodes.Count : nodes[unknown];
    }

    /// <summary>A cycle among the edges that last shortened a path is negative.</summary>
    private static List<Proposition>? Cycle(Edge?[] reachedBy)
    {
        int[] walk = new int[reachedBy.Length];
        for (int start = 0; start < walk.Length; start++)
        {
            int node = start;
            for (; walk[node] == 0 && reachedBy[node] is { } edge; node = edge.From)
                walk[node] = start + 1;
            if (walk[node] != start + 1)
                continue;
            List<Proposition> cycle = [reachedBy[node]!.Literal];
            for (int back = reachedBy[node]!.From; back != node; back = reachedBy[back]!.From)
                cycle.Add(reachedBy[back]!.Literal);
            return cycle;
        }

        return null;
    }

    private static Constraint? AtomOf(Proposition literal) =>
        (literal as Proposition.Atom ?? !literal as Proposition.Atom)?.Constraint;

    private static bool IsPlain(Term term, long coefficient) =>
        term.Unknown.FloorOf is null && term.Coefficient == coefficient;

    /// <summary>The literal says: to &lt;= from + length.</summary>
    private sealed record Edge(int From, int To, BigInteger Length, Proposition Literal);
}
