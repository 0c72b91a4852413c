using Gavel.Engine;
using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Venue;
using Microsoft.Extensions.Logging.Abstractions;

namespace Gavel.Perf;

/// <summary>Writes a journal and its snapshots with the engine's own matcher, loop and store, on a virtual clock.</summary>
internal sealed class LongJournal : IRecorder
{
    private const int GraceMs = 100;

    private readonly RecordBatch _batch = new();
    private readonly JournalStore _store;
    private readonly BusyMarket _market;

    private LongJournal(JournalStore store, BusyMarket market) => (_store, _market) = (store, market);

    public long Auctions => _market.Auctions;

    public long LastAuctionId { get; private set; }

    public long Bytes => _store.Journal.Length;

    public static LongJournal Write(VenueFolder venue, long messages)
    {
        var engine = venue.Settings.Engines[0];
        var start = venue.Settings.TradingDate.ToDateTime(new TimeOnly(15, 0)) - DateTime.UnixEpoch;
        var folder = venue.JournalFolder(engine.Id);
        using var store = JournalStore.Open(LocalDisk.Instance, folder, venue, engine, NullLogger.Instance);
        var journal = new LongJournal(store, new BusyMarket(venue, messages, start.Ticks * TimeSpan.NanosecondsPerTick));
        journal.Run(venue, engine);
        return journal;
    }

    public void Record(in Arrival arrival, long handledNs, ReadOnlySpan<byte> events)
    {
        _batch.Add(arrival, handledNs, events);
        foreach (var e in new MessageList(events))
        {
            var template = Schema.TemplateOf(e);
            if (template == Template.AuctionStarted)
                _market.Hear(SbeReader.Read<AuctionStarted>(e));
            else if (template == Template.AuctionEnded)
                LastAuctionId = SbeReader.Read<AuctionEnded>(e).AuctionId;
            else if (template == Template.Rejected && SbeReader.Read<Rejected>(e).Reason is not (Reason.Late or Reason.Missed))
                throw new WrongResultException($"A request was rejected: {SbeReader.Read<Rejected>(e).Reason}.");
        }
    }

    private void Run(VenueFolder venue, EngineSettings engine)
    {
        var matcher = _store.State.Matcher;
        var loop = new MatcherLoop(matcher, _market, this);
        RunCommands.Issue(venue, engine, matcher, Issue);
        var grace = new SbeWriter(stackalloc byte[SbeWriter.LengthOf<Operate>()]);
        grace.Write(new Operate { Operation = Operation.Grace, ClassSymbol = engine.Classes[0], Value = GraceMs });
        Issue(grace.Written);

        while (!_market.IsFinished || matcher.HasAuctions)
        {
            if (loop.Step(_market.NowNs) == LoopStep.Idle)
                _market.Idle(notPastNs: matcher.NextDueNs);
            if (_batch.IsFull)
                Flush();
        }

        Flush();
        _store.Sync();

        void Issue(ReadOnlySpan<byte> command) =>
            loop.Handle(new Arrival(command, _market.NowNs, _market.NowNs, source: 0), _market.NowNs);
    }

    private void Flush()
    {
        var last = _batch.Seal(_store.Journal.LastSequence);
        _store.Append(_batch.Bytes, last);
        foreach (var record in _batch)
            _store.State.Note(record);
        _batch.Clear();

        // A gateway would have acknowledged its replies, which keeps them out of the snapshots.
        var replies = _store.State.Links.LogOfLink(1)!.Messages;
        replies.DropThrough(replies.Last);
        if (!_store.IsSnapshotDue)
            return;
        _store.Snapshot();
        _store.Sync();
    }
}
