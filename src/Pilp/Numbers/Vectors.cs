namespace Pilp.Numbers;

/// <summary>
/// Integer vectors as arrays. A short vector stands for itself padded with zeros, so vectors stay valid while unknowns
/// are added. Arrays that have been handed on are never changed.
/// </summary>
internal static class Vectors
{
    public static Integer At(this Integer[] vector, int index) => index < vector.Length ? vector[index] : default;

    public static Integer[] Unit(int length, int index)
    {
        var unit = new Integer[length];
        unit[index] = 1;
        return unit;
    }

    public static Integer[][] Identity(int size)
    {
        var rows = new Integer[size][];
        for (int i = 0; i < size; i++)
            rows[i] = Unit(size, i);
        return rows;
    }

    /// <summary>The first entries, padded with zeros if there are too few.</summary>
    public static Integer[] Resize(Integer[] vector, int length)
    {
        Array.Resize(ref vector, length);
        return vector;
    }

    /// <summary>The entries after the first <paramref name="count"/>.</summary>
    public static Integer[] Skip(Integer[] vector, int count) =>
        count == 0 ? vector : vector[Math.Min(count, vector.Length)..];

    /// <summary>The vector without one of its entries.</summary>
    public static Integer[] Remove(Integer[] vector, int index) =>
        index < vector.Length ? [.. vector.AsSpan(0, index), .. vector.AsSpan(index + 1)] : vector;

    /// <summary>The entries after <paramref name="count"/> zeros.</summary>
    public static Integer[] Shift(Integer[] vector, int count) =>
        count == 0 ? vector : [.. new Integer[count].AsSpan(), .. vector.AsSpan()];

    public static bool IsZero(ReadOnlySpan<Integer> vector)
    {
        foreach (Integer entry in vector)
        {
            if (!entry.IsZero)
                return false;
        }

        return true;
    }

    /// <summary>Whether it is zero wherever the mask is false.</summary>
    public static bool IsWithin(Integer[] vector, ReadOnlySpan<bool> mask)
    {
        for (int i = 0; i < vector.Length; i++)
        {
            if (!vector[i].IsZero && !mask[i])
                return false;
        }

        return true;
    }

    /// <summary>Whether a = <paramref name="sign"/> b.</summary>
    public static bool AreEqual(Integer[] a, Integer[] b, int sign = 1)
    {
        for (int i = Math.Max(a.Length, b.Length) - 1; i >= 0; i--)
        {
            Integer x = a.At(i), y = b.At(i);
            if (x.Sign != sign * y.Sign || x != (sign > 0 ? y : -y))
                return false;
        }

        return true;
    }

    /// <summary>The lexicographic order.</summary>
    public static int Compare(Integer[] a, Integer[] b)
    {
        for (int i = 0; i < Math.Max(a.Length, b.Length); i++)
        {
            if (a.At(i) != b.At(i))
                return a.At(i).CompareTo(b.At(i));
        }

        return 0;
    }

    public static Integer Dot(ReadOnlySpan<Integer> a, ReadOnlySpan<Integer> b)
    {
        // The wrapped sum is the true one if the magnitudes of the products add up to less than a word holds.
        int count = Math.Min(a.Length, b.Length);
        long low = 0;
        double magnitude = 0;
        for (int i = 0; i < count; i++)
        {
            if (!a[i].IsWord || !b[i].IsWord)
                return DotLong(a[..count], b[..count]);
            low += a[i].Word * b[i].Word;
            magnitude += Math.Abs((double)a[i].Word * b[i].Word);
        }

        return magnitude < 4611686018427387904.0 ? low : DotLong(a[..count], b[..count]);
    }

    public static Integer[] Negate(Integer[] a) => Scale(-1, a);

    public static Integer[] Scale(Integer factor, Integer[] a) => factor.IsOne ? a : AddMultiple([], factor, a);

    /// <summary>a + <paramref name="factor"/> b.</summary>
    public static Integer[] AddMultiple(Integer[] a, Integer factor, Integer[] b)
    {
        var sum = new Integer[Math.Max(a.Length, b.Length)];
        a.AsSpan().CopyTo(sum);
        Accumulate(sum, factor, b);
        return sum;
    }

    /// <summary>Adds <paramref name="factor"/> b to a vector that is still being built.</summary>
    public static void Accumulate(Span<Integer> sum, Integer factor, ReadOnlySpan<Integer> b)
    {
        for (int i = 0; i < b.Length; i++)
        {
            if (!b[i].IsZero)
                sum[i] = Integer.AddProduct(sum[i], factor, b[i]);
        }
    }

    /// <summary>The sum of factors[i] times vectors[i], of the given length.</summary>
    public static Integer[] Combine(ReadOnlySpan<Integer> factors, ReadOnlySpan<Integer[]> vectors, int length)
    {
        var sum = new Integer[length];
        for (int i = 0; i < factors.Length; i++)
        {
            if (!factors[i].IsZero)
                Accumulate(sum, factors[i], vectors[i]);
        }

        return sum;
    }

    /// <summary>The product of the matrix with these rows and a column vector.</summary>
    public static Integer[] Multiply(IReadOnlyList<Integer[]> rows, ReadOnlySpan<Integer> column)
    {
        var product = new Integer[rows.Count];
        for (int i = 0; i < product.Length; i++)
            product[i] = Dot(rows[i], column);
        return product;
    }

    /// <summary>The greatest common divisor of the entries and of <paramref name="divisor"/>.</summary>
    public static Integer Content(ReadOnlySpan<Integer> a, Integer divisor = default)
    {
        foreach (Integer entry in a)
        {
            if (entry.IsUnit)
                return 1;
        }

        for (int i = 0; i < a.Length && !divisor.IsOne; i++)
            divisor = Integer.Gcd(divisor, a[i]);
        return divisor;
    }

    /// <summary>For a divisor of every entry.</summary>
    public static Integer[] Divide(Integer[] a, Integer divisor)
    {
        if (divisor.IsOne || divisor.IsZero)
            return a;
        var quotient = new Integer[a.Length];
        for (int i = 0; i < quotient.Length; i++)
            quotient[i] = a[i] / divisor;
        return quotient;
    }

    /// <summary>The shortest integer vector with the same direction.</summary>
    public static Integer[] Primitive(Integer[] a) => Divide(a, Content(a));

    public static int BitLength(ReadOnlySpan<Integer> a)
    {
        int bits = 0;
        foreach (Integer entry in a)
            bits = Math.Max(bits, entry.BitLength);
        return bits;
    }

    private static Integer DotLong(ReadOnlySpan<Integer> a, ReadOnlySpan<Integer> b)
    {
        int length = 0;
        for (int i = 0; i < a.Length; i++)
            length = Math.Max(length, a[i].Length + b[i].Length + 1);
        Span<ulong> sum = length <= 128 ? stackalloc ulong[length] : new ulong[length];
        sum.Clear();
        for (int i = 0; i < a.Length; i++)
        {
            if (!a[i].IsZero && !b[i].IsZero)
                Limbs.AddProduct(sum, a[i].Span, b[i].Span);
        }

        return Integer.FromLimbs(sum);
    }
}
