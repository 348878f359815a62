namespace Pilp.Tests.Smt;

/// <summary>
/// Random formulas as text, each with its own evaluator. With <paramref name="bounded"/>, every unknown is an integer
/// from -2 to 2 and the evaluator is exact; without, quantifiers range over all integers or reals.
/// </summary>
internal sealed class RandomFormulas(Random random, bool bounded)
{
    public static readonly int[] Range = [-2, -1, 0, 1, 2];

    private readonly List<(string Name, bool IsReal)> _scope = [("x", false), ("y", false)];

    /// <summary>The evaluator takes the values of x, y and the enclosing bound unknowns.</summary>
    public (string Text, Func<int[], bool> Holds) Formula(int depth, int quantifiers)
    {
        int kind = depth == 0 ? 0 : random.Next(quantifiers > 0 ? 12 : 7);
        if (kind <= 1)
            return Comparison(depth);
        if (kind >= 7)
            return Quantified(depth, quantifiers);
        (string a, Func<int[], bool> first) = Formula(depth - 1, quantifiers);
        (string b, Func<int[], bool> second) = Formula(depth - 1, quantifiers / 2);
        return kind switch
        {
            2 or 3 => ($"(and {a} {b})", v => first(v) && second(v)),
            4 => ($"(or {a} {b})", v => first(v) || second(v)),
            5 => ($"(=> {a} {b})", v => !first(v) || second(v)),
            _ => ($"(xor {a} {b})", v => first(v) != second(v)),
        };
    }

    private (string, Func<int[], bool>) Quantified(int depth, int quantifiers)
    {
        string name = $"v{_scope.Count}";
        bool real = !bounded && random.Next(4) == 0;
        _scope.Add((name, real));
        (string body, Func<int[], bool> holds) = Formula(Math.Max(depth - 1, 1), quantifiers - 1);
        _scope.RemoveAt(_scope.Count - 1);
        string binder = $"(({name} {(real ? "Real" : "Int")}))", guard = bounded ? $"(<= (- 2) {name} 2)" : "true";
        return random.Next(2) == 0
            ? ($"(forall {binder} (=> {guard} {body}))", v => Range.All(i => holds([.. v, i])))
            : ($"(exists {binder} (and {guard} {body}))", v => Range.Any(i => holds([.. v, i])));
    }

    private (string, Func<int[], bool>) Comparison(int depth)
    {
        (string a, Func<int[], int> left) = Sum(depth + 1);
        (string b, Func<int[], int> right) = Term(depth);
        int last = _scope.FindLastIndex(u => u.IsReal);
        a = last >= 0 && random.Next(3) > 0 ? $"(+ (to_real {a}) {_scope[last].Name})" : a;
        return random.Next(5) switch
        {
            0 => ($"(= {a} {b})", v => left(v) == right(v)),
            1 => ($"(distinct {a} {b})", v => left(v) != right(v)),
            2 => ($"(< {a} {b})", v => left(v) < right(v)),
            3 => ($"(> {a} {b})", v => left(v) > right(v)),
            _ => ($"(<= {a} {b})", v => left(v) <= right(v)),
        };
    }

    private (string, Func<int[], int>) Sum(int depth)
    {
        (string a, Func<int[], int> first) = Term(depth - 1);
        (string b, Func<int[], int> second) = Term(depth - 1);
        return ($"(+ {a} {b})", v => first(v) + second(v));
    }

    private (string, Func<int[], int>) Term(int depth)
    {
        int k = random.Next(1, 4) * ((random.Next(2) * 2) - 1), kind = random.Next(depth > 0 ? 14 : 10);
        string number = k < 0 ? $"(- {-k})" : $"{k}";
        if (kind < 2)
            return (number, _ => k);
        int index = random.Next(2) == 0 ? _scope.Count - 1 : random.Next(_scope.Count);
        string name = !_scope[index].IsReal ? _scope[index].Name : random.Next(4) == 0
            ? $"(to_int {_scope[index].Name})"
            : "1";
        if (kind < 10)
            return kind < 6 ? (name, v => v[index]) : ($"(* {number} {name})", v => k * v[index]);
        (string a, Func<int[], int> of) = Sum(depth - 1);
        (string condition, Func<int[], bool> holds) = Formula(random.Next(8) / 7, 1);
        return kind switch
        {
            10 => ($"(mod {a} {number})", Remainder),
            11 => ($"(div {a} {number})", v => (of(v) - Remainder(v)) / k),
            12 => ($"(abs {a})", v => Math.Abs(of(v))),
            _ => ($"(ite {condition} {a} {name})", v => holds(v) ? of(v) : v[index]),
        };

        int Remainder(int[] values) => ((of(values) % k) + Math.Abs(k)) % k;
    }
}
