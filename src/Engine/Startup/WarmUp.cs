using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>
/// Trades a little on a matcher of its own, through stages that store and send nothing, so that the hot path has been compiled
/// before the first member's order meets it.
/// </summary>
internal sealed class WarmUp : IClock
{
    private const int RoundsPerAlgorithm = 40;
    private const int Series = 1;
    private const ushort Port = 1;

    private static readonly Symbol Class = Symbol.From("WARM");

    private readonly Matcher _matcher = new();
    private readonly InboundRing _inbound = new(size: 16);
    private readonly MessageBuffer _commands = new(capacity: 2048);
    private readonly Publisher _publisher;
    private readonly MatcherStage _matching;
    private readonly JournalStage _journalling;

    private WarmUp()
    {
        var (records, signals, nowhere) = (new RecordRing(), new StageSignals(), new Nowhere());
        var feed = new AuctionFeed(nowhere, unit: 0, tradingDate: 0);
        var journal = new JournalWriter(nowhere, unit: 0, wholeLength: 0, lastSequence: 0);
        _publisher = new Publisher(unit: 0, links: [], new PortSequences(), feed);
        _matching = new MatcherStage(_matcher, this, _inbound, records, feed, signals);
        _journalling = new JournalStage(records, journal, _publisher, signals);
    }

    public long NowNs { get; private set; } = SystemClock.Instance.WallNs;

    /// <summary>Returns what came of it, which shows whether the script reaches the paths that it is meant to.</summary>
    public static Outcomes Run()
    {
        var warmUp = new WarmUp();
        foreach (var algorithm in Enum.GetValues<BaseAlgorithm>())
        {
            warmUp.Define(algorithm);
            for (var round = 0; round < RoundsPerAlgorithm; round++)
            {
                warmUp.TradeOnTheBook();
                warmUp.HoldAnAuction();
            }
        }

        return warmUp._publisher.Outcomes;
    }

    private static ClOrdId Id(string id) => ClOrdId.From(id);

    private void Define(BaseAlgorithm algorithm)
    {
        var writer = new SbeWriter(stackalloc byte[RunCommands.MaxLength]);
        new ClassSettings { Symbol = Class, Allocation = algorithm, CustomerPriority = true }.WriteTo(ref writer);
        Submit(writer.Written);
        if (!_matcher.TryGetListing(Series, out _))
            _commands.Add<ListSeries>() = new() { Series = Series, ClassSymbol = Class, Root = Class };
    }

    private void TradeOnTheBook()
    {
        AddOrder("bid", Side.Buy, quantity: 10, cents: 100);
        AddOrder("ask1", Side.Sell, quantity: 10, cents: 120);
        AddOrder("ask2", Side.Sell, quantity: 10, cents: 120);
        AddOrder("ask3", Side.Sell, quantity: 2, cents: 120).Capacity = Capacity.Customer;
        AddOrder("some", Side.Buy, quantity: 7, cents: 120);
        AddOrder("rest", Side.Buy, quantity: 20, cents: 120).TimeInForce = TimeInForce.ImmediateOrCancel;
        AddOrder("sell", Side.Sell, quantity: 1, cents: 0).Type = OrderType.Market;
        _commands.Add<ModifyOrder>() =
            new() { Port = Port, ClOrdId = Id("bid2"), OrigClOrdId = Id("bid"), Price = Price.Cents(101), Quantity = 12 };
        _commands.Add<CancelOrder>() = new() { Port = Port, ClOrdId = Id("bid2") };
        _commands.Add<CancelOrder>() = new() { Port = Port, ClOrdId = Id("unknown") };
        SubmitAll();
    }

    private void HoldAnAuction()
    {
        var broker = Efid.From("BRKR");
        var cross = new NewCross
        {
            Port = Port,
            Capacity = Capacity.Customer,
            ClOrdId = Id("agency"),
            Efid = broker,
            Series = Series,
            Quantity = 10,
            Price = Price.Cents(110),
        };
        _commands.Add<NewCross, NewCross.ContrasEntry>(cross, count: 1)[0] =
            new() { ClOrdId = Id("contra"), Efid = broker, Quantity = 10, Capacity = Capacity.Firm };
        SubmitAll();

        _matcher.TryDecide(_matcher.NextDueNs, _matcher.NextDueNs, out var decision);
        var auctionId = SbeReader.Read<EndAuction>(decision).AuctionId;
        AddOrder("better", Side.Sell, quantity: 4, cents: 108).AuctionId = auctionId;
        AddOrder("at stop", Side.Sell, quantity: 10, cents: 110).AuctionId = auctionId;
        SubmitAll();

        NowNs = _matcher.NextDueNs;
        AddOrder("late", Side.Sell, quantity: 10, cents: 105).AuctionId = auctionId;
        SubmitAll();
    }

    private ref NewOrder AddOrder(string id, Side side, int quantity, int cents)
    {
        ref var order = ref _commands.Add<NewOrder>();
        (order.Port, order.Series, order.Capacity) = (Port, Series, Capacity.MarketMaker);
        (order.ClOrdId, order.Side, order.Quantity, order.Price) = (Id(id), side, quantity, Price.Cents(cents));
        return ref order;
    }

    private void SubmitAll()
    {
        foreach (var command in new MessageList(_commands.Written))
            Submit(command);
        _commands.Clear();
    }

    private void Submit(ReadOnlySpan<byte> command)
    {
        if (!Schema.IsWellFormed(command) || !_inbound.TryAdd(new Arrival(command, NowNs, NowNs, source: 0)))
            throw new InvalidOperationException("The warm-up could not queue one of its commands.");
        _matching.DoWork();
        _journalling.DoWork();
    }

    private sealed class Nowhere : IFeedSink, IJournalFile
    {
        public string Path => "";
        public long Length => 0;
        public long Sent => 0;

        public int Read(Span<byte> destination, long offset) => 0;
        public void Write(ReadOnlySpan<byte> bytes, long offset) { }
        public void Truncate(long length) { }
        public void Sync() { }
        public void Send(ReadOnlySpan<byte> datagram) { }
        public void Dispose() { }
    }
}
