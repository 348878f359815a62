using Pilp.Formats.Text;

namespace Pilp.Formats.Programs;

/// <summary>A variable of an LP or MPS file. Its type and bounds are known only at the end of the file.</summary>
internal sealed class Column(string name)
{
    public string Name => name;

    public bool IsInteger { get; set; }

    /// <summary>Whether 0 is allowed besides the values between the bounds.</summary>
    public bool IsSemiContinuous { get; set; }

    public Interval Bounds { get; set; } = new(0, null);

    /// <summary>Made on first use, which must come after the type is settled.</summary>
    public Unknown Unknown => field ??= IsInteger ? Unknown.Integer(name) : Unknown.Real(name);
}

/// <summary>A linear form over columns, and where its value must lie.</summary>
internal sealed class Row(int start)
{
    /// <summary>Its place in the file.</summary>
    public int Start => start;

    public List<(Column Column, Rational Coefficient)> Terms { get; } = [];

    public Rational Constant { get; set; }

    public Interval Bounds { get; set; }

    /// <summary>For an indicator constraint, the row that switches it on.</summary>
    public Row? Condition { get; set; }
}

/// <summary>The numbers between two ends; null is no end.</summary>
internal readonly record struct Interval(Rational? Lower, Rational? Upper)
{
    private static readonly Rational s_infinite = System.Numerics.BigInteger.Pow(10, 20);

    /// <summary>
    /// The end that a word gives; null for infinity. The solvers that write these formats take 1e20 and above for
    /// infinity, and so does this where the number has an exponent. Digits written in full are always exact.
    /// </summary>
    public static Rational? End(ReadOnlySpan<char> word, int offset, Budget budget)
    {
        if (IsInfinity(word.TrimStart("+-")))
            return null;
        Rational value = Numbers.Parse(word, offset, budget);
        return word.ContainsAny('e', 'E') && value.Abs() >= s_infinite ? null : value;
    }

    public static bool IsInfinity(ReadOnlySpan<char> word) =>
        word.Equals("inf", StringComparison.OrdinalIgnoreCase)
            || word.Equals("infinity", StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// This interval with the upper end (direction -1), the lower end (1) or both (0) replaced. An end of null is
    /// infinite, with the sign that <paramref name="negative"/> gives.
    /// </summary>
    public Interval With(int direction, Rational? end, bool negative, int offset, SourceText source) =>
        end is null && direction != (negative ? 1 : -1)
            ? throw source.Error(offset, "no value can meet this infinite bound; write a finite number of 1e20 or more "
                + "without an exponent")
            : new(direction >= 0 ? end : Lower, direction <= 0 ? end : Upper);

    public Formula Holds(LinearExpression value) => Lower is { } only && only == Upper
        ? value.EqualTo(only)
        : (Lower is { } lower ? value >= lower : Formula.True) & (Upper is { } upper ? value <= upper : Formula.True);
}

/// <summary>A mixed-integer program as LP and MPS files state it.</summary>
internal sealed class MixedProgram(Budget budget)
{
    private readonly Dictionary<string, Column> _named = new(StringComparer.Ordinal);

    public List<Column> Columns { get; } = [];

    public List<Row> Rows { get; } = [];

    public Row? Objective { get; set; }

    public Sense Sense { get; set; } = Sense.Minimize;

    public Column? Find(ReadOnlySpan<char> name) =>
        _named.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out Column? column) ? column : null;

    public Column FindOrAdd(ReadOnlySpan<char> name, int offset)
    {
        if (Find(name) is { } known)
            return known;
        budget.Spend(offset, 2 * Budget.Part);
        Columns.Add(new(name.ToString()));
        return _named[Columns[^1].Name] = Columns[^1];
    }

    public Model ToModel()
    {
        Unknown[] variables = [.. Columns.Select(c => c.Unknown)];
        IEnumerable<Formula> rows = Rows.Select(r => r.Condition is null ? Holds(r) : !Holds(r.Condition) | Holds(r));
        IEnumerable<Formula> bounds = Columns.Select(c =>
            c.IsSemiContinuous ? c.Unknown.EqualTo(0) | c.Bounds.Holds(c.Unknown) : c.Bounds.Holds(c.Unknown));
        Objective? objective = Objective is null ? null : new(Sense, Form(Objective));
        return new Model([], Formula.True, variables, Formula.All(rows.Concat(bounds)), objective);
    }

    private Formula Holds(Row row) => row.Bounds.Holds(Form(row));

    private LinearExpression Form(Row row)
    {
        var sum = new Sum(row.Constant);
        foreach ((Column column, Rational coefficient) in row.Terms)
            sum.Add(column.Unknown, coefficient);
        return sum.Build(row.Start, budget);
    }
}
