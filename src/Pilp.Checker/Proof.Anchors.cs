using System.Numerics;

namespace Pilp.Checker;

// The rules on anchors, which are best solutions in the sense of Scarf's neighbors.
internal sealed partial class Proof
{
    /// <summary>
    /// Either a fact's other rows have no solution, or all their solutions violate row K. In that case a_K z and each
    /// -a_i z are integers and bounded below over the solutions z, so some solution is lexicographically least.
    /// </summary>
    private IEnumerable<Mark> OpenAnchor()
    {
        string name = ReadNewName(), restName = ReadNewName();
        Fact old = ReadFact();
        int k = _reader.Index(old.Rows.Count, "row");
        Require(!old.Variables.Contains(false), "the fact has a real variable");
        Fact rest = old.Without(k);

        Mark mark = _context.Mark;
        var anchor = new Anchor(rest, old.Rows[k], _context.Unknowns.Count);
        _context.Unknowns.AddRange(old.Variables);
        _context.Rows.AddRange([.. anchor.RowsAtZ[..k], anchor.AtZ(old.Rows[k]).Negation, .. anchor.RowsAtZ[k..]]);
        _context.Define(name, anchor);
        yield return mark;
        _context.Define(restName, rest);
        yield return mark;
    }

    /// <summary>
    /// If z + h comes before the anchor z, it is no solution. It still satisfies each row that does not grow along h,
    /// so one of the others is the first that it violates.
    /// </summary>
    private IEnumerable<Mark> Blocked()
    {
        Anchor anchor = _context.Find<Anchor>(_reader.Token(), "anchor");
        var h = new BigInteger[anchor.Dimension];
        for (int j = 0; j < h.Length; j++)
            h[j] = _reader.Integer();
        _reader.Expect(";");
        List<int> listed = ReadRows(anchor.Rows.Length, out bool[] isListed);
        var growth = new BigInteger[anchor.Rows.Length];
        int order = anchor.Target.Growth(h).Sign;
        for (int i = 0; i < growth.Length; i++)
        {
            growth[i] = anchor.Rows[i].Growth(h);
            order = order == 0 ? -growth[i].Sign : order;
        }

        Require(order < 0, "the vector is not better");
        for (int i = 0; i < growth.Length; i++)
            Require(isListed[i] == (growth[i].Sign > 0), "the listed rows are not those that grow along the vector");

        foreach (int i in listed)
        {
            Mark mark = _context.Mark;
            _context.Rows.Add(anchor.RowsAtZ[i].Negation.Shift(growth[i]));
            yield return mark;
            _context.Rows.Add(anchor.RowsAtZ[i].Shift(-growth[i]));
        }
    }

    /// <summary>
    /// Holds in a state if the integer unknowns z, numbered from a first one on, are a solution of the rows for which
    /// (target . z, -a_0 z, -a_1 z, ...) is lexicographically least.
    /// </summary>
    private sealed class Anchor
    {
        private readonly int _first;

        public Anchor(Fact solved, Row target, int first)
        {
            (Rows, Dimension, Target, _first) = ([.. solved.Rows], solved.Variables.Length, target, first);
            RowsAtZ = Array.ConvertAll(Rows, AtZ);
        }

        public int Dimension { get; }

        public Row Target { get; }

        public Row[] Rows { get; }

        public Row[] RowsAtZ { get; }

        public Row AtZ(Row row) => row.Rename(unknown => unknown < 0 ? _first + ~unknown : unknown);
    }
}
