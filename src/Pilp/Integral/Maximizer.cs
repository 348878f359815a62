using System.Numerics;
using Pilp.Linear;
using Pilp.Numbers;

namespace Pilp.Integral;

/// <summary>
/// Exact mixed-integer optimisation. From a solution: fix its integers and <i>polish</i> by linear programming, ask for
/// a solution halfway to the best bound while that succeeds, and end when nothing is strictly better. The halving makes
/// the number of programs polynomial; the last step makes the value exact.
/// </summary>
internal static class Maximizer
{
    /// <summary>The row of the points that are better than everything in a family that is not a ray.</summary>
    public static Row Beyond(Family family, Integer[] objective) =>
        Row.Of(Vectors.Negate(objective), -family.Supremum(objective), family.Reach == Reach.Point);

    /// <summary>
    /// Where the objective is largest on a set with this <paramref name="sample"/>. Unless that is a ray, and if the
    /// set explains, the refutation is of the set with the bound <see cref="Beyond"/>.
    /// </summary>
    /// <param name="set">Keeps its rows, and learns a better basis.</param>
    /// <param name="objective">The form to maximise.</param>
    /// <param name="sample">Any point of the set.</param>
    /// <param name="goesOn">Shown each best family so far. If it says no, that one is returned.</param>
    public static (Family Best, Refutation? Refutation) Maximize(
        MixedSet set, Integer[] objective, RationalVector sample, Predicate<Family>? goesOn = null)
    {
        MixedSet better = set.Clone();
        Rational? proved = null;
        while (true)
        {
            MixedSet piece = better.PieceAt(sample);
            Extremum? relaxed = piece.Relaxation.Maximize(objective, out Integer[] ray);
            Family best = relaxed is null
                ? new(sample, new(Vectors.Primitive(ray), 1), Reach.Ray)
                : Polish(piece, objective, sample);
            if (goesOn?.Invoke(best) == false || relaxed is null)
                return (best, null);
            Rational ceiling = proved < relaxed.Value ? proved.Value : relaxed.Value;

            // The optimum is usually far nearer to the ceiling than to the first solution, so the part of the distance
            // that is left out is squared for as long as that succeeds.
            for ((int bits, bool gallops) = (1, true); bits > 0;)
            {
                Rational value = best.Supremum(objective);
                if (value >= ceiling)
                    break;
                Rational target = Below(ceiling, (ceiling - value) / (BigInteger.One << bits));
                MixedSet upper = piece.Clone();
                upper.AddBound(Row.Of(Vectors.Negate(objective), -target));
                RationalVector? found = upper.Sample();
                better.LearnFrom(upper);
                piece.LearnFrom(upper);
                upper.Relaxation.Recycle();
                gallops &= found is not null;
                (best, ceiling) = found is null ? (best, target) : (Polish(piece, objective, found), ceiling);
                if (found is not null && goesOn?.Invoke(best) == false)
                    return (best, null);
                bits = gallops ? bits * 2 : Math.Max(bits / 2, found is null ? 0 : 1);
            }

            piece.Relaxation.Recycle();
            proved = set.HasChoices ? null : ceiling;
            better.AddBound(Beyond(best, objective));
            RationalVector? next = better.Sample();
            set.LearnFrom(better);
            if (next is null)
                return (best, better.Refutation);
            sample = next;
        }
    }

    // A number with few bits that is about this far below the top.
    private static Rational Below(Rational top, Rational distance)
    {
        long bits = distance.Denominator.GetBitLength() - distance.Numerator.GetBitLength() + 3;
        BigInteger scale = BigInteger.One << (int)Math.Max(0, bits);
        return new(((top - distance) * scale).Floor(), scale);
    }

    private static Family Polish(MixedSet piece, Integer[] objective, RationalVector sample)
    {
        if (!piece.IsInteger.Contains(false))
            return Family.Of(sample);
        Tableau fibre = piece.Relaxation.Clone();
        for (int i = 0; i < piece.Dimension; i++)
        {
            if (piece.IsInteger[i])
                fibre.AddEquation(Row.Of(Vectors.Unit(i + 1, i), sample[i]));
        }

        if (fibre.Maximize(objective)!.IsAttained)
            return Family.Of(fibre.Point);

        // The witness starts most of the way to the limit, so that it is close to the supremum.
        RationalVector limit = fibre.Vertex,
            way = limit.Move(-1, fibre.Point);
        Rational rest = new(
            1,
            BigInteger.Pow(10, 3 + (Vectors.Dot(objective, way.Numerators) / way.Denominator).BitLength / 3));
        return new(limit.Move(-rest, way), new RationalVector([], 1).Move(rest, way), Reach.Segment);
    }
}
