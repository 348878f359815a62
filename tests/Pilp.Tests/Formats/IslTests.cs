using Pilp.Formats;

namespace Pilp.Tests.Formats;

public class IslTests
{
    [Theory]
    [InlineData("2i mod 4 = 2", "-3 1")]
    [InlineData("(2i) % 4 = 2", "-3 -1 1 3")]
    [InlineData("-i mod 3 = -2", "-4 -1 2")]
    [InlineData("-i // 2 = 1", "-2 -1")]
    [InlineData("[i/3] = 1 || ceild(i, 2) = -1", "-3 -2 3 4")]
    [InlineData("i >= 0, 3", "3 4")]
    [InlineData("not i > 0 and i > -2", "-1 0")]
    [InlineData("i > 0 or i < -1 implies i = 3", "-1 0 3")]
    [InlineData("i > 0 and exists a : i = 2a or i = -1", "2 4")]
    [InlineData("not exists (a = floor(i/2) : i = 2a)", "-3 -1 1 3")]
    [InlineData("exists (a = i/3 : true) /\\ exists (a : i = 2a + 1)", "-3 3")]
    [InlineData("max(i, -i) = 2", "-2 2")]
    [InlineData("i - 2 * min(i, max(1, -i)) > 1", "-4 -3 -2 4")]
    [InlineData("FALSE", "")]
    public void ReadsFormulasAsIslDoes(string formula, string members)
    {
        Model model = ModelReader.Parse($"[i] -> {{ : {formula} }}");
        IEnumerable<int> found =
            Enumerable.Range(-4, 9).Where(i => Samples.HoldsInBox(model.Fix(new Point(("i", i))), 2));
        Assert.Equal(members, string.Join(' ', found));
    }

    [Theory]
    [InlineData("{ [i] : exists e : i = 4e }", "{ [j] : exists e : j = 2e }", true)]
    [InlineData("{ [i] : exists e : i = 2e }", "{ [j] : exists e : j = 4e }", false)]
    [InlineData("[n, m] -> { [i] : m <= i < n }", "B := [m, n] -> { [m:n] };", true)]
    [InlineData("{ [n] : n = 0 }", "[n] -> { [i] : i = n }", false)]
    [InlineData("{ [i, i] }", "{ [i, j] : i <= j; [i, j] : i > j }", true)]
    [InlineData("{ S[0]; T[1, 1] }", "{ T[i, j] : i > 0; S[i] : i <= 0; U[a, b, c] }", true)]
    [InlineData("{ S[0]; T[1] }", "{ T[0]; S[1] }", false)]
    [InlineData("{ [i] -> [i + 1] }", "{ [i] -> [j] : i < j }", true)]
    [InlineData("{ [[0] -> [1]] }", "{ [i, j] }", false)]
    [InlineData("{ }", "{ [i] : false }", true)]
    public void ASubsetIsASentenceThatHolds(string a, string b, bool subset) =>
        Assert.Equal(
            subset, Samples.HoldsInBox(ModelReader.ReadSubset(new SourceText(a, "a"), new SourceText(b, "b")), 2));
}
