using Pilp.Linear;
using Pilp.Numbers;

namespace Pilp.Integral;

/// <summary>
/// A few nodes of plain branch and bound, as a first try before <see cref="Lenstra"/>. A node costs a pivot or two,
/// where measuring and reducing a basis costs dozens. With small coefficients that usually settles the matter, however
/// long the ranges are.
/// </summary>
/// <param name="directions">A basis of the integer forms. It branches on the first that is fractional.</param>
/// <param name="isLastFirst">Whether it goes through them backwards.</param>
/// <param name="firstNumber">The number of the first row that it adds.</param>
internal sealed class Splitting(Integer[][] directions, bool isLastFirst, int firstNumber)
{
    private int _nodesLeft = 2 * directions.Length;

    /// <summary>
    /// After a search that has shown that there is no solution, why; only for a tableau that explains.
    /// </summary>
    public Refutation? Refutation { get; private set; }

    /// <summary>False if it has given up. Otherwise it gives a solution, or null. The tableau is not changed.</summary>
    public bool TrySearch(Tableau tableau, out RationalVector? point) => TrySearch(tableau, 0, out point);

    private bool TrySearch(Tableau tableau, int depth, out RationalVector? point)
    {
        point = null;
        if (FirstFractional(tableau) is not { } direction)
        {
            point = tableau.Point;
            return true;
        }

        Rational value = tableau.ValueOf(direction);
        Integer below = value.Floor();
        Row down = Row.Of(direction, below.ToRational());
        Refutation[]? parts = tableau.Explains ? new Refutation[2] : null;
        int nearer = 2 * (value - below.ToRational()) <= 1 ? 0 : 1;
        foreach (int side in (ReadOnlySpan<int>)[nearer, 1 - nearer])
        {
            if (_nodesLeft-- <= 0)
                return false;
            tableau.Work.Branches++;
            Tableau part = tableau.Clone();
            bool isSettled = true;
            if (part.Add(side == 0 ? down : down.Beyond(), firstNumber + depth))
                isSettled = TrySearch(part, depth + 1, out point);
            else if (parts is not null)
                Refutation = new Refutation.Farkas(part.Conflict!);
            part.Recycle();
            if (!isSettled || point is not null)
                return isSettled;
            parts?[side] = Refutation!;
        }

        if (parts is not null)
            Refutation = new Refutation.Branch(direction, below + 1, below, parts);
        return true;
    }

    private Integer[]? FirstFractional(Tableau tableau)
    {
        for (int i = 0; i < directions.Length; i++)
        {
            Integer[] form = directions[isLastFirst ? directions.Length - 1 - i : i];
            if (!tableau.IsIntegral(form))
                return form;
        }

        return null;
    }
}
