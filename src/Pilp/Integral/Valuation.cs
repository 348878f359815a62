using Pilp.Limits;
using Pilp.Linear;

namespace Pilp.Integral;

/// <summary>Which clauses hold, given which rows do. A choice that is shared is looked at once.</summary>
internal sealed class Valuation(Func<Row, bool> holds, Work work)
{
    private readonly Dictionary<Choice, int> _options = [];

    /// <summary>The first option that holds, or -1.</summary>
    public int Option(Choice choice)
    {
        if (_options.TryGetValue(choice, out int known))
            return known;
        return Recursion.IsDeep
            ? OptionOnFreshStack(choice)
            : _options[choice] = Array.FindIndex(choice.Options, Holds);
    }

    public bool Holds(Clause clause)
    {
        work.Charge(30 + (60 * clause.Rows.Length));
        foreach (Row row in clause.Rows)
        {
            if (!holds(row))
                return false;
        }

        foreach (Choice choice in clause.Choices)
        {
            if (Option(choice) < 0)
                return false;
        }

        return true;
    }

    /// <summary>
    /// For a clause that holds, its <i>member</i>: the rows that make it hold, and the option taken at each choice, in
    /// the order in which a queue meets them.
    /// </summary>
    public (List<Row> Rows, List<int> Options) Member(Clause clause)
    {
        List<Row> rows = [];
        List<int> options = [];
        HashSet<Choice> seen = [];
        Queue<Choice> pending = [];
        while (true)
        {
            rows.AddRange(clause.Rows);
            foreach (Choice found in clause.Choices.Where(seen.Add))
                pending.Enqueue(found);
            if (!pending.TryDequeue(out Choice? choice))
                return (rows, options);
            options.Add(Option(choice));
            clause = choice.Options[options[^1]];
        }
    }

    private int OptionOnFreshStack(Choice choice) => Recursion.Continue(() => Option(choice));
}
