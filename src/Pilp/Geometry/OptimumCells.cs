using System.Collections.Immutable;
using Pilp.Limits;
using Pilp.Linear;
using Pilp.Logic;
using Pilp.Optima;
using Pilp.Parametric;
using Pilp.Quantifiers;
using Pilp.Tasks;

namespace Pilp.Geometry;

/// <summary>
/// The task <c>optimize</c>. It gives the model's convex members to the <see cref="Optimizer"/>, and tidies the cells:
/// redundant rows and unused ceilings are dropped.
/// </summary>
internal sealed class OptimumCells
{
    // Up to this many members of a short formula, solving each is cheaper than finding out which have solutions.
    private const int FewMembers = 8, MostLeaves = 100;

    private readonly NumberedModel _model;
    private readonly ImmutableArray<Objective> _objectives;
    private readonly CeilingNames _names;

    // The variables, then the parameters.
    private readonly Numbering _unknowns;

    // The rows that define the floors among the parameters.
    private readonly Row[] _floorRows;

    private OptimumCells(Model model, ImmutableArray<Objective> objectives, Work work)
    {
        _model = new(model, work, objectives);
        (_objectives, _names) = (objectives, new(_model.Unknowns.Unknowns));
        _unknowns = new([.. _model.Variables, .. _model.Parameters.Unknowns]);
        List<Constraint> floorRows = [];
        foreach (Unknown parameter in _model.Parameters.Unknowns)
        {
            if (parameter.FloorOf is not null)
                floorRows.AddRange(parameter.FloorRows());
        }

        _floorRows = _model.Parameters.RowsOf(floorRows, work);
    }

    private Work Work => _model.Work;

    /// <param name="model">Its own objectives are not looked at.</param>
    /// <param name="objectives">In order of priority.</param>
    /// <param name="work">The task's.</param>
    public static OptimizationResult Of(Model model, ImmutableArray<Objective> objectives, Work work)
    {
        ImmutableArray<Cell> cells = new OptimumCells(model, objectives, work).Solve();
        if (cells.IsEmpty)
            Doubts.CheckDomain(model, work);
        return new OptimizationResult.Finite(model, objectives, cells);
    }

    private ImmutableArray<Cell> Solve()
    {
        List<SolutionCell> cells = Optimizer.Run(Members().Select(ToSubproblem), Work);
        if (_model.Model.BigParameter is { } big)
        {
            cells = cells.ConvertAll(cell => BigParameter.Apply(cell, _model.Parameters[big]));
            cells = SolutionCell.WithoutIdle(cells, _floorRows);
        }

        return [.. cells.ConvertAll(cell => Name(Tidy(cell)))];
    }

    // The conjunctions of a formula if they are few, and else null.
    private static List<List<Constraint>>? MultiplyOut(Formula formula)
    {
        return formula.Fold([], OfLeaf, OfJunction, flattens: true);

        static List<List<Constraint>>? OfLeaf(Formula leaf) => [[(Constraint)leaf]];

        static List<List<Constraint>>? OfJunction(Junction junction, List<List<Constraint>>?[] parts)
        {
            List<List<Constraint>> members = junction is Conjunction ? [[]] : [];
            foreach (List<List<Constraint>>? part in parts)
            {
                if (part is null || members.Count > FewMembers)
                    return null;
                if (junction is Disjunction)
                    members.AddRange(part);
                else if (part is [var only])
                    members.ForEach(member => member.AddRange(only));
                else
                    members = [.. members.SelectMany(
                        member => part.ConvertAll(List<Constraint> (next) => [.. member, .. next]))];
            }

            return members.Count > FewMembers ? null : members;
        }
    }

    // Conjunctions whose union is the domain with the body.
    private IEnumerable<List<Constraint>> Members()
    {
        Formula whole = _model.Plain.Domain & _model.Plain.Body;
        if (whole.IsConvex)
            return [whole.Constraints()];
        return (whole.Leaves().Count <= MostLeaves ? MultiplyOut(whole) : null) ?? MembersWithSolutions(whole);
    }

    private IEnumerable<List<Constraint>> MembersWithSolutions(Formula whole)
    {
        var player = new Player(new Game(Work));
        player.Assert(whole);
        while (player.Solve(Formula.True) is { Values: var solution })
        {
            List<Constraint> member = Implicant.Of(whole, solution, null, Work).Constraints;
            yield return member;
            player.Assert(!Formula.All(member));
        }
    }

    private Subproblem ToSubproblem(List<Constraint> member)
    {
        bool[] parameters = _model.Parameters.IsInteger;
        return new(
            new Region(parameters, Work),
            new Polyhedron(_unknowns.IsInteger[.._model.Variables.Length], parameters, _unknowns.RowsOf(member, Work)),
            _model.Model.Variables.ConvertAll(x => Affine.Unknown(_unknowns[x])),
            _objectives.ConvertAll(objective => _unknowns.FormOf(objective.Gain)),
            Ending.Attained);
    }

    // The conditions of an only solution become part of the cell.
    private SolutionCell Tidy(SolutionCell cell)
    {
        Region space = cell.Space;
        var anywhere = Points.Of(space, _floorRows);
        if (cell.Solutions is [var only])
            return new(space, anywhere.Trim([.. cell.Rows, .. only.Conditions], space), [new([], only.Solution)]);

        Row[] rows = anywhere.Trim(cell.Rows, space);
        Points inside = anywhere.With(rows, space);
        return new(
            space,
            rows,
            cell.Solutions.ConvertAll(one => one with { Conditions = inside.Trim(one.Conditions, space) }));
    }

    private Cell Name(SolutionCell cell)
    {
        var names = new CellNames(_model, _names, [.. _model.Floors, .. Rounding.In(cell.Space)], cell.Forms());
        Ending ending = cell.Solutions[0].Solution.Ending;
        return new(names.Ceilings, names.Express(cell.Rows), [.. cell.Solutions.ConvertAll(ToCandidate)])
        {
            IsUnbounded = ending == Ending.Unbounded,
            IsAttained = ending == Ending.Attained,
        };

        Candidate ToCandidate(GuardedSolution guarded)
        {
            Affine[] values = [.. guarded.Solution.Goals];
            for (int i = 0; i < values.Length; i++)
                values[i] = _objectives[i].Sense == Sense.Maximize ? values[i] : -values[i];
            return new(names.Express(guarded.Solution.Values), names.Express(guarded.Conditions))
            {
                ObjectiveValues = names.Express(values),
            };
        }
    }
}
