using Pilp.Limits;

namespace Pilp.Tasks;

/// <summary>
/// One mixed-integer program, as a sentence whose body is false: its solutions are the counterexamples.
/// </summary>
internal static class Programs
{
    /// <summary>The sentence in which the model's parameters and variables are all parameters.</summary>
    public static PlainModel AsDomain(PlainModel model) =>
        new([.. model.Parameters, .. model.Variables], model.Domain & model.Body, [], Formula.False);

    public static Optimum Solve(Model model, Work work)
    {
        work.Bounds.Negated = model.Objective?.Sense == Sense.Minimize;
        using Answer answer = Answer.Search(AsDomain(model.Plain), model.Objective?.Gain, work);
        answer.Certify("solve");
        return answer.ToOptimum(model.Objective?.Sense ?? Sense.Maximize, model.Variables);
    }

    /// <summary>Copies of some unknowns, and the substitution that puts the copies in their place.</summary>
    public static (Unknown[] Copies, Substitution Replace) Copy(
        IReadOnlyList<Unknown> unknowns,
        Func<Unknown, bool> isInteger)
    {
        Dictionary<Unknown, Unknown> copies = unknowns.ToDictionary(
            u => u,
            u => isInteger(u) ? Unknown.Integer(u.Name) : Unknown.Real(u.Name));
        return ([.. unknowns.Select(u => copies[u])], new Substitution(copies.GetValueOrDefault, insideFloors: false));
    }
}
