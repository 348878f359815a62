using System.Globalization;
using System.Numerics;

namespace Pilp.Export;

/// <summary>
/// Writes a partition as one function: for each cell its ceilings, the test of its region, and its candidates in turn.
/// </summary>
/// <remarks>
/// The code computes in integers. The real parameters are brought to one denominator d, and r1, r2, ... are their
/// numerators. Of the model's names only ASCII letters and digits reach the code, behind a prefix that makes them
/// unique.
/// </remarks>
internal abstract class CodeWriter
{
    private const int LongestName = 24;

    private readonly PartitionResult.Finite _partition;
    private readonly TextWriter _target;
    private readonly Dictionary<Unknown, string> _operands = [];

    protected CodeWriter(PartitionResult.Finite partition, TextWriter target)
    {
        (_partition, _target) = (partition, target);
        Inputs = [.. partition.Parameters.Select((p, i) => Name('p', i, p))];
        Outputs = [.. partition.Variables.Select((x, i) => Name('x', i, x))];
    }

    /// <summary>The parameters.</summary>
    protected Argument[] Inputs { get; }

    /// <summary>The variables.</summary>
    protected Argument[] Outputs { get; }

    protected int Depth { get; set; }

    /// <summary>The statement for "there is no solution", without its end.</summary>
    protected abstract string NoSolution { get; }

    protected virtual string StatementEnd => ";";

    public void Write()
    {
        Argument[] reals = [.. Inputs.Where(p => !p.IsInteger)];
        int ceilings = _partition.Cells.Select(cell => cell.Ceilings.Length).DefaultIfEmpty().Max();
        foreach ((Unknown parameter, Argument input) in _partition.Parameters.Zip(Inputs))
            _operands[parameter] = input.IsInteger ? input.Name : $"r{Array.IndexOf(reals, input) + 1}";
        string[] scaled = reals.Length == 0 ? [] : ["d", .. reals.Select((_, i) => $"r{i + 1}")];
        Open([.. scaled, .. Enumerable.Range(1, ceilings).Select(i => $"z{i}")]);
        foreach ((int i, Argument p) in reals.Index())
            Statement(i == 0
                ? $"d = {p.Denominator}"
                : $"d = {Sum([(Quotient("d", Call("gcd", "d", p.Denominator)), p.Denominator)])}");
        foreach ((int i, Argument p) in reals.Index())
            Statement($"r{i + 1} = {Sum([(p.Numerator, Quotient("d", p.Denominator))])}");
        foreach (Cell cell in _partition.Cells)
            Write(cell);
        if (_partition.Cells is not [{ Region: [] }])
            Statement(NoSolution);
        Close();
    }

    /// <summary>Everything up to the function's first computation.</summary>
    protected abstract void Open(string[] locals);

    protected abstract void Close();

    /// <summary>Ends the function with a solution. An integer variable's denominator is 1.</summary>
    protected abstract void Return((string Numerator, string Denominator)[] values);

    /// <summary>A call of "ceil" (of a quotient, for a positive divisor) or "gcd".</summary>
    protected abstract string Call(string function, string a, string b);

    protected virtual string Literal(BigInteger value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>For a quotient without a remainder.</summary>
    protected virtual string Quotient(string a, string b) => $"{a} / {b}";

    /// <summary>A sum of one or more products.</summary>
    protected virtual string Sum(List<(string Factor, string Operand)> terms) =>
        string.Join(" + ", terms.Select(Product)).Replace("+ -", "- ", StringComparison.Ordinal);

    protected virtual void If(IEnumerable<string> conditions, Action then)
    {
        Line($"if ({string.Join(" && ", conditions)})");
        Line("{");
        Indented(then);
        Line("}");
    }

    protected void Indented(Action lines)
    {
        Depth++;
        lines();
        Depth--;
    }

    protected void Line(string text) =>
        _target.Write(text.Length == 0 ? "\n" : $"{new string(' ', 4 * Depth)}{text}\n");

    protected void Statement(string text) => Line(text + StatementEnd);

    private static string Product((string Factor, string Operand) term) => term switch
    {
        (var factor, "1") => factor,
        ("1", var operand) => operand,
        ("-1", var operand) => $"-{Group(operand)}",
        var (factor, operand) => $"{factor} * {Group(operand)}",
    };

    private static string Group(string operand) =>
        operand.Contains(' ', StringComparison.Ordinal) || operand[0] == '-' ? $"({operand})" : operand;

    private static Argument Name(char prefix, int index, Unknown unknown) =>
        new($"{prefix}{index + 1}_{string.Concat(unknown.Name.Where(char.IsAsciiLetterOrDigit).Take(LongestName))}",
            unknown.IsInteger);

    private void Write(Cell cell)
    {
        Line("");
        foreach ((int i, Ceiling ceiling) in cell.Ceilings.Index())
        {
            (string numerator, string denominator) = Fraction(ceiling.Of);
            string name = _operands[ceiling.Unknown] = $"z{i + 1}";
            Statement($"{name} = {(denominator == "1" ? numerator : Call("ceil", numerator, denominator))}");
        }

        Where(cell.Region, () =>
        {
            foreach (Candidate candidate in cell.Candidates)
                Where(candidate.Conditions, () => Return([.. candidate.Values.Select(Fraction)]));
            if (cell.Candidates is not [{ Conditions: [] }])
                Statement(NoSolution);
        });
    }

    private void Where(IReadOnlyList<Constraint> constraints, Action then)
    {
        if (constraints.Count == 0)
            then();
        else
            If(constraints.Select(Test), then);

        string Test(Constraint c) => Fraction(c.Expression).Numerator
            + c.Relation switch { Relation.Equal => " == 0", Relation.Less => " < 0", _ => " <= 0" };
    }

    private (string Numerator, string Denominator) Fraction(LinearExpression expression)
    {
        BigInteger scale = expression.Terms.Aggregate(
            expression.Constant.Denominator, (lcm, t) => lcm * (t.Coefficient * lcm).Denominator);
        LinearExpression whole = expression * scale;
        List<(string, string)> integers = Terms(isInteger: true), reals = Terms(isInteger: false);
        if (!whole.Constant.IsZero || whole.IsConstant)
            integers.Add((Literal(whole.Constant.Numerator), "1"));
        if (reals.Count == 0)
            return (Sum(integers), Literal(scale));
        if (integers.Count > 0)
            reals.Add(integers is [(var constant, "1")] ? (constant, "d") : ("d", Sum(integers)));
        return (Sum(reals), Sum([(Literal(scale), "d")]));

        List<(string, string)> Terms(bool isInteger) =>
            [.. whole.Terms.Where(t => t.Unknown.IsInteger == isInteger)
                .Select(t => (Literal(t.Coefficient.Numerator), _operands[t.Unknown]))];
    }

    /// <summary>A parameter or a variable in the code. A real one is a numerator and a denominator.</summary>
    protected sealed record Argument(string Name, bool IsInteger)
    {
        public string Numerator => $"{Name}_num";

        public string Denominator => $"{Name}_den";

        public string[] Parts => IsInteger ? [Name] : [Numerator, Denominator];
    }
}
