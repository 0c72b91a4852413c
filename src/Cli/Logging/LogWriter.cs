using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace Gavel.Cli;

/// <summary>
/// A daemon's log. Any thread may log, and only queues the entry; a thread of its own formats and writes it. A reader that
/// stalls must not stall trading, so a full queue drops the entry, and the log says later how many were lost.
/// </summary>
internal sealed partial class LogWriter : IDisposable
{
    public const int Capacity = 4096;

    private static readonly TimeSpan FlushPatience = TimeSpan.FromSeconds(5);

    private readonly BlockingCollection<LogLine?> _queue = new(Capacity);
    private readonly Thread _thread;
    private long _dropped;

    public LogWriter(string source, LogFormat format, TextWriter output)
    {
        Logger = new LineLogger(source, Offer);
        _thread = new Thread(() => WriteAll(source, line => Write(output, line.In(format))))
        {
            Name = "log",
            IsBackground = true,
        };
        _thread.Start();
    }

    public ILogger Logger { get; }

    /// <summary>Writes out what is queued, unless the reader has stalled. Later entries are lost.</summary>
    public void Dispose()
    {
        if (_queue.TryAdd(null, FlushPatience))
            _thread.Join(FlushPatience);
    }

    [LoggerMessage(LogLevel.Warning, "dropped {Count} lines of this log, which was not being read")]
    private static partial void LinesDropped(ILogger log, long count);

    private static void Write(TextWriter output, string line)
    {
        try
        {
            output.WriteLine(line);
        }
        catch (IOException)
        {
            // The log's disk may be full, and there is nowhere else to say so.
        }
    }

    private void Offer(LogLine line)
    {
        if (!_queue.TryAdd(line))
            Interlocked.Increment(ref _dropped);
    }

    private void WriteAll(string source, Action<LogLine> write)
    {
        var direct = new LineLogger(source, write);
        while (_queue.Take() is { } line)
        {
            write(line);
            if (Interlocked.Exchange(ref _dropped, 0) is > 0 and var count)
                LinesDropped(direct, count);
        }
    }
}
