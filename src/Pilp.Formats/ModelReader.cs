using System.Collections.Immutable;
using System.Numerics;
using Pilp.Formats.Infix;
using Pilp.Formats.Matrices;
using Pilp.Formats.Programs;
using Pilp.Formats.Text;

namespace Pilp.Formats;

/// <summary>Reads models. Every method throws <see cref="InputException"/> for input that it cannot read.</summary>
public static class ModelReader
{
    /// <summary>Reads a model from text. Without a format, the content decides.</summary>
    public static Model Parse(string text, ModelFormat? format = null) => Read(new SourceText(text, "<text>"), format);

    /// <summary>Reads a model from a file. Without a format, the extension decides, or else the content.</summary>
    /// <exception cref="IOException">The file is missing or cannot be read.</exception>
    public static Model Read(string path, ModelFormat? format = null) => Read(SourceText.Read(path), format);

    /// <summary>Reads a model in any format but SMT-LIB. Without a format, <see cref="Detect"/> decides.</summary>
    public static Model Read(SourceText source, ModelFormat? format = null)
    {
        ArgumentNullException.ThrowIfNull(source);
        return (format ?? Detect(source)) switch
        {
            ModelFormat.Pilp => new PilpReader(source).Read(),
            ModelFormat.Isl => IslSets.Read(source),
            ModelFormat.PolyLib => new PolyLibReader(source).ReadPolyLib(),
            ModelFormat.Pip => new PolyLibReader(source).ReadPip(),
            ModelFormat.CddInequalities => new CddReader(source, vertices: false).Read(),
            ModelFormat.CddVertices => new CddReader(source, vertices: true).Read(),
            ModelFormat.FourTiTwo => new FourTiTwoReader(source).Read(),
            ModelFormat.Lp => new LpReader(source).Read(),
            ModelFormat.Mps => MpsReader.Read(source),
            ModelFormat.Json => new JsonReader(source).Read(),
            ModelFormat.SmtLib => throw source.Error(0, "an SMT-LIB script is not a model; run it with 'pilp smt'"),
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };
    }

    /// <summary>
    /// The format that the extension of the name stands for, or else the one that the content suggests.
    /// </summary>
    public static ModelFormat Detect(SourceText source) =>
        FormatDetection.ByExtension(source.Name) ?? FormatDetection.ByContent(source);

    /// <summary>Reads a list of positive integers, for the Frobenius problem.</summary>
    public static ImmutableArray<BigInteger> ReadCoins(SourceText source) => CoinReader.Read(source);

    /// <summary>
    /// Reads two sets in isl's notation. The model's sentence holds exactly when <paramref name="a"/> is a subset of
    /// <paramref name="b"/> for all values of their parameters, and a counterexample is a point of the difference.
    /// </summary>
    public static Model ReadSubset(SourceText a, SourceText b) => IslSets.ReadSubset(a, b);

    /// <summary>Reads values such as <c>n=5,t=1/2</c>. Names and numbers are those of the model language.</summary>
    public static Point ParsePoint(string text)
    {
        var source = new SourceText(text, "<point>");
        var budget = new Budget(source);
        var tokens = new Lexer(source, isl: false);
        OrderedDictionary<string, Rational> values = [];
        do
        {
            Token token = tokens.Current.IsName ? tokens.Take() : throw tokens.Expected("a name, as in n=5,t=1/2");
            string name = QuotedNames.Read(source, token).ToString();
            tokens.Expect(Kind.Equal, "'='");
            Token first = tokens.Current, last = first;
            while (tokens.Current.Kind is Kind.Plus or Kind.Minus or Kind.Number or Kind.Divide)
                last = tokens.Take();
            if (!values.TryAdd(name, Numbers.Parse(tokens.TextOf(first with { End = last.End }), first.Start, budget)))
                throw source.Error(token.Start, $"{InputException.Quote(name)} is given twice");
        }
        while (tokens.Take(Kind.Comma));
        tokens.Expect(Kind.End, "','");
        return new Point(values.Select(v => (v.Key, v.Value)));
    }
}
