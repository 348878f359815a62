using System.Collections.Immutable;

namespace Pilp.Geometry;

/// <summary>The names z1, z2, ... for the ceilings of each cell or piece, without those that a model has.</summary>
internal sealed class CeilingNames(ImmutableArray<Unknown> taken)
{
    private readonly HashSet<string> _taken = [.. taken.ConvertAll(unknown => unknown.Name)];
    private readonly List<Unknown> _names = [];
    private int _serial;

    public Unknown this[int index]
    {
        get
        {
            while (_names.Count <= index)
            {
                _serial++;
                if (!_taken.Contains($"z{_serial}"))
                    _names.Add(Unknown.Integer($"z{_serial}"));
            }

            return _names[index];
        }
    }
}
