using System.Runtime.InteropServices;
using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Transport;

namespace Gavel.Audit;

/// <summary>
/// All that the report shows, gathered in one play of each recording. It grows with the classes, firms and days, and not with the
/// messages or auctions.
/// </summary>
internal sealed class VenueFigures
{
    public List<EngineFigures> Engines { get; } = [];

    public AuctionFigures All { get; } = new();
    public Dictionary<string, AuctionFigures> ByClass { get; } = [];
    public Dictionary<AuctionType, AuctionFigures> ByType { get; } = [];
    public AuctionShapes Shapes { get; } = new();

    /// <summary>For each calendar day with an auction, whether one reached its ceiling.</summary>
    public Dictionary<long, bool> CeilingByDay { get; } = [];

    /// <summary>Auctions still running where a recording ends. No other figure includes them.</summary>
    public long Unfinished { get; private set; }

    public CancelFigures AllCancels { get; } = new();
    public Dictionary<string, CancelFigures> CancelsByFirm { get; } = [];
    public Dictionary<string, EarlyEndFigures> EarlyEndsByFirm { get; } = [];

    /// <summary>From the first message received to the last handled or auction ended. Null if there was none.</summary>
    public (long FirstNs, long LastNs)? Span { get; private set; }

    public void Add(Recording recording, IProgress<double>? progress = null)
    {
        var engine = new EngineFigures(recording.Unit, recording.IsPartial);
        var tracker = new AuctionTracker(recording.Names, Add);
        foreach (var cancels in CancelsByFirm.Values.Append(AllCancels))
            cancels.BeginEngine();
        recording.Play(new Reader(this, engine, tracker, recording.Names), progress);
        tracker.Finish();
        engine.Queue.Finish();
        Unfinished += tracker.Running.Count();
        Engines.Add(engine);
    }

    private static T At<TKey, T>(Dictionary<TKey, T> figures, TKey key) where TKey : notnull where T : new() =>
        CollectionsMarshal.GetValueRefOrAddDefault(figures, key, out _) ??= new T();

    /// <summary>Leaves out what an engine tells itself, such as its timers and listings: those never wait in the queue.</summary>
    private static bool IsTraffic(Template command) => command.IsRequest() || command.IsMarketData()
        || command is Template.OtherTraffic or Template.Operate or Template.AddSeries or Template.BustTrade;

    private void Add(AuctionRecord auction)
    {
        All.Add(auction);
        At(ByClass, auction.Class.ToString()).Add(auction);
        At(ByType, auction.Type).Add(auction);
        Shapes.Add(auction);
        Cover(auction.StartNs, auction.ExecutedNs);
        CollectionsMarshal.GetValueRefOrAddDefault(CeilingByDay, auction.StartNs / Nanos.PerDay, out _) |=
            AuctionFigures.ReachedCeiling(auction);
        if (auction is { Type: AuctionType.Coa or AuctionType.Scoa, Cause: AuctionEndCause.Early, EndedBy: { } firm })
            At(EarlyEndsByFirm, firm).Add(auction);
    }

    private void AddCancel(string firm, ReadOnlySpan<byte> events)
    {
        foreach (var message in new MessageList(events))
        {
            if (Schema.TemplateOf(message) != Template.MassCancelled)
                continue;
            var answer = SbeReader.Read<MassCancelled>(message);
            AllCancels.Add(answer);
            At(CancelsByFirm, firm).Add(answer);
        }
    }

    private void Cover(long firstNs, long lastNs) =>
        Span = (Math.Min(firstNs, Span?.FirstNs ?? firstNs), Math.Max(lastNs, Span?.LastNs ?? lastNs));

    private sealed class Reader(VenueFigures venue, EngineFigures engine, AuctionTracker tracker, Names names) : IRecorder
    {
        public void Record(in Arrival arrival, long handledNs, ReadOnlySpan<byte> events)
        {
            tracker.Record(arrival, handledNs, events);
            var command = Schema.TemplateOf(arrival.Command);

            // A scenario's set-up defines its instruments at midnight, long before anything happens.
            var isSetUp = command is Template.DefineInstrument or Template.DefineFlexSeries && handledNs == arrival.ReceivedNs;
            if (isSetUp || !IsTraffic(command))
                return;
            engine.Add(arrival.ReceivedNs, handledNs);
            venue.Cover(Math.Min(arrival.ReceivedNs, handledNs), Math.Max(arrival.ReceivedNs, handledNs));
            if (command == Template.MassCancel)
                venue.AddCancel(names.Firm(new SbeReader(arrival.Command).Read<MassCancel>().Firm), events);
        }
    }
}
