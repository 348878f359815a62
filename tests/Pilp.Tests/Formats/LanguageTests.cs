using Pilp.Formats;

namespace Pilp.Tests.Formats;

public class LanguageTests
{
    private const string Head = "forall int n\nexists int x, y, e1, e\nsuch that\n";

    [Theory]
    [InlineData("3 x + 3x + 3*x + x*3 = n", "n - 12 x = 0")]
    [InlineData("1/2 x + y/2 ≤ 2 (x - n)", "2 n - 3/2 x + 1/2 y <= 0")]
    [InlineData("0.1 x >= 1E9 + .5 + 25E-1 - 2 e1", "1/10 x + 2 e1 >= 1000000003")]
    [InlineData("0 <= x, y < n", "x >= 0 and y >= 0 and n - x > 0 and n - y > 0")]
    [InlineData("x == 1; y ≥ 2 AND n > 3", "x = 1 and y >= 2 and n > 3")]
    [InlineData("x + # comment\n\n y <=\n 3", "x + y <= 3")]
    [InlineData("x = 1 or y = 1 and n = 1", "x = 1 or (y = 1 and n = 1)")]
    [InlineData("x = 1 or y = 1\nand n = 1", "(x = 1 or y = 1) and n = 1")]
    [InlineData("(x = 1\n or (y + 1) <= 1\n)", "x = 1 or y <= 0")]
    [InlineData("not (x < 1 or y <= 1)", "x >= 1 and y > 1")]
    [InlineData("x != 1", "x < 1 or x > 1")]
    [InlineData("x - (y - (n - -x)) = 0", "n + 2 x - y = 0")]
    [InlineData("2 x mod 3 = 1", "2 x - 3 floor(2/3 x) = 1")]
    [InlineData("x = -7 mod 3 + ceil(1/2) + floor(-1/2)", "x = 2")]
    [InlineData("x mod 2 + 2 floor(0.5 x) = ceil(n/3)", "x + floor(-1/3 n) = 0")]
    [InlineData("\"x\"\u00A0\u2212\t1 = 0", "x = 1")]
    public void ReadsConstraints(string text, string expected) =>
        Assert.Equal(expected, ModelReader.Parse(Head + text).Body.ToString());

    [Fact]
    public void ReadsEveryPart()
    {
        Model model =
            ModelReader.Parse("FORALL real τ forall int 数 Where τ > 数 exists int x' Such That x' > τ\rMinimize x'");
        Assert.Equal([("τ", false), ("数", true)], model.Parameters.Select(p => (p.Name, p.IsInteger)));
        Assert.Equal(("τ - 数 > 0", "τ - x' < 0"), (model.Domain.ToString(), model.Body.ToString()));
        Assert.Equal(new Objective(Sense.Minimize, model.Variables[0]).ToString(), model.Objective.ToString());
    }

    [Theory]
    [InlineData(Head + "x <= 0,5", 4, 7, "two ways")]
    [InlineData(Head + "1,000 x <= 5", 4, 2, "two ways")]
    [InlineData(Head + "x <= 2e1", 4, 6, "two ways")]
    [InlineData(Head + "x <= 2e+3", 4, 6, "two ways")]
    [InlineData(Head + "x >= 0, y >= 0", 4, 9, "two ways")]
    [InlineData(Head + "x <= n, y >= n", 4, 9, "two ways")]
    [InlineData(Head + "x = 1\nor y = 1", 5, 1, "two ways")]
    [InlineData(Head + "x <= 1 000", 4, 8, "no spaces")]
    [InlineData(Head + "x <= 1.000.000", 4, 11, "one point")]
    [InlineData(Head + "(x >= 0\ny >= 0)", 4, 1, "not closed")]
    [InlineData(Head + "x + Y = 1", 4, 5, "'Y' is not declared; did you mean 'y'?")]
    [InlineData(Head + "2 x y = 1", 4, 5, "product of two unknowns")]
    [InlineData(Head + "1/x = 1", 4, 3, "division by an unknown")]
    [InlineData(Head + "x mod 0 = 1", 4, 7, "division by zero")]
    [InlineData(Head + "x + y\n", 4, 6, "expected a relation")]
    [InlineData(Head + "x <=\n", 4, 5, "the file ends")]
    [InlineData(Head + "(x < 1) + 1 < 2", 4, 1, "this is a constraint")]
    [InlineData(Head + "x ^ 2 < 2", 4, 3, "unexpected character '^'")]
    [InlineData(Head + "maximize x\nx < 1", 5, 1, "last line")]
    [InlineData("forall int n\r\nwhere x > 0\r\nexists int x", 2, 7, "'x' is a variable")]
    [InlineData("exists int x where x > 0", 1, 20, "'x' is a variable")]
    [InlineData("exists int x forall int n", 1, 14, "must come before")]
    [InlineData("forall int n such that n > 0 exists int x", 1, 30, "starts with 'where'")]
    [InlineData("forall int n\nn > 0", 2, 1, "'where'")]
    [InlineData("forall n", 1, 8, "'int' or 'real'")]
    [InlineData("exists int x, x", 1, 15, "declared twice")]
    [InlineData("exists int mod", 1, 12, "double quotes")]
    [InlineData("exists int \"a\nb\"", 1, 12, "not closed")]
    [InlineData("# nothing\n", 1, 1, "no model")]
    public void NamesPlaceAndCause(string text, int line, int column, string cause)
    {
        InputException error = Assert.Throws<InputException>(() => ModelReader.Parse(text, ModelFormat.Pilp));
        Assert.Contains(cause, error.Cause);
        Assert.Equal((line, column), (error.Line, error.Column));
    }

    [Fact]
    public void ShowsTheLineAndACaret() => Assert.Equal(
        "<text>:2:11: 'z' is not declared; did you mean 'x'?\n  such that z > ?0\n            ^",
        Assert.Throws<InputException>(() => ModelReader.Parse("exists int x\nsuch that\tz > \e0")).Message);
}
