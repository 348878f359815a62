using Pilp.Limits;
using Pilp.Logic;

namespace Pilp.Quantifiers;

/// <summary>
/// Plays the blocks of a formula against each other, after Bjørner and Janota, <i>Playing with Quantified
/// Satisfaction</i> (2015), and Bonacina, Graham-Lengrand and Vauthier, <i>QSMA</i> (2023).
/// </summary>
/// <remarks>
/// <para>
/// A <see cref="Player"/> proposes values, and each inner block answers. If it has a solution there, the candidate step
/// widens that to a <i>shadow</i>: a conjunction over its free unknowns that holds at the values, and under which it
/// has a solution. The player must then avoid the shadow. If it has none, an <i>exclusion</i> is a conjunction that
/// holds at the values, and under which it has none. That is needed only to make the shadow of the block around it.
/// </para>
/// <para>
/// An innermost block has finitely many shadows. Exclusions are made of the negated rows of shadows, so they are
/// finitely many too, and so are the shadows of the next block. Hence the game ends.
/// </para>
/// </remarks>
internal sealed class Game(Work work)
{
    // A shadow that takes more work than this, a few milliseconds, is not waited for while an instance may do.
    private const long QuickShadow = 5_000_000;

    private readonly Dictionary<Quantified, Block> _blocks = [];

    public Work Work => work;

    public FloorTable Floors { get; } = new();

    /// <summary>A solution of any formula, or the best ones; null if it has none.</summary>
    /// <param name="formula">Its free unknowns are those of the solution.</param>
    /// <param name="objective">To be maximised.</param>
    public Finding? Solve(Formula formula, LinearExpression? objective = null)
    {
        var player = new Player(this);
        player.Assert(Prepare(formula, []));
        return player.Solve(Formula.True, objective);
    }

    /// <summary>
    /// The formula as a player takes it: with its quantifiers pushed inwards, and then the outermost "there are"
    /// opened.
    /// </summary>
    public Formula Prepare(Formula formula, List<Unknown> opened) =>
        formula.IsQuantified ? new Narrowing(this).Apply(formula).OpenExistentials(opened) : formula;

    /// <summary>The same formula with each floor in the normal form of <see cref="Floors"/>.</summary>
    public Formula Normalize(Formula formula) =>
        new Simplifier(static _ => null, Floors) { NormalizesFloors = true }.Apply(formula);

    public Block BlockAgainst(Quantified universal)
    {
        if (!_blocks.TryGetValue(universal, out Block? block))
        {
            block = Block.Against(universal);
            _blocks[universal] = block;
        }

        return block;
    }

    /// <summary>A solution of the block at given values of its free unknowns, or null.</summary>
    public Finding? SolveAt(Block block, Assignment at)
    {
        Rational[] values = [.. block.Free.Select(unknown => at[unknown])];
        if (block.Last is not var (last, solution) || !last.SequenceEqual(values))
        {
            var player = new Player(this, block.Free.Zip(values));
            player.Assert(block.Matrix);
            solution = Recursion.Guard(() => player.Solve(Formula.True));
            block.Last = (values, solution);
        }

        return solution;
    }

    /// <summary>
    /// A formula that holds at these values, and under which the block has a solution; null if it has none there. It is
    /// a shadow, or the <i>instance</i> of the matrix at the solution if that costs the player fewer dimensions.
    /// </summary>
    public Formula? AnswerAt(Block block, Assignment at, bool mayBeInstance)
    {
        if (Block.FirstTrue(block.Shadows, at) is { } known)
            return Formula.All(known);
        if (Block.FirstTrue(block.Exclusions, at) is not null || SolveAt(block, at) is not { } solution)
            return null;
        if (!mayBeInstance)
            return Formula.All(ShadowOf(block, solution));

        List<Formula> instance = InstanceOf(block, solution);
        int dimensions =
            instance.OfType<Quantified>().Sum(part => BlockAgainst(part).Variables.Count(x => x.IsInteger));
        List<Constraint> shadow = [];
        bool? isShadowCheaper = work.Within<bool?>(QuickShadow, () =>
        {
            shadow = ShadowOf(block, solution);
            return CountFloors(shadow) <= dimensions;
        });
        if (isShadowCheaper == false)
            block.Shadows.Remove(shadow);
        return Formula.All(isShadowCheaper == true ? shadow : instance);
    }

    /// <summary>Constraints that hold at a solution of a formula, and that imply the formula.</summary>
    public List<Constraint> Explain(Formula formula, Finding solution)
    {
        Implicant implicant = ImplicantOf(formula, solution);
        return
        [
            .. implicant.Constraints,
            .. implicant.Universals.SelectMany(universal => Exclusion(BlockAgainst(universal), solution.Values)),
        ];
    }

    /// <summary>An exclusion that holds at values where the block has no solution.</summary>
    public List<Constraint> Exclusion(Block block, Assignment at)
    {
        if (block.Free.Count == 0)
            return [];
        if (Block.FirstTrue(block.Exclusions, at) is { } known)
            return known;

        // A player that is stopped halfway is of no further use, so the block gets it back only at the end.
        Player player = block.Player ?? NewPlayer(block);
        block.Player = null;

        // Each solution that the rows still allow has a shadow, and the given values violate one of its rows.
        List<Constraint> rows = [];
        while (Recursion.Guard(() => player.Solve(Formula.All(rows))) is { } solution)
        {
            List<Constraint> shadow = Block.FirstTrue(block.Shadows, solution.Values) ?? ShadowOf(block, solution);
            Constraint violated = shadow.Where(row => !at.Satisfies(row)).MinBy(row => CountFloors([row]))!;
            rows.Add((!violated).Disjuncts().Cast<Constraint>().First(at.Satisfies));
        }

        block.Player = player;
        block.Exclusions.Add(rows);
        return rows;
    }

    private static int CountFloors(List<Constraint> rows)
    {
        HashSet<Unknown> seen = [];
        return rows.Sum(row => row.Expression.NewUnknowns(seen).Count(u => u.FloorOf is not null));
    }

    private Player NewPlayer(Block block)
    {
        var player = new Player(this);
        player.Assert(block.Matrix);
        return player;
    }

    private Implicant ImplicantOf(Formula formula, Finding solution)
    {
        HashSet<Formula> holding = [.. solution.Universals];
        return Implicant.Of(formula, solution.Values, leaf => leaf is Constraint || holding.Contains(leaf), work);
    }

    // The parts that the solution rests on, with its values in place of the variables. Closed ones are true, and go.
    private List<Formula> InstanceOf(Block block, Finding solution)
    {
        Implicant implicant = ImplicantOf(block.Matrix, solution);
        Dictionary<Unknown, LinearExpression> values =
            block.Variables.ToDictionary(x => x, LinearExpression (x) => solution.Values[x]);
        var atSolution = new Simplifier(values.GetValueOrDefault, Floors);
        List<Formula> parts = [.. implicant.Constraints, .. implicant.Universals];
        return parts.ConvertAll(atSolution.Apply).FindAll(part => part.FreeUnknowns().Count > 0);
    }

    private List<Constraint> ShadowOf(Block block, Finding solution)
    {
        List<Constraint> shadow = block.Free.Count == 0
            ? []
            : new Shadow(
                Recursion.Guard(() => Explain(block.Matrix, solution)), block.IsVariable, solution.Values, this)
                .AtSample();
        block.Shadows.Add(shadow);
        return shadow;
    }
}
