using System.Numerics;
using Pilp.Limits;
using Pilp.Numbers;

namespace Pilp.Geometry;

/// <summary>
/// The double description method: the lines and extreme rays of the cone {v : g v &gt;= 0 for each <i>cut</i> g so
/// far}.
/// </summary>
/// <remarks>
/// Each ray knows the cuts that are zero on it. Two rays are adjacent if no third is zero on all the cuts that they
/// share, and a new cut leaves a new ray on each edge that it crosses. A vector that a cut does not change stays the
/// same object.
/// </remarks>
internal sealed class Cone(int dimension, Work work)
{
    private readonly List<Integer[]> _lines = [.. Vectors.Identity(dimension)], _cuts = [];
    private List<Ray> _rays = [];

    public IReadOnlyList<Integer[]> Lines => _lines;

    public IEnumerable<Integer[]> Rays => _rays.Select(ray => ray.Vector);

    public static Cone Of(int dimension, IEnumerable<Integer[]> cuts, Work work)
    {
        var cone = new Cone(dimension, work);
        foreach (Integer[] cut in cuts)
            cone.Add(cut);
        return cone;
    }

    public void Add(Integer[] cut)
    {
        work.Charge((_rays.Count + dimension) * (30L + (10 * dimension)));
        int line = _lines.FindIndex(vector => !Vectors.Dot(cut, vector).IsZero);
        if (line >= 0)
            Halve(line, cut);
        else if (!Cross(cut))
            return;
        _cuts.Add(cut);
    }

    /// <summary>One cut for each facet. Cuts that are zero on the whole cone are left out.</summary>
    public List<Integer[]> Facets()
    {
        // For each cut, the cuts that are zero wherever it is. Null stands for all of them.
        var implied = new ulong[]?[_cuts.Count];
        var zeros = new int[_cuts.Count];
        foreach (Ray ray in _rays)
        {
            foreach (int cut in Members(ray.Zero))
            {
                work.Charge(40 + ray.Zero.Length);
                implied[cut] = Intersect(implied[cut] ?? ray.Zero, ray.Zero);
                zeros[cut]++;
            }
        }

        return [.. _cuts.Where((_, i) => !IsEquation(i) && Implied(i).All(j => IsEquation(j) || Repeats(j, i)))];

        bool IsEquation(int cut) => zeros[cut] == _rays.Count;

        bool Repeats(int later, int cut) => later >= cut && zeros[later] == zeros[cut];

        IEnumerable<int> Implied(int cut) => implied[cut] is { } set ? Members(set) : Enumerable.Range(0, _cuts.Count);
    }

    private static IEnumerable<int> Members(ulong[] set)
    {
        for (int word = 0; word < set.Length; word++)
        {
            for (ulong rest = set[word]; rest != 0; rest &= rest - 1)
                yield return (64 * word) + BitOperations.TrailingZeroCount(rest);
        }
    }

    private static ulong[] With(ulong[] set, int member)
    {
        Array.Resize(ref set, (member / 64) + 1);
        set[^1] |= 1UL << (member % 64);
        return set;
    }

    private static ulong[] Intersect(ulong[] a, ulong[] b) => [.. a.Zip(b, (x, y) => x & y)];

    private static int CountShared(ulong[] a, ulong[] b)
    {
        int count = 0;
        for (int i = Math.Min(a.Length, b.Length) - 1; i >= 0; i--)
            count += BitOperations.PopCount(a[i] & b[i]);
        return count;
    }

    // The vector plus the multiple of another, on which the cut is positive, that makes the cut zero.
    private static Integer[] Cancel(Integer[] cut, Integer[] vector, Integer[] positive) =>
        Vectors.Dot(cut, vector) is { IsZero: false } value
            ? Vectors.Primitive(
                Vectors.AddMultiple(Vectors.Scale(Vectors.Dot(cut, positive), vector), -value, positive))
            : vector;

    // The cut leaves one half of this line, and everything else slides along the line onto the cut.
    private void Halve(int line, Integer[] cut)
    {
        Integer[] half = Vectors.Dot(cut, _lines[line]).Sign > 0 ? _lines[line] : Vectors.Negate(_lines[line]);
        _lines.RemoveAt(line);
        for (int i = 0; i < _lines.Count; i++)
            _lines[i] = Cancel(cut, _lines[i], half);
        _rays = _rays.ConvertAll(ray => new Ray(Cancel(cut, ray.Vector, half), With(ray.Zero, _cuts.Count)));
        _rays.Add(new([.. half], Enumerable.Range(0, _cuts.Count).Aggregate<int, ulong[]>([], With)));
    }

    // Returns whether the cut removes anything.
    private bool Cross(Integer[] cut)
    {
        int[] signs = [.. _rays.Select(ray => Vectors.Dot(cut, ray.Vector).Sign)];
        if (!signs.Contains(-1))
            return false;
        List<Ray> added = [];
        List<int> near = [];
        for (int lost = 0; lost < signs.Length; lost++)
        {
            if (signs[lost] >= 0)
                continue;
            ulong[] zero = _rays[lost].Zero;
            work.Charge(signs.Length * (4L + zero.Length));
            near.Clear();
            for (int i = 0; i < signs.Length; i++)
            {
                if (i != lost && CountShared(zero, _rays[i].Zero) >= dimension - _lines.Count - 2)
                    near.Add(i);
            }

            foreach (int kept in near.Where(i => signs[i] > 0))
            {
                work.Charge(200 + (near.Count * (4L + zero.Length)));
                ulong[] shared = Intersect(zero, _rays[kept].Zero);
                int count = CountShared(shared, shared);
                if (!near.Exists(i => i != kept && CountShared(shared, _rays[i].Zero) == count))
                    added.Add(new(Cancel(cut, _rays[lost].Vector, _rays[kept].Vector), With(shared, _cuts.Count)));
            }
        }

        added.AddRange(
            _rays.Where((_, i) => signs[i] == 0).Select(ray => ray with { Zero = With(ray.Zero, _cuts.Count) }));
        _rays = [.. _rays.Where((_, i) => signs[i] > 0), .. added];
        return true;
    }

    private readonly record struct Ray(Integer[] Vector, ulong[] Zero);
}
