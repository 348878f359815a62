using Pilp.Linear;
using Pilp.Numbers;

namespace Pilp.Integral;

/// <summary>
/// A formula over numbered unknowns: all of its rows hold, and so does one option of each choice. An equation is a row
/// followed by its mirror. Parts may be shared, and the order is the one that certificates count in. Immutable.
/// </summary>
internal sealed class Clause(Row[] rows, Choice[] choices)
{
    public Row[] Rows { get; } = rows;

    public Choice[] Choices { get; } = choices;

    /// <summary>The expression over the unknowns with these numbers.</summary>
    public static Affine Compile(LinearExpression expression, IReadOnlyDictionary<Unknown, int> numbers)
    {
        Integer denominator = expression.Constant.Denominator;
        int length = 0;
        foreach ((Unknown unknown, Rational coefficient) in expression.Terms)
        {
            denominator = coefficient.IsInteger ? denominator : Integer.Lcm(denominator, coefficient.Denominator);
            length = Math.Max(length, numbers[unknown] + 1);
        }

        var numerators = new Integer[length];
        foreach ((Unknown unknown, Rational coefficient) in expression.Terms)
            numerators[numbers[unknown]] = Scale(coefficient);
        return new(numerators, Scale(expression.Constant), denominator);

        Integer Scale(Rational value) =>
            (value.IsInteger ? denominator : denominator / value.Denominator) * value.Numerator;
    }

    /// <summary>The formula over the unknowns with these numbers. No row is tightened.</summary>
    public static Clause Compile(Formula formula, IReadOnlyDictionary<Unknown, int> numbers, Limits.Work work)
    {
        // Dense rows are slow to build, so a model whose tableau cannot fit is refused before that.
        work.Reserve(sizeof(long) * (long)numbers.Count * numbers.Count);
        Dictionary<Formula, Choice> done = [];
        return Visit(formula);

        Clause Visit(Formula conjunction)
        {
            if (Recursion.IsDeep)
                return Recursion.Continue(() => Visit(conjunction));
            List<Row> rows = [];
            List<Choice> choices = [];
            foreach (Formula part in conjunction.Conjuncts())
            {
                work.Charge(200 + (4 * numbers.Count));
                if (part is Constraint constraint)
                {
                    rows.Add(Row.Of(Compile(constraint.Expression, numbers), constraint.Relation == Relation.Less));
                    if (constraint.Relation == Relation.Equal)
                        rows.Add(rows[^1].Mirror());
                }
                else
                {
                    choices.Add(
                        done.GetValueOrDefault(part) ?? (done[part] = new Choice([.. part.Disjuncts().Select(Visit)])));
                }
            }

            return new([.. rows], [.. choices]);
        }
    }

    /// <summary>The same structure over other rows.</summary>
    public Clause Map(Converter<Row, Row> map)
    {
        Dictionary<Choice, Choice> done = [];
        return Visit(this);

        Clause Visit(Clause clause) => Recursion.IsDeep
            ? Recursion.Continue(() => Visit(clause))
            : new(Array.ConvertAll(clause.Rows, map), Array.ConvertAll(clause.Choices, VisitChoice));

        Choice VisitChoice(Choice choice) =>
            done.GetValueOrDefault(choice) ?? (done[choice] = new(Array.ConvertAll(choice.Options, Visit)));
    }
}

/// <summary>A disjunction within a <see cref="Clause"/>.</summary>
internal sealed class Choice(Clause[] options)
{
    /// <summary>A choice that holds everywhere.</summary>
    public static Choice Made { get; } = new([new Clause([], [])]);

    public Clause[] Options { get; } = options;
}
