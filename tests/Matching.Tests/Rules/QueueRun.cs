namespace Gavel.Matching.Tests;

/// <summary>Plays the messages on a virtual clock. Auctions and responses are known by their places in the queue.</summary>
internal sealed class QueueRun : IInbox, IRecorder
{
    public const long Ms = 1_000_000;

    private readonly Message[] _messages;
    private readonly (int PeriodMs, int GraceMs)[] _classes;
    private readonly List<(int Place, long Id)> _auctions = [];
    private int _next;

    public QueueRun(Message[] messages, (int, int)[] classes)
    {
        (_messages, _classes) = (messages, classes);
        for (var (i, receivedNs, freeNs) = (0, 0L, 0L); i < messages.Length; i++)
        {
            ReceivedNs.Add(receivedNs += messages[i].GapMs * Ms);
            ReachedNs.Add(Math.Max(receivedNs, freeNs));
            freeNs = ReachedNs[i] + (messages[i].CostMs * Ms);
        }

        var matcher = Listed();
        var loop = new MatcherLoop(matcher, this, this);
        while (_next < messages.Length || matcher.HasAuctions)
        {
            var step = loop.Step(WatermarkNs);
            WatermarkNs += step switch { LoopStep.Message => messages[_next - 1].CostMs * Ms, LoopStep.Idle => Ms, _ => 0 };
        }
    }

    public List<long> ReceivedNs { get; } = [];
    public List<long> ReachedNs { get; } = [];
    public List<(int Response, int Auction, Reason Reason)> Responses { get; } = [];
    public List<(int Auction, long AtNs, AuctionEnded Ended)> Endings { get; } = [];

    /// <summary>The virtual clock: nothing is ever on its way.</summary>
    public long WatermarkNs { get; private set; }

    public long EndNs(int auction) => ReachedNs[auction] + (_classes[ClassOf(auction)].PeriodMs * Ms);

    public long CeilingNs(int auction) => EndNs(auction) + (_classes[ClassOf(auction)].GraceMs * Ms);

    public bool TryPeek(out Arrival next)
    {
        var hasArrived = _next < _messages.Length && ReceivedNs[_next] <= WatermarkNs;
        next = hasArrived ? new Arrival(Command(_messages[_next]), ReceivedNs[_next], 0, 1) : default;
        return hasArrived;
    }

    public void Pop() => _next++;

    public void Record(in Arrival arrival, long handledNs, ReadOnlySpan<byte> events)
    {
        foreach (var e in new MessageList(events))
        {
            switch (Schema.TemplateOf(e))
            {
                case Template.AuctionStarted:
                    _auctions.Add((_next, SbeReader.Read<AuctionStarted>(e).AuctionId));
                    break;
                case Template.AuctionEnded:
                    Endings.Add((PlaceOf(SbeReader.Read<AuctionEnded>(e).AuctionId), handledNs,
                        SbeReader.Read<AuctionEnded>(e)));
                    break;
                case Template.OrderAccepted:
                    Responses.Add((_next, PlaceOf(SbeReader.Read<OrderAccepted>(e).AuctionId), Reason.None));
                    break;
                case Template.Rejected:
                    Responses.Add((_next, PlaceOf(SbeReader.Read<Rejected>(e).AuctionId),
                        SbeReader.Read<Rejected>(e).Reason));
                    break;
            }
        }
    }

    private int ClassOf(int auction) => _messages[auction].Pick % 2;

    private int PlaceOf(long auctionId) => _auctions.Single(auction => auction.Id == auctionId).Place;

    private Matcher Listed()
    {
        var matcher = new Matcher();
        foreach (var (index, (periodMs, graceMs)) in _classes.Index())
        {
            var symbol = Symbol.From($"C{index}");
            DefineClass.PeriodsEntry[] periods = [new() { Type = AuctionType.Aim, PeriodMs = periodMs }];
            matcher.Handle(Encode.Message(new DefineClass { Symbol = symbol, GraceMs = graceMs }, periods), 0, 0);
            matcher.Handle(Encode.Message(new ListSeries { Series = index + 1, ClassSymbol = symbol }), 0, 0);
        }

        return matcher;
    }

    private byte[] Command(Message message)
    {
        var id = ClOrdId.From($"m{_next}");
        if (message.Kind == Kind.Cross)
        {
            var cross = new NewCross { ClOrdId = id, Series = ClassOf(_next) + 1, Quantity = 50, Price = Price.Cents(110) };
            NewCross.ContrasEntry[] contras =
                [new() { ClOrdId = ClOrdId.From($"c{_next}"), Quantity = 50, Capacity = Capacity.Firm }];
            return Encode.Message(cross with { Capacity = Capacity.Customer }, contras);
        }

        if (message.Kind == Kind.Other || _auctions.Count == 0)
            return Encode.Message(new OtherTraffic());

        var (place, auctionId) = _auctions[^(1 + (message.Pick % Math.Min(3, _auctions.Count)))];
        return Encode.Message(new NewOrder
        {
            ClOrdId = id,
            Efid = Efid.From("MM"),
            Side = Side.Sell,
            Capacity = Capacity.MarketMaker,
            Series = ClassOf(place) + 1,
            AuctionId = auctionId,
            Quantity = 1,
            Price = Price.Cents(105),
        });
    }

    internal enum Kind
    {
        Cross,
        Response,
        Other,
    }

    /// <param name="GapMs">How long after the one before it was received.</param>
    /// <param name="CostMs">How long it takes to handle.</param>
    /// <param name="Pick">Chooses a cross's class, or a response's auction.</param>
    internal sealed record Message(Kind Kind, int GapMs, int CostMs, int Pick = 0);
}
