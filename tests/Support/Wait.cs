using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Gavel.Tests.Support;

internal static class Wait
{
    /// <summary>Long enough for any machine: it only turns a hang into a failure.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    public static void Until(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string what = "")
    {
        var started = Stopwatch.GetTimestamp();
        while (!condition())
        {
            if (Stopwatch.GetElapsedTime(started) > Patience)
                throw new TimeoutException($"Never came true: {what}");
            Thread.Sleep(1);
        }
    }
}
