using System.Runtime.InteropServices;
using Pilp.Smt.Logic;

namespace Pilp.Smt.Learning;

/// <summary>
/// Propositional satisfiability by conflict-driven clause learning, after Eén and Sörensson's MiniSat. A literal is
/// twice the number of its switch, plus 1 if it is negated. Clauses may be added between calls.
/// </summary>
/// <remarks>
/// A clause is watched at its first two literals, and a clause that forced a literal has it first. Invariant: once
/// propagation is done, a watched literal is false only if the other watched literal is true.
/// </remarks>
internal sealed class ClauseSolver(Allowance allowance)
{
    private const int ConflictsPerRestart = 100;
    private const double Decay = 0.95, LargestActivity = 1e100;

    private readonly List<Switch> _switches = [];
    private readonly List<List<int[]>> _watches = [];
    private readonly List<int[]> _learned = [];
    private readonly List<int> _trail = [], _levels = [];
    private readonly PriorityQueue<int, double> _undecided = new();
    private int _propagated, _mostLearned = 2000;
    private double _bump = 1;
    private bool _contradictory;

    /// <summary>The positive literal of a new switch.</summary>
    public int NewLiteral()
    {
        _undecided.Enqueue(_switches.Count, 0);
        _switches.Add(new Switch());
        _watches.AddRange([], []);
        return _watches.Count - 2;
    }

    /// <summary>
    /// After a successful <see cref="Solve"/>, and until a clause is added, every literal has a value.
    /// </summary>
    public bool IsTrue(int literal) => _switches[literal >> 1].True == literal;

    /// <summary>Whether the literal is true before any decision or assumption.</summary>
    public bool IsForced(int literal) => IsTrue(literal) && _switches[literal >> 1].Level == 0;

    public void Add(params IEnumerable<int> literals)
    {
        Backtrack(0);
        int[] clause = [.. literals.Distinct().Where(l => !IsTrue(l ^ 1))];
        if (clause is [])
            _contradictory = true;
        else if (clause is [int only] && !IsTrue(only))
            Assign(only, null);
        else if (!Array.Exists(clause, IsTrue))
            Watch(clause);
    }

    public bool Solve(int[] assumptions)
    {
        Backtrack(0);
        for (int conflicts = 0, restart = ConflictsPerRestart; !_contradictory;)
        {
            if (Propagate() is { } conflict)
            {
                _contradictory = _levels.Count == 0;
                if (!_contradictory)
                    Learn(conflict);
                if (++conflicts < restart)
                    continue;
                (conflicts, restart) = (0, restart + (restart / 8));
                Backtrack(0);
                Forget();
                allowance.Poll();
            }
            else if (_levels.Count < assumptions.Length)
            {
                if (IsTrue(assumptions[_levels.Count] ^ 1))
                    return false;
                Decide(assumptions[_levels.Count]);
            }
            else if (MostActive() is int next)
            {
                Decide((2 * next) + _switches[next].LastSign);
            }
            else
            {
                return true;
            }
        }

        return false;
    }

    private int? MostActive()
    {
        while (_undecided.TryDequeue(out int next, out _))
        {
            _switches[next].IsQueued = false;
            if (_switches[next].True < 0)
                return next;
        }

        return null;
    }

    private void Decide(int literal)
    {
        _levels.Add(_trail.Count);
        if (!IsTrue(literal))
            Assign(literal, null);
    }

    private void Assign(int literal, int[]? reason)
    {
        Switch assigned = _switches[literal >> 1];
        (assigned.True, assigned.LastSign) = (literal, literal & 1);
        (assigned.Level, assigned.Reason) = (_levels.Count, reason);
        _trail.Add(literal);
    }

    private void Watch(int[] clause)
    {
        _watches[clause[0]].Add(clause);
        _watches[clause[1]].Add(clause);
    }

    private void Backtrack(int level)
    {
        if (level >= _levels.Count)
            return;
        _propagated = _levels[level];
        foreach (int literal in CollectionsMarshal.AsSpan(_trail)[_propagated..])
        {
            Switch undone = _switches[literal >> 1];
            if (!undone.IsQueued)
                _undecided.Enqueue(literal >> 1, -undone.Activity);
            (undone.True, undone.IsQueued) = (-1, true);
        }

        CollectionsMarshal.SetCount(_trail, _propagated);
        CollectionsMarshal.SetCount(_levels, level);
    }

