using System.Collections.Immutable;
using System.Numerics;

namespace Pilp.Checker;

// The rules on facts. Each derives a new fact from an old one by turning any solution of the new rows into a solution
// of the old ones.
internal sealed partial class Proof
{
    /// <summary>Keeps a few lines from asking for doubly exponentially many rows.</summary>
    private const int MostSums = 1_000_000;

    /// <summary>One option of each disjunction gives rows that imply the body.</summary>
    private void Member()
    {
        Require(_body is not null, "the proof of a witness has no rule 'member'");
        string name = ReadNewName();
        List<Row> rows = [];
        HashSet<Disjunction> met = [];
        Queue<Disjunction> waiting = [];
        Take(_body);
        while (waiting.TryDequeue(out Disjunction? disjunction))
        {
            List<Formula> options = _translator.OptionsOf(disjunction);
            Take(options[_reader.Index(options.Count, "option")]);
        }

        _context.Define(name, Fact.Of(_translator.Variables, rows));

        void Take(Formula formula)
        {
            Conjuncts conjuncts = _translator.ConjunctsOf(formula);
            rows.AddRange(conjuncts.Rows);
            foreach (Disjunction disjunction in conjuncts.Disjunctions.Where(met.Add))
                waiting.Enqueue(disjunction);
        }
    }

    /// <summary>The images of a solution are a solution, since those of integer variables are integers.</summary>
    private void Substitute()
    {
        string name = ReadNewName();
        Fact old = ReadFact();
        string word = _reader.Accept("-") ? "" : ReadKinds();
        bool[] variables = [.. word.Select(letter => letter == 'i')];
        var kinds = new Kinds(_context.Unknowns, variables);
        var images = new Form[old.Variables.Length];
        for (int j = 0; j < images.Length; j++)
        {
            _reader.Expect(";");
            images[j] = Form.Read(_reader, _context.Unknowns.Count, variables.Length);
            Require(
                !old.Variables[j] || images[j].IsIntegral(kinds),
                "the image of an integer variable is not integral");
        }

        _context.Define(name, Fact.Of(variables, old.Rows.Select(Image)));

        Row Image(Row row)
        {
            Form form = new Form().Add(-row.Bound);
            foreach ((int unknown, BigInteger coefficient) in row.Normal)
                _ = unknown < 0 ? form.AddMultiple(coefficient, images[~unknown]) : form.Add(unknown, coefficient);
            return Row.Of(form, row.IsStrict, kinds);
        }
    }

    /// <summary>
    /// Where each lower bound on a variable is below each upper bound, it has a real value (Fourier and Motzkin). For
    /// integers with a x &gt;= L and b x &lt;= U, it has an integer value where a U - b L &gt;= (a - 1)(b - 1): this is
    /// the dark shadow of Pugh's Omega test.
    /// </summary>
    private void Eliminate()
    {
        string name = ReadNewName();
        Fact old = ReadFact();
        int j = _reader.Index(old.Variables.Length, "variable");
        ILookup<int, Row> sides = old.Rows.ToLookup(row => row.CoefficientOf(~j).Sign);
        Require((long)sides[-1].Count() * sides[1].Count() <= MostSums, "the elimination gives too many rows");
        var kinds = new Kinds(_context.Unknowns, old.Variables);
        List<Row> rows = [.. sides[0]];
        foreach (Row lower in sides[-1])
        {
            _reader.Cancellation.ThrowIfCancellationRequested();
            foreach (Row upper in sides[1])
            {
                BigInteger a = -lower.CoefficientOf(~j), b = upper.CoefficientOf(~j);
                Form sum = new Form().AddMultiple(b, lower).AddMultiple(a, upper);
                if (old.Variables[j])
                {
                    Require(lower.IsIntegral && upper.IsIntegral, "a bound on the integer variable has a real unknown");
                    sum.Add((a - 1) * (b - 1));
                }

                rows.Add(Row.Of(sum, lower.IsStrict || upper.IsStrict, kinds));
            }
        }

        bool[] variables = [.. old.Variables[..j], .. old.Variables[(j + 1)..]];
        _context.Define(name, Fact.Of(variables, rows.Select(row => row.Rename(u => u < ~j ? u + 1 : u))));
    }

