using System.Text;
using Pilp.Smt;
using static Pilp.Tests.Smt.Scripts;

namespace Pilp.Tests.Smt;

public class CommandTests
{
    [Theory]
    [InlineData("", "")]
    [InlineData("(check-sat)(exit)(check-sat)", "sat")]
    [InlineData("(set-option :print-success true)(set-logic LIA)(push 1)(check-sat)(exit)",
        "success success success sat success")]
    [InlineData("(set-option :print-success true)(reset)(push)(get-option :print-success)", "success success false")]
    [InlineData("(set-option :fancy 1)(get-option :fancy)(get-info :fancy)(get-proof)(check-sat)",
        "unsupported unsupported unsupported unsupported sat")]
    [InlineData("(set-option :smt.mbqi false)(set-option :produce-proofs true)", "unsupported")]
    [InlineData("(asert false)(check-sat)", "unsupported unknown")]
    [InlineData("(get-info :name)(get-info :error-behavior)", "(:name \"pilp\") (:error-behavior continued-execution)")]
    [InlineData("(set-info :status unsat)(set-info :source |a ) ; \"\nb|)(check-sat)", "sat")]
    [InlineData("(echo \"a \"\"b\"\" ;)\")", "a \"b\" ;)")]
    [InlineData("(set-option :smtlib2_compliant true)(echo \"a\"\"\")", "success \"a\"\"\"")]
    [InlineData("(push 3)(assert false)(check-sat)(pop 2)(check-sat)(get-info :assertion-stack-levels)",
        "unsat sat (:assertion-stack-levels 1)")]
    [InlineData("(push 4000000000000)(assert false)(pop 0)(check-sat)(pop 4000000000000)(check-sat)", "unsat sat")]
    [InlineData("(push)(declare-const a Int)(pop)(declare-const a Bool)(assert a)(check-sat)", "sat")]
    [InlineData(
        "(set-option :global-declarations true)(push)(declare-const a Bool)(pop)(reset-assertions)(assert a)(check-sat)",
        "sat")]
    [InlineData("(declare-const a Int)(assert false)(reset-assertions)(declare-const a Bool)(check-sat)", "sat")]
    [InlineData(
        "(define-sort Id (T) T)(define-sort N () (Id Int))(declare-const a N)(assert (< 0 a 1))(check-sat)", "unsat")]
    [InlineData("(declare-fun f (Int) Int)(declare-const a String)(check-sat)", "sat")]
    [InlineData("(declare-const |a b| Int)(declare-const || Real)(assert (= |a b| -3 (* 2 ||)))(check-sat)(get-model)",
        "sat ( (define-fun |a b| () Int (- 3)) (define-fun || () Real (- (/ 3.0 2.0))) )")]
    [InlineData("(declare-const mod Int)(declare-const |let| Int)(assert (= mod |let| (mod 7 4)))(check-sat)(eval mod)",
        "sat 3")]
    public void CommandsAreAnswered(string script, string expected) => Assert.Equal(expected, Answer(script));

    [Theory]
    [InlineData("(assert (and (= x 3) (= r (/ x 2)) p))(check-sat)(get-value (x r p (- x 5) (> x y x) (to_real x)))",
        "sat ((x 3) (r (/ 3.0 2.0)) (p true) ((- x 5) (- 2)) ((> x y x) false) ((to_real x) 3.0))")]
    [InlineData(
        "(assert (= x 4))(check-sat)(eval (exists ((a Int)) (= x (* 2 a))))(eval (exists ((a Int)) (= x (* 3 a))))",
        "sat true false")]
    [InlineData(
        "(define-fun times ((x Int) (b Real)) Real (* x b))(assert (= (times 3 r) (times x 2) 12))(check-sat)"
            + "(get-value (r x))",
        "sat ((r 4.0) (x 6))")]
    [InlineData("(define-fun f ((a Int)) Int (+ a x))(assert (= x 1))(check-sat)(eval (let ((x 5)) (f x)))", "sat 6")]
    [InlineData(
        "(define-fun even ((a Int)) Bool (exists ((h Int)) (= a (* 2 h))))(assert (even x))"
            + "(check-sat (even (+ x 2)))(check-sat (even (+ x 1)))",
        "sat unsat")]
    [InlineData("(assert (or (! (> x 0) :named a) (! (< x 0) :named b)))(assert (not a))(check-sat)(get-assignment)",
        "sat ((a false) (b true))")]
    [InlineData(
        "(assert (=> p q))(check-sat-assuming (p (not q)))(get-unsat-assumptions)(check-sat-assuming (p))(eval q)",
        "unsat (p (not q)) sat true")]
    [InlineData(
        "(assert (! (> x 0) :named a))(assert (! (> y 0) :named b))(assert (! (< x 0) :named c))(check-sat)"
            + "(get-unsat-core)", "unsat (a c)")]
    [InlineData("(assert p)(assert (>  x  1))(get-assertions)", "(p (> x 1))")]
    public void SolutionsAndCoresAreReported(string commands, string expected) =>
        Assert.Equal(expected, Answer(Declarations + commands));

