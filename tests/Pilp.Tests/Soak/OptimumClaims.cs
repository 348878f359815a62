using Pilp.Tests.Geometry;
using Pilp.Tests.Optimizing;

namespace Pilp.Tests.Soak;

/// <summary>The command <c>optimize</c> under the soak test: what it is asked, and what its cells imply.</summary>
internal static class OptimumClaims
{
    /// <summary>The sample with objectives. Its text names the flag of its lexicographic order.</summary>
    public static Sample WithObjectives(Sample sample, Random random)
    {
        (Model model, Sense? order) = new RandomOrders(random.Next()).Next(sample.Model);
        string flag = order is null ? "" : $"# --lex{(order == Sense.Minimize ? "min" : "max")}\n";
        return sample with { Text = flag + RandomBodies.Write(model), Model = model, Order = order };
    }

    public static IEnumerable<Claim> Of(Sample sample, OptimizationResult result)
    {
        var function = new Function(sample.Model, result);
        IEnumerable<Point> sampled =
            new RandomBodies(sample.Seed).Points(sample.Model, 20).Where(function.IsInDomain).Take(3);
        return sampled.Concat(function.PointsOfCandidates(2))
            .SelectMany(point => At(point, function.Model.Fix(point), function.At(point)));
    }

    // Each objective is asked about among the solutions at which those before it have their values.
    private static IEnumerable<Claim> At(Point point, Model program, Best best)
    {
        string says = $"the optimum at {point} is {best}";
        Objective[] objectives = [.. program.Objectives];
        program = program.WithObjectives();
        for (int i = 0; i < best.Values.Length; i++)
        {
            LinearExpression difference = objectives[i].Expression - best.Values[i];
            LinearExpression excess = objectives[i].Sense == Sense.Maximize ? difference : -difference;
            bool isApproached = best.Ending == Ending.Approached && i == best.Values.Length - 1;
            yield return new(says, program.SuchThat(isApproached ? excess >= 0 : excess > 0), false);
            program = program.SuchThat(isApproached ? excess > -Claims.Step : excess.EqualTo(0));
        }

        if (best.Ending == Ending.Unbounded)
            program = program.SuchThat(objectives[best.Values.Length].Gain > Claims.Far);
        yield return new(says, program, best.Ending != Ending.Infeasible);
    }
}
