using System.Collections;

namespace Pilp;

/// <summary>Exact values for named unknowns. Immutable; it lists them in the order in which they were given.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1710", Justification = "A point is what users call it.")]
public sealed class Point : IReadOnlyDictionary<string, Rational>
{
    private readonly OrderedDictionary<string, Rational> _values = new(StringComparer.Ordinal);

    /// <summary>A point from names and their values.</summary>
    /// <exception cref="ArgumentException">A name occurs twice.</exception>
    public Point(params IEnumerable<(string Name, Rational Value)> values)
    {
        foreach ((string name, Rational value) in values)
            _values.Add(name, value);
    }

    /// <inheritdoc/>
    public int Count => _values.Count;

    /// <inheritdoc/>
    public IEnumerable<string> Keys => _values.Keys;

    /// <inheritdoc/>
    public IEnumerable<Rational> Values => _values.Values;

    /// <inheritdoc/>
    public Rational this[string key] => _values[key];

    /// <summary>The value under this unknown's name.</summary>
    public Rational this[Unknown unknown] => _values[unknown.Name];

    /// <summary>This point's values, then those of <paramref name="other"/>.</summary>
    /// <exception cref="ArgumentException">Both give the same name.</exception>
    public Point With(Point other) => new(_values.Concat(other._values).Select(e => (e.Key, e.Value)));

    /// <inheritdoc/>
    public bool ContainsKey(string key) => _values.ContainsKey(key);

    /// <inheritdoc/>
    public bool TryGetValue(string key, out Rational value) => _values.TryGetValue(key, out value);

    /// <inheritdoc/>
    public IEnumerator<KeyValuePair<string, Rational>> GetEnumerator() => _values.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Such as <c>n = 43, t = 1/2</c>.</summary>
    public override string ToString() => string.Join(", ", _values.Select(e => $"{e.Key} = {e.Value}"));
}