    /// <summary>A row that follows from the others and the context holds at each solution of the others.</summary>
    private void Drop()
    {
        string name = ReadNewName();
        Fact old = ReadFact();
        int dropped = _reader.Index(old.Rows.Count, "row"), n = _context.Rows.Count;
        _farkas.Check(
            _reader,
            n + old.Rows.Count,
            i => i < n ? _context.Rows[i] : i - n == dropped ? old.Rows[dropped].Negation : old.Rows[i - n]);
        _context.Define(name, old.Without(dropped));
    }

    /// <summary>Solutions of two parts that share no variable would combine, so one part has none.</summary>
    private IEnumerable<Mark> Separate()
    {
        string firstName = ReadNewName(), secondName = ReadNewName();
        Fact old = ReadFact();
        List<int> listed = ReadRows(old.Rows.Count, out bool[] isListed);
        Require(listed.SequenceEqual(listed.Order()), "the rows must be listed in increasing order");
        Fact first = old.Keep(i => isListed[i]), second = old.Keep(i => !isListed[i]);
        Require(
            !first.Rows.SelectMany(row => row.Variables).Intersect(second.Rows.SelectMany(row => row.Variables)).Any(),
            "the two parts share a variable");

        Mark mark = _context.Mark;
        _context.Define(firstName, first);
        yield return mark;
        _context.Define(secondName, second);
        yield return mark;
    }

    /// <summary>
    /// One of some rows without variables is the first that fails, or the other rows have no solution.
    /// </summary>
    private IEnumerable<Mark> Violate()
    {
        string name = ReadNewName();
        Fact old = ReadFact();
        List<Row> rows = ReadRows(old.Rows.Count, out bool[] isListed).ConvertAll(i => old.Rows[i]);
        Require(rows.TrueForAll(row => !row.Variables.Any()), "a listed row mentions a variable");
        foreach (Row row in rows)
        {
            Mark mark = _context.Mark;
            _context.Rows.Add(row.Negation);
            yield return mark;
            _context.Rows.Add(row);
        }

        if (rows.Count == old.Rows.Count)
            yield break;
        _context.Define(name, old.Keep(i => !isListed[i]));
        yield return _context.Mark;
    }

    private Fact ReadFact() => _context.Find<Fact>(_reader.Token(), "fact");

    private string ReadKinds()
    {
        ReadOnlySpan<char> word = _reader.Token();
        return word.IsEmpty || word.ContainsAnyExcept('i', 'r')
            ? throw Reader.Expected("kinds", word)
            : word.ToString();
    }

    /// <summary>Reads the rest of the line as distinct numbers of rows.</summary>
    private List<int> ReadRows(int count, out bool[] isListed)
    {
        List<int> listed = [];
        isListed = new bool[count];
        while (_reader.More)
        {
            int row = _reader.Index(count, "row");
            Require(!isListed[row], "a row is listed twice");
            isListed[row] = true;
            listed.Add(row);
        }

        return listed;
    }

    /// <summary>
    /// Holds in a state if no values of the variables satisfy the rows. Variables says which are integers. The rows
    /// are a tree, so that a long chain of facts that each lack one more row takes little memory.
    /// </summary>
    private sealed record Fact(bool[] Variables, ImmutableList<Row> Rows)
    {
        public static Fact Of(bool[] variables, IEnumerable<Row> rows) =>
            new(variables, [.. rows.Where(row => !row.IsConstantAndTrue)]);

        public Fact Without(int row) => new(Variables, Rows.RemoveAt(row));

        public Fact Keep(Func<int, bool> isKept) => Of(Variables, Rows.Where((_, i) => isKept(i)));
    }
}
