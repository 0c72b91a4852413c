using Gavel.OrderHandler;
using Gavel.Transport;
using Microsoft.Extensions.Logging;

namespace Gavel.Gateway;

/// <summary>Logs what happens to the engines' links, and says when the gateway is ready. The gateway's thread runs it.</summary>
internal sealed class LinkMonitor : IDutyCycle
{
    /// <summary>How long the classes of the engines that are up wait for one that is not.</summary>
    private const long PatienceNs = 5 * Nanos.PerSecond;
    private const long ReportIntervalNs = 10 * Nanos.PerSecond;

    private readonly TaskCompletionSource _ready = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly OrderRouter _router;
    private readonly IClock _clock;
    private readonly ILogger _log;
    private long? _readyByNs;
    private long _reportedDrops;
    private long _nextReportNs;

    public LinkMonitor(OrderRouter router, IClock clock, ILogger log)
    {
        (_router, _clock, _log) = (router, clock, log);
        foreach (var link in router.Links)
            link.Changed += OnChanged;
    }

    /// <summary>Completes when every engine has welcomed the gateway, or has had its time. Any thread may await it.</summary>
    public Task Ready => _ready.Task;

    public long NextDeadlineNs => Ready.IsCompleted ? long.MaxValue : _readyByNs ?? 0;

    public int DoWork()
    {
        _readyByNs ??= _clock.NowNs + PatienceNs;
        if (_clock.NowNs >= NextDeadlineNs)
            GoOnWithoutSomeEngines();

        if (_router.DroppedMessages > _reportedDrops && _clock.NowNs >= _nextReportNs)
        {
            _log.DroppedMessages(_router.DroppedMessages - _reportedDrops);
            (_reportedDrops, _nextReportNs) = (_router.DroppedMessages, _clock.NowNs + ReportIntervalNs);
        }

        return 0;
    }

    private void GoOnWithoutSomeEngines()
    {
        foreach (var link in _router.Links.Where(link => !link.IsUp))
            _log.EngineDown(link.Unit);
        _ready.TrySetResult();
    }

    private void OnChanged(EngineLink changed)
    {
        if (changed.IsUp)
            _log.EngineUp(changed.Unit);
        else
            _log.EngineDown(changed.Unit);
        if (_router.Links.All(link => link.IsUp))
            _ready.TrySetResult();
    }
}
