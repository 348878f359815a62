using Pilp.Integral;
using Pilp.Limits;
using Pilp.Numbers;

namespace Pilp.Tasks;

/// <summary>
/// The largest integer programming gap (Theorem 5.1). Add two points of the body to the parameters: z in integers, and
/// r in the relaxation. Let the body ask for an integer point that is better than z. In a counterexample z is optimal,
/// so the gap is the supremum of c (r - z).
/// </summary>
/// <remarks>
/// The paper eliminates r by Fourier-Motzkin and bisects on the gap; here r stays, and the core optimises. The rows for
/// r are the user's own: 2 x &lt;= 1 is not x &lt;= 0. Where the objective has a real variable, the integer optimum
/// need not be attained, and a real parameter takes the place of c z.
/// </remarks>
internal sealed class Gap
{
    private readonly Model _model;
    private readonly Work _work;
    private readonly LinearExpression _gain, _integerOptimum, _gap;
    private readonly PlainModel _sentence;
    private readonly int? _anchor;
    private readonly bool _isConvex;

    /// <exception cref="ModelException">The model has no objective.</exception>
    public Gap(Model model, Work work)
    {
        PlainModel plain = model.Plain;
        _gain = model.Objective?.Gain
            ?? throw new ModelException("the gap needs an objective: add a line 'maximize ...' or 'minimize ...'");
        (_model, _work) = (model, work);
        (Unknown[] z, Substitution atZ) = Programs.Copy(plain.Variables, u => u.IsInteger);
        (Unknown[] r, Substitution atR) = Programs.Copy(plain.Variables, u => u.FloorOf is not null);
        Unknown[] level = _gain.Terms.Any(t => !t.Unknown.IsInteger && plain.Variables.Contains(t.Unknown))
            ? [Unknown.Real("level")]
            : [];
        _integerOptimum = level is [Unknown v] ? v : atZ.Apply(_gain);
        _gap = atR.Apply(_gain) - _integerOptimum;
        _sentence = new(
            [.. plain.Parameters, .. z, .. r, .. level],
            Formula.All(plain.Domain, atZ.Apply(plain.Body), atR.Apply(plain.Body)),
            plain.Variables,
            Formula.All(plain.Body, _integerOptimum < _gain));
        _isConvex = plain.Body.Conjuncts().All(part => part is Constraint);
        _anchor = _isConvex && plain.Variables.All(u => u.IsInteger) ? plain.Parameters.Length : null;
    }

    public Optimum Largest()
    {
        // A convex program that has an optimum somewhere is bounded everywhere, so for it that question can wait.
        if (!_isConvex && Degenerate() is { } early)
            return early;
        _work.Bounds.Frozen = false;
        _work.Bounds.AtLeast(0);
        using Answer answer = Answer.Search(_sentence, _gap, _work, _anchor);
        Optimum result = answer.ToOptimum(Sense.Maximize, _model.Parameters);
        if (result is Optimum.Infeasible)
            return Degenerate()!;
        if (result is Optimum.Optimal largest)
        {
            _work.Bounds.AtMost(largest.Value);
            _work.Bounds.Frozen = true;
            result = new Optimum.OptimalGap(
                largest,
                OptimumAt(answer, relaxed: true),
                OptimumAt(answer, relaxed: false));
        }

        answer.Certify("gap");
        return result;
    }

    /// <exception cref="ModelException">The objective is unbounded.</exception>
    public Decision AtMost(Rational bound)
    {
        if (Rising() is not null)
            throw new ModelException("the objective is unbounded, so there is no gap to compare");
        PlainModel exceeds = _sentence with { Domain = _sentence.Domain & _gap > bound };
        using Answer answer = Answer.Search(exceeds, null, _work, _anchor);
        answer.Certify($"gap-at-most {bound}");
        return answer.ToDecision(_model.Parameters);
    }

    // The result where the program is unbounded somewhere or feasible nowhere; else null.
    private Optimum? Degenerate()
    {
        _work.Bounds.Frozen = true;
        PlainModel program = Programs.AsDomain(_model.Plain);
        using Answer answer = Rising() is { } ray
            ? Answer.Verify(program, _gain, ray, _work)
            : Answer.Search(program, null, _work);
        if (answer.Best is { Reach: Reach.Point })
            return null;
        answer.Certify("gap-program");
        return answer.ToOptimum(Sense.Maximize, []);
    }

    // A ray of solutions, at fixed parameters, along which the objective grows.
    private Family? Rising()
    {
        PlainModel plain = _model.Plain;
        (Unknown[] direction, Substitution atDirection) = Programs.Copy(plain.Variables, _ => false);
        HashSet<Unknown> moving = [.. direction];
        Formula stays = plain.Body.Replace(c =>
            c & (c.Relation == Relation.Equal ? Slope(c.Expression).EqualTo(0) : Slope(c.Expression) <= 0));
        PlainModel rays = new(
            [.. plain.Parameters, .. plain.Variables, .. direction],
            Formula.All(Slope(_gain) > 0, plain.Domain, stays),
            [],
            Formula.False);
        using Answer answer = Answer.Search(rays, null, _work, certifies: false);
        if (answer.Best?.Start is not { } found)
            return null;
        int count = plain.Parameters.Length + plain.Variables.Length;
        Integer[] step = Vectors.Shift(Vectors.Primitive(found.Numerators[count..]), plain.Parameters.Length);
        return new(found.Take(count), new(step, 1), Reach.Ray);

        LinearExpression Slope(LinearExpression e) =>
            LinearExpression.FromTerms(atDirection.Apply(e).Terms.Where(t => moving.Contains(t.Unknown)));
    }

    // The optimum of the program or of its relaxation at the witness, in the user's sense.
    private Rational OptimumAt(Answer gap, bool relaxed)
    {
        PlainModel plain = _model.Plain;
        Rational value = gap.AtWitness(_integerOptimum);
        if (relaxed || _sentence.Parameters.Length > plain.Parameters.Length + (2 * plain.Variables.Length))
        {
            (Unknown[] copies, Substitution replace) = Programs.Copy(plain.Variables, u =>
                relaxed ? u.FloorOf is not null : u.IsInteger);
            var fix = new Substitution(
                u => plain.Parameters.Contains(u) ? gap.AtWitness(u) : replace.Apply(u),
                insideFloors: false);
            using Answer program = Answer.Search(
                new([.. copies], fix.Apply(plain.Body), [], Formula.False),
                fix.Apply(_gain),
                _work,
                certifies: false);
            value = program.Value;
        }

        return _model.Objective!.Sense == Sense.Maximize ? value : -value;
    }
}
