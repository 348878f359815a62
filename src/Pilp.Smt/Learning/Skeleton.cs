using System.Numerics;
using Pilp.Smt.Logic;
using Pilp.Smt.Solving;

namespace Pilp.Smt.Learning;

/// <summary>
/// Finds solutions of a growing conjunction by leaving its Boolean structure to a <see cref="ClauseSolver"/>. Each
/// assignment yields a <i>piece</i>: literals that together make the conjunction true. The arithmetic either solves the
/// piece or names a few literals that contradict each other, and that becomes a clause.
/// </summary>
/// <remarks>
/// A literal is an inequality, or "there is no x with these inequalities". An equation counts as two inequalities.
/// </remarks>
internal sealed class Skeleton
{
    private const int ShortRange = 32;

    private readonly TermTable _table;
    private readonly ClauseSolver _clauses;
    private readonly Dictionary<Unknown, (BigInteger First, int Count)> _ranges;
    private readonly List<Proposition> _asserted = [];
    private readonly Dictionary<Proposition, int> _literals = [];
    private readonly Dictionary<Proposition, Proposition[]> _gates = [];

    // For each linear form, the atoms that bound it, tightest first.
    private readonly Dictionary<LinearExpression, List<Proposition.Atom>> _bounds = new(ExpressionComparer.Instance);

    public Skeleton(TermTable table, Proposition proposition)
    {
        (_table, _clauses) = (table, new ClauseSolver(table.Allowance));
        _ranges = FiniteCases.Ranges(proposition.Conjuncts(), ShortRange);
        Assert(proposition);
    }

    private static Comparer<Proposition.Atom> TightestFirst { get; } = Comparer<Proposition.Atom>.Create((a, b) =>
        b.Constraint.Expression.Constant.CompareTo(a.Constraint.Expression.Constant) is not 0 and int order
            ? order
            : b.Constraint.Relation - a.Constraint.Relation);

    /// <summary>Its quantifiers must all be negated, and stand over conjunctions of inequalities.</summary>
    public void Assert(Proposition proposition)
    {
        _clauses.Add(LiteralOf(proposition));
        _asserted.Add(proposition);
    }

    /// <summary>A piece, and a solution of it and of the assumptions; null if there is none.</summary>
    public (List<Proposition> Piece, Dictionary<Unknown, Rational> Values)? Solve(List<Proposition> assumptions)
    {
        int[] assumed = [.. assumptions.Select(LiteralOf)];
        while (_clauses.Solve(assumed))
        {
            _table.Allowance.Poll();
            List<Proposition> piece = Piece(_asserted);
            Dictionary<Unknown, Rational> values = [];
            List<List<Proposition>> groups = _table.Groups([.. piece.Union(Piece(assumptions))], _ => true);
            List<Proposition>[] conflicts = [.. groups
                .Select(g => Differences.Solve([.. g.Where(Differences.Covers)], values, _table))
                .OfType<List<Proposition>>()];
            IEnumerable<List<Proposition>> general = groups.Where(g => !g.TrueForAll(Differences.Covers));
            if (conflicts is [])
                conflicts = [.. general.Where(g => !Solve(g, values)).Select(Explain)];
            if (conflicts is [])
                return (piece, values);
            foreach (List<Proposition> conflict in conflicts)
                _clauses.Add(conflict.Select(l => LiteralOf(l) ^ 1));
        }

        return null;
    }

    private bool Solve(IEnumerable<Proposition> literals, Dictionary<Unknown, Rational> values)
    {
        Dictionary<Unknown, Rational>? solution = Sentence.OfPiece(_table, literals, null).Ask().Solution;
        foreach ((Unknown unknown, Rational value) in solution ?? [])
            values[unknown] = value;
        return solution is not null;
    }

    /// <summary>A minimal contradiction among the literals that depend on a decision (Junker's QuickXplain).</summary>
    private List<Proposition> Explain(List<Proposition> literals)
    {
        ILookup<bool, Proposition> forced = literals.ToLookup(l => _clauses.IsForced(LiteralOf(l)));
        return [.. Needed([.. forced[true]], [.. forced[false]], mayHoldAlready: false)];

        Proposition[] Needed(Proposition[] given, Proposition[] suspects, bool mayHoldAlready)
        {
            if (mayHoldAlready && !Solve(given, []))
                return [];
            if (suspects.Length <= 1)
                return suspects;
            Proposition[] first = suspects[..(suspects.Length / 2)];
            Proposition[] ofSecond = Needed([.. given, .. first], suspects[first.Length..], mayHoldAlready: true);
            return [.. Needed([.. given, .. ofSecond], first, ofSecond.Length > 0), .. ofSecond];
        }
    }

