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
    private readonly Func<long> _foreignDatagrams;
    private long? _readyByNs;
    private (long Messages, long Datagrams) _reported;
    private long _nextReportNs;

    public LinkMonitor(OrderRouter router, IClock clock, ILogger log, Func<long> foreignDatagrams)
    {
        (_router, _clock, _log, _foreignDatagrams) = (router, clock, log, foreignDatagrams);
        foreach (var link in router.Links)
        {
            link.Changed += OnChanged;
            link.Lost += OnLost;
        }
    }

    /// <summary>Completes when every engine has welcomed the gateway, or has had its time. Any thread may await it.</summary>
    public Task Ready => _ready.Task;

    public long NextDeadlineNs => Ready.IsCompleted ? long.MaxValue : _readyByNs ?? 0;

    public int DoWork()
    {
        _readyByNs ??= _clock.NowNs + PatienceNs;
        if (_clock.NowNs >= NextDeadlineNs)
            GoOnWithoutSomeEngines();

        if (_clock.NowNs >= _nextReportNs)
            ReportDrops((_router.DroppedMessages, _foreignDatagrams()));
        return 0;
    }

    private void ReportDrops((long Messages, long Datagrams) dropped)
    {
        if (dropped == _reported)
            return;
        if (dropped.Messages > _reported.Messages)
            _log.DroppedMessages(dropped.Messages - _reported.Messages);
        if (dropped.Datagrams > _reported.Datagrams)
            _log.ForeignDatagrams(dropped.Datagrams - _reported.Datagrams);
        (_reported, _nextReportNs) = (dropped, _clock.NowNs + ReportIntervalNs);
    }

    private void OnLost(EngineLink link, LinkLoss loss)
    {
        if (loss == LinkLoss.WentBack)
            _log.EngineWentBack(link.Unit);
        else
            _log.FellBehind(link.Unit);
    }

    private void GoOnWithoutSomeEngines()
    {
        foreach (var link in _router.Links.Where(link => !link.IsUp))
            _log.EngineDown(link.Unit);
        _ready.TrySetResult();
    }

    private void OnChanged(EngineLink changed)
    {
        if (changed is { IsUp: true, HasReplicas: true })
            _log.Following(changed.Unit, changed.Replica);
        if (changed.IsUp)
            _log.EngineUp(changed.Unit);
        else
            _log.EngineDown(changed.Unit);
        if (_router.Links.All(link => link.IsUp))
            _ready.TrySetResult();
    }
}
