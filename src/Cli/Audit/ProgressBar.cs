using System.Diagnostics;
using Gavel.Venue;

namespace Gavel.Cli;

/// <summary>One line on standard error, if that is a terminal and the work is long. It is wiped when the work ends.</summary>
internal sealed class ProgressBar(string label) : IProgress<double>, IDisposable
{
    private const int Width = 30;
    private const int QuietMs = 700;
    private const int RedrawMs = 100;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private long _nextMs = Console.IsErrorRedirected ? long.MaxValue : QuietMs;
    private int _drawn;

    public void Report(double value)
    {
        if (_clock.ElapsedMilliseconds < _nextMs)
            return;
        _nextMs = _clock.ElapsedMilliseconds + RedrawMs;
        var share = Math.Clamp(value, 0, 1);
        var bar = new string('#', (int)(share * Width)).PadRight(Width, '.');
        var line = $"{Wording.Printable(Path.GetFileName(label))} [{bar}] {100 * share,3:0}%";
        Console.Error.Write($"\r{line}");
        _drawn = line.Length;
    }

    /// <summary>Call it before printing to the same terminal.</summary>
    public void Wipe()
    {
        if (_drawn > 0)
            Console.Error.Write($"\r{new string(' ', _drawn)}\r");
        _drawn = 0;
    }

    public void Dispose() => Wipe();
}
