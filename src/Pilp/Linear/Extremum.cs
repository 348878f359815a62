using Pilp.Numbers;

namespace Pilp.Linear;

/// <summary>
/// The supremum Numerator / Denominator of a linear form, which strict rows may keep it from reaching.
/// </summary>
/// <param name="Numerator">Not in lowest terms.</param>
/// <param name="Denominator">Positive.</param>
/// <param name="IsAttained">Whether some point has this value.</param>
/// <param name="Duals">
/// On request, rows whose normals, weighted, add up to <paramref name="DualDenominator"/> times the form, and whose
/// bounds add up likewise to the supremum.
/// </param>
/// <param name="DualDenominator">Positive.</param>
internal sealed record Extremum(
    Integer Numerator,
    Integer Denominator,
    bool IsAttained,
    Multiplier[] Duals,
    Integer DualDenominator)
{
    public Rational Value => Numerator.Over(Denominator);

    /// <summary>The largest integer that the form reaches or passes.</summary>
    public Integer Floor => (IsAttained ? Numerator : Numerator - 1) / Denominator;
}
