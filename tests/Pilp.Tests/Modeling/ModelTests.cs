namespace Pilp.Tests.Modeling;

public class ModelTests
{
    private static readonly Unknown N = Unknown.Integer("n"), T = Unknown.Real("t"), X = Unknown.Integer("x");

    [Theory]
    [InlineData("6/4", "3/2", 1, 2)]
    [InlineData("-0.25", "-1/4", -1, 0)]
    [InlineData("+7", "7", 7, 7)]
    public void RationalsAreReducedAndRounded(string text, string reduced, int floor, int ceiling)
    {
        Rational value = Rational.Parse(text);
        Assert.Equal((reduced, floor, ceiling), (value.ToString(), (int)value.Floor(), (int)value.Ceiling()));
    }

    [Theory]
    [InlineData("")]
    [InlineData("1/0")]
    [InlineData("1,5")]
    [InlineData("--1")]
    public void MalformedNumbersAreRefused(string text) => Assert.False(Rational.TryParse(text, out _));

    [Fact]
    public void SumsAreInLowestTerms()
    {
        var random = new Random(1);
        for (int i = 0; i < 2000; i++)
        {
            (int a, int b, int c, int d) = (
                random.Next(-30, 30),
                random.Next(1, 30),
                random.Next(-30, 30),
                random.Next(1, 30));
            Assert.Equal(new Rational((a * d) + (c * b), b * d), new Rational(a, b) + new Rational(c, d));
        }
    }

    [Fact]
    public void ExpressionsPrintInTheModelLanguage()
    {
        Assert.Equal("1/2 n - 3 t + 4", ((N / 2) - (3 * T) + 4).ToString());
        Assert.Equal("n >= 44", (N >= 44).ToString());
        Assert.Equal("n < 1 or n > 1", N.NotEqualTo(1).ToString());
    }

    [Fact]
    public void FloorsAreEvaluated() =>
        Assert.Equal(2, (N.Mod(3) + T.Ceiling()).Evaluate(new Point(("n", -4), ("t", new Rational(-1, 2)))));

    [Fact]
    public void DeclarationsAreChecked()
    {
        Assert.Throws<ModelException>(() => new Model().ForAll(N, Unknown.Real("n")));
        Assert.Throws<ModelException>(() => new Model().SuchThat(X >= 0));
        Assert.Throws<ModelException>(() => new Model().Exists(X).Where((X / 2).Floor() >= 0));
    }

    [Fact]
    public void FixingKeepsToTheDomain()
    {
        Model model = new Model().ForAll(N, T).Where(N >= 0).Exists(X).SuchThat(X <= N + T);
        Assert.Equal("t - x >= -2", model.Fix(new Point(("n", 2))).Body.ToString());
        Assert.Throws<ModelException>(() => model.Fix(new Point(("n", -1))));
        Assert.Throws<ModelException>(() => model.Fix(new Point(("n", new Rational(1, 2)))));
    }

    [Fact]
    public void DeepFormulasDoNotOverflowTheStack()
    {
        Formula formula = N >= 0;
        for (int i = 0; i < 30_000; i++)
            formula = i % 2 == 0 ? formula & N >= -i : formula | N < -5;
        Assert.False((!formula).Evaluate(new Point(("n", 1))));
    }
}
