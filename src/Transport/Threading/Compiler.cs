using System.Diagnostics;
using System.Reflection;
using System.Runtime;

namespace Gavel.Transport;

/// <summary>The runtime's compiler, which optimizes much-used methods on a thread of its own.</summary>
internal static class Compiler
{
    private static readonly TimeSpan Lull = TimeSpan.FromMilliseconds(40);
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(1);

    /// <summary>False in a debug build.</summary>
    public static bool Optimizes { get; } =
        typeof(Compiler).Assembly.GetCustomAttribute<DebuggableAttribute>()?.IsJITOptimizerDisabled != true;

    /// <summary>Waits until it has caught up with a warm-up, for a second at most.</summary>
    public static void AwaitLull()
    {
        var started = Stopwatch.GetTimestamp();
        long compiled;
        do
        {
            compiled = JitInfo.GetCompiledMethodCount();
            Thread.Sleep(Lull);
        }
        while (JitInfo.GetCompiledMethodCount() != compiled && Stopwatch.GetElapsedTime(started) < LongestWait);
    }
}
