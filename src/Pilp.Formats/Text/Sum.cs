using System.Runtime.InteropServices;

namespace Pilp.Formats.Text;

/// <summary>
/// A linear expression while it is being read. Negation takes constant time and addition moves the shorter list of
/// terms into the longer, so that no order of parentheses makes reading quadratic.
/// </summary>
internal sealed class Sum(Rational constant)
{
    private List<Term> _terms = [];
    private bool _negated;

    public Sum(LinearExpression expression)
        : this(expression.Constant) => _terms.AddRange(expression.Terms.AsSpan());

    public Rational Constant { get; private set; } = constant;

    /// <summary>Whether no unknown was written, even one that cancels.</summary>
    public bool IsConstant => _terms.Count == 0;

    public Sum Negate()
    {
        (_negated, Constant) = (!_negated, -Constant);
        return this;
    }

    public void Add(Unknown unknown, Rational coefficient) =>
        _terms.Add(new(unknown, _negated ? -coefficient : coefficient));

    /// <summary>Adds <paramref name="other"/>, which is used up.</summary>
    public Sum Add(Sum other, int offset, Budget budget)
    {
        if (other._terms.Count > _terms.Count)
            (_terms, _negated, other._terms, other._negated) = (other._terms, other._negated, _terms, _negated);
        foreach ((Unknown unknown, Rational coefficient) in other._terms)
            Add(unknown, other._negated ? -coefficient : coefficient);
        if (!other.Constant.IsZero)
            Constant = budget.Keep(offset, Constant + other.Constant);
        return this;
    }

    public Sum Scale(Rational factor, int offset, Budget budget)
    {
        budget.Spend(offset, _terms.Count);
        foreach (ref Term term in CollectionsMarshal.AsSpan(_terms))
            term = new(term.Unknown, budget.Keep(offset, factor * term.Coefficient));
        if (!Constant.IsZero)
            Constant = budget.Keep(offset, factor * Constant);
        return this;
    }

    /// <summary>
    /// The finished expression. Like terms are added here, since a sum of fractions can outgrow the limits.
    /// </summary>
    public LinearExpression Build(int offset, Budget budget)
    {
        Span<Term> terms = CollectionsMarshal.AsSpan(_terms);
        terms.Sort(static (a, b) => a.Unknown.Serial.CompareTo(b.Unknown.Serial));
        int count = 0;
        foreach ((Unknown unknown, Rational written) in terms)
        {
            Rational coefficient = _negated ? -written : written;
            if (count > 0 && terms[count - 1].Unknown == unknown)
                coefficient = budget.Keep(offset, coefficient + terms[--count].Coefficient);
            terms[count++] = new(unknown, coefficient);
        }

        CollectionsMarshal.SetCount(_terms, count);
        _negated = false;
        return LinearExpression.FromTerms(_terms, Constant);
    }
}
