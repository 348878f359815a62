using Pilp.Linear;
using Pilp.Numbers;
using Pilp.Searches;

namespace Pilp.Optima;

/// <summary>
/// The polyhedra of the candidates so far. It cuts one out wherever a point falls into it, even a real one, which saves
/// the integer programs that find a solution and prove it optimal.
/// </summary>
/// <remarks>
/// They have equally many rows, and many start alike. So they are kept as a tree, with one row a level.
/// </remarks>
internal sealed class KnownPolyhedra : Member
{
    private readonly List<Branch> _roots = [];

    public void Add(Row[] polyhedron)
    {
        List<Branch> level = _roots;
        foreach (Row row in polyhedron)
        {
            Branch? same = level.Find(branch => branch.Row.IsParallelTo(row)
                && (branch.Row.Bound, branch.Row.IsStrict) == (row.Bound, row.IsStrict));
            if (same is null)
            {
                same = new(row, polyhedron);
                level.Add(same);
            }

            level = same.Below;
        }
    }

    /// <summary>
    /// A polyhedron that holds only a vertex of the node often cuts off a sliver. Asking for an inner point saves
    /// about two nodes in five.
    /// </summary>
    public override Fork? SplitEarly(Node node, Integer[]? objective) =>
        Split(node, node.Context.Set.Relaxation.InnerPoint());

    public override Fork? Split(Node node, RationalVector sample)
    {
        double[] rough = Array.ConvertAll(sample.Numerators, entry => Integer.Ratio(entry, sample.Denominator));
        Stack<Branch> open = new(_roots);
        while (open.TryPop(out Branch? branch))
        {
            node.Lane.Work.Charge(10 + sample.Length);
            if (!branch.SeemsToHoldAt(sample, rough))
                continue;
            if (branch.Below.Count > 0)
            {
                branch.Below.ForEach(open.Push);
                continue;
            }

            node.Lane.Work.Charge(40L * branch.Polyhedron.Length * sample.Length * sample.Denominator.Length);
            if (Array.TrueForAll(branch.Polyhedron, row => row.HoldsAt(sample)))
                return new Fork.Violations(node, branch.Polyhedron);
        }

        return null;
    }

    /// <summary>A row, the rows that follow it, and one polyhedron that starts so.</summary>
    private sealed class Branch(Row row, Row[] polyhedron)
    {
        private readonly double[] _normal = Array.ConvertAll(row.Normal, entry => entry.ToDouble());
        private readonly double _bound = Integer.Ratio(row.Bound.Numerator, row.Bound.Denominator);

        public Row Row => row;

        public Row[] Polyhedron => polyhedron;

        public List<Branch> Below { get; } = [];

        /// <summary>By floating point where that can tell, and else exactly.</summary>
        public bool SeemsToHoldAt(RationalVector point, double[] rough)
        {
            double excess = -_bound, magnitude = Math.Abs(_bound);
            for (int i = 0; i < _normal.Length; i++)
            {
                excess += _normal[i] * rough[i];
                magnitude += Math.Abs(_normal[i] * rough[i]);
            }

            return Math.Abs(excess) > 1e-12 * magnitude ? excess < 0 : row.HoldsAt(point);
        }
    }
}
