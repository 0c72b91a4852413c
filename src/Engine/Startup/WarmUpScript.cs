using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>A little of everything that members do. Each round leaves the book empty.</summary>
internal sealed partial class WarmUpScript(WarmUp engine)
{
    private const int Call = 1;
    private const int Put = 2;
    private const ushort Port = 1;
    private const ushort QuotingPort = 2;

    private static readonly Symbol Class = Symbol.From("WARM");
    private static readonly Efid Maker = Efid.From("MAKR");
    private static readonly Efid Broker = Efid.From("BRKR");

    private readonly MessageBuffer _commands = new(capacity: 2048);

    /// <summary>The rounds take the allocation algorithms in turn.</summary>
    public void Play(int rounds)
    {
        var algorithms = Enum.GetValues<BaseAlgorithm>();
        for (var round = 0; round < rounds; round++)
        {
            Define(algorithms[round % algorithms.Length]);
            ShowAway(bidCents: 90, askCents: 130);
            TradeOnTheBook();
            HoldAnAim(Call, stopCents: 110);
            QuoteAndMassCancel();
            ExposeInSum();
            DrillThrough();
            TradeAStraddle();
        }
    }

    private static ClOrdId Id(string id) => ClOrdId.From(id);

    private void Define(BaseAlgorithm algorithm)
    {
        var writer = new SbeWriter(stackalloc byte[RunCommands.MaxLength]);
        var settings = new ClassSettings { Symbol = Class, Allocation = algorithm };
        (settings with { CustomerPriority = true, Entitlements = true, Sum = true, Protections = true }).WriteTo(ref writer);
        engine.Submit(writer.Written);
        if (engine.Outcomes.Trades == 0)
            ListEverything();
    }

    private void ListEverything()
    {
        var writer = new SbeWriter(stackalloc byte[RunCommands.MaxLength]);
        writer.Write(new DefineFirm { Firm = Maker });
        writer.WriteEntries<DefineFirm.EfidsEntry>(1)[0] = new() { Efid = Maker };
        writer.WriteEntries<DefineFirm.AppointmentsEntry>(1)[0] = new() { ClassSymbol = Class, Appointment = Appointment.Dpm };
        writer.WriteEntries<DefineFirm.LimitsEntry>(1)[0] =
            new() { Limit = 1_000_000, WindowMs = 1000, Scope = RiskScope.Class, Kind = RiskKind.Volume };
        engine.Submit(writer.Written);

        var listing = new ListSeries { ClassSymbol = Class, Root = Class, Strike = Price.Dollars(100) };
        _commands.Add<StartEngine>() = new() { Unit = 1 };
        _commands.Add<ListSeries>() = listing with { Series = Call, PutOrCall = PutOrCall.Call };
        _commands.Add<ListSeries>() = listing with { Series = Put, PutOrCall = PutOrCall.Put };
        SubmitAll();
        CreateStraddle();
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
        AddOrder("fat finger", Side.Buy, quantity: 1, cents: 50_00);
        _commands.Add<ModifyOrder>() =
            new() { Port = Port, ClOrdId = Id("bid2"), OrigClOrdId = Id("bid"), Price = Price.Cents(101), Quantity = 12 };
        Cancel("bid2");
        Cancel("unknown");
        SubmitAll();
    }

