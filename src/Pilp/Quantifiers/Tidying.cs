using Pilp.Integral;
using Pilp.Limits;
using Pilp.Linear;
using Pilp.Logic;
using Pilp.Numbers;

namespace Pilp.Quantifiers;

/// <summary>
/// Makes a union of conjunctions short, without changing it within a domain. It removes floors that can be multiplied
/// out, rows that follow from the others, and pieces that others cover, and joins two pieces that form a convex one.
/// </summary>
/// <remarks>
/// Whether a row or a piece is needed is an integer program, which can be harder than the projection was. So those
/// programs share a budget of counted work, and whatever is not shown to be needless within it stays.
/// </remarks>
internal sealed class Tidying(Formula domain, Work work)
{
    // The budget is this, about 50 ms, and as much again as the projection took. One program may use an eighth.
    private const long LeastBudget = 50_000_000;
    private const int ProgramsPerBudget = 8;

    // Above the numbers of a frame's rows.
    private const int FirstNumber = 1 << 27;

    private readonly List<Constraint> _assumed = [.. domain.Conjuncts().OfType<Constraint>()];
    private readonly long _perProgram = (LeastBudget + work.Units) / ProgramsPerBudget;
    private readonly long _end = LeastBudget + (2 * work.Units);

    // Inequalities only, until the end.
    private List<List<Constraint>> _pieces = [];

    private bool HasBudget => work.Units < _end;

    public List<List<Constraint>> Apply(List<List<Constraint>> pieces)
    {
        // Equal expressions become one object, so that equal pieces can be told by their members.
        HashSet<LinearExpression> sides = new(ExpressionComparer.Instance);
        _pieces =
        [
            .. pieces.Select(piece => Trim(piece.SelectMany(Inequalities).Select(Unfloor)))
                .OfType<List<Constraint>>()
                .DistinctBy(Key, SequenceComparer<(Relation, LinearExpression)>.Instance)
                .OrderBy(piece => piece.Sum(Complexity)),
        ];
        DropCoveredPieces();
        for (int i = 0; i < _pieces.Count; i++)
            DropNeedlessRows(i);
        if (_pieces.Count > 1)
            DropCoveredPieces();
        JoinPairs();
        return _pieces.ConvertAll(WithEquations);

        (Relation, LinearExpression)[] Key(List<Constraint> piece) =>
            [.. piece.Select(row => (row.Relation, Share(row.Expression)))];

        LinearExpression Share(LinearExpression side)
        {
            sides.Add(side);
            sides.TryGetValue(side, out LinearExpression? shared);
            return shared!;
        }
    }

    private static IEnumerable<Constraint> Inequalities(Constraint row) =>
        row.Relation == Relation.Equal ? [row.Expression <= 0, row.Expression >= 0] : [row];

    private static int Complexity(Constraint row) =>
        row.Expression.NewUnknowns([]).Sum(u => u.FloorOf is null ? 1 : 10);

    private static bool HasFloor(Constraint row) => row.Expression.Terms.Any(term => term.Unknown.FloorOf is not null);

    // For an integer a, "a <= floor(e)" is "a <= e", and "floor(e) <= a" is "e < a + 1".
    private Constraint Unfloor(Constraint row)
    {
        while (HasFloor(row) && row.Expression.Terms.All(term => term.Unknown.IsInteger))
        {
            work.Charge(500);
            LinearExpression side = row.Expression.PrimitiveFactor().Abs() * row.Expression;
            side +=
                (row.Relation == Relation.Less ? side.Constant.Floor() + 1 : side.Constant.Ceiling()) - side.Constant;
            (Unknown? floor, Rational sign) =
                side.Terms.LastOrDefault(t => t.Unknown.FloorOf is not null && t.Coefficient.Abs() == 1);
            if (floor is null)
                break;
            LinearExpression real = side + (sign * (floor.FloorOf! - floor));
            row = sign.Sign < 0 ? real <= 0 : real < 1;
        }

        return row;
    }

    // The unknowns of some rows and of the domain's, and the rows that hold anyway: the domain's and those of floors.
    private (Numbering Unknowns, Tableau Given) Frame(IEnumerable<Constraint> rows)
    {
        HashSet<Unknown> occurring = [];
        foreach (Constraint row in rows.Concat(_assumed))
            row.Expression.NewUnknowns(occurring);
        var unknowns = new Numbering([.. occurring.OrderBy(u => u.Serial)]);
        var given = new MixedSet(unknowns.IsInteger, work);
        given.Assume(unknowns.RowsOf(
            _assumed.Concat(occurring.Where(u => u.FloorOf is not null).SelectMany(u => u.FloorRows())), work));
        return (unknowns, given.Relaxation);
    }

