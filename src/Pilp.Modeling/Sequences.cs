using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace Pilp;

/// <summary>
/// Stands in for LINQ's <c>Select</c> throughout the library. That one makes a generic virtual call, which native code
/// resolves with the runtime's type loader: about a third of the time that a new process needs for a small model.
/// </summary>
internal static class Sequences
{
    public static IEnumerable<TResult> Select<T, TResult>(this IEnumerable<T> source, Func<T, TResult> selector)
    {
        foreach (T item in source)
            yield return selector(item);
    }

    // The overloads spare a new process the first call through an interface for each type of source.
    public static IEnumerable<TResult> Select<T, TResult>(this T[] source, Func<T, TResult> selector)
    {
        foreach (T item in source)
            yield return selector(item);
    }

    public static IEnumerable<TResult> Select<T, TResult>(this List<T> source, Func<T, TResult> selector)
    {
        foreach (T item in source)
            yield return selector(item);
    }

    public static IEnumerable<TResult> Select<T, TResult>(this ImmutableArray<T> source, Func<T, TResult> selector)
    {
        foreach (T item in source)
            yield return selector(item);
    }

    /// <summary>As <see cref="Array.ConvertAll"/>, which needs no enumerator at all.</summary>
    public static TResult[] ConvertAll<T, TResult>(this ImmutableArray<T> source, Converter<T, TResult> converter) =>
        Array.ConvertAll(ImmutableCollectionsMarshal.AsArray(source)!, converter);
}
