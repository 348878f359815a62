using System.Collections.Immutable;
using System.Numerics;
using Pilp.Formats.Text;

namespace Pilp.Formats.Matrices;

/// <summary>Reads positive integers, set off by white space, commas, semicolons or brackets.</summary>
internal static class CoinReader
{
    private const string Separators = ",;[](){}";

    public static ImmutableArray<BigInteger> Read(SourceText source)
    {
        var words = new Words(new Budget(source));
        List<BigInteger> coins = [];
        int onFirstLine = 0, wordsWithCoins = 0;
        Word? grouped = null;
        while (!words.AtEnd)
        {
            Word word = words.Take();
            int before = coins.Count;
            foreach (Range range in words[word].SplitAny(Separators))
            {
                (int offset, int length) = range.GetOffsetAndLength(word.End - word.Start);
                if (length > 0)
                    coins.Add(Coin(words, new(word.Start + offset, word.Start + offset + length)));
            }

            wordsWithCoins += coins.Count > before ? 1 : 0;
            grouped ??= HasThousands(words[word].Trim(Separators)) ? word : null;
            onFirstLine = onFirstLine == 0 && words.AtLineStart ? coins.Count : onFirstLine;
        }

        // Alone, "101,103" is a list, since one coin makes no problem.
        if (grouped is { } ambiguous && wordsWithCoins > 1)
            throw words.Error(ambiguous, Numbers.CommaInside);
        if (onFirstLine == 2 && coins[0].IsOne && coins[1] == coins.Count - 2)
        {
            return FormatDetection.ByExtension(source.Name) == ModelFormat.FourTiTwo
                ? [.. coins[2..]]
                : throw source.Error(0, "the first line can be read two ways, as two coins or as the size of a matrix: "
                    + "put all coins on one line, or name the file .mat");
        }

        return coins.Count > 0 ? [.. coins] : throw source.Error(0, "the file holds no coins");
    }

    private static BigInteger Coin(Words words, Word word)
    {
        ReadOnlySpan<char> text = words[word];
        bool afterThinSpace =
            words.Budget.Source.Text.AsSpan(0, word.Start) is [.., >= '0' and <= '9', '\u2009' or '\u202F'];
        if (text is ['0', _, _] or [_, .., '.', _, _, _] || (afterThinSpace && text.Length == 3))
        {
            throw words.Error(
                word,
                $"{words.Quote(word)} can be read two ways: write each coin without a mark between the thousands");
        }

        Rational coin = words.Number(word);
        return coin.IsInteger && coin.Sign > 0
            ? coin.Numerator
            : throw words.Error(word, $"a coin is a positive integer, and {words.Quote(word)} is not");
    }

    /// <summary>Whether it looks like 12,345,678.</summary>
    private static bool HasThousands(ReadOnlySpan<char> text)
    {
        for (int i = 0; i < text.Length; i++)
        {
            if ((text.Length - i) % 4 == 0 ? text[i] != ',' : !char.IsAsciiDigit(text[i]))
                return false;
        }

        return text.Length > 4;
    }
}
