using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Pilp.Numbers;

/// <summary>
/// Kernels on integers in two's complement, least significant 64-bit limb first. An operand of any length stands for
/// its sign extension; a result is computed modulo 2^(64 n) for its length n. None of them allocates.
/// </summary>
internal static class Limbs
{
    /// <summary>The upper half of the unsigned product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong High(ulong a, ulong b)
    {
        if (Bmi2.X64.IsSupported)
            return Bmi2.X64.MultiplyNoFlags(a, b);
        if (ArmBase.Arm64.IsSupported)
            return ArmBase.Arm64.MultiplyHigh(a, b);

        // Math.BigMul does the same, but is not inlined where the processor's instruction cannot be assumed.
        ulong a0 = (uint)a, a1 = a >> 32, b0 = (uint)b, b1 = b >> 32;
        ulong middle = (a1 * b0) + ((a0 * b0) >> 32);
        return (a1 * b1) + (middle >> 32) + (((a0 * b1) + (uint)middle) >> 32);
    }

    /// <summary>The upper half of the signed product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long High(long a, long b) => (long)High((ulong)a, (ulong)b) - ((a >> 63) & b) - ((b >> 63) & a);

    /// <summary>
    /// 1 if <paramref name="sum"/>, which includes <paramref name="summand"/>, has wrapped round; else 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Carry(ulong sum, ulong summand) => sum < summand ? 1UL : 0UL;

    /// <summary>The limb that continues a number whose top limb is this one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Extension(ulong top) => (ulong)((long)top >> 63);

    /// <summary>The same number in as few limbs as hold it, and at least one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<ulong> Trim(ReadOnlySpan<ulong> a)
    {
        int length = a.Length;
        while (length > 1 && a[length - 1] == Extension(a[length - 2]))
            length--;
        return a[..length];
    }

    public static int Sign(ReadOnlySpan<ulong> a)
    {
        if ((long)a[^1] < 0)
            return -1;
        foreach (ulong limb in a)
        {
            if (limb != 0)
                return 1;
        }

        return 0;
    }

    /// <summary>The least b with -2^b &lt;= a &lt; 2^b.</summary>
    public static int BitLength(ReadOnlySpan<ulong> a)
    {
        ulong extension = Extension(a[^1]);
        int top = a.Length - 1;
        while (top > 0 && a[top] == extension)
            top--;
        return (64 * top) + 64 - BitOperations.LeadingZeroCount(a[top] ^ extension);
    }

    /// <summary>About a / 2^<paramref name="shift"/>.</summary>
    public static double ToDouble(ReadOnlySpan<ulong> a, int shift = 0)
    {
        a = Trim(a);
        double top = a.Length == 1 ? (long)a[0] : ((long)a[^1] * 18446744073709551616.0) + a[^2];
        int exponent = (a.Length > 2 ? 64 * (a.Length - 2) : 0) - shift;
        return exponent == 0 ? top : Math.ScaleB(top, exponent);
    }

    public static void Copy(ReadOnlySpan<ulong> a, Span<ulong> result)
    {
        ulong extension = Extension(a[^1]);
        for (int i = 0; i < result.Length; i++)
            result[i] = i < a.Length ? a[i] : extension;
    }

    public static void Negate(Span<ulong> a)
    {
        ulong carry = 1;
        for (int i = 0; i < a.Length; i++)
        {
            a[i] = ~a[i] + carry;
            carry = Carry(a[i], carry);
        }
    }

    /// <summary>Adds <paramref name="a"/> to <paramref name="sum"/>, or subtracts it.</summary>
    public static void Add(Span<ulong> sum, ReadOnlySpan<ulong> a, bool subtract = false)
    {
        ulong extension = Extension(a[^1]), flip = subtract ? ulong.MaxValue : 0, carry = flip & 1;
        for (int i = 0; i < sum.Length; i++)
        {
            ulong limb = (i < a.Length ? a[i] : extension) ^ flip, partial = sum[i] + limb;
            sum[i] = partial + carry;
            carry = Carry(partial, limb) | Carry(sum[i], carry);
        }
    }

    /// <summary>Adds the product of <paramref name="a"/> and <paramref name="b"/> to <paramref name="sum"/>.</summary>
    public static void AddProduct(Span<ulong> sum, ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b)
    {
        if (a.Length > b.Length)
        {
            AddProduct(sum, b, a);
            return;
        }

        // The limbs of a are taken as unsigned, which makes a negative a too large by 2^(64 a.Length).
        for (int i = 0; i < a.Length && i < sum.Length; i++)
        {
            if (a[i] != 0)
                AddMultiple(sum[i..], a[i], b);
        }

        if ((long)a[^1] < 0 && a.Length < sum.Length)
            Add(sum[a.Length..], b, subtract: true);
    }

    /// <summary>The sign of a b - c d, if the leading bits of the four prove it; else null.</summary>
    public static int? CompareProducts(
        ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b, ReadOnlySpan<ulong> c, ReadOnlySpan<ulong> d)
    {
        (long left, int leftShift) = LeadingProduct(a, b);
        (long right, int rightShift) = LeadingProduct(c, d);
        if (left == 0 || right == 0)
            return Math.Sign(left - right);

        // Each is off by less than 2^33 at its own scale. One more bit of shift keeps their difference in a word.
        int shift = Math.Max(leftShift, rightShift) + 1;
        long difference = (left >> Math.Min(63, shift - leftShift)) - (right >> Math.Min(63, shift - rightShift));
        return Math.Abs(difference) > 1L << 34 ? Math.Sign(difference) : null;
    }