    private void HoldAnAim(int series, int stopCents)
    {
        var cross = new NewCross
        {
            Port = Port,
            Capacity = Capacity.Customer,
            ClOrdId = Id("agency"),
            Efid = Broker,
            Series = series,
            Quantity = 10,
            Price = Price.Cents(stopCents),
        };
        var writer = new SbeWriter(new byte[256]);
        writer.WriteCross(cross, [new() { ClOrdId = Id("contra"), Efid = Broker, Quantity = 10, Capacity = Capacity.Firm }]);
        _commands.Add(writer.Written);
        SubmitAll();

        var auctionId = engine.NextAuctionId;
        AddOrder("better", Side.Sell, quantity: 4, stopCents - 2, series).AuctionId = auctionId;
        AddOrder("at stop", Side.Sell, quantity: 10, stopCents, series).AuctionId = auctionId;
        ref var rival = ref AddOrder("rival", Side.Sell, quantity: 9, stopCents, series);
        (rival.Efid, rival.AuctionId) = (Maker, auctionId);
        SubmitAll();

        engine.LetASecondPass();
        AddOrder("late", Side.Sell, quantity: 10, stopCents - 5, series).AuctionId = auctionId;
        SubmitAll();
    }

    private void QuoteAndMassCancel()
    {
        Quote(bidCents: 100, askCents: 120);
        Quote(bidCents: 101, askCents: 119);
        AddOrder("joins", Side.Sell, quantity: 10, cents: 119);
        AddOrder("takes", Side.Buy, quantity: 8, cents: 119);
        Cancel("joins");

        // The feeds have longer messages for such prices.
        Quote(bidCents: 1, askCents: 700_00, Put);
        Quote(bidCents: 1, askCents: 701_00, Put);
        PullQuotes();
        SubmitAll();
    }

    private void ExposeInSum()
    {
        AddOrder("exposed", Side.Buy, quantity: 10, cents: 130).Instructions = Instructions.Expose;
        SubmitAll();
        AddOrder("steps up", Side.Sell, quantity: 4, cents: 130).AuctionId = engine.NextAuctionId;
        SubmitAll();

        engine.LetASecondPass();
        ShowAway(bidCents: 90, askCents: 135);
        _commands.Add<LastSale>() = new() { Series = Call, Price = Price.Cents(130) };
        Cancel("exposed");
        SubmitAll();
    }

    private void DrillThrough()
    {
        ShowAway(bidCents: 90, askCents: 200);
        AddOrder("thin", Side.Sell, quantity: 1, cents: 120);
        AddOrder("drills", Side.Buy, quantity: 5, cents: 150);
        SubmitAll();

        engine.LetASecondPass();
        Cancel("drills");
        SubmitAll();
    }

    private void ShowAway(int bidCents, int askCents) =>
        _commands.Add<AwayQuote>() = new() { Series = Call, Bid = Price.Cents(bidCents), Ask = Price.Cents(askCents) };

    private void Quote(int bidCents, int askCents, int series = Call)
    {
        var update = new QuoteUpdate { Port = QuotingPort, Id = Id("quote"), Efid = Maker, PostOnly = Flag.Yes };
        var entries = _commands.Add<QuoteUpdate, QuoteUpdate.EntriesEntry>(update, count: 2);
        entries[0] = new() { Series = series, Side = Side.Buy, Price = Price.Cents(bidCents), Quantity = 10 };
        entries[1] = new() { Series = series, Side = Side.Sell, Price = Price.Cents(askCents), Quantity = 10 };
    }

    private void PullQuotes() => _commands.Add<MassCancel, MassCancel.CustomGroupsEntry>(
        new() { Port = QuotingPort, Id = Id("mass"), Firm = Maker, ClassSymbol = Class, Quiet = Flag.Yes }, count: 0);

    private void Cancel(string id) => _commands.Add<CancelOrder>() = new() { Port = Port, ClOrdId = Id(id) };

    private ref NewOrder AddOrder(string id, Side side, int quantity, int cents, int series = Call)
    {
        ref var order = ref _commands.Add<NewOrder>();
        (order.Port, order.Series, order.Capacity) = (Port, series, Capacity.Firm);
        (order.ClOrdId, order.Side, order.Quantity, order.Price) = (Id(id), side, quantity, Price.Cents(cents));
        return ref order;
    }

    private void SubmitAll()
    {
        foreach (var command in new MessageList(_commands.Written))
            engine.Submit(command);
        _commands.Clear();
    }
}
