using System.Collections.Immutable;
using Pilp.Integral;
using Pilp.Limits;
using Pilp.Linear;
using Pilp.Numbers;
using Pilp.Parametric;
using Pilp.Proofs;

namespace Pilp.Searches;

/// <summary>
/// The search for a counterexample that both engines share (Theorem 4.2), and for the best one under an objective.
/// </summary>
/// <remarks>
/// <para>
/// One loop takes the next node from a list of <see cref="Fork"/>s, and visits it. A visit takes a sample of the
/// context. If there is none, the node is closed. If an open member has an integer point there, it splits the node so
/// that the sample is in no child. If none has, ask the whole body: a solution opens its member, and no solution makes
/// the sample a counterexample. Invariant: every counterexample that is better than <see cref="Best"/> lies in a node
/// that the list has still to give. The list is a stack, so nodes are visited in the order of a certificate. A
/// long search goes on as a <see cref="Team"/>.
/// </para>
/// <para>
/// With an objective, a counterexample starts a climb to the context's optimum. If all points on the way are
/// counterexamples too, nothing in the node is better; the first that is not is the next sample. This replaces the
/// binary search at the end of the paper.
/// </para>
/// </remarks>
internal sealed class Search(Sentence sentence, Engine engine, Work work, Proof? proof)
{
    private readonly Integer[]? _objective = sentence.Objective?.Numerators;

    // The forks whose children are still to come, the oldest first, each with its depth in the tree.
    private readonly List<(Fork Fork, int Depth)> _open = [];
    private Row? _bound = sentence.Bound;
    private bool _startsAtSolution, _hasSampled;

    public Lane Lane { get; } = new(work, proof);

    public Proof? Proof => proof;

    /// <summary>
    /// The counterexample, or the best ones. Its points may have more coordinates than there are parameters.
    /// </summary>
    public WitnessPath? Best { get; private set; }

    /// <summary>Whether it has come across a point of the domain.</summary>
    public bool HasMetDomain => _startsAtSolution || _hasSampled;

    /// <summary>For each stage of the sentence's shares, a number that all shares of the same tree agree in.</summary>
    public List<long> Fingerprints { get; } = [];

    /// <summary>Whether nothing can be better than what it has found.</summary>
    public bool IsOver => Best is not null && (_objective is null || Best.Reach == Reach.Ray);

    public bool IsDone => IsOver || _open.Count == 0;

    public bool CanGive => _open.Count > 1 && _open[0].Fork.CanMove;

    /// <summary>That of its oldest fork.</summary>
    public int Depth => _open[0].Depth;

    /// <summary>
    /// Searches a context whose members can cut out every sample, on this thread, until nothing is left.
    /// </summary>
    /// <param name="context">It is used up.</param>
    /// <param name="members">Asked in this order.</param>
    /// <param name="usualDepth">
    /// A longer path is likely to follow a chain of steps that is as long as a coefficient is large. Its work counts
    /// many times over, which gives most of a race to the rival.
    /// </param>
    public static void Exhaust(Context context, ImmutableArray<Member> members, int usualDepth)
    {
        const int Penalty = 50;
        var search = new Search(new(new([]), [], null), Engine.Neighbors, context.Work, null);
        search._open.Add((new Fork.Into(new Node(context, search.Lane) { Members = members }), 0));
        while (!search.IsDone)
        {
            (long before, int depth) = (context.Work.Units, search._open[^1].Depth);
            search.Step();
            if (depth > usualDepth)
                context.Work.Charge(Penalty * (context.Work.Units - before));
        }
    }

    public void Run()
    {
        _open.Add((new Fork.Into(Root()), 0));
        if (sentence.Shares.Count == 0)
            Advance(work.Options.SoloWork);
        if (IsDone)
            return;
        var team = new Team(this);
        foreach (Share share in sentence.Shares)
        {
            Fingerprints.Add(team.Keep(share.Group));
            Fingerprints.Add(team.Keep(share.WithinGroup));
        }

        team.Run();
    }

