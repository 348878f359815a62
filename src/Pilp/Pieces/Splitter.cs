using Pilp.Integral;
using Pilp.Limits;
using Pilp.Searches;
using Pilp.Tasks;

namespace Pilp.Pieces;

/// <summary>
/// Runs a task as far as its main question, and names the pieces of that. A piece holds no node of the tree, but opens
/// it itself, and so it is one line of text.
/// </summary>
internal sealed class Splitter(int count) : IMainSearch
{
    // Counted work: for the race of the engines; and for each piece, for the start of the search.
    private const long RaceWork = 50_000_000, ProbeWork = 8_000_000;

    private LearntSteps.Collector? _collector;
    private SearchPiece? _whole;
    private bool _isDivisible;

    public SplitResult Run(Func<SolverOptions, Result> task, SolverOptions options)
    {
        Result ended = task(options with
        {
            MainSearch = this,
            Certificate = null,
            NewNeighborhood = (known, matrix, _) => _collector?.Watch(known, matrix),
        });
        if (_whole is null && PieceSearch.ReasonOf(ended) is { } reason)
            return new([]) { Reason = reason, Statistics = ended.Statistics };
        if (_isDivisible)
            return new(_whole!.Parts(count)) { Statistics = ended.Statistics };
        string cause = _whole is null
            ? "this problem needs no search"
            : "only a search with parameters, and without 'or' or further quantifiers, can be divided";
        return new([_whole ?? new(0, options.Engine, null, [])])
        {
            Statistics = ended.Statistics,
            Warnings = [new($"there is only one piece: {cause}")],
        };
    }

    public Counterexamples Find(Question question, Work work)
    {
        PlainModel sentence = question.Sentence;
        _isDivisible = sentence is { IsQuantified: false, Domain.IsConvex: true, Body.IsConvex: true }
            && sentence.Body != Formula.False
            && sentence.Parameters.Length > 0;
        _whole = new(Digest.Of(question), work.Options.Engine, null, []);
        if (_isDivisible && !(work.Options.Engine == Engine.Auto && Race(question, work)))
            Probe(question, work);
        throw new StoppedException(StopReason.Cancelled);
    }

    // What gives the pieces no bound is left for them to find again.
    private static StoredFinding? BoundOf(Counterexamples answer, Question question) =>
        question.Objective is not null && answer.Best is { Reach: not Reach.Ray }
            ? StoredFinding.Of(answer.Best, question)
            : null;

    // A piece runs one engine. Where the partition search wins it mostly does so early, so a short race decides.
    // Returns whether that has solved the problem.
    private bool Race(Question question, Work work) => work.Within(RaceWork, () =>
    {
        using var answer = Counterexamples.Search(question, work);
        Engine engine = work.Engine == Engine.Partition ? Engine.Partition : Engine.Auto;
        _whole = new(_whole!.Problem, engine, BoundOf(answer, question), []);
        return true;
    });

    private void Probe(Question question, Work work)
    {
        _collector = new();
        Share start = new(0, 1) { MostWork = count * ProbeWork };
        using var answer = Counterexamples.Search(question with { Shares = [start] }, work);
        _whole = new(_whole!.Problem, _whole.Engine, BoundOf(answer, question), []) { Steps = _collector.Collect() };
    }
}
