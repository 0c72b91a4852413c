using Gavel.Matching;
using Gavel.Protocol;

namespace Gavel.Audit;

/// <summary>One matcher that is given a recording's messages again, under settings of its own.</summary>
internal sealed class Rerun : IRecorder
{
    private const long NoSuchAuction = long.MaxValue;

    private readonly Names _names;
    private readonly Func<Symbol, Variant> _variantOf;
    private readonly IRecorder? _observer;
    private readonly AuctionTracker _tracker;
    private readonly Dictionary<Symbol, Scorecard> _scores = [];
    private readonly byte[] _response = new byte[SbeWriter.LengthOf<NewOrder>()];
    private long _queueNs;

    public Rerun(Recording recording, Func<Symbol, Variant> variantOf, IRecorder? observer = null)
    {
        (_names, _variantOf, _observer) = (recording.Names, variantOf, observer);
        _tracker = new AuctionTracker(_names, auction => ScoreOf(auction.Class).Add(auction));
        Engine = new PacedMatcher(recording.StartingMatcher(), this);
        Origins = new AuctionOrigins(Engine.Matcher);
    }

    public PacedMatcher Engine { get; }

    /// <summary>Why a class could not have its variant at some time. It kept the recorded settings then.</summary>
    public Dictionary<Symbol, string> Objections { get; } = [];

    /// <summary>By class, the responses to auctions that did not take place in this run.</summary>
    public Dictionary<Symbol, long> Orphans { get; } = [];

    private AuctionOrigins Origins { get; }

    public Scorecard ScoreOf(Symbol symbol) => _scores.TryGetValue(symbol, out var score) ? score : _scores[symbol] = new();

    /// <summary>Lays its own settings over those that the recorded engine has now.</summary>
    public void Follow(Rerun recorded)
    {
        foreach (var (theirs, ours) in recorded.Engine.Matcher.Classes.Zip(Engine.Matcher.Classes))
        {
            var variant = _variantOf(theirs.Symbol);
            var objection = variant.ObjectionIn(theirs);
            if (objection is not null)
                Objections.TryAdd(theirs.Symbol, objection);
            (objection is null ? variant : Variant.Recorded).Apply(theirs, ours);
        }
    }

    /// <summary>Handles a recorded message. A response goes to the auction with the same origin as the one it names.</summary>
    public void Handle(in Arrival arrival, long nowNs, Rerun recorded)
    {
        _queueNs = arrival.ReceivedNs;
        var command = arrival.Command;
        var named = Schema.TemplateOf(command) == Template.NewOrder ? SbeReader.View<NewOrder>(command).AuctionId : 0;
        if (recorded != this && named >= recorded.Origins.FirstId)
            command = Redirect(SbeReader.Read<NewOrder>(command), recorded.Origins);
        Engine.Handle(new Arrival(command, arrival.ReceivedNs, arrival.RawStampNs, arrival.Source), nowNs);
    }

    public void Record(in Arrival arrival, long handledNs, ReadOnlySpan<byte> events)
    {
        Origins.Note(events, _queueNs);
        _tracker.Record(arrival, handledNs, events);
        _observer?.Record(arrival, handledNs, events);
    }

    public void Finish() => _tracker.Finish();

    private Span<byte> Redirect(NewOrder response, AuctionOrigins recorded)
    {
        var origin = recorded.OriginOf(response.AuctionId);
        var ownId = origin is null ? null : Origins.Find(origin.Value);
        if (origin is not null && ownId is null && _names.ClassOf(response.Series) is var symbol)
            Orphans[symbol] = Orphans.GetValueOrDefault(symbol) + 1;

        var writer = new SbeWriter(_response);
        writer.Write(response with { AuctionId = ownId ?? NoSuchAuction });
        return writer.Written;
    }
}