    [Theory]
    [InlineData("(assert (> xx 0))", "2:12: 'xx' is not declared; did you mean 'x'?")]
    [InlineData("(assert (+ x 1))", "2:9: '(+ x 1)' has the sort Int, where Bool is expected")]
    [InlineData("(assert (> p 1))", "2:12: 'p' has the sort Bool, where Int or Real is expected")]
    [InlineData("(assert (= (mod r 2) 1))", "2:17: 'r' has the sort Real, where Int is expected")]
    [InlineData("(assert (not p q))", "2:9: 'not' takes 1 argument, not 2")]
    [InlineData("(assert (x 1))", "2:10: 'x' takes no arguments")]
    [InlineData("(assert (f 1))", "2:10: the function 'f' is not declared")]
    [InlineData("(assert (> r 0,5))", "2:14: the comma in '0,5' can be read two ways")]
    [InlineData("(assert (> r 1e9))", "2:14: '1e9' is not a number")]
    [InlineData("(assert (> r 1/2))", "2:14: '1/2' is not a number")]
    [InlineData("(assert ((_ divisible 0) x))", "2:23: expected a positive numeral, but found '0'")]
    [InlineData("(assert (let ((a 1) (a 2)) p))", "2:22: 'a' is bound twice in this list")]
    [InlineData(
        "(assert (forall ((a Int)) (! (> a 0) :named n)))",
        "2:45: a named term cannot mention a bound variable")]
    [InlineData("(assert)", "2:1: expected (assert term), but found '(assert)'")]
    [InlineData("\r\n\r (declare-const x Int)", "4:17: 'x' is already declared, on line 1")]
    [InlineData("(declare-const 𝑥 Integer)", "2:18: the sort 'Integer' is not declared; did you mean 'Int'?")]
    [InlineData("(define-fun f ((a Int)) Int (f a))", "2:30: the function 'f' is not declared")]
    [InlineData("(pop)", "2:1: this pops more levels than the 0 that were pushed")]
    [InlineData("(get-model)", "2:1: get-model needs a check-sat before it")]
    [InlineData("(set-option :print-success 1)", "2:28: expected true or false, but found '1'")]
    [InlineData("()", "2:1: expected a command, but found '()'")]
    [InlineData(")) x", "2:1: this ')' closes nothing")]
    [InlineData("\"a\" b", "2:1: expected '(' to start a command, but found '\"\"a\"\"'")]
    public void AnErrorNamesItsPlaceAndTheScriptGoesOn(string command, string expected)
    {
        (string output, _, SmtSummary summary) = Run(Encoding.UTF8.GetBytes($"{Declarations}{command}\n(check-sat)"));
        Assert.StartsWith($"(error \"t:{expected}", output, StringComparison.Ordinal);
        Assert.Matches("^\\(error \"([^\"]|\"\")*\"\\) sat$", output);
        Assert.Equal((true, false), (summary.HadErrors, summary.HadUnknown));
    }

    [Theory]
    [InlineData("(assert (> 1 0)(check-sat)", "(error \"t:1:1: this '(' is never closed\")")]
    [InlineData("(echo \"a)", "(error \"t:1:7: this string is never closed\")")]
    [InlineData("(check-sat)(assert true)(get-model)",
        "sat (error \"t:1:25: the assertions have changed since the last check-sat\")")]
    [InlineData("(check-sat false)(get-model)",
        "unsat (error \"t:1:18: get-model needs the answer sat, but the last check-sat gave unsat\")")]
    [InlineData("PK\u0003\u0004\0(check-sat)",
        "(error \"t:1:5: this is not a text file; if it is compressed, unpack it first\")")]
    public void NothingIsAnsweredFromABrokenState(string script, string expected) =>
        Assert.Equal(expected, Answer(script));

    [Fact]
    public void EachCommandIsAnsweredBeforeTheNextIsRead()
    {
        using var flushed = new MemoryStream();
        using var output = new StreamWriter(flushed) { NewLine = " " };
        List<string> seen = [];
        Queue<string> commands = new(["(check-sat)", "(assert false)", "(check-sat)"]);
        using var client = new Client(() =>
        {
            seen.Add(Encoding.UTF8.GetString(flushed.ToArray()));
            return commands.TryDequeue(out string command) ? command : "";
        });
        SmtScript.Run(client, "-", output, TextWriter.Null);
        Assert.Equal(["", "sat ", "sat ", "sat unsat "], seen);
    }

    [Fact]
    public void CancellationEndsTheWaitForACommand()
    {
        using var cancellation = new CancellationTokenSource();
        var released = new TaskCompletionSource<string>();
        using var client = new Client(() =>
        {
            cancellation.Cancel();
            return released.Task.Result;
        });
        Assert.True(SmtScript.Run(client, "-", TextWriter.Null, TextWriter.Null, null, cancellation.Token).HadUnknown);
        released.SetResult("");
    }

    [Fact]
    public void ATimeLimitGivesUnknown() => Assert.Equal("unknown (:reason-unknown \"timeout\")", Answer(
        $"{Declarations}(assert (> x 0))(check-sat)(get-info :reason-unknown)",
            new SolverOptions { TimeLimit = TimeSpan.Zero }));

    /// <summary>A pipe that asks for each command when it is read.</summary>
    private sealed class Client(Func<string> next) : MemoryStream
    {
        public override bool CanSeek => false;

        public override int Read(Span<byte> buffer) => Encoding.UTF8.GetBytes(next(), buffer);
    }
}
