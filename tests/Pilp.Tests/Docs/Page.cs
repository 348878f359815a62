using System.Text.RegularExpressions;
using Pilp.Tests.Cli;

namespace Pilp.Tests.Docs;

/// <summary>A fenced block of a page, opened as <c>```language</c> or <c>```language file=name</c>.</summary>
internal sealed record Block(string Language, string File, string Text);

/// <summary>The Markdown pages of the repository, by their paths within it.</summary>
internal static partial class Page
{
    public static IEnumerable<string> All => ((string[])["", "docs", "examples", "bench"])
        .Select(folder => Path.Join(Sandbox.Repository, folder))
        .Where(Directory.Exists)
        .SelectMany(folder => Directory.GetFiles(folder, "*.md"))
        .Select(file => Path.GetRelativePath(Sandbox.Repository, file).Replace('\\', '/'))
        .Order();

    public static TheoryData<string> With(string language) =>
        [.. All.Where(page => Blocks(page).Any(block => block.Language == language))];

    public static IEnumerable<Block> Blocks(string page) => Fence().Matches(Text(page))
        .Select(
            match => new Block(match.Groups["language"].Value, match.Groups["file"].Value, match.Groups["text"].Value));

    /// <summary>The relative targets of the links and pictures, without their anchors.</summary>
    public static IEnumerable<string> Links(string page) =>
        Link().Matches(Fence().Replace(Text(page), "")).Select(match => match.Groups["target"].Value)
            .Where(target => target != "");

    private static string Text(string page) =>
        File.ReadAllText(Path.Join(Sandbox.Repository, page)).ReplaceLineEndings("\n");

    [GeneratedRegex(@"^```(?<language>\S*)( file=(?<file>\S+))?\n(?<text>.*?)^```$",
        RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();

    [GeneratedRegex(@"`[^`]*`|\]\((?<target>[^):#\s]+)(#[^)]*)?\)")]
    private static partial Regex Link();
}
