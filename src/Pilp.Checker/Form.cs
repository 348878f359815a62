using System.Numerics;
using System.Runtime.InteropServices;

namespace Pilp.Checker;

/// <summary>
/// An affine function under construction. Here and in a <see cref="Row"/>, the context's unknown uI has the number I,
/// and a fact's variable xJ has the negative number ~J.
/// </summary>
internal sealed class Form
{
    private readonly List<(int Unknown, Rational Coefficient)> _terms = [];
    private bool _merged = true;

    public Rational Constant { get; private set; }

    /// <summary>Each unknown at most once, in increasing order, and no coefficient zero.</summary>
    public ReadOnlySpan<(int Unknown, Rational Coefficient)> Terms
    {
        get
        {
            if (!_merged)
                Merge();
            return CollectionsMarshal.AsSpan(_terms);
        }
    }

    /// <summary>Reads up to the next ";" an expression over the first so many unknowns and variables.</summary>
    public static Form Read(Reader reader, int unknowns, int variables = 0)
    {
        var form = new Form();
        bool hasConstant = false;
        while (reader.MoreInPart())
        {
            ReadOnlySpan<char> token = reader.Token();
            int colon = token.IndexOf(':');
            if (colon < 0)
            {
                form.Add(Reader.ParseNumber(token));
                Require(!hasConstant, "an expression has at most one constant");
                hasConstant = true;
                continue;
            }

            int unknown = token[0] switch
            {
                'u' => Reader.ParseIndex(token[1..colon], unknowns, "unknown"),
                'x' => ~Reader.ParseIndex(token[1..colon], variables, "variable"),
                _ => throw Reader.Expected("a term", token),
            };
            form.Add(unknown, Reader.ParseNumber(token[(colon + 1)..]));
        }

        return form;
    }

    public Form Add(Rational constant)
    {
        Constant += constant;
        return this;
    }

    public Form Add(int unknown, Rational coefficient)
    {
        _merged &= !coefficient.IsZero && (_terms.Count == 0 || _terms[^1].Unknown < unknown);
        _terms.Add((unknown, coefficient));
        return this;
    }

    public Form AddMultiple(Rational factor, Form other)
    {
        foreach ((int unknown, Rational coefficient) in other.Terms)
            Add(unknown, factor * coefficient);
        return Add(factor * other.Constant);
    }

    /// <summary>Adds a multiple of "normal - bound", which the row compares with zero.</summary>
    public Form AddMultiple(BigInteger factor, Row row)
    {
        foreach ((int unknown, BigInteger coefficient) in row.Normal)
            Add(unknown, factor * coefficient);
        return Add(-factor * row.Bound);
    }

    /// <summary>Whether it has an integer value wherever the unknowns have values of their kinds.</summary>
    public bool IsIntegral(Kinds kinds)
    {
        foreach ((int unknown, Rational coefficient) in Terms)
        {
            if (!coefficient.IsInteger || !kinds.IsInteger(unknown))
                return false;
        }

        return Constant.IsInteger;
    }

    private void Merge()
    {
        _terms.Sort(static (a, b) => a.Unknown.CompareTo(b.Unknown));
        int count = 0;
        for (int i = 0; i < _terms.Count;)
        {
            (int unknown, Rational sum) = _terms[i++];
            while (i < _terms.Count && _terms[i].Unknown == unknown)
                sum += _terms[i++].Coefficient;
            if (!sum.IsZero)
                _terms[count++] = (unknown, sum);
        }

        _terms.RemoveRange(count, _terms.Count - count);
        _merged = true;
    }
}

/// <summary>Which of the context's unknowns, and which of a fact's variables, are integers.</summary>
internal readonly struct Kinds(List<bool> unknowns, bool[] variables)
{
    public bool IsInteger(int unknown) => unknown >= 0 ? unknowns[unknown] : variables[~unknown];
}