    /// <summary>Assigns what the clauses force; gives a clause that has turned false, if one has.</summary>
    private int[]? Propagate()
    {
        while (_propagated < _trail.Count)
        {
            int falsified = _trail[_propagated++] ^ 1;
            List<int[]> watching = _watches[falsified];
            for (int i = watching.Count - 1; i >= 0; i--)
            {
                int[] clause = watching[i];
                if (clause[0] == falsified)
                    (clause[0], clause[1]) = (clause[1], falsified);
                if (IsTrue(clause[0]))
                    continue;
                int other = 2;
                while (other < clause.Length && IsTrue(clause[other] ^ 1))
                    other++;
                if (other < clause.Length)
                {
                    (clause[1], clause[other]) = (clause[other], falsified);
                    _watches[clause[1]].Add(clause);
                    watching[i] = watching[^1];
                    watching.RemoveAt(watching.Count - 1);
                }
                else if (IsTrue(clause[0] ^ 1))
                {
                    return clause;
                }
                else
                {
                    Assign(clause[0], clause);
                }
            }
        }

        return null;
    }

    /// <summary>
    /// Resolves the conflict until one literal of the last level is left, and jumps back to force it.
    /// </summary>
    private void Learn(int[] conflict)
    {
        List<int> earlier = [];
        HashSet<int> seen = [];
        int position = _trail.Count, open = 0;
        for (int[]? reason = conflict; reason is not null;)
        {
            foreach (int literal in reason)
            {
                Switch cause = _switches[literal >> 1];
                if (cause.Level == 0 || !seen.Add(literal >> 1))
                    continue;

                // An entry that is still in the queue has the old activity.
                (cause.Activity, cause.IsQueued) = (cause.Activity + _bump, false);
                if (cause.Level == _levels.Count)
                    open++;
                else
                    earlier.Add(literal);
            }

            do
                position--;
            while (!seen.Contains(_trail[position] >> 1));
            reason = --open > 0 ? _switches[_trail[position] >> 1].Reason : null;
        }

        earlier.RemoveAll(l => _switches[l >> 1].Reason?.All(r => seen.Contains(r >> 1)) == true);
        int[] clause = [_trail[position] ^ 1, .. earlier.OrderByDescending(l => _switches[l >> 1].Level)];
        Backtrack(clause.Length == 1 ? 0 : _switches[clause[1] >> 1].Level);
        Assign(clause[0], clause);
        if (clause.Length > 1)
        {
            Watch(clause);
            _learned.Add(clause);
        }

        _bump /= Decay;
        if (_bump > LargestActivity || _undecided.Count > 4 * _switches.Count)
            Requeue();
    }

    /// <summary>Scales the activities down, and rids the queue of its old entries.</summary>
    private void Requeue()
    {
        _undecided.Clear();
        for (int i = 0; i < _switches.Count; i++)
        {
            (_switches[i].Activity, _switches[i].IsQueued) = (_switches[i].Activity / _bump, true);
            _undecided.Enqueue(i, -_switches[i].Activity);
        }

        _bump = 1;
    }

    /// <summary>Drops the longer half of the learned clauses once they are many.</summary>
    private void Forget()
    {
        if (_learned.Count < _mostLearned)
            return;
        HashSet<int[]> dropped = [.. _learned.OrderByDescending(c => c.Length).Take(_learned.Count / 2)];
        _learned.RemoveAll(dropped.Contains);
        _watches.ForEach(watching => watching.RemoveAll(dropped.Contains));
        _mostLearned += _mostLearned / 10;
    }

    private sealed class Switch
    {
        /// <summary>Which of its two literals is true; -1 for neither.</summary>
        public int True { get; set; } = -1;

        public int LastSign { get; set; } = 1;

        public int Level { get; set; }

        public int[]? Reason { get; set; }

        public double Activity { get; set; }

        public bool IsQueued { get; set; } = true;
    }
}
