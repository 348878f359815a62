using Pilp.Integral;
using Pilp.Limits;
using Pilp.Linear;
using Pilp.Parametric;
using Pilp.Proofs;

namespace Pilp.Tasks;

/// <summary>
/// The core's answer to one sentence, verified against the model as it was written, and its certificate.
/// </summary>
internal sealed class Answer : IDisposable
{
    private readonly PlainModel _model;
    private readonly Sentence _sentence;
    private readonly Work _work;
    private readonly Proof? _proof;
    private readonly Refutation? _witnessProof;
    private readonly Dictionary<Unknown, Rational> _values = [];

    private Answer(PlainModel model, Sentence sentence, Family? best, Proof? proof, bool certifies, Work work)
    {
        (_model, _sentence, _proof, _work) = (model, sentence, proof, work);
        if (best is null)
            return;
        int count = model.Parameters.Length;
        Best = new(best.Start.Take(count).Reduce(), best.Direction.Take(count), best.Reach);
        foreach (Unknown parameter in model.Parameters)
            _values.Add(parameter, Best.Start[_values.Count]);

        // The domain is checked in the model's own arithmetic, and the body by a program of its own.
        var probe = new Probe(sentence, work);
        if (model.Parameters.Any(p => p.IsInteger && !_values[p].IsInteger)
            || !model.Domain.Holds(c => c.Accepts(AtWitness(c.Expression)))
            || probe.Find(Best, certifies) is not null)
        {
            throw new InvalidOperationException(
                "The search found a counterexample that the model refutes. This is a fault in pilp.");
        }

        _witnessProof = probe.Refutation;
    }

    /// <summary>The counterexample or the best ones, over the parameters; null if the sentence holds.</summary>
    public Family? Best { get; }

    /// <summary>The supremum of the objective, where that is finite.</summary>
    public Rational Value => _sentence.Objective!.At(Best!.At(1));

    public static string Header(string task, string claim) => $"pilp-certificate 1\ntask {task}\nclaim {claim}\n";

    /// <param name="model">The sentence.</param>
    /// <param name="objective">What to maximise over the counterexamples, if anything.</param>
    /// <param name="work">The task's.</param>
    /// <param name="anchor">See <see cref="Sentence.Anchor"/>.</param>
    /// <param name="certifies">False for a side calculation, which no certificate mentions.</param>
    public static Answer Search(
        PlainModel model,
        LinearExpression? objective,
        Work work,
        int? anchor = null,
        bool certifies = true)
    {
        certifies &= work.Options.Certificate is not null;
        Sentence sentence = Sentence.Of(model, objective, work) with { Anchor = anchor };
        Search search = Race.Run(sentence, certifies, work);
        try
        {
            return new(model, sentence, search.Best, search.Proof, certifies, work);
        }
        catch
        {
            search.Proof?.Dispose();
            throw;
        }
    }

    /// <summary>The answer "unbounded", from a ray of counterexamples that is already known.</summary>
    public static Answer Verify(PlainModel model, LinearExpression objective, Family ray, Work work) =>
        new(model, Sentence.Of(model, objective, work), ray, null, work.Options.Certificate is not null, work);

    /// <summary>The value at the witness of an expression in the parameters.</summary>
    public Rational AtWitness(LinearExpression expression) =>
        expression.Terms.Aggregate(expression.Constant, (sum, term) =>
            sum + (term.Coefficient * _values[term.Unknown]));

    private Point Witness(IEnumerable<Unknown> unknowns) => new(unknowns.Select(u => (u.Name, _values[u])));

    /// <summary>The result for an objective in the user's sense, with a witness in these unknowns.</summary>
    public Optimum ToOptimum(Sense sense, IEnumerable<Unknown> unknowns) =>
        Best?.Reach switch
        {
            null => new Optimum.Infeasible(),
            Reach.Ray => new Optimum.Unbounded(),
            _ when _sentence.Objective is null => new Optimum.Feasible(Witness(unknowns)),
            _ => new Optimum.Optimal(
                sense == Sense.Maximize ? Value : -Value,
                Best.Reach == Reach.Point,
                Witness(unknowns)),
        };

    public Decision ToDecision(IEnumerable<Unknown> unknowns) =>
        Best is null ? new Decision.Holds() : new Decision.Fails(Witness(unknowns));

    /// <summary>Writes the certificate, if the options ask for one.</summary>
    public void Certify(string task)
    {
        if (_work.Options.Certificate is not { } target)
            return;
        bool optimum = _sentence.Objective is not null && Best is { Reach: not Reach.Ray };
        target.Write(Header(task, Best?.Reach switch
        {
            null => "none",
            Reach.Ray => "unbounded",
            Reach.Segment => $"optimum {Value} approached",
            _ => optimum ? $"optimum {Value} attained" : "some",
        }));
        if (Best is not null)
        {
            using var witness = new Proof();
            witness.Line(Coordinates("point", Best.Start));
            if (Best.Reach != Reach.Point)
                witness.Line(Coordinates("direction", Best.Direction));
            witness.Refute(_witnessProof!);
            witness.CopyTo(target);
        }

        if (Best is null || optimum)
            _proof!.CopyTo(target);
        target.Write("end\n");
    }

    public void Dispose() => _proof?.Dispose();

    private string Coordinates(string word, RationalVector vector) =>
        string.Join(' ', Enumerable.Range(0, _model.Parameters.Length).Select(i => vector[i].ToString()).Prepend(word));
}
