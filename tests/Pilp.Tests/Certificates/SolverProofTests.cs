namespace Pilp.Tests.Certificates;

/// <summary>The solver's certificates are accepted, and claim what the solver answered.</summary>
public class SolverProofTests
{
    [Theory]
    [MemberData(nameof(RandomProblems.Tasks), MemberType = typeof(RandomProblems))]
    public void BothEnginesProveTheirAnswers(string task)
    {
        var problems = new RandomProblems(1);
        for (int i = 0; i < RandomProblems.Count(60); i++)
        {
            Problem problem = problems.Next(task);
            foreach (Engine engine in Enum.GetValues<Engine>())
            {
                (Result result, string certificate) = problem.Solve(engine);
                Assert.Matches(Wording(result), problem.Verify(certificate));
            }
        }
    }

    private static string Wording(Result result) => result switch
    {
        Decision.Holds => "holds|at most|infeasible",
        Decision.Fails => "fails|exceeds|unbounded",
        Optimum.Optimal { Attained: true } optimal => $" is {optimal.Value}(, attained|$)",
        Optimum.Optimal optimal => $" is {optimal.Value}(, not attained|$)",
        Optimum.Feasible => " feasible",
        Optimum.Infeasible => "infeasible|holds",
        _ => "unbounded|infinite|no largest",
    };
}
