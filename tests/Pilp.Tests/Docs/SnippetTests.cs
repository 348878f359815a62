using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Pilp.Tests.Docs;

/// <summary>
/// A page's <c>csharp</c> blocks are one program that sees only the public API. In <c>Console.WriteLine(x); // 43</c>
/// the comment is what the line prints.
/// </summary>
public partial class SnippetTests
{
    private const string Prelude = """
        global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq;
        global using System.Numerics; global using System.Threading; global using System.Threading.Tasks;
        global using Pilp; global using Pilp.Checker; global using Pilp.Formats; global using Pilp.Smt;

        public static class Console
        {
            public static readonly TextWriter Out = new StringWriter(), Error = TextWriter.Null;

            public static void WriteLine(object value) => Out.WriteLine(value);
        }
        """;

    public static TheoryData<string> Pages => Page.With("csharp");

    [Theory]
    [MemberData(nameof(Pages))]
    public void SnippetsCompileAndPrintWhatTheirCommentsSay(string page)
    {
        string code =
            string.Concat(Page.Blocks(page).Where(block => block.Language == "csharp").Select(block => block.Text));
        Assembly program = Compile(string.Concat(Using().Matches(code)) + Using().Replace(code, ""));
        program.EntryPoint.Invoke(null, [Array.Empty<string>()]);

        using var printed = new StringReader(program.GetType("Console").GetField("Out").GetValue(null).ToString());
        foreach (string expected in Printing().Matches(code).Select(match => match.Groups[1].Value))
        {
            List<string> passed = [];
            for (string line; (line = printed.ReadLine()) != expected; passed.Add(line))
                Assert.True(
                    line is not null, $"'{expected}' is not among the remaining output:\n{string.Join('\n', passed)}");
        }
    }

    internal static Assembly Compile(string code)
    {
        var compilation = CSharpCompilation.Create(
            "Snippets",
            [CSharpSyntaxTree.ParseText(Prelude), CSharpSyntaxTree.ParseText(code)],
            ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
                .Where(file => Path.GetFileName(file).Split('.')[0] is "System" or "Pilp")
                .Select(file => MetadataReference.CreateFromFile(file)));
        using var image = new MemoryStream();
        Diagnostic[] errors =
        [
            .. compilation.Emit(image).Diagnostics.Where(d => d.Severity == DiagnosticSeverity.Error),
        ];
        Assert.True(errors.Length == 0, string.Join('\n', errors.AsEnumerable()));
        return Assembly.Load(image.ToArray());
    }

    [GeneratedRegex(@"^using [\w.]+;\n", RegexOptions.Multiline)]
    private static partial Regex Using();

    [GeneratedRegex(@"Console\.WriteLine\(.*\); +// (.*)")]
    private static partial Regex Printing();
}
