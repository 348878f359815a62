namespace Pilp;

/// <summary>A language in which <see cref="PartitionResult.Finite.Emit"/> writes a partition.</summary>
public enum CodeLanguage
{
    /// <summary>C99 for GCC or Clang, in machine words. The function reports an overflow.</summary>
    C,

    /// <summary>C#, in <see cref="System.Numerics.BigInteger"/>.</summary>
    CSharp,

    /// <summary>Python 3, in its integers and fractions.</summary>
    Python,
}
