using System.Text;
using Pilp.Smt;

namespace Pilp.Tests.Smt;

internal static class Scripts
{
    /// <summary>Integers x, y, z, reals r, s and Booleans p, q, on the first line.</summary>
    public const string Declarations =
        "(declare-const x Int)(declare-const y Int)(declare-const z Int)(declare-const r Real)(declare-const s Real)"
        + "(declare-const p Bool)(declare-const q Bool)\n";

    /// <summary>The responses, with each run of white space as one space.</summary>
    public static string Answer(string script, SolverOptions options = null) =>
        Run(Encoding.UTF8.GetBytes(script), options).Output;

    public static (string Output, string Diagnostics, SmtSummary Summary) Run(
        byte[] script,
        SolverOptions options = null)
    {
        using var output = new StringWriter();
        using var diagnostics = new StringWriter();
        SmtSummary summary = SmtScript.Run(new MemoryStream(script), "t", output, diagnostics, options);
        return (string.Join(' ', output.ToString().Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries)),
            diagnostics.ToString(), summary);
    }

    /// <summary>How many seeded cases a test runs: <paramref name="usual"/>, or the number in PILP_FUZZ.</summary>
    public static int Count(int usual) =>
        int.TryParse(Environment.GetEnvironmentVariable("PILP_FUZZ"), out int count) ? count : usual;
}
