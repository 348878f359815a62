using System.Numerics;

namespace Pilp.Numbers;

/// <summary>
/// A matrix of integers over one positive denominator, with the fraction-free pivot of Bareiss and Edmonds. All entries
/// have the same number of limbs, the <i>width</i>, which is one until the numbers need more and shrinks again when
/// they allow it. No operation allocates once the buffer is large enough.
/// </summary>
/// <remarks>
/// A pivot computes (p a + q b) / d, and the division is known to be exact. Write d = 2^s o with o odd. Modulo
/// 2^(64 width), dividing by o is multiplying by its inverse, which is folded into p and b beforehand. An entry then
/// costs two truncated products and a shift, and no division. The width is chosen before the pivot from a bound on the
/// result, so nothing overflows.
/// </remarks>
internal sealed class WideMatrix
{
    private ulong[] _data = [], _spare = [];
    private int _width = 1, _stride;

    // Every entry e has |e| <= 2^_bits.
    private int _bits;

    public int Rows { get; private set; }

    public int Columns { get; private set; }

    public Integer Denominator { get; private set; } = 1;

    /// <summary>What one pass over all entries costs, in units of work.</summary>
    public long Cost => 60 + ((long)Rows * (Columns + 2) * (_width == 1 ? 1 : _width * _width));

    public Integer this[int row, int column]
    {
        get => _width == 1 ? (long)_data[(row * _stride) + column] : Integer.FromLimbs(Entry(row, column));
        set
        {
            Admit(value.BitLength);
            if (_width == 1)
                _data[(row * _stride) + column] = (ulong)value.Word;
            else
                Limbs.Copy(value.Span, Entry(row, column));
        }
    }

    public int Sign(int row, int column) =>
        _width == 1 ? Math.Sign((long)_data[(row * _stride) + column]) : Limbs.Sign(Entry(row, column));

    /// <summary>A number that grows with the entry's absolute value, for guidance only.</summary>
    public double Magnitude(int row, int column) =>
        Math.Abs(
            _width == 1
                ? (long)_data[(row * _stride) + column]
                : Limbs.ToDouble(Entry(row, column), Math.Max(0, _bits - 900)));

    public void CopyFrom(WideMatrix other)
    {
        (Rows, Columns, Denominator) = (other.Rows, other.Columns, other.Denominator);
        (_width, _stride, _bits) = (other._width, other._stride, other._bits);
        int used = Rows * _stride * _width;
        if (_data.Length < used)
            _data = GC.AllocateUninitializedArray<ulong>(used + (3 * _stride * _width));
        other._data.AsSpan(0, used).CopyTo(_data);
    }

    /// <summary>Appends a row of zeros and returns its index.</summary>
    public int AddRow()
    {
        int length = _stride * _width;
        if (_data.Length < (Rows + 1) * length)
            Array.Resize(ref _data, Size(Rows + 4 + (Rows / 2), _stride, _width));
        _data.AsSpan(Rows * length, length).Clear();
        return Rows++;
    }

    /// <summary>Appends the sum of factors[i] times row i, and returns its index.</summary>
    public int AddCombination(ReadOnlySpan<Integer> factors)
    {
        int bound = Vectors.BitLength(factors) + BitOperations.Log2((uint)factors.Length) + 1;
        if (_bits + bound + 2 > 64 * _width)
            Reserve(BitLength(0, factors.Length) + bound);
        int row = AddRow();
        Span<ulong> sum = Row(row);
        for (int i = 0; i < factors.Length; i++)
        {
            if (!factors[i].IsZero)
                PivotKernels.AddMultiple(sum, factors[i].Span, Row(i), _width);
        }

        _bits = Math.Max(_bits, BitLength(row, row + 1));
        return row;
    }

    /// <summary>Appends columns of zeros, and makes room for as many rows.</summary>
    public void AddColumns(int count)
    {
        if (Columns + count > _stride)
            Arrange(Columns + count, _width, count);
        Columns += count;
        for (int i = 0; i < Rows; i++)
            Row(i)[^(count * _width)..].Clear();
    }

    /// <summary>Removes a row; the last one takes its place.</summary>
    public void RemoveRow(int row) => Row(--Rows).CopyTo(Row(row));

    public void RemoveLastColumn() => Columns--;

    public void CopyRow(int from, int to) => Row(from).CopyTo(Row(to));

    public void SwapRows(int a, int b) => Swap(Row(a), Row(b));

    public void SwapColumns(int a, int b)
    {
        for (int i = 0; i < Rows; i++)
            Swap(Entry(i, a), Entry(i, b));
    }

    public void NegateRow(int row)
    {
        Span<ulong> entries = Row(row);
        if (_width == 1)
        {
            foreach (ref ulong entry in entries)
                entry = 0 - entry;
            return;
        }

        for (int at = 0; at < entries.Length; at += _width)
            Limbs.Negate(entries.Slice(at, _width));
    }