    /// <summary>Takes steps until it has done this much work.</summary>
    public void Advance(long units)
    {
        for (long end = work.Units + units; !IsDone && work.Units < end;)
            Step();
    }

    /// <summary>Visits the next child of the latest fork.</summary>
    public void Step()
    {
        (Fork fork, int depth) = _open[^1];
        Node? node = fork.Next(_bound);
        if (node is null || fork.IsSpent)
            _open.RemoveAt(_open.Count - 1);
        if (node is not null && Visit(node) is { } children)
            _open.Add((children, depth + 1));
    }

    /// <summary>A search in a new lane, which takes over the oldest fork.</summary>
    public Search GiveOldest() => Give(1, work.NextLane());

    /// <summary>The same for all forks, so that this search's own work is free to count that of all lanes.</summary>
    public Search GiveAll() => Give(_open.Count, work.FirstLane());

    /// <summary>Takes over another search's counterexample if it is better, and what that says of the domain.</summary>
    public void LearnFrom(Search other)
    {
        _hasSampled |= other._hasSampled;
        if (other.Best is null || IsOver)
            return;
        if (other.IsOver || Best is null || !_bound!.IsAsTightAs(other._bound!))
            (Best, _bound) = (other.Best, other._bound);
    }

    private Search Give(int forks, Work lane)
    {
        var taker = new Search(sentence, engine, lane, proof?.NextPart()) { _bound = _bound, Best = Best };
        taker._open.AddRange(_open[..forks]);
        _open.RemoveRange(0, forks);
        taker._open.ForEach(open => open.Fork.MoveTo(taker.Lane));
        return taker;
    }

    private Node Root()
    {
        var root =
            new Node(new Context(new MixedSet(sentence.Parameters.IsInteger, work, proof is not null), proof), Lane);
        Context context = root.Context;
        context.Set.Assume(sentence.Domain);
        sentence.Started?.Invoke(context.Set);
        root.Apply(_bound);
        _startsAtSolution = context.Set.IsAtSolution;
        if (sentence is { Anchor: int first, Body: not null } && engine != Engine.Partition)
        {
            work.Engine = Engine.Neighbors;
            var body = new Polyhedron(
                sentence.Body.Variables, sentence.Parameters.IsInteger, sentence.Body.RowsOf(null, work));
            root.Members = [NeighborMember.ForGap(body, first, work)];
        }
        else if (sentence.Body is { IsConvex: true } || sentence.FirstMember is not null)
        {
            root.Pending = sentence.Body!.Open(sentence.FirstMember, context);
            if (engine != Engine.Partition && KnownSolution.Find(root.Pending, sentence.Domain, context) is { } member)
                (root.Pending, root.Members, work.Engine) = (null, [member], Engine.Neighbors);
        }

        return root;
    }

    // The node's children; null if it has none.
    private Fork? Visit(Node node)
    {
        if (node.Pending is { } member)
            return Open(node, member);
        work.Nodes++;
        work.Charge(1000);
        Context context = node.Context;
        node.Apply(_bound);
        node.Walk = node.Walk.CatchUp(context);
        for (int i = 0; i < node.Members.Length && !context.Set.Relaxation.IsEmpty; i++)
        {
            if (node.Members[i].SplitEarly(node, _objective) is { } early)
                return early;
        }

        if (SampleOf(context) is not { } sample)
        {
            proof?.Refute(context.Set.Refutation!);
            return null;
        }

        _hasSampled = true;
        if (Split(node, WitnessPath.Of(sample)) is { } children)
            return children;
        Improve(WitnessPath.Of(sample));
        return _objective is null ? null : Climb(node, sample, _objective);
    }

    private RationalVector? SampleOf(Context context)
    {
        if (context.Sample is not null)
            return context.Sample;
        if (_objective is not null && !context.Set.Relaxation.IsEmpty)
            context.Set.Relaxation.Maximize(_objective);

        // Only a domain that nothing has narrowed is likely to be wide.
        return context.Set.Sample(expectsRoom: !_hasSampled && sentence.Body is not { IsConvex: true });
    }

