using System.Collections.Immutable;

namespace Pilp;

/// <summary>
/// Constraints joined by "and" and "or": a <see cref="Constraint"/>, a <see cref="Conjunction"/> or a
/// <see cref="Disjunction"/>. Negation is pushed down to the constraints. Immutable; parts may be shared.
/// </summary>
public abstract class Formula
{
    // Kept, so that negating a formula with shared parts takes time linear in its number of distinct parts.
    private Formula? _negation;

    private protected Formula()
    {
    }

    /// <summary>The conjunction of nothing.</summary>
    public static Formula True { get; } = new Conjunction([]);

    /// <summary>The disjunction of nothing.</summary>
    public static Formula False { get; } = new Disjunction([]);

    /// <summary>Both hold.</summary>
    public static Formula operator &(Formula a, Formula b) => All(a, b);

    /// <summary>At least one holds.</summary>
    public static Formula operator |(Formula a, Formula b) => Any(a, b);

    /// <summary>The negation.</summary>
    public static Formula operator !(Formula a)
    {
        if (a._negation is null)
        {
            Formula negation = Recursion.IsDeep ? Recursion.Continue(a.Negate) : a.Negate();
            if (negation != True && negation != False)
                negation._negation ??= a;
            a._negation = negation;
        }

        return a._negation;
    }

    /// <summary>Every part holds.</summary>
    public static Formula All(params IEnumerable<Formula> parts) => Join(parts, True, False, p => new Conjunction(p));

    /// <summary>At least one part holds.</summary>
    public static Formula Any(params IEnumerable<Formula> parts) => Join(parts, False, True, p => new Disjunction(p));

    /// <summary>Whether it holds at a point that gives every unknown of this formula.</summary>
    public bool Evaluate(Point point)
    {
        var values = new Substitution(u => point[u.Name]);
        return Holds(c => c.Accepts(values.Apply(c.Expression).Constant));
    }

    /// <summary>Whether it holds, given which of its constraints do.</summary>
    internal bool Holds(Func<Constraint, bool> holds) => Conjuncts().TrueForAll(part =>
        part is Constraint constraint ? holds(constraint) : part.Replace(c => holds(c) ? True : False) == True);

    /// <summary>The same "and" and "or" over other constraints. Shared parts stay shared.</summary>
    internal Formula Replace(Func<Constraint, Formula> replacement)
    {
        Dictionary<Formula, Formula> done = [];
        return Visit(this);

        Formula Visit(Formula formula)
        {
            if (done.TryGetValue(formula, out Formula? known))
                return known;
            if (Recursion.IsDeep)
                return Recursion.Continue(() => Visit(formula));
            return done[formula] = formula switch
            {
                Conjunction all => All(all.Parts.Select(Visit)),
                Disjunction any => Any(any.Parts.Select(Visit)),
                _ => replacement((Constraint)formula),
            };
        }
    }

    /// <summary>The constraints and disjunctions under the outermost "and"s: left to right, each object once.</summary>
    internal List<Formula> Conjuncts() => Flatten<Conjunction>();

    /// <summary>The constraints and conjunctions under the outermost "or"s: left to right, each object once.</summary>
    internal List<Formula> Disjuncts() => Flatten<Disjunction>();

    /// <summary>Every constraint: left to right, each object once.</summary>
    internal IEnumerable<Constraint> Constraints() => Flatten<Junction>().Cast<Constraint>();

    private protected abstract Formula Negate();

    private static Formula Join(
        IEnumerable<Formula> parts, Formula neutral, Formula absorbing, Func<ImmutableArray<Formula>, Formula> join)
    {
        ImmutableArray<Formula> kept = [.. parts.Where(p => p != neutral)];
        if (kept.Contains(null!))
            throw new ArgumentNullException(nameof(parts));
        return kept.Contains(absorbing)
            ? absorbing
            : kept.Length switch
            {
                0 => neutral,
                1 => kept[0],
                _ => join(kept),
            };
    }

    private List<Formula> Flatten<TJunction>()
        where TJunction : Junction
    {
        List<Formula> found = [];
        HashSet<Formula> seen = [];
        Stack<Formula> pending = new([this]);
        while (pending.TryPop(out Formula? formula))
        {
            if (!seen.Add(formula))
                continue;
            if (formula is not TJunction junction)
            {
                found.Add(formula);
                continue;
            }

            for (int i = junction.Parts.Length - 1; i >= 0; i--)
                pending.Push(junction.Parts[i]);
        }

        return found;
    }
}
