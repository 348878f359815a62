global using static Pilp.Checker.RefusalException;

using System.Diagnostics.CodeAnalysis;

namespace Pilp.Checker;

/// <summary>Ends a check at the first fault, which is on the reader's present line.</summary>
internal sealed class RefusalException(string reason) : Exception(reason)
{
    public static void Require([DoesNotReturnIf(false)] bool condition, string reason)
    {
        if (!condition)
            throw new RefusalException(reason);
    }
}
