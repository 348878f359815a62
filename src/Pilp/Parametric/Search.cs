using Pilp.Integral;
using Pilp.Limits;
using Pilp.Linear;
using Pilp.Numbers;
using Pilp.Proofs;

namespace Pilp.Parametric;

/// <summary>
/// The search for a counterexample that both engines share (Theorem 4.2), and for the best one under an objective.
/// </summary>
/// <remarks>
/// <para>
/// At a node, take a sample of the context. If there is none, the node is closed. If an open member has an integer
/// point there, it branches so that the sample is in no child. If none has, ask the whole body: a solution opens its
/// member, and no solution makes the sample a counterexample. Invariant: every counterexample that is better than
/// <see cref="Best"/> lies in the context of a node that is still to be searched.
/// </para>
/// <para>
/// With an objective, a counterexample starts a climb to the context's optimum. If all points on the way are
/// counterexamples too, nothing in the node is better; the first that is not is the next sample. This replaces the
/// binary search at the end of the paper.
/// </para>
/// </remarks>
internal sealed class Search(Sentence sentence, Engine engine, Work work, Proof? proof)
{
    private readonly Probe _probe = new(sentence, work);
    private Row? _bound;
    private StoppedException? _stop;
    private int _names, _depth;

    public Work Work => work;

    public Proof? Proof => proof;

    /// <summary>The form to maximise, if there is one.</summary>
    public Integer[]? Objective => sentence.Objective?.Numerators;

    /// <summary>
    /// The counterexample, or the best ones. Its points may have more coordinates than there are parameters.
    /// </summary>
    public Family? Best { get; private set; }

    /// <summary>A fresh name for a fact, an anchor or a list.</summary>
    public int NewName() => ++_names;

    public void Run()
    {
        var root = new Node(new MixedSet(sentence.Parameters, work, proof is not null), proof);
        root.Context.Assume(sentence.Domain);
        if (Objective is not null
            && !root.Context.Relaxation.IsEmpty
            && root.Context.Relaxation.Maximize(Objective) is { } ceiling)
        {
            work.Bounds.AtMost(ValueOf(ceiling.Value));
        }

        if (sentence.Body.Choices.Length > 0)
        {
            root.Sample = root.Context.Sample(expectsRoom: true);
            _ = root.Sample is null ? Close(root.Context.Refutation) : Explore(root);
        }
        else if (sentence.Anchor is { } first && engine != Engine.Partition)
        {
            work.Engine = Engine.Neighbors;
            var body = new Fact(0, sentence.Variables, sentence.Parameters, sentence.Body.Rows);
            root.Members = [NeighborMember.ForGap(body, first, work)];
            Explore(root);
        }
        else
        {
            Open(root, sentence.Body.Rows, []);
        }

        if (_stop is not null)
            throw _stop;
    }

    /// <summary>Searches a node to its end: <see cref="Step.Closed"/> or <see cref="Step.Finished"/>.</summary>
    public Step Explore(Node node)
    {
        if (Recursion.IsDeep)
            return ExploreOnFreshStack(node);
        _depth++;
        try
        {
            Step step;
            do
            {
                // Each garbage collection walks the stack, so a deep node costs more.
                work.Nodes++;
                work.Charge(1000 + _depth);
                step = Visit(node);
            }
            while (step == Step.Narrowed);
            return step;
        }
        catch (StoppedException stop)
        {
            // Returning from a deep search is a thousand times quicker than unwinding it.
            _stop = stop;
            return Step.Finished;
        }
        finally
        {
            _depth--;
        }
    }

    /// <summary>Hands a presolved member to the engine and searches the node.</summary>
    public Step Attach(Node node, Fact fact)
    {
        // With one variable the partition search is a single rounding, which nothing beats.
        bool partition = engine == Engine.Partition || (engine == Engine.Auto && fact.Dimension == 1);
        work.Engine = partition && work.Engine != Engine.Neighbors ? Engine.Partition : Engine.Neighbors;
        if (partition)
            node.Members = node.Members.Add(new PartitionMember(fact));
        return partition || FailsAtOnce(node, fact) ? Explore(node) : NeighborMember.Stage(this, node, fact);
    }

