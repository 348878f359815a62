using Pilp.Checker;

namespace Pilp.Tests.Certificates;

/// <summary>Each rule in a small proof that a sentence holds, and each of its conditions broken.</summary>
public class RuleTests
{
    private const string Touching = "forall real a where a < 1/2; 2 a >= 1";
    private const string Between = "forall int n forall real a where 0 < a < 1; a = n";
    private const string Options = "forall int n where n <= 0 or n >= 5 or n = 2; 1 <= n <= 1";
    private const string Unit = "forall real a exists int x such that a <= x < a + 1";
    private const string Minimum = "forall real a, b exists real x such that x <= a; x <= b; x >= a or x >= b";
    private const string Window = "forall int n exists int x such that n <= 3 x <= n + 2";
    private const string Narrow = "forall int n exists int x such that n <= 3 x <= n + 1";
    private const string Above = "forall int n where n >= 0 exists int x such that x >= n; x >= 0";
    private const string Apart = "forall int n exists int x, y such that x >= n; y <= n";

    private const string FirstIsLeast = "least l u0:1|enter l u1:1|compare l 1|"
        + "member f 0|substitute g f - ; u0:1|violate h g 0|farkas 1:1 2:1";

    private const string ByAnchor =
        "member f|anchor a g f 1|blocked a -1 ; 0|farkas 2:1 3:1|eliminate k g 0|violate m k";

    [Theory]
    [InlineData(Touching, "farkas 1:1 2:1")]
    [InlineData(Touching, "farkas 1:1 2:100000000000000000001 1:100000000000000000000")]
    [InlineData("forall int n where 2 n = 1", "farkas 1:1 2:1")]
    [InlineData("forall int n where n - n < 0", "farkas 1:1")]
    [InlineData("forall real a, b where a >= 1/3; b >= 1/5; a + b <= 1/2", "farkas 1:1 2:1 3:1")]
    [InlineData(Between, "branch 1 0 u0:1|farkas 1:1 3:1 5:1|farkas 2:1 4:1 5:1")]
    [InlineData(Between, "branch 0 1 u0:1|farkas 1:1 3:1 5:1|farkas 2:1 4:1 5:1|farkas 1:1 3:1 5:1|farkas 2:1 4:1 6:1")]
    [InlineData(Options, "cases 0|farkas 1:1 3:1|farkas 2:1 4:1|farkas 2:1 6:1")]
    [InlineData("forall int n where n <= 0 or 2 n <= 0; n >= 1", "cases 0|farkas 1:1 2:1|farkas 2:1 3:1")]
    [InlineData(Unit, "ceiling u0:1|member f|substitute g f - ; u1:1|violate h g 0 1|farkas 1:1 3:1|farkas 2:1 4:1")]
    [InlineData(Minimum, FirstIsLeast + "|compare l 0|member f 1|substitute g f - ; u1:1|violate h g 0|farkas 1:1 2:1")]
    [InlineData(Window, "member f|eliminate g f 0|violate h g")]
    [InlineData(Window, ByAnchor)]
    [InlineData(Above, "member f|drop g f 1 1:1 2:1 3:1|substitute h g - ; u0:1|violate k h")]
    [InlineData(Apart, "member f|separate g h f 0|eliminate k g 0|violate m k|eliminate k h 1|violate m k")]
    [InlineData(Apart, "member f|eliminate g f 0|substitute h g i ; u0:1 x0:1|substitute k h - ;|violate m k")]
    [InlineData(
        "forall int n where n >= 0 exists real x such that n >= -1; n < x < n + 1",
        "member f|violate g f 0|farkas 1:1 2:1|eliminate h g 0|violate k h")]
    public void Accepts(string model, string proof) =>
        Assert.Equal(new Verdict.Valid("the sentence holds"), Check(model, proof));

