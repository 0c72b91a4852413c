using Gavel.Transport;
using Microsoft.Extensions.Logging;

namespace Gavel.Engine;

/// <summary>Keeps an engine's status file up to date. One thread at a time uses it.</summary>
internal sealed class StatusFile(string path, ILogger log)
{
    public static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(250);

    private const long IdleIntervalNs = 5 * Nanos.PerSecond;

    private EngineStatus? _written;
    private bool _isFailing;

    public void Update(EngineStatus status)
    {
        if (!IsRepeat(status))
            Write(status);
    }

    /// <summary>An idle engine spares the disk, and writes only often enough to show that it is alive.</summary>
    private bool IsRepeat(EngineStatus status) =>
        _written is { } last
        && status.TimeNs - last.TimeNs < IdleIntervalNs
        && status.Messages.SequenceEqual(last.Messages)
        && status.Firms.SequenceEqual(last.Firms)
        && status with { TimeNs = last.TimeNs, Messages = last.Messages, Firms = last.Firms } == last;

    private void Write(EngineStatus status)
    {
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            status.WriteTo(path);
            (_written, _isFailing) = (status, false);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Trading does not depend on it.
            if (!_isFailing)
                log.StatusNotWritten(path, failure);
            _isFailing = true;
        }
    }
}
