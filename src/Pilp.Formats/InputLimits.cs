namespace Pilp.Formats;

/// <summary>What every reader accepts. Input past a limit is refused with an <see cref="InputException"/>.</summary>
public static class InputLimits
{
    /// <summary>The size of a file, in bytes: 64 MiB.</summary>
    public const int FileBytes = 64 << 20;

    /// <summary>The digits of one number.</summary>
    public const int Digits = 100_000;

    /// <summary>The absolute value of the exponent in a number such as <c>1e9</c>.</summary>
    public const int Exponent = 10_000;

    /// <summary>The depth of parentheses and of other nested constructs.</summary>
    public const int Nesting = 100_000;

    /// <summary>
    /// The terms, and machine words of numbers, that short forms (exponents, comma lists, products, declared sizes)
    /// may expand to, on top of four for each character of the file.
    /// </summary>
    public const int Expansion = 4_000_000;
}
