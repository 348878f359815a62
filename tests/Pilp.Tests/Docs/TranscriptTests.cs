using System.Text.RegularExpressions;
using Pilp.Tests.Cli;

namespace Pilp.Tests.Docs;

/// <summary>
/// In a <c>console</c> block, each <c>$ command</c> prints the lines that follow it, where <c>...</c> stands for
/// anything. A page's commands run in order, beside a copy of examples/ and the files of its <c>file=</c> blocks.
/// </summary>
public class TranscriptTests
{
    private static readonly string[] s_otherTools = ["python3", "z3", "cvc5", "gcc", "cc", "parallel"];

    public static TheoryData<string> Pages => Page.With("console");

    [Theory]
    [MemberData(nameof(Pages))]
    public void CommandsPrintWhatThePageShows(string page)
    {
        using var sandbox = new Sandbox();
        sandbox.CopyExamples();
        List<string> faults = [];
        string missing = null;
        foreach (Block block in Page.Blocks(page))
        {
            if (block.File != "")
                sandbox.Write(block.File, block.Text);
            if (block.Language != "console")
                continue;
            if (block.Text.Split(' ', '\n').Intersect(s_otherTools)
                .FirstOrDefault(tool => !Sandbox.Has(tool)) is string tool)
            {
                missing = tool;
                continue;
            }

            foreach (string[] exchange in ("\n" + block.Text).Split("\n$ ").Skip(1).Select(text => text.Split('\n', 2)))
            {
                string printed = sandbox.Shell("exec 2>&1\n" + exchange[0]).Output;
                if (!Matches(exchange.ElementAtOrDefault(1) ?? "", printed))
                    faults.Add($"$ {exchange[0]}\n{printed}");
            }
        }

        Assert.True(faults.Count == 0, $"{page} differs from:\n{string.Join('\n', faults)}");
        Assert.SkipWhen(missing is not null, $"the blocks that need {missing} were not run");
    }

    [Theory]
    [InlineData("holds", "holds\n", true)]
    [InlineData("holds", "holds\nmore\n", false)]
    [InlineData("a\n...\nz", "a\nb\nc\nz\n", true)]
    [InlineData("n = ...", "m = 4\n", false)]
    public void OnlyDotsStandForOtherText(string shown, string printed, bool matches) =>
        Assert.Equal(matches, Matches(shown, printed));

    private static bool Matches(string shown, string printed) => Regex.IsMatch(
        printed.TrimEnd(), $"^{string.Join(".*", shown.TrimEnd().Split("...").Select(Regex.Escape))}$",
            RegexOptions.Singleline);
}