    /// <summary>The true literals that these propositions rest on: all parts of an "and", and one of an "or".</summary>
    private List<Proposition> Piece(List<Proposition> propositions)
    {
        List<Proposition> piece = [];
        HashSet<Proposition> seen = [];
        Queue<Proposition> pending = new(propositions.Where(seen.Add));
        while (pending.TryDequeue(out Proposition? next))
        {
            if (_gates.TryGetValue(next, out Proposition[]? parts))
                Array.ForEach(parts, Need);
            else if (!_gates.TryGetValue(!next, out parts))
                piece.Add(next);
            else if (!Array.Exists(parts, p => seen.Contains(!p)))
                Need(!Array.Find(parts, p => _clauses.IsTrue(LiteralOf(!p)))!);
        }

        return piece;

        void Need(Proposition proposition)
        {
            if (seen.Add(proposition))
                pending.Enqueue(proposition);
        }
    }

    private int LiteralOf(Proposition proposition) => proposition is Proposition.Not not
        ? LiteralOf(not.Operand) ^ 1
        : _literals.TryGetValue(proposition, out int known) ? known : Encode(proposition);

    private int Encode(Proposition proposition)
    {
        if (Recursion.IsDeep)
            return Recursion.Continue(() => Encode(proposition));
        int literal = _literals[proposition] = _clauses.NewLiteral();
        switch (proposition)
        {
            case Proposition.And and:
                Define(and.Parts);
                break;
            case Proposition.Atom { Constraint: { Relation: Relation.Equal, Expression: var side } }:
                Define([_table.Atom(side <= 0), _table.Atom(side >= 0)]);
                break;
            case Proposition.Atom atom:
                Order(atom);
                Tabulate(atom);
                break;
        }

        return literal;

        void Define(Proposition[] parts)
        {
            int[] literals = Array.ConvertAll(_gates[proposition] = parts, LiteralOf);
            Array.ForEach(literals, part => _clauses.Add(literal ^ 1, part));
            _clauses.Add(literals.Select(part => part ^ 1).Prepend(literal));
        }
    }

    /// <summary>
    /// For x - y + c &lt;= 0 over short ranges, what each bound on x says about y. Puzzles and timetables are then
    /// solved by propagation, and not by meeting one negative cycle after another.
    /// </summary>
    private void Tabulate(Proposition.Atom atom)
    {
        if (atom.Constraint.Expression is not { Terms: [{ Unknown: var x }, { Unknown: var y }], Constant: var c }
            || !Differences.Covers(atom) || !_ranges.ContainsKey(y) || !_ranges.TryGetValue(x, out var range))
        {
            return;
        }

        _table.Allowance.Poll();
        _table.Allowance.Renew();
        for (BigInteger value = range.First; value < range.First + range.Count; value++)
        {
            _clauses.Add(LiteralOf(!atom), LiteralOf(_table.Atom(x < value)), LiteralOf(_table.Atom(y >= value + c)));
            _clauses.Add(LiteralOf(atom), LiteralOf(_table.Atom(x > value)), LiteralOf(_table.Atom(y < value + c)));
        }
    }

    /// <summary>Each bound on a form implies the next looser one.</summary>
    private void Order(Proposition.Atom atom)
    {
        var form = LinearExpression.FromTerms(atom.Constraint.Expression.Terms);
        if (!_bounds.TryGetValue(form, out List<Proposition.Atom>? bounds))
            _bounds[form] = bounds = [];
        int at = ~bounds.BinarySearch(atom, TightestFirst);
        bounds.Insert(at, atom);
        for (int i = Math.Max(at, 1); i <= at + 1 && i < bounds.Count; i++)
            _clauses.Add(LiteralOf(!bounds[i - 1]), LiteralOf(bounds[i]));
    }
}
