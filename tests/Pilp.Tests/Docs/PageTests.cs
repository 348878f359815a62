using Pilp.Formats;
using Pilp.Tests.Cli;

namespace Pilp.Tests.Docs;

public class PageTests
{
    public static TheoryData<string> PagesWithModels => Page.With("pilp");

    [Theory]
    [MemberData(nameof(PagesWithModels))]
    public void EveryModelIsReadable(string page) => Assert.All(
        Page.Blocks(page).Where(block => block.Language == "pilp"),
        block => Assert.Null(Record.Exception(() => ModelReader.Parse(block.Text, ModelFormat.Pilp))));

    [Fact]
    public void EveryLinkLeadsSomewhere() => Assert.Empty(
        from page in Page.All
        from link in Page.Links(page)
        where !Path.Exists(Path.Join(Sandbox.Repository, Path.GetDirectoryName(page), link))
        select $"{page}: {link}");

    [Fact]
    public void TheReadmeListsEveryPage() =>
        Assert.Empty(
            Page.All.Where(page => page.StartsWith("docs/", StringComparison.Ordinal)).Except(Page.Links("README.md")));
}
