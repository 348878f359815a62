namespace Pilp.Formats.Text;

/// <summary>Makes floors, with one unknown for equal arguments, since each costs the solver a dimension.</summary>
internal sealed class Floors : IEqualityComparer<LinearExpression>
{
    private readonly Dictionary<LinearExpression, LinearExpression> _known;

    public Floors() => _known = new(this);

    public LinearExpression Floor(LinearExpression argument) =>
        _known.TryGetValue(argument, out LinearExpression? floor) ? floor : _known[argument] = argument.Floor();

    public bool Equals(LinearExpression? x, LinearExpression? y) =>
        x!.Constant == y!.Constant && x.Terms.SequenceEqual(y.Terms);

    public int GetHashCode(LinearExpression obj)
    {
        int hash = obj.Constant.GetHashCode();
        foreach (Term term in obj.Terms)
            hash = HashCode.Combine(hash, term);
        return hash;
    }
}
