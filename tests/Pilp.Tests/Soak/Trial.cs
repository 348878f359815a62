using System.Globalization;
using System.Numerics;
using Pilp.Checker;
using Pilp.Tests.Certificates;
using Pilp.Tests.Smt;

namespace Pilp.Tests.Soak;

/// <summary>
/// One sample under each engine. The engines must agree, each certificate must prove its answer, and no oracle may
/// contradict what one of the answers implies. A fault is an exception.
/// </summary>
internal sealed class Trial(int seed, Sample sample, Z3 z3, Tally tally)
{
    private static readonly Engine[] Engines = Enum.GetValues<Engine>();

    private readonly HashSet<string> _confirmed = [];

    public void Run()
    {
        if (sample.Command == "smt")
            RunScript();
        else
            RunModel();
        foreach (string oracle in _confirmed)
            tally.Count(sample.Command, oracle);
        if (_confirmed.Count > 0)
            tally.Count(sample.Command, Tally.AnyOracle);
    }

    // The neighbor search is not polynomial, so on large numbers it is expected to stop.
    private static SolverOptions Options(Engine engine) =>
        new() { Engine = engine, Threads = 1, TimeLimit = TimeSpan.FromSeconds(engine == Engine.Neighbors ? 0.2 : 2) };

    private static string Summary(Result result) =>
        result is Optimum.Optimal best ? $"{best.Value}, attained: {best.Attained}" : result.GetType().Name;

    private void RunScript()
    {
        bool? theirs = Z3.IsInstalled ? z3.Satisfiable(sample.Text) : null;
        HashSet<string> answers = [];
        foreach (Engine engine in Engines)
        {
            string answer = Scripts.Answer(sample.Text + "(check-sat)", Options(engine));
            if (answer == "unknown")
            {
                tally.Unknown(seed, sample, engine);
                continue;
            }

            answers.Add(answer);
            Assert.True(
                answer is "sat" or "unsat" && answers.Count == 1,
                $"the answers are {string.Join(", ", answers)}");
            Compare(Tally.BruteForce, sample.Satisfiable, answer == "sat", () => answer);
            Compare(Tally.Z3, theirs, answer == "sat", () => answer);
        }
    }

    private void RunModel()
    {
        Model model = sample.Disguise ?? sample.Model;
        bool geometric = sample.Command is "hull" or "width" or "partition";
        List<Result> results = [];
        foreach (Engine engine in geometric ? [Engine.Auto] : Engines)
        {
            using var certificate = new StringWriter(CultureInfo.InvariantCulture);
            Result result = Solve(model, Options(engine) with { Certificate = geometric ? null : certificate });
            if (result is Decision.Stopped or Optimum.Stopped
                or HullResult.Stopped or WidthResult.Stopped or PartitionResult.Stopped)
            {
                tally.Unknown(seed, sample, engine);
                continue;
            }

            results.Add(result);
            Assert.True(
                Summary(result) == Summary(results[0]), $"{engine} gives {Summary(result)}, not {Summary(results[0])}");
            if (!geometric)
                Check(model, engine, result, certificate.ToString());
        }

        foreach (Claim claim in results.Count == 0 ? [] : Implied(results[seed % results.Count]))
            Ask(claim);
    }

    private Result Solve(Model model, SolverOptions options) => sample.Command switch
    {
        "decide" => Solver.Decide(model, options),
        "worst" => Solver.Worst(model, options),
        "solve" => Solver.Solve(model, options),
        "gap" => Solver.Gap(model, options),
        "frobenius" => Solver.Frobenius(Written.Coins(sample.Text), options),
        "covering-radius" => Solver.CoveringRadius(model, options),
        "hull" => Solver.Hull(model, options),
        "width" => Solver.Width(model, options),
        _ => seed % 4 == 0 ? Solver.FlatPartition(model, options) : Solver.Partition(model, options),
    };

    private void Check(Model model, Engine engine, Result result, string certificate)
    {
        Verdict verdict = model is null
            ? Written.Check(sample.Text, certificate)
            : CertificateChecker.Check(model, new StringReader(certificate));
        Assert.True(verdict is Verdict.Valid, $"the certificate of {engine}: {verdict}");
        string stated = result switch
        {
            Optimum.Optimal best => $" is {best.Value}(,|$)",
            Decision.Holds => "holds",
            Decision.Fails => "fails",
            _ => "",
        };
        Assert.Matches(stated, ((Verdict.Valid)verdict).Claim);
        tally.Count(sample.Command, Tally.Certificates);
    }

    private IEnumerable<Claim> Implied(Result result) => sample.Command switch
    {
        "decide" => Claims.Decide(sample.Model, (Decision)result),
        "worst" => Claims.Worst(sample.Model, (Optimum)result),
        "solve" => Claims.Solve(sample.Model, (Optimum)result),
        "gap" => Claims.Gap(sample.Model, (Optimum)result, sample.IsBoxed),
        "frobenius" => Frobenius(Written.Coins(sample.Text), (Optimum)result),
        "covering-radius" => Claims.CoveringRadius(sample.Model, (Optimum)result),
        "hull" => GeometryClaims.Hull(sample.Model, (HullResult)result),
        "width" => GeometryClaims.Width(sample.Model, (WidthResult)result, seed),
        _ => GeometryClaims.Partition(sample.Model, (PartitionResult.Finite)result, seed),
    };

    private IEnumerable<Claim> Frobenius(BigInteger[] coins, Optimum result)
    {
        if (result is Optimum.Optimal number && coins.Max() < 1000)
        {
            int last = Enumeration.Frobenius([.. coins.Select(coin => (int)coin)]);
            Compare(Tally.BruteForce, last == number.Value, true, () => $"{number.Value}, against {last}");
        }

        return Claims.Frobenius(coins, result);
    }

    private void Ask(Claim claim)
    {
        Model sentence = claim.Sentence;
        bool integral = sentence.Parameters.Concat(sentence.Variables).All(u => u.IsInteger);
        bool? enumerated = integral && sample.IsBoxed ? Enumeration.Decide(sentence) : null;
        bool? isl = integral && Isl.IsInstalled ? Isl.Decide(sentence) : null;
        Compare(Tally.BruteForce, enumerated, claim.Holds, Describe);
        Compare(Tally.Isl, isl, claim.Holds, Describe);

        // z3 is the dearest, so it is spared what brute force has settled, and the quantifiers that isl has.
        if (Z3.IsInstalled && enumerated is null && (isl is null || sentence.Parameters.IsEmpty))
            Compare(Tally.Z3, z3.Decide(sentence), claim.Holds, Describe);

        string Describe() =>
            $"{claim.Meaning}, by which this {(claim.Holds ? "holds" : "fails")}:\n{Sample.Write(sentence)}";
    }

    private void Compare(string oracle, bool? theirs, bool ours, Func<string> claim)
    {
        if (theirs == !ours)
            Assert.Fail($"{oracle} contradicts the answer: {claim()}");
        if (theirs is not null)
            _confirmed.Add(oracle);
    }
}
