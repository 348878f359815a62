using System.Text;
using Pilp.Formats;

namespace Pilp.Tests.Formats;

/// <summary>Files as editors and operating systems save them.</summary>
public class SavedFileTests
{
    private static readonly Encoding[] s_encodings =
    [
        Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32,
        new UTF32Encoding(bigEndian: true, byteOrderMark: true),
    ];

    [Theory]
    [MemberData(nameof(Samples.Formats), MemberType = typeof(Samples))]
    public void EveryWayOfSavingMeansTheSame(ModelFormat format)
    {
        (string text, string meaning) = Samples.All[format];
        string[] texts =
        [
            text + "\n",
            text + "\r\n\x1A",
            text.ReplaceLineEndings("\r\n"),
            text.ReplaceLineEndings("\r"),
            "\n \n" + text.ReplaceLineEndings(" \t\n\n  "),
            text.Replace('-', '−'),
            text.Replace('-', '–'),
            text.Replace("note", "größe … 数 𝑥"),
            text.Replace(' ', '\t').Replace("t\t1", "t 1"),
            text.Replace('"', '”').Replace('\'', '’'),
            text.Replace(' ', '\u00A0'),
        ];
        IEnumerable<byte[]> files = texts
            .SelectMany(t => s_encodings.SelectMany(e => new[] { e.GetBytes(t), [.. e.Preamble, .. e.GetBytes(t)] }))
            .Append(Encoding.Latin1.GetBytes(text.Replace("note", "größe \x85 \xE2").Replace('-', '\x96')));
        Assert.All(
            files, bytes =>
                Assert.Equal(meaning, Samples.Show(ModelReader.Read(SourceText.Read(new MemoryStream(bytes), "-")))));
    }

    [Theory]
    [InlineData(ModelFormat.Pip)]
    [InlineData(ModelFormat.CddInequalities)]
    [InlineData(ModelFormat.Lp)]
    [InlineData(ModelFormat.Mps)]
    public void KeywordsIgnoreCase(ModelFormat format)
    {
        (string text, string meaning) = Samples.All[format];
        Assert.Equal(meaning, Samples.Show(ModelReader.Parse(text.ToLowerInvariant())));
        Assert.Equal(meaning, Samples.Show(ModelReader.Parse(text.ToUpperInvariant())), ignoreCase: true);
    }

    [Fact]
    public void ACharacterMayArriveInPieces() =>
        Assert.All(s_encodings, encoding =>
            Assert.Equal(
                "# é 数 𝑥",
                SourceText.Read(new Trickle([.. encoding.Preamble, .. encoding.GetBytes("# é 数 𝑥")]), "-").Text));

    [Fact]
    public void RefusesBinaryFiles() => Assert.Contains(
        "not a text file",
        Assert.Throws<InputException>(() => SourceText.Read(new MemoryStream([0x1F, 0x8B, 8, 0, 0, 0]), "-")).Cause);

    private sealed class Trickle(byte[] bytes) : MemoryStream(bytes)
    {
        public override int Read(Span<byte> buffer) => base.Read(buffer[..1]);
    }
}
