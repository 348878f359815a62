using Pilp.Limits;

namespace Pilp.Tasks;

/// <summary>Warns where an answer is right, but probably not to the question that was meant.</summary>
internal static class Doubts
{
    // A warning may cost this, about 20 ms, and as much again as the answer did.
    private const long LeastBudget = 20_000_000;

    /// <summary>For an answer that an empty domain would explain.</summary>
    public static void CheckDomain(Model model, Work work)
    {
        // Without a body, as in an SMT-LIB script, whether the domain is empty is the question itself.
        if (model.Domain == Formula.True || (model.Variables.IsEmpty && model.Body == Formula.False))
            return;
        PlainModel withoutBody = model.Plain with { Variables = [], Body = Formula.False };
        if (work.Within(LeastBudget + work.Units, () => Counterexamples.Holds(withoutBody, work)))
            work.Warn("the domain is empty: no parameters satisfy it, so the answer says nothing about the body");
    }

    /// <summary>For a task that uses only so many objectives.</summary>
    public static void CheckObjectives(Model model, int used, Work work)
    {
        if (model.Objectives.Length <= used)
            return;
        work.Warn(used == 0
            ? "this task ignores the objective; 'optimize', 'solve', 'worst', 'gap' and 'plot --show value' use it"
            : "this task uses the first objective only, and ignores the others");
    }
}