    // Without the rows that follow over the reals, the complicated ones first. Null if the rows conflict.
    private List<Constraint>? Trim(IEnumerable<Constraint> piece)
    {
        List<Constraint> rows = [.. piece.OrderBy(Complexity)];
        (Numbering unknowns, Tableau given) = Frame(rows);
        List<Row> kept = Polyhedra.Trim(unknowns.RowsOf(rows, work), given, unknowns.IsInteger);
        return kept.Contains(Polyhedra.False)
            ? null
            : kept.ConvertAll(row => Numbering.Express([row], unknowns.Unknowns)[0]);
    }

    // A row whose mirror is there too, or holds anyway, becomes an equation. Rows are sorted by their last unknown.
    private List<Constraint> WithEquations(List<Constraint> piece)
    {
        (Numbering unknowns, Tableau given) = Frame(piece);
        List<Row> rows = [.. unknowns.RowsOf(piece, work)];
        rows.AddRange([.. rows.Where(row => !row.IsStrict && Polyhedra.Implies(given, row.Mirror()))
            .Select(row => row.Mirror())]);
        return [.. Numbering.Express(rows, unknowns.Unknowns).OrderBy(LastDeclared)
            .ThenBy(row => row.Expression.Terms[^1].Coefficient.Sign)];

        static long LastDeclared(Constraint row) => row.FreeUnknowns().Max(u => u.Serial);
    }

    private void DropCoveredPieces()
    {
        for (int i = _pieces.Count - 1; i >= 0; i--)
        {
            if ((_pieces.Count > 1 || _pieces[i].Exists(HasFloor)) && IsCovered(Formula.All(_pieces[i]), except: i))
                _pieces.RemoveAt(i);
        }
    }

    // A row can go if the points that it alone excludes are in other pieces, or outside the domain.
    private void DropNeedlessRows(int index)
    {
        List<Constraint> piece = _pieces[index];
        (Numbering unknowns, Tableau all) = Frame(piece);
        Row[] rows = unknowns.RowsOf(piece, work);
        for (int i = 0; i < rows.Length; i++)
            all.Add(rows[i], FirstNumber + i);
        Integer largest = rows.SelectMany(row => row.Normal).Select(entry => entry.Abs()).DefaultIfEmpty().Max();
        for (int i = piece.Count - 1; i >= 0 && !all.IsEmpty; i--)
        {
            Tableau others = all.Clone();
            others.Remove(FirstNumber + i);
            if (!CutsOffMuch(rows[i], others)
                && IsCovered(Formula.All(piece.Where((_, j) => j != i)) & !piece[i], except: index))
            {
                piece.RemoveAt(i);
                all.Remove(FirstNumber + i);
            }

            others.Recycle();
        }

        // A guess that saves most of the integer programs: far beyond the row there is a real point, and it lies in no
        // other piece. A wrong guess only keeps a row.
        bool CutsOffMuch(Row row, Tableau others)
        {
            if (!domain.IsConvex || !others.Add(row.Shift(2 * largest).Negate()))
                return false;
            Assignment beyond = Assignment.Of(unknowns, others.Point);
            return !_pieces.Exists(other => other != piece && other.TrueForAll(MayHold));

            bool MayHold(Constraint rival) =>
                HasFloor(rival) || !rival.Expression.Terms.All(t => unknowns.Contains(t.Unknown))
                    || beyond.Satisfies(rival);
        }
    }

    // The rows of each that hold on the other enclose both. That can take their place if it is covered.
    private void JoinPairs()
    {
        for (int i = 0; i < _pieces.Count; i++)
        {
            for (int j = i - 1; j >= 0 && HasBudget; j--)
            {
                List<Constraint> envelope =
                    [.. HoldingOn(_pieces[i], _pieces[j]), .. HoldingOn(_pieces[j], _pieces[i])];
                if (!IsCovered(Formula.All(envelope), except: -1))
                    continue;
                _pieces[i] = Trim(envelope)!;
                _pieces.RemoveAt(j);
                i--;
                j = i;
            }
        }
    }

    private List<Constraint> HoldingOn(List<Constraint> rows, List<Constraint> piece)
    {
        (Numbering unknowns, Tableau given) = Frame(rows.Concat(piece));
        foreach (Row row in unknowns.RowsOf(piece, work))
            given.Add(row);
        IEnumerable<Constraint> closed =
            rows.Where(row => row.Relation == Relation.Less).Select(row => row.Expression <= 0);
        return [.. rows.Concat(closed)
            .Where(row => given.IsEmpty || Polyhedra.Implies(given, unknowns.RowsOf([row], work)[0]))];
    }

    // Whether it can be shown that a region of the domain lies in the pieces, one of which may be left out.
    private bool IsCovered(Formula region, int except)
    {
        if (!HasBudget)
            return false;
        Formula outside = Formula.All(_pieces.Where((_, i) => i != except).Select(piece => !Formula.All(piece)));
        return work.Within(_perProgram, () => new Game(work).Solve(domain & region & outside) is null);
    }
}
