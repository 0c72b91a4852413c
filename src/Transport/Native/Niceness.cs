using System.Diagnostics;

namespace Gavel.Transport;

internal static class Niceness
{
    private const int BelowNormal = 10;

    /// <summary>Has this process give way to those of ordinary priority. One that is lower already stays so.</summary>
    public static void Yield()
    {
        using var process = Process.GetCurrentProcess();
        if (OperatingSystem.IsWindows())
        {
            process.PriorityClass = ProcessPriorityClass.BelowNormal;
            return;
        }

        // On Linux each thread has its own, which it passes to those that it starts. Elsewhere 0 is the whole process.
        var threads = OperatingSystem.IsLinux() ? process.Threads.Cast<ProcessThread>().Select(thread => thread.Id) : [0];
        foreach (var thread in threads)
            _ = Libc.SetPriority(kind: 0, thread, BelowNormal);
    }
}