    /// <summary>The sign of [a, x] [b, y] - [b, x] [a, y].</summary>
    public int MinorSign(int a, int b, int x, int y)
    {
        if (_width == 1)
        {
            long ax = (long)_data[(a * _stride) + x], ay = (long)_data[(a * _stride) + y];
            long bx = (long)_data[(b * _stride) + x], by = (long)_data[(b * _stride) + y];
            int order = _bits <= 31 ? 0 : Limbs.High(ax, by).CompareTo(Limbs.High(bx, ay));
            return order != 0 ? order
                : _bits <= 31 ? (ax * by).CompareTo(bx * ay)
                : ((ulong)(ax * by)).CompareTo((ulong)(bx * ay));
        }

        if (Limbs.CompareProducts(Entry(a, x), Entry(b, y), Entry(b, x), Entry(a, y)) is int clear)
            return clear;
        Span<ulong> minor = Spare(2 * _width);
        minor.Clear();
        Limbs.AddProduct(minor, Limbs.Trim(Entry(b, x)), Limbs.Trim(Entry(a, y)));
        Limbs.Negate(minor);
        Limbs.AddProduct(minor, Limbs.Trim(Entry(a, x)), Limbs.Trim(Entry(b, y)));
        return Limbs.Sign(minor);
    }

    /// <summary>
    /// Each row gives a quantity as a combination of the columns' quantities, over the denominator. This exchanges the
    /// quantity of <paramref name="row"/> with that of <paramref name="column"/>.
    /// </summary>
    public void Pivot(int row, int column)
    {
        Integer pivot = this[row, column], divisor = Denominator;
        int shift = TrailingZeros(divisor.Span);
        FitPivot(row, column, pivot.BitLength, shift);
        if (pivot.Sign > 0)
            NegateRow(row);
        this[row, column] = pivot.Sign > 0 ? divisor : -divisor;
        Denominator = pivot.Abs();
        Span<ulong> scratch = Spare((Columns + 5) * _width);
        var pass = new PivotKernels.Pass(
            _data.AsSpan(0, Rows * _stride * _width),
            _stride,
            Columns,
            _width,
            row,
            column);
        int bits = PivotKernels.Eliminate(pass, Denominator, divisor, shift, scratch);
        _bits = Math.Max(bits, Denominator == divisor ? _bits : BitLength(row, row + 1));
    }

    private static int Size(long rows, int stride, int width) =>
        rows * stride * width is var size && size < Array.MaxLength / 2
            ? (int)size
            : throw new InsufficientMemoryException();

    private static void Swap(Span<ulong> a, Span<ulong> b)
    {
        for (int i = 0; i < a.Length; i++)
            (a[i], b[i]) = (b[i], a[i]);
    }

    private static int TrailingZeros(ReadOnlySpan<ulong> limbs)
    {
        int first = limbs.IndexOfAnyExcept(0UL);
        return (64 * first) + BitOperations.TrailingZeroCount(limbs[first]);
    }

    private void FitPivot(int row, int column, int pivotBits, int shift)
    {
        int divisorBits = Denominator.BitLength;
        if (_width == 1 && Math.Max(_bits, divisorBits) + _bits - divisorBits + shift + 4 <= 64 && divisorBits < 62)
            return;
        int columnBits = 0;
        for (int i = 0; i < Rows; i++)
            columnBits = Math.Max(columnBits, Limbs.BitLength(Entry(i, column)));
        int cross = columnBits + Math.Max(BitLength(row, row + 1), divisorBits);
        if (Needed() > 64 * _width)
            _bits = BitLength(0, Rows);

        // The margin before shrinking keeps numbers near a limb's edge from changing the width at every pivot.
        if (Needed() > 64 * _width || Needed() + 12 <= 64 * (_width - 1))
            Arrange(Columns, (Needed() + 63) / 64);

        int Needed() =>
            Math.Max(Math.Max(pivotBits + _bits, cross) - divisorBits + shift + 4, Math.Max(_bits, divisorBits) + 2);
    }

    private void Admit(int bits)
    {
        Reserve(bits);
        _bits = Math.Max(_bits, bits);
    }

    // One bit is for the sign, and one lets -2^bits be negated.
    private void Reserve(int bits)
    {
        if (bits + 2 > 64 * _width)
            Arrange(_stride, (bits + 65) / 64);
    }

    private void Arrange(int stride, int width, int moreRows = 0)
    {
        int length = Size(Rows + 3L + moreRows, stride, width);
        ulong[] target = _spare.Length >= length ? _spare : GC.AllocateUninitializedArray<ulong>(length);
        for (int i = 0; i < Rows; i++)
            PivotKernels.CopyEntries(Row(i), _width, target.AsSpan(i * stride * width, Columns * width), width);

        (_data, _spare, _stride, _width) = (target, _data, stride, width);
    }

    private int BitLength(int fromRow, int toRow)
    {
        int bits = 0;
        for (int i = fromRow; i < toRow; i++)
            bits = Math.Max(bits, PivotKernels.BitLength(Row(i), _width));
        return bits;
    }

    private Span<ulong> Spare(int length)
    {
        if (_spare.Length < length)
            _spare = GC.AllocateUninitializedArray<ulong>(length);
        return _spare.AsSpan(0, length);
    }

    private Span<ulong> Row(int row) => _data.AsSpan(row * _stride * _width, Columns * _width);

    private Span<ulong> Entry(int row, int column) => _data.AsSpan(((row * _stride) + column) * _width, _width);
}