    /// <summary>Long division of unsigned numbers (Knuth, Algorithm 4.3.1 D).</summary>
    /// <param name="rest">The dividend, with a top limb below the divisor's. It ends as the remainder.</param>
    /// <param name="divisor">Its top limb is zero, and the one below has its top bit set.</param>
    /// <param name="quotient">One limb for each place at which the divisor fits under the dividend.</param>
    public static void Divide(Span<ulong> rest, ReadOnlySpan<ulong> divisor, Span<ulong> quotient)
    {
        ulong top = divisor[^2];
        Span<ulong> minus = stackalloc ulong[divisor.Length];
        Add(minus, divisor, subtract: true);
        for (int place = quotient.Length - 1; place >= 0; place--)
        {
            // The top limbs give a digit that is at most 2 too large.
            Span<ulong> window = rest.Slice(place, divisor.Length);
            ulong digit = window[^1] >= top ? ulong.MaxValue : (ulong)(new UInt128(window[^1], window[^2]) / top);
            AddMultiple(window, digit, minus);
            for (; window[^1] != 0; digit--)
                Add(window, divisor);
            quotient[place] = digit;
        }
    }

    /// <summary>The absolute value times 2^<paramref name="bits"/>, for fewer than 64 bits.</summary>
    public static void ShiftMagnitude(ReadOnlySpan<ulong> a, int bits, Span<ulong> result)
    {
        ulong extension = Extension(a[^1]), below = 0;
        for (int i = 0; i < result.Length; i++)
        {
            ulong limb = i < a.Length ? a[i] : extension;
            result[i] = (limb << bits) | (below >> 1 >> (63 - bits));
            below = limb;
        }

        if (extension != 0)
            Negate(result);
    }

    /// <summary>Divides by 2^<paramref name="bits"/>, rounding down. The spans may be the same.</summary>
    public static void ShiftRight(ReadOnlySpan<ulong> a, int bits, Span<ulong> result)
    {
        ulong extension = Extension(a[^1]);
        for (int i = 0, from = bits >> 6; i < result.Length; i++, from++)
        {
            ulong low = from < a.Length ? a[from] : extension, high = from + 1 < a.Length ? a[from + 1] : extension;
            result[i] = (low >> bits) | (high << 1 << (63 - bits));
        }
    }

    /// <summary>
    /// The inverse of an odd number modulo 2^64, by Newton's iteration: each step doubles the correct bits.
    /// </summary>
    public static ulong Invert(ulong odd)
    {
        ulong inverse = (3 * odd) ^ 2;
        for (int correct = 5; correct < 64; correct *= 2)
            inverse *= 2 - (odd * inverse);
        return inverse;
    }

    /// <summary>
    /// The inverse of an odd number, one limb at a time. <paramref name="scratch"/> is as long as the result.
    /// </summary>
    public static void Invert(ReadOnlySpan<ulong> odd, Span<ulong> inverse, Span<ulong> scratch)
    {
        // Invariant: scratch is odd * inverse - 1, and its limbs below i are zero.
        ulong first = Invert(odd[0]);
        scratch.Fill(ulong.MaxValue);
        for (int i = 0; i < inverse.Length; i++)
        {
            inverse[i] = (0 - scratch[i]) * first;
            AddMultiple(scratch[i..], inverse[i], odd);
        }
    }

    // The product of the leading 31 bits of each, and the power of two that it stands for. Zero only if a b is.
    private static (long Product, int Shift) LeadingProduct(ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b)
    {
        int ofA = BitLength(a) - 31, ofB = BitLength(b) - 31;
        return (Leading(a, ofA) * Leading(b, ofB), ofA + ofB);

        static long Leading(ReadOnlySpan<ulong> number, int shift)
        {
            if (shift <= 0)
                return (long)number[0] << -shift;
            ulong leading = 0;
            ShiftRight(number, shift, new(ref leading));
            return (long)leading;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddMultiple(Span<ulong> sum, ulong factor, ReadOnlySpan<ulong> b)
    {
        ulong carry = 0;
        int shared = Math.Min(sum.Length, b.Length);
        for (int j = 0; j < shared; j++)
        {
            ulong low = (factor * b[j]) + carry, total = sum[j] + low;
            carry = High(factor, b[j]) + Carry(low, carry) + Carry(total, low);
            sum[j] = total;
        }

        // Beyond its end a negative b is all ones; the factor times that is minus the factor.
        ulong owed = factor & Extension(b[^1]), extension = 0 - Carry(carry, owed), limb = carry - owed;
        carry = 0;
        for (int j = shared; j < sum.Length; j++, limb = extension)
        {
            ulong partial = sum[j] + limb;
            sum[j] = partial + carry;
            carry = Carry(partial, limb) | Carry(sum[j], carry);
        }
    }
}