    /// <summary>
    /// Branches on the first of these tightened rows that is violated. The node is left with all of them, unless it
    /// <paramref name="goesOn"/> no further. <paramref name="enter"/> is told of each child, and of the row that it
    /// violates.
    /// </summary>
    public Step Violate(Node node, IReadOnlyList<Row> rows, bool goesOn, Action<Node, int>? enter = null)
    {
        for (int i = 0; i < rows.Count; i++)
        {
            bool last = !goesOn && i == rows.Count - 1;
            ApplyBound(node);
            if (node.Context.Implication(rows[i]) is { } conflict)
            {
                proof?.Refute(new Refutation.Farkas(conflict));
                node.Context.AddImplied();
                continue;
            }

            Node child = last ? node : node.Clone();
            child.Add(rows[i].Negate());
            enter?.Invoke(child, i);
            if (Explore(child) == Step.Finished)
                return Step.Finished;
            if (last)
                break;
            child.Context.Relaxation.Recycle();
            node.Add(rows[i]);
        }

        return goesOn ? Step.Narrowed : Step.Closed;
    }

    private Step ExploreOnFreshStack(Node node) => Recursion.Continue(() => Explore(node));

    // Counterexamples are often at a corner of the domain, where the neighbor search would look last.
    private bool FailsAtOnce(Node node, Fact fact) => Objective is null && sentence.Body.Choices.Length == 0
        && ((node.Sample ??= node.Context.Sample()) is not { } sample || !Frame.Of(fact).HasPoint(sample, work));

    private Step Visit(Node node)
    {
        MixedSet context = node.Context;
        ApplyBound(node);
        for (int i = 0; i < node.Members.Length && !context.Relaxation.IsEmpty; i++)
        {
            if (node.Members[i].Prepare(this, node) is var prepared and not Step.None)
                return prepared;
        }

        if (Objective is not null && node.Sample is null && !context.Relaxation.IsEmpty)
            context.Relaxation.Maximize(Objective);
        if ((node.Sample ?? context.Sample()) is not { } sample)
            return Close(context.Refutation);
        Step step = Refine(node, Family.Of(sample));
        if (step != Step.None)
            return step;
        Best = Family.Of(sample);
        return Objective is null ? Step.Finished : Optimize(node, sample, Objective);
    }

    private Step Optimize(Node node, RationalVector sample, Integer[] objective)
    {
        Improve(Family.Of(sample), objective);
        Step step = Step.None;
        (Family best, Refutation? refutation) = Maximizer.Maximize(node.Context, objective, sample, Accept);
        return step != Step.None ? step : best.Reach == Reach.Ray ? Step.Finished : Close(refutation);

        bool Accept(Family family)
        {
            if (family.Reach == Reach.Point && family.Start.Dot(objective) == sample.Dot(objective))
                return true;
            if ((step = Refine(node, family)) == Step.None)
                Improve(family, objective);
            return step == Step.None;
        }
    }

    // Step.None if the whole family consists of counterexamples.
    private Step Refine(Node node, Family family)
    {
        Step step = RefineOpen(node, family.Start);
        if (step != Step.None)
            return step;

        // A body without choices is its own only member, and that is open from the start.
        if ((sentence.Body.Choices.Length == 0 && family.Reach == Reach.Point)
            || _probe.Find(family) is not var (at, solution))
        {
            return Step.None;
        }

        node.Sample = at;
        if (family.Reach != Reach.Point && (step = RefineOpen(node, at)) != Step.None)
            return step;
        var shifted = new RationalVector(Vectors.Shift(at.Numerators, sentence.Variables.Length), at.Denominator);
        RationalVector joint = solution.Move(1, shifted);
        (List<Row> rows, List<int> options) = new Valuation(row => row.HoldsAt(joint), work).Member(sentence.Body);
        return Open(node, [.. rows], options);
    }

    // Step.None if every open member is empty at the point.
    private Step RefineOpen(Node node, RationalVector point)
    {
        node.Sample = point;
        foreach (Member member in node.Members)
        {
            if (member.Refine(this, node, point) is var step and not Step.None)
                return step;
        }

        return Step.None;
    }

    private Step Open(Node node, Row[] rows, List<int> options)
    {
        var fact = new Fact(NewName(), sentence.Variables, node.Context.IsInteger, rows);
        proof?.Member(fact.Name, options);
        return Presolve.Run(this, node, fact);
    }

    private Step Close(Refutation? refutation)
    {
        proof?.Refute(refutation!);
        return Step.Closed;
    }

    private void Improve(Family best, Integer[] objective)
    {
        Best = best;
        if (best.Reach == Reach.Ray)
            return;
        _bound = Maximizer.Beyond(best, objective);
        work.Bounds.AtLeast(ValueOf(best.Supremum(objective)));
    }

    private void ApplyBound(Node node)
    {
        if (node.Bound != _bound)
            node.AddBound(_bound!);
    }

    private Rational ValueOf(Rational form) =>
        (form / sentence.Objective!.Denominator.ToRational()) + sentence.Objective.ConstantTerm;
}
