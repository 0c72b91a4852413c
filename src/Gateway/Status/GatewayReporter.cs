using System.Diagnostics;
using Gavel.Transport;
using Gavel.Venue;
using Microsoft.Extensions.Logging;

namespace Gavel.Gateway;

/// <summary>
/// Writes a gateway's status file from a thread of its own, until it is disposed of. It reads the counters without stopping the
/// gateway's thread, so two figures may be from moments slightly apart.
/// </summary>
internal sealed class GatewayReporter : IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(500);

    private readonly GatewayCore _core;
    private readonly int _id;
    private readonly RunFile<GatewayStatus> _file;
    private readonly Stopwatch _sinceWritten = new();
    private readonly Chore _chore;
    private GatewayStatus? _written;

    public GatewayReporter(VenueFolder venue, int id, GatewayCore core, ILogger log)
    {
        var path = GatewayStatus.PathOf(venue, id);
        (_core, _id) = (core, id);
        _file = new(path, GatewayStatusJson.Default.GatewayStatus, failure => log.StatusNotWritten(path, failure));
        _chore = new Chore($"status-{id}", Interval, Report);
    }

    /// <summary>Has it write without waiting for its turn. Any thread may call it.</summary>
    public void Wake() => _chore.Wake();

    public void Dispose()
    {
        _chore.Dispose();
        _file.TryWrite(Take() with { Running = false });
    }

    private void Report()
    {
        var status = Take();
        if (IsRepeat(status) || !_file.TryWrite(status))
            return;
        _written = status;
        _sinceWritten.Restart();
    }

    private bool IsRepeat(GatewayStatus status) =>
        _written is { } last && _sinceWritten.Elapsed < RunFile.IdleInterval
        && status.EnginesDown.SequenceEqual(last.EnginesDown) && status.Ports.SequenceEqual(last.Ports);

    private GatewayStatus Take() => new(
        _id, Environment.ProcessId, Running: true,
        [.. _core.Router.Links.Where(link => !link.IsUp).Select(link => link.Unit)],
        [.. _core.Sessions.Select(session => session.Status)]);
}
