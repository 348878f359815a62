using Pilp.Linear;

namespace Pilp.Parametric;

/// <summary>What became of a node after a step of the search.</summary>
internal enum Step
{
    /// <summary>Nothing was done: the member has no integer point at the sample.</summary>
    None,

    /// <summary>The context was narrowed, and the node needs another look.</summary>
    Narrowed,

    /// <summary>The node and everything below it has been searched.</summary>
    Closed,

    /// <summary>The whole search is over.</summary>
    Finished,
}

/// <summary>
/// One convex member of the body, as one of the two searches has taken it apart so far. A counterexample must empty
/// every member, so wherever a member has an integer point, it can cut that place out of the context. Immutable,
/// because the nodes below share it.
/// </summary>
internal abstract class Member
{
    /// <summary>Called first at each node, for what can be done without a sample.</summary>
    public abstract Step Prepare(Search search, Node node);

    /// <summary>Cuts out the sample, and as much around it as it can, unless the member is empty there.</summary>
    public abstract Step Refine(Search search, Node node, RationalVector sample);
}
