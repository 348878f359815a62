namespace Pilp.Smt.Logic;

/// <summary>Compares linear expressions by their terms and constants.</summary>
internal sealed class ExpressionComparer : IEqualityComparer<LinearExpression>
{
    public static ExpressionComparer Instance { get; } = new();

    public bool Equals(LinearExpression? x, LinearExpression? y) =>
        x!.Constant == y!.Constant && x.Terms.AsSpan().SequenceEqual(y.Terms.AsSpan());

    public int GetHashCode(LinearExpression obj)
    {
        var hash = default(HashCode);
        hash.Add(obj.Constant);
        foreach (Term term in obj.Terms)
            hash.Add(term);
        return hash.ToHashCode();
    }
}

/// <summary>Compares arrays by the identity of their members.</summary>
internal sealed class SequenceComparer : IEqualityComparer<object[]>
{
    public static SequenceComparer Instance { get; } = new();

    public bool Equals(object[]? x, object[]? y) => new ReadOnlySpan<object>(x).SequenceEqual(y);

    public int GetHashCode(object[] obj)
    {
        var hash = default(HashCode);
        foreach (object member in obj)
            hash.Add(member);
        return hash.ToHashCode();
    }
}
