using Pilp.Numbers;

namespace Pilp.Linear;

/// <summary>The positive weight of one row in a dual solution or a Farkas vector.</summary>
/// <param name="Row">The number under which the row was added to the tableau.</param>
/// <param name="Weight">Its factor.</param>
internal readonly record struct Multiplier(int Row, Integer Weight);