    [Theory]
    [InlineData("forall real a where a <= 1/2; 2 a >= 1", "farkas 1:1 2:1", "line 4: the weighted bounds")]
    [InlineData("forall real a where 2 a = 1", "farkas 1:1 2:1", "no contradiction")]
    [InlineData("forall real a where a >= 0; a >= 1", "farkas 1:-1 2:1", "positive")]
    [InlineData("forall real a where a > 0", "farkas 0:1 1:0", "positive")]
    [InlineData(Touching, "farkas 1:1 2:2", "do not add up")]
    [InlineData(Touching, "farkas", "no contradiction")]
    [InlineData(Touching, "farkas 1:1 3:1", "no row '3'")]
    [InlineData(Touching, "farkas 1:1/2 2:1/2", "expected an integer")]
    [InlineData(Touching, "farkas 1:1 2:1|farkas 1:1 2:1", "line 5: expected 'end'")]
    [InlineData(Between, "branch 1 0 u1:1|farkas 1:1 5:1|farkas 2:1 5:1", "not an integer form")]
    [InlineData(Between, "branch 1 0 u0:1/2", "not an integer form")]
    [InlineData(Between, "branch 1 0 u0:1 1", "not an integer form")]
    [InlineData(Between, "branch 1 0 u0:2", "not primitive")]
    [InlineData(Between, "branch 1 0", "not primitive")]
    [InlineData(Between, "branch 2 0 u0:1", "ends before")]
    [InlineData(Between, "branch 1 0 u0:1|farkas 1:1 3:1 5:1", "line 6: the proof ends while a branch is open")]
    [InlineData(Between, "branch 0 99999999999999999999999 u0:1|farkas 1:1 3:1 5:1|farkas 2:1 4:1 5:1", "is open")]
    [InlineData(Options, "cases 0|farkas 1:1 3:1|farkas 2:1 4:1", "is open")]
    [InlineData(Options, "cases 1", "no disjunction")]
    [InlineData("forall int n where n = 0 or n <= -1; n <= -1", "cases 0|farkas 1:1 3:1|farkas 1:1 2:1", "add up")]
    [InlineData(Unit, "ceiling u1:1", "no unknown '1'")]
    [InlineData(Unit, "ceiling x0:1", "no variable")]
    [InlineData(Unit, "ceiling 1 u0:1 1", "one constant")]
    [InlineData(Unit, "ceiling u0:1/0", "denominator")]
    [InlineData(Unit, "member f|substitute g f - ; u0:1|violate h g", "not integral")]
    [InlineData(Window, "member f|substitute g f - ; u0:1/3|violate h g", "not integral")]
    [InlineData(Window, "member f|substitute g f - ; u0:1 1/3", "not integral")]
    [InlineData(Window, "member f|substitute g f r ; x0:1|eliminate h g 0|violate k h", "not integral")]
    [InlineData(Window, "member f|substitute g f n ; x0:1", "expected kinds")]
    [InlineData(Window, "member f|substitute g f - ; 0 ; 0", "end of the line")]
    [InlineData(Window, "member f|member f", "a new name")]
    [InlineData(Window, "member f 0", "end of the line")]
    [InlineData(Window, "member f|violate g f 0 1", "mentions a variable")]
    [InlineData(Window, "member f|substitute g f - ; 0|violate h g 0 0", "twice")]
    [InlineData(Window, "member f|compare f 0", "no list 'f'")]
    [InlineData(Minimum, "member f", "no option")]
    [InlineData(Minimum, "member f 2", "no option")]
    [InlineData(Minimum, FirstIsLeast, "is open")]
    [InlineData(Minimum, FirstIsLeast + "|violate h g 0", "no fact 'g'")]
    [InlineData(Minimum, "least l u0:1|compare l 0", "itself")]
    [InlineData(Minimum, "least l u0:1|compare l 1", "no entry")]
    [InlineData(Minimum, "least l u0:1|ceiling u0:1|enter l u2:1", "no unknown")]
    [InlineData(Minimum, "least l 0|enter l 0|compare l 1|farkas 1:1", "no contradiction")]
    [InlineData(Narrow, "member f|eliminate g f 0|violate h g", "is open")]
    [InlineData("forall real a exists int x such that a <= x <= a", "member f|eliminate g f 0|violate h g", "a real")]
    [InlineData("forall real a exists real x such that a < x <= a", "member f|eliminate g f 0|violate h g", "is open")]
    [InlineData(Above, "member f|drop g f 0 1:1 2:1 3:1", "do not add up")]
    [InlineData(Above, "member f|drop g f 1 3:1 3:1", "do not add up")]
    [InlineData(Narrow, "member f|separate g h f 0", "share a variable")]
    [InlineData(Apart, "member f|separate g h f 1 0", "increasing")]
    [InlineData(Apart, "member f|separate g h f 0|eliminate k h 1", "no fact 'h'")]
    [InlineData(Narrow, ByAnchor, "no contradiction")]
    [InlineData(Minimum, "member f 0|anchor a g f 1", "real variable")]
    [InlineData(Window, "member f|anchor a g f 1|blocked a 1 ;", "not better")]
    [InlineData(Window, "member f|anchor a g f 1|blocked a 0 ;", "not better")]
    [InlineData(Apart, "member f|anchor a g f 0|blocked a 0 -1 ;", "not better")]
    [InlineData(Window, "member f|anchor a g f 1|blocked a -1 ;", "listed rows")]
    [InlineData(Apart, "member f|anchor a g f 0|blocked a 1 0 ; 0", "listed rows")]
    [InlineData(Window, "member f|anchor a g f 1|blocked a -1/3 ; 0", "expected an integer")]
    [InlineData(Window, "member f|anchor a g f 1|blocked a -1 ; 0|farkas 2:1 3:1|blocked a -1 ; 0", "no anchor")]
    [InlineData(Window, "blocked a0 -1 ; 0", "no anchor")]
    [InlineData(Window, "trust\u001b[0m me", "expected a rule, but found 'trust?[0m'")]
    public void Refuses(string model, string proof, string reason) =>
        Written.AssertRefused(reason, Check(model, proof));

    [Fact]
    public void ProofsNestDeeply()
    {
        const int Depth = 100_000;
        IEnumerable<string> down = Enumerable.Range(0, Depth).Select(i => $"ceiling u{i}:1/2|branch 1 0 u{i + 1}:1");
        IEnumerable<string> up = Enumerable.Repeat("farkas 1:1 2:1", Depth + 1);
        Assert.IsType<Verdict.Valid>(Check(Touching, string.Join('|', down.Concat(up))));
    }

    [Fact]
    public void AnEliminationCannotExplode()
    {
        string rows = string.Join("; ", Enumerable.Range(0, 1001).Select(i => $"-{i} <= x <= {i}"));
        Written.AssertRefused("too many rows", Check($"exists real x such that {rows}", "member f|eliminate g f 0"));
    }

    private static Verdict Check(string model, string proof) =>
        Written.Check(model, Written.Certificate($"decide|claim none|{proof}"));
}
