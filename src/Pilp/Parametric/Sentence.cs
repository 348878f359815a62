using System.Collections.Immutable;
using Pilp.Integral;
using Pilp.Limits;
using Pilp.Linear;

namespace Pilp.Parametric;

/// <summary>
/// The one question that the core answers: find a counterexample, or the one with the largest objective. Every task is
/// a reduction to it. Immutable.
/// </summary>
/// <param name="Parameters">Whether each parameter is an integer.</param>
/// <param name="Domain">Over the parameters.</param>
/// <param name="Variables">Whether each variable is an integer.</param>
/// <param name="Body">Over the variables, then the parameters.</param>
/// <param name="Objective">Over the parameters; to be maximised.</param>
internal sealed record Sentence(bool[] Parameters, Clause Domain, bool[] Variables, Clause Body, Affine? Objective)
{
    /// <summary>
    /// For a gap: the index from which the parameters hold a solution of all of the body's rows but the last, one that
    /// may be taken to be the best. The neighbor search then needs no anchor of its own.
    /// </summary>
    public int? Anchor { get; init; }

    public static Sentence Of(PlainModel model, LinearExpression? objective, Work work)
    {
        Dictionary<Unknown, int> parameters = Number([], model.Parameters);
        return new(
            Kinds(model.Parameters),
            Clause.Compile(model.Domain, parameters, work),
            Kinds(model.Variables),
            Clause.Compile(model.Body, Number(model.Variables, model.Parameters), work),
            objective is null ? null : Clause.Compile(objective, parameters));
    }

    private static bool[] Kinds(ImmutableArray<Unknown> unknowns) => Array.ConvertAll([.. unknowns], u => u.IsInteger);

    private static Dictionary<Unknown, int> Number(ImmutableArray<Unknown> first, ImmutableArray<Unknown> then)
    {
        Dictionary<Unknown, int> numbers = new(first.Length + then.Length);
        foreach (Unknown unknown in first.AddRange(then))
            numbers.Add(unknown, numbers.Count);
        return numbers;
    }
}
