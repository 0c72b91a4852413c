using System.Diagnostics.CodeAnalysis;

namespace Gavel.Matching;

/// <summary>Bad input is answered. A broken invariant throws, and whoever runs the matcher must then stop.</summary>
internal static class Invariant
{
    public static void Holds([DoesNotReturnIf(false)] bool condition, string what)
    {
        if (!condition)
            Throw(what);
    }

    [DoesNotReturn]
    private static void Throw(string what) => throw new InvalidOperationException($"Broken invariant: {what}.");
}
