using Pilp.Lattices;
using Pilp.Linear;
using Pilp.Numbers;
using Pilp.Parametric;

namespace Pilp.Geometry;

/// <summary>
/// Turns a candidate in nested ceilings into several of the form U ceil(T b), one of which is equal to it at each
/// point.
/// </summary>
/// <remarks>
/// This is the case split of the paper's section 4. Let u = ceil(t) be flat, so that u = t + g with 0 &lt;= g &lt; 1.
/// For 0 &lt;= a &lt; 1, ceil(f + a u) = ceil(f + a t + a g) is ceil(f + a t) or one more. With several such terms it
/// is at most the sum of their factors more, rounded up. Whole multiples of u leave the ceiling unchanged.
/// </remarks>
/// <param name="model">The model.</param>
/// <param name="roundings">Those of one cell. The flat ones are appended.</param>
internal sealed class Flattening(NumberedModel model, List<Rounding> roundings)
{
    private readonly Dictionary<(int Coordinate, Affine Argument), Affine> _flat = [];
    private int _next = model.ParameterCount + roundings.Count(rounding => rounding.Sign > 0);

    public IEnumerable<Affine[]> Flatten(Affine[] candidate)
    {
        // Until the end, the unknown of each nested ceiling stands for a flat one, whose argument is in `arguments`.
        Rounding[] nested =
            [.. Rounding.Needed(roundings, candidate.Select(x => x.Numerators)).Where(rounding => rounding.Sign > 0)];
        Affine[] identity = Affine.Identity(_next);
        List<(Affine[] Values, Affine[] Arguments)> cases = [(identity, identity)];
        foreach (Rounding ceiling in nested)
            cases = [.. cases.SelectMany(known => Split(ceiling, known.Values, known.Arguments))];
        return cases.Select(found =>
            Normalize(Array.ConvertAll(candidate, x => x.Substitute(found.Values)), nested, found.Arguments));
    }

    private static Affine[] With(Affine[] forms, int index, Affine form) =>
        [.. forms[..index], form, .. forms[(index + 1)..]];

    private IEnumerable<(Affine[] Values, Affine[] Arguments)> Split(
        Rounding ceiling, Affine[] values, Affine[] arguments)
    {
        Affine form = ceiling.Of.Substitute(values);
        Affine whole =
            Affine.Of([.. form.Numerators.Select((a, i) => i < model.ParameterCount ? 0 : a / form.Denominator)]);
        Affine rest = form - whole, argument = rest.Substitute(arguments);
        Rational slack = Enumerable.Range(0, values.Length).Skip(model.ParameterCount)
            .Aggregate(Rational.Zero, (sum, i) => sum + rest.Coefficient(i));
        for (int more = 0; more <= slack.Ceiling(); more++)
        {
            model.Work.Charge(200L * values.Length);
            yield return (
                With(values, ceiling.Unknown, whole + Affine.Unknown(ceiling.Unknown)),
                With(arguments, ceiling.Unknown, argument + more));
        }
    }

    // The integer variables are M u + g, with g an integer function of the parameters. The columns of M come from a
    // lattice basis, so they can be completed to a unimodular U. Then the coordinates of g go into the ceilings.
    private Affine[] Normalize(Affine[] point, Rounding[] nested, Affine[] arguments)
    {
        (int first, int count) = (model.ParameterCount, model.IntegerCount);
        Affine[] x = point[..count];
        Integer[][] columns =
            [.. nested.Select(ceiling => Array.ConvertAll(x, form => form.Numerators.At(ceiling.Unknown)))];
        Integer[][] completion = Hermite.Dual(Hermite.Triangulate(columns, count, model.Work).Basis, model.Work);
        Integer[][] basis = [.. columns, .. completion[columns.Length..]];
        Affine[] g = Array.ConvertAll(x, form => new Affine(Vectors.Resize(form.Numerators, first), form.Constant, 1));
        Affine[] shifts = Array.ConvertAll(Hermite.Dual(basis, model.Work), form => Affine.Combine(form, g));
        Affine[] flat = [.. shifts.Select(
            (shift, j) => Ceiling(j, j < nested.Length ? arguments[nested[j].Unknown] + shift : shift))];
        Affine[] values = [.. arguments];
        for (int j = 0; j < nested.Length; j++)
            values[nested[j].Unknown] = flat[j] - shifts[j];
        return [.. point.Select((form, i) => i >= count
            ? form.Substitute(values)
            : Affine.Combine(Array.ConvertAll(basis, column => column[i]), flat))];
    }

    private Affine Ceiling(int coordinate, Affine argument)
    {
        if (!_flat.TryGetValue((coordinate, argument), out Affine? ceiling))
        {
            _flat[(coordinate, argument)] = ceiling = Affine.Unknown(_next);
            roundings.Add(new(_next++, argument));
        }

        return ceiling;
    }
}
