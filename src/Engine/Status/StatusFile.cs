using Gavel.Venue;
using Microsoft.Extensions.Logging;

namespace Gavel.Engine;

/// <summary>Keeps an engine's status file up to date. One thread at a time uses it.</summary>
internal sealed class StatusFile(string path, ILogger log)
{
    public static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(250);

    private readonly RunFile<EngineStatus> _file =
        new(path, StatusJson.Default.EngineStatus, failure => log.StatusNotWritten(path, failure));
    private EngineStatus? _written;

    public void Update(EngineStatus status)
    {
        if (!IsRepeat(status) && _file.TryWrite(status))
            _written = status;
    }

    private bool IsRepeat(EngineStatus status) =>
        _written is { } last
        && status.TimeNs - last.TimeNs < RunFile.IdleInterval.TotalNanoseconds
        && status.Messages.SequenceEqual(last.Messages)
        && status.Firms.SequenceEqual(last.Firms)
        && status with { TimeNs = last.TimeNs, Messages = last.Messages, Firms = last.Firms, Heap = last.Heap } == last;
}
