using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Transport;

namespace Gavel.Engine;

/// <summary>Runs the matcher's loop on the engine clock, and passes what it records on to the journal.</summary>
internal sealed class MatcherStage : IDutyCycle, IRecorder
{
    // A slice is short so that a thread which is also the receiver keeps draining the socket during a backlog.
    private const int MaxSliceSteps = 512;
    private const long MaxSliceNs = 250 * Nanos.PerMicrosecond;

    private readonly Matcher _matcher;
    private readonly MatcherLoop _loop;
    private readonly IClock _clock;
    private readonly InboundRing _inbound;
    private readonly RecordRing _records;
    private readonly UnsequencedFeed _feed;
    private readonly StageSignals _signals;
    private readonly Scheduler? _scheduler;
    private Template _lastTemplate;
    private long _lastReceivedNs;
    private bool _isInGrace;

    public MatcherStage(
        Matcher matcher, IClock clock, InboundRing inbound, RecordRing records, UnsequencedFeed feed,
        StageSignals signals, Scheduler? scheduler = null, bool timesMessages = true)
    {
        (_matcher, _clock, _inbound, _records, _feed, _signals) = (matcher, clock, inbound, records, feed, signals);
        (_scheduler, Timings) = (scheduler, new MessageTimings(timesMessages));
        _loop = new MatcherLoop(matcher, scheduler is null ? inbound.Inbox : new ScheduledInbox(inbound.Inbox, scheduler), this);
    }

    /// <summary>Where snapshots go. Without it none is taken.</summary>
    public JournalStore? Store { get; init; }

    public MessageTimings Timings { get; }

    /// <summary>At a period's end the receiver wakes this stage; with no batch to fill, it waits for the journal.</summary>
    public long NextDeadlineNs => _records.Open is null ? long.MaxValue : _matcher.NextCeilingNs;

    public void Attach(WaitSet waits) => waits.Add(_signals.Matcher);

    public int DoWork()
    {
        _inbound.Inbox.Refresh();
        var steps = RunSlice();
        if (Store is { IsSnapshotDue: true } && _records.Open is { IsEmpty: false } batch)
            BeginSnapshot(Store, batch);

        // Half-filled batches would use up the lead that the matcher can take.
        if (!_isInGrace)
            _records.Flush();
        if (_records.Waiting > 0)
            _signals.Journal.Set();
        _signals.WantWatermark(Math.Min(_matcher.NextDueNs, _scheduler?.NextDueNs ?? long.MaxValue));
        return steps;
    }

    /// <summary>
    /// Whether its last slice ended in an auction's grace, with more to handle and room to record it. It says so once a slice,
    /// and only its own thread may ask.
    /// </summary>
    public bool ClaimsNextTurn()
    {
        (var claims, _isInGrace) = (_isInGrace, false);
        return claims;
    }

    /// <summary>Handles one of the commands with which a run begins. False if the journal must take some records first.</summary>
    public bool TryHandleOwn(ReadOnlySpan<byte> command)
    {
        if (!_records.TryOpen())
            return false;
        var nowNs = _clock.NowNs;
        _loop.Handle(new Arrival(command, nowNs, nowNs, source: 0), nowNs);
        return true;
    }

    public void Record(in Arrival arrival, long handledNs, ReadOnlySpan<byte> events)
    {
        foreach (var message in new MessageList(events))
        {
            if (Schema.TemplateOf(message) == Template.AuctionStarted)
                _feed.Announce(SbeReader.Read<AuctionStarted>(message), handledNs);
        }

        _records.Open!.Add(arrival, handledNs, events);
        (_lastTemplate, _lastReceivedNs) = (Schema.TemplateOf(arrival.Command), arrival.ReceivedNs);
    }

    /// <summary>The pause could eat an auction's grace, so it waits for a moment without one, though not for ever.</summary>
    private void BeginSnapshot(JournalStore store, RecordBatch batch)
    {
        if (_matcher.HasAuctions && !store.IsSnapshotOverdue)
            return;
        store.BeginSnapshot();
        batch.EndsInSnapshot = true;
        _records.HandOver();
    }

    private int RunSlice()
    {
        var steps = 0;
        var nowNs = _clock.NowNs;
        var sliceEndNs = nowNs + MaxSliceNs;
        while (steps < MaxSliceSteps && nowNs < sliceEndNs && _records.TryOpen() && _loop.Step(nowNs) != LoopStep.Idle)
        {
            // One reading ends this step and begins the next.
            var doneNs = _clock.NowNs;
            Timings.Record(_lastTemplate, waitNs: nowNs - _lastReceivedNs, serviceNs: doneNs - nowNs);
            nowNs = doneNs;
            steps++;
        }

        var wasCutShort = steps == MaxSliceSteps || nowNs >= sliceEndNs;
        _isInGrace = wasCutShort && _matcher.HasAuctions && nowNs >= _matcher.NextDueNs && _records.TryOpen();
        return steps;
    }
}