    private Fork Open(Node node, Polyhedron member)
    {
        node.Pending = null;
        switch (Presolve.Run(member, node.Context, splits: true, projectsAllReals: engine == Engine.Partition))
        {
            case Presolved.Conditions(Row[] rows, Polyhedron remainder):
                return new Fork.Violations(node, rows, remainder.Rows.Length > 0 ? remainder : null);
            case Presolved.Product(Polyhedron first, Polyhedron second):
                Node twin = node.Clone();
                (twin.Pending, node.Pending) = (first, second);
                return new Fork.Into(twin, node);
            case Presolved.ManyReals(Polyhedron remainder):
                work.Engine = Engine.Neighbors;
                node.WithManyReals = node.WithManyReals.Add(remainder);
                return new Fork.Into(node);
            case Presolved.Core(Polyhedron core):
                return Attach(node, core);
            default:
                return new Fork.Into(node);
        }
    }

    // Hands a core to the engine. With one variable the partition search is a single rounding, which nothing beats.
    private Fork Attach(Node node, Polyhedron core)
    {
        if (engine == Engine.Partition || (engine == Engine.Auto && core.Dimension == 1))
        {
            work.Engine ??= Engine.Partition;
            node.Members = node.Members.Add(new PartitionMember(core));
            return new Fork.Into(node);
        }

        work.Engine = Engine.Neighbors;
        return FailsAtOnce(node, core) ? new Fork.Into(node) : new Anchors(node, core);
    }

    // Counterexamples are often at a corner of the domain, where the neighbor search would look last.
    private bool FailsAtOnce(Node node, Polyhedron core)
    {
        if (_objective is not null || !sentence.Body!.IsConvex || !node.WithManyReals.IsEmpty)
            return false;
        Context context = node.Context;
        context.Sample ??= context.Set.Sample();
        return context.Sample is null || !Slice.Of(core).HasPoint(context.Sample, work);
    }

    // From a counterexample, towards the context's optimum.
    private Fork? Climb(Node node, RationalVector sample, Integer[] objective)
    {
        var maximizer = new Maximizer(node.Context.Set, objective);
        foreach (WitnessPath path in maximizer.Climb(sample))
        {
            if (path.Reach == Reach.Point && path.Start.Dot(objective) == sample.Dot(objective))
                continue;
            if (Split(node, path) is { } children)
                return children;
            Improve(path);
        }

        if (!IsOver)
            proof?.Refute(maximizer.Refutation!);
        return null;
    }

    // Children without some point of the path at which the body has a solution. Null if there is no such point.
    private Fork? Split(Node node, WitnessPath path)
    {
        if (SplitByOpenMember(node, path.Start) is { } children)
            return children;

        // A convex body is its own only member, and that is open from the start.
        bool isSettled = sentence.Body is null || (sentence.Body.IsConvex && path.Reach == Reach.Point);
        if (isSettled || sentence.Body!.FindSolution(path, work) is not var (at, member))
            return null;
        if (path.Reach != Reach.Point && SplitByOpenMember(node, at) is { } later)
            return later;
        node.Pending = sentence.Body.Open(member, node.Context);
        return new Fork.Into(node);
    }

    private static Fork? SplitByOpenMember(Node node, RationalVector point)
    {
        node.Context.Sample = point;
        foreach (Member member in node.Members)
        {
            if (member.Split(node, point) is { } children)
                return children;
        }

        foreach (Polyhedron member in node.WithManyReals)
        {
            node.Pending = RealBasis.Restrict(member, node.Context, point);
            if (node.Pending is not null)
                return new Fork.Into(node);
        }

        return null;
    }

    private void Improve(WitnessPath best)
    {
        Best = best;
        if (_objective is null || best.Reach == Reach.Ray)
            return;
        _bound = best.Beyond(_objective);
        sentence.Improved?.Invoke(best);
    }
}
