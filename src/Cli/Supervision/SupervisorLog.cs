using System.Threading.Channels;
using Microsoft.Extensions.Logging;

namespace Gavel.Cli;

/// <summary>The children's log lines and the supervisor's own, held until they are read. Any thread may add to it.</summary>
internal sealed partial class SupervisorLog
{
    private const int MaxLinesHeld = 10_000;

    private readonly Channel<string> _lines = Channel.CreateBounded<string>(
        new BoundedChannelOptions(MaxLinesHeld) { FullMode = BoundedChannelFullMode.DropOldest });
    private readonly ILogger _own;

    public SupervisorLog(LogFormat format)
    {
        Format = format;
        _own = new LineLogger("up", line => Add(line.In(format)));
    }

    public LogFormat Format { get; }

    public ChannelReader<string> Lines => _lines.Reader;

    public void Add(string line) => _lines.Writer.TryWrite(line);

    public void Complete() => _lines.Writer.TryComplete();

    [LoggerMessage(LogLevel.Information, "started {Daemon} (pid {Pid})")]
    public partial void Started(string daemon, int pid);

    [LoggerMessage(LogLevel.Warning, "{Daemon} (pid {Pid}) {Fate}; starting it again")]
    public partial void Restarting(string daemon, int pid, string fate);

    [LoggerMessage(LogLevel.Error, "{Daemon} (pid {Pid}) {Fate}; it is given up, and its engine can lose no other replica")]
    public partial void ReplicaGivenUp(string daemon, int pid, string fate);

    [LoggerMessage(LogLevel.Error, "dashboard {Fate}; it is given up, and trading goes on without it")]
    public partial void DashboardGivenUp(string fate);
}
