using System.Text;
using Pilp.Integral;
using Pilp.Linear;
using Pilp.Numbers;

namespace Pilp.Proofs;

/// <summary>
/// Writes a proof tree in preorder, one method for each rule of docs/certificates.md. A search calls these as it goes,
/// so its own order of work is the proof. Facts, anchors and lists are named by numbers that the search hands out.
/// </summary>
internal sealed class Proof : IDisposable
{
    private readonly Spool _spool = new();

    private StringBuilder Text => _spool.Text;

    /// <summary>A line that is not a rule, such as a header.</summary>
    public void Line(string text) => Word(text).End();

    public void Refute(Refutation refutation)
    {
        Stack<Refutation> pending = new([refutation]);
        while (pending.TryPop(out Refutation? next))
        {
            Refutation[] parts = [];
            switch (next)
            {
                case Refutation.Farkas leaf:
                    Word("farkas").Weights(leaf.Multipliers).End();
                    break;
                case Refutation.Branch branch:
                    Word("branch").Number(branch.Low).Number(branch.High).Form(Affine.Of(branch.Direction)).End();
                    parts = branch.Parts;
                    break;
                case Refutation.Cases cases:
                    Word("cases").Number(cases.Choice).End();
                    parts = cases.Parts;
                    break;
            }

            for (int i = parts.Length - 1; i >= 0; i--)
                pending.Push(parts[i]);
        }
    }

    public void Ceiling(Affine form) => Word("ceiling").Form(form).End();

    public void Least(int list, Affine entry) => Word("least").Name('l', list).Form(entry).End();

    public void Enter(int list, Affine entry) => Word("enter").Name('l', list).Form(entry).End();

    public void Compare(int list, int entry) => Word("compare").Name('l', list).Number(entry).End();

    public void Member(int fact, IEnumerable<int> options) => Word("member").Name('f', fact).Numbers(options).End();

    /// <summary>The images are functions of the new variables, then of the context's unknowns.</summary>
    public void Substitute(int fact, int from, bool[] isInteger, Affine[] images)
    {
        Word("substitute").Name('f', fact).Name('f', from);
        Text.Append(' ')
            .Append(isInteger.Length == 0 ? "-" : string.Concat(isInteger.Select(integer => integer ? 'i' : 'r')));
        foreach (Affine image in images)
            Word(" ;").Form(image, isInteger.Length);
        End();
    }

    public void Eliminate(int fact, int from, int variable) =>
        Word("eliminate").Name('f', fact).Name('f', from).Number(variable).End();

    public void Drop(int fact, int from, int row, Multiplier[] reason) =>
        Word("drop").Name('f', fact).Name('f', from).Number(row).Weights(reason).End();

    public void Separate(int first, int second, int from, IEnumerable<int> rows) =>
        Word("separate").Name('f', first).Name('f', second).Name('f', from).Numbers(rows).End();

    public void Violate(int rest, int from, IEnumerable<int> rows) =>
        Word("violate").Name('f', rest).Name('f', from).Numbers(rows).End();

    public void Anchor(int anchor, int rest, int from, int row) =>
        Word("anchor").Name('a', anchor).Name('f', rest).Name('f', from).Number(row).End();

    public void Blocked(int anchor, Integer[] step, IEnumerable<int> rows)
    {
        Word("blocked").Name('a', anchor);
        foreach (Integer entry in step)
            Number(entry);
        Word(" ;").Numbers(rows).End();
    }

    public void CopyTo(TextWriter target) => _spool.CopyTo(target);

    public void Dispose() => _spool.Dispose();

    private void End() => _spool.EndLine();

    private Proof Word(string word)
    {
        Text.Append(word);
        return this;
    }

    private Proof Name(char kind, int number)
    {
        Text.Append(' ').Append(kind);
        return Digits(number);
    }

    private Proof Number(Integer value) => Word(" ").Digits(value);

    private Proof Numbers(IEnumerable<int> values)
    {
        foreach (int value in values)
            Number(value);
        return this;
    }

    private Proof Digits(Integer value)
    {
        if (value.IsWord)
            Text.Append(System.Globalization.CultureInfo.InvariantCulture, $"{value.Word}");
        else
            Text.Append(value.ToString());
        return this;
    }

    // Every bound on the objective is implied by the last one, which is row 0.
    private Proof Weights(Multiplier[] multipliers)
    {
        foreach ((int row, Integer weight) in multipliers)
            Number(Math.Max(row, 0)).Word(":").Digits(weight);
        return this;
    }

    private Proof Form(Affine form, int variables = 0)
    {
        for (int i = 0; i < form.Numerators.Length; i++)
        {
            if (!form.Numerators[i].IsZero)
                Name(i < variables ? 'x' : 'u', i < variables ? i : i - variables)
                    .Word(":")
                    .Fraction(form.Numerators[i], form.Denominator);
        }

        return form.Constant.IsZero ? this : Word(" ").Fraction(form.Constant, form.Denominator);
    }

    private Proof Fraction(Integer numerator, Integer denominator) =>
        denominator.IsOne ? Digits(numerator) : Word(numerator.Over(denominator).ToString());
}
