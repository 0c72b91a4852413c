using Gavel.Transport;
using Microsoft.Extensions.Logging;

namespace Gavel.Engine;

/// <summary>
/// Writes the status file, and logs the counts that call for an operator. It reads the stages' counters without stopping them,
/// so two figures may be from moments slightly apart. One thread at a time uses it.
/// </summary>
internal sealed class StatusReporter(Pipeline pipeline, StatusFile file, ILogger log)
{
    private const long AlarmIntervalNs = 10 * Nanos.PerSecond;

    private readonly LoadMeter _meter = new();
    private (long RingFull, long Missed, long Refused, long Undelivered, long Foreign, long Ahead) _logged;
    private long _nextAlarmNs;

    /// <summary>The one in which it was elected, if the engine has replicas.</summary>
    public long? Term { get; init; }

    public string TimestampSource => pipeline.Subscription.TimestampSource switch
    {
        Transport.TimestampSource.Hardware => "hardware",
        Transport.TimestampSource.Kernel => "kernel",
        _ => "clock",
    };

    public void Report(bool isRunning)
    {
        var status = Take(isRunning);
        if (status.TimeNs >= _nextAlarmNs || !isRunning)
            RaiseAlarms(status);
        file.Update(status);
    }

    private void RaiseAlarms(EngineStatus status)
    {
        var counts = (status.RingFull, status.MissedResponses, status.Refused, status.RepliesUndelivered,
            status.ForeignDatagrams, status.GatewaysAhead);
        if (counts == _logged)
            return;
        if (status.RingFull > _logged.RingFull)
            log.RingFull(status.RingFull);
        if (status.MissedResponses > _logged.Missed)
            log.ResponsesMissed(status.MissedResponses);
        if (status.Refused > _logged.Refused)
            log.MessagesRefused(status.Refused);
        if (status.RepliesUndelivered > _logged.Undelivered)
            log.RepliesUndelivered(status.RepliesUndelivered);
        if (status.ForeignDatagrams > _logged.Foreign)
            log.ForeignDatagrams(status.ForeignDatagrams);
        if (status.GatewaysAhead > _logged.Ahead)
            log.GatewayIsAhead();
        (_logged, _nextAlarmNs) = (counts, status.TimeNs + AlarmIntervalNs);
    }

    private EngineStatus Take(bool isRunning)
    {
        var (link, publisher, outcomes) = (pipeline.Subscription.Counters, pipeline.Publisher, pipeline.Publisher.Outcomes);
        return new EngineStatus
        {
            Engine = pipeline.Settings.Id,
            Replica = pipeline.Settings.Replica,
            Role = Term is null ? ReplicaRole.Alone : ReplicaRole.Leader,
            Term = Term,
            Leader = Term is null ? null : pipeline.Settings.Replica,
            ProcessId = Environment.ProcessId,
            TimeNs = pipeline.Clock.NowNs,
            Running = isRunning,
            TimestampSource = TimestampSource,
            Received = pipeline.Inbound.Added,
            Refused = pipeline.Receiver.Refused,
            OutOfSequence = pipeline.Receiver.OutOfSequence,
            ForeignDatagrams = link.ForeignDatagrams,
            JunkDatagrams = link.InvalidDatagrams + link.StrayDatagrams,
            RaisedStamps = link.RaisedMessages,
            Gaps = link.Gaps,
            ExpiredGaps = link.ExpiredGaps,
            SocketDrops = pipeline.Subscription.SocketDrops,
            ClockSteps = link.ClockSteps,
            QueueDepth = pipeline.Inbound.Depth,
            PeakQueueDepth = pipeline.Receiver.PeakDepth,
            RingFull = pipeline.Receiver.RingFull,
            JournalRecords = pipeline.Journal.LastSequence,
            JournalSyncedBytes = pipeline.Journal.SyncedLength,
            JournalBytes = pipeline.Journal.Length,
            Snapshots = pipeline.Store.SnapshotsWritten,
            SnapshotPauseNs = pipeline.Store.SnapshotPauseNs,
            Trades = outcomes.Trades,
            ComplexTrades = outcomes.ComplexTrades,
            Auctions = outcomes.Auctions,
            Ceilings = outcomes.Ceilings,
            CountedResponses = outcomes.CountedResponses,
            MissedResponses = outcomes.MissedResponses,
            LateResponses = outcomes.LateResponses,
            RiskTrips = outcomes.RiskTrips,
            RepliesWaiting = publisher.RepliesWaiting,
            RepliesUndelivered = publisher.RepliesUndelivered,
            GatewaysAhead = publisher.GatewaysAhead,
            FeedSendFailures = pipeline.Feeds.SendFailures,
            Messages = pipeline.MatcherStage.Timings.Summarize(_meter),
            Recent = _meter.Take(pipeline.Clock.NowNs, pipeline.Inbound.Added),
            Heap = HeapUse.Now,
            Firms = outcomes.MassCancels.Summarize(),
        };
    }
}
