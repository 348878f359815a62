using System.Globalization;

namespace Pilp.Cli.Answers;

/// <summary>A named part of an answer.</summary>
/// <param name="Name">Its JSON key.</param>
/// <param name="Value">
/// A <see cref="bool"/>; a <see cref="Point"/> or a sequence of fields, which are objects in JSON; another sequence,
/// which is an array; or anything else, which is its text. So every number is a string.
/// </param>
internal readonly record struct Field(string Name, object Value)
{
    public static Field OfCount(string name, long count) => new(name, count.ToString(CultureInfo.InvariantCulture));

    public static Field OfTime(TimeSpan time) => OfCount("microseconds", time.Ticks / TimeSpan.TicksPerMicrosecond);
}
