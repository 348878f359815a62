using System.Globalization;
using System.Text;
using Pilp.Formats;

namespace Pilp.Tests.Formats;

/// <summary>
/// Seeded mutations of a sample in each format. A mutant is either refused with a place inside it, or is a model that
/// survives writing and reading. PILP_FUZZ sets the number of mutants for each reader.
/// </summary>
public class FuzzTests(ITestOutputHelper output)
{
    private static readonly int s_count =
        int.Parse(Environment.GetEnvironmentVariable("PILP_FUZZ") ?? "600", CultureInfo.InvariantCulture);

    private static readonly byte[][] s_pieces =
    [
        .. Samples.All.Values.SelectMany(sample => sample.Text.Split(' ', '\n')).Distinct()
            .Concat("0 -1 1/0 1e99999 99999999999999999999 . e inf max implies $ * % //".Split(' '))
            .Concat("\\ \\u \\uD800 − ≤ 𝑥 \uFEFF \r \n \t \0".Split(' '))
            .Select(Encoding.UTF8.GetBytes),
    ];

    [Theory]
    [MemberData(nameof(Samples.Formats), MemberType = typeof(Samples))]
    public void Models(ModelFormat format) => Fuzz(format.ToString(), Samples.All[format].Text, (source, random) =>
        Survives(ModelReader.Read(source, random.Next(4) == 0 ? null : format)));

    [Fact]
    public void FixedMps() =>
        Fuzz("fixed MPS", Samples.FixedMps, (source, _) => Survives(ModelReader.Read(source, ModelFormat.Mps)));

    [Fact]
    public void Subsets() => Fuzz(
        "subset",
        "[n] -> { S[i] -> [j] : exists a = [i/2], b : a < b < j; T[0:n] : n % 2 = 0 }",
        (a, _) => Survives(ModelReader.ReadSubset(a, new SourceText("[m] -> { T[i] : i < m; S[a] -> [a] }", "b"))));

    [Fact]
    public void Coins() => Fuzz("coins", "[6, 9; 20]\n101 1e3 # note", (source, _) =>
        Assert.All(ModelReader.ReadCoins(source), coin => Assert.Equal(1, coin.Sign)));

    [Fact]
    public void Points() =>
        Fuzz("point", "n=5,\"t 1\"=-1/2", (source, _) => Assert.NotEmpty(ModelReader.ParsePoint(source.Text)));

    private static void Survives(Model model)
    {
        Model again = null;
        Assert.Null(
            Record.Exception(() => again = ModelReader.Parse(Samples.Write(model, ModelFormat.Pilp), ModelFormat.Pilp))
        );
        Assert.Equal(
            model.Parameters.Concat(model.Variables).Select(u => u.Name),
            again.Parameters.Concat(again.Variables).Select(u => u.Name));
    }

    private static byte[] Mutate(byte[] bytes, Random random)
    {
        int start = random.Next(bytes.Length + 1), other = random.Next(bytes.Length + 1);
        int end = Math.Min(bytes.Length, start + random.Next(random.Next(2) == 0 ? 3 : 20));
        byte[] piece = s_pieces[random.Next(s_pieces.Length)];
        return random.Next(8) switch
        {
            0 => [.. bytes[..start], .. bytes[end..]],
            1 => [.. bytes[..other], .. bytes[start..end], .. bytes[other..]],
            2 => [.. bytes[..start], (byte)random.Next(256), .. bytes[end..]],
            3 => [.. bytes[..start], .. piece, .. bytes[end..]],
            4 => [.. bytes[..start], (byte)' ', .. piece, (byte)' ', .. bytes[start..]],
            5 => bytes[..start],
            _ => [.. bytes.Select(b => IsDigit(b) && random.Next(8) == 0 ? (byte)random.Next('0', '9' + 1) : b)],
        };

        static bool IsDigit(byte b) => char.IsAsciiDigit((char)b);
    }

    private void Fuzz(string reader, string sample, Action<SourceText, Random> read)
    {
        var random = new Random(1);
        int refused = 0;
        for (int i = 0; i < s_count; i++)
        {
            byte[] bytes = Encoding.UTF8.GetBytes(sample);
            for (int left = random.Next(1, 4); left > 0; left--)
                bytes = Mutate(bytes, random);
            Exception error = Record.Exception(() => read(SourceText.Read(new MemoryStream(bytes), "-"), random));
            if (error is InputException refusal
                && refusal.Line <= bytes.Length + 1
                && refusal.Column <= bytes.Length + 1)
            {
                refused++;
            }

            else if (error is not null)
                Assert.Fail($"mutant {i}:\n{Encoding.UTF8.GetString(bytes)}\n{error}");
        }

        output.WriteLine($"{reader}: {s_count - refused} read, {refused} refused");
        Assert.InRange(refused, 1, s_count - 1);
    }
}
