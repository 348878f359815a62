using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Pilp.Linear;
using Pilp.Numbers;
using Pilp.Parametric;

namespace Pilp.Geometry;

/// <summary>Writes the dense rows and forms of one cell over the model's parameters and named ceilings.</summary>
internal sealed class CellNames
{
    private readonly LinearExpression[] _names;

    /// <param name="model">Numbers the parameters.</param>
    /// <param name="supply">The names for ceilings.</param>
    /// <param name="roundings">All that the cell has, the floors among the parameters first.</param>
    /// <param name="used">The coefficients of what will be written. Only the roundings in these get a name.</param>
    public CellNames(NumberedModel model, CeilingNames supply, List<Rounding> roundings, List<Integer[]> used)
    {
        _names = new LinearExpression[model.ParameterCount + roundings.Count];
        for (int i = 0; i < model.ParameterCount; i++)
            _names[i] = model.Parameters.Unknowns[i];
        List<Ceiling> ceilings = [];
        foreach (Rounding rounding in Rounding.Needed(roundings, used))
        {
            ceilings.Add(new(supply[ceilings.Count], Express(rounding.Of)));
            _names[rounding.Unknown] = rounding.Sign * ceilings[^1].Unknown;
        }

        Ceilings = [.. ceilings];
    }

    public ImmutableArray<Ceiling> Ceilings { get; }

    public LinearExpression Express(Affine form) => Numbering.Express(form, _names);

    public ImmutableArray<LinearExpression> Express(Affine[] forms) =>
        ImmutableCollectionsMarshal.AsImmutableArray(Array.ConvertAll(forms, Express));

    public ImmutableArray<Constraint> Express(IReadOnlyList<Row> rows) => Numbering.Express(rows, _names);
}
