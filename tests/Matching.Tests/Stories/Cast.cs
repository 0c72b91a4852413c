namespace Gavel.Matching.Tests;

/// <summary>
/// Turns the lines of a story into commands, and remembers who is who. There are two series: A (the default), and B, a 50 put.
/// Unless <c>firm=</c> says otherwise, each order is from a firm of its own, named after it; each firm has one port.
/// <code>
/// class pro-rata customer-priority ticks=standard
/// away 1.00 x 1.20                  a missing side is "-"
/// buy b1 10 @1.05 C ioc             or "market" for the price
/// modify b1 5 @1.05 as=b2
/// cancel b1
/// aim buy a1 10 @1.10               the contra is a1c, or contras=c1:6,c2:4
/// respond r1 a1 10 @1.05
/// firm MM dpm efids=MM2:1 limit=class:volume:10
/// quote MM 10@1.00 x 10@1.10        its sides are MM.bid and MM.ask; "-" leaves one alone
/// mass-cancel MM lockout
/// </code>
/// </summary>
internal sealed partial class Cast
{
    private static readonly Symbol Xyz = Symbol.From("XYZ");

    private readonly Dictionary<string, Efid> _firms = [];
    private readonly Dictionary<Efid, ushort> _ports = [];

    /// <summary>The latest auction of each auctioned order.</summary>
    public Dictionary<string, AuctionStarted> Auctions { get; } = [];

    public static IEnumerable<byte[]> SetUp()
    {
        yield return Encode.Message(new StartEngine { Unit = 1, TradingDate = FirstDay });
        yield return Class(new Words("class"));
        var listing = new ListSeries { ClassSymbol = Xyz, Root = Xyz, Strike = Price.Cents(50_00) };
        yield return Encode.Message(listing with { Series = 1, PutOrCall = PutOrCall.Call, Expiry = FirstDay + 19 });
        yield return Encode.Message(listing with { Series = 2, PutOrCall = PutOrCall.Put, Expiry = FirstDay });
    }

    public byte[] Command(Words words) => words.Verb switch
    {
        "class" => Class(words),
        "restart" => Encode.Message(new StartEngine { Unit = 1 }),
        "away" => Away(words),
        "buy" or "sell" => OrderOrFlexOrder(words),
        "series" => ListSeries(words),
        "complex" => Complex(words),
        "flex" => Flex(words),
        "respond" => Respond(words),
        "cancel" => Cancel(words),
        "modify" => Modify(words),
        "aim" or "sam" => Cross(words),
        "last" => Encode.Message(new LastSale { Price = words.Price(), Series = SeriesOf(words) }),
        "underlying" => Encode.Message(new UnderlyingState { ClassSymbol = Xyz, State = Words.ToEnum<LimitState>(words.Next()) }),
        "feed" => Encode.Message(new FeedState { Stale = words.Next() == "stale" ? Flag.Yes : Flag.No }),
        "firm" => Firm(words),
        "quote" => Quote(words),
        "mass-cancel" or "purge" or "disconnect" => MassCancel(words),
        "reset" => Reset(words),
        _ => DayCommand(words),
    };

    private static OrderType TypeOf(bool isMarket, bool isStop) =>
        !isStop ? (isMarket ? OrderType.Market : OrderType.Limit) : (isMarket ? OrderType.Stop : OrderType.StopLimit);

    private static TimeInForce TimeInForceOf(Words words) =>
        words.Has("ioc") ? TimeInForce.ImmediateOrCancel : words.Has("fok") ? TimeInForce.FillOrKill
        : words.Has("gtc") ? TimeInForce.GoodTillCancelled : words.Has("gtd") ? TimeInForce.GoodTillDate
        : words.Has("at-open") ? TimeInForce.AtTheOpen : words.Has("at-close") ? TimeInForce.AtTheClose
        : TimeInForce.Day;

    private static LockHandling LockHandlingOf(Words words) =>
        words.Has("cancel-back") ? LockHandling.CancelBack
        : words.Has("multi-adjust") ? LockHandling.MultiplePriceAdjust
        : default;

    /// <summary>BOE's letters: the mode, then F (the default) or M for the level, then a group.</summary>
    private static Mtp MtpOf(Words words) => words.Option("mtp") is not { } text ? default : new()
    {
        Mode = (MtpMode)("NOBSDd".IndexOf(text[0], StringComparison.Ordinal) + 1),
        Level = text.ElementAtOrDefault(1) == 'M' ? MtpLevel.Efid : MtpLevel.Firm,
        Group = (byte)text.ElementAtOrDefault(2),
    };

    private static byte[] Class(Words words) => Encode.Message<DefineClass, DefineClass.PeriodsEntry>(
        WithComplexSettings(new DefineClass
        {
            Symbol = Xyz,
            Allocation = words.Has("pro-rata") ? BaseAlgorithm.ProRata : BaseAlgorithm.PriceTime,
            CustomerPriority = words.Flag("customer-priority"),
            Ticks = words.Choice<TickTable>("ticks"),
            Entitlements = words.Flag("entitlements"),
            Sum = words.Flag("sum"),
            Protections = words.Flag("protections"),
            WideFatFinger = words.Flag("wide"),
            Exclusive = words.Flag("exclusive"),
            Underlying = words.Has("index") ? UnderlyingKind.Index : UnderlyingKind.Equity,
            ForcedOpenMs = 180_000,
            OpenDelayMs = words.Number("delay"),
            OpensOnClock = words.Flag("on-clock"),
            GraceMs = words.Number("grace", 900),
            AimTicks = words.Choice<TickTable>("aim-ticks"),
            AimMaxQuantity = words.Number("aim-max"),
            AimPriorityOrders = words.Flag("priority-orders"),
            AimShowsPrice = words.Flag("show-price"),
            AimSmallOverlap = words.Flag("small-overlap"),
        }, words),
        [
            new() { Type = AuctionType.Aim, PeriodMs = words.Number("period", 100) },
            new() { Type = AuctionType.Sum, PeriodMs = 50 },
        ]);

    private byte[] Away(Words words)
    {
        Assert.True(words.Has("x"));
        return Encode.Message(new AwayQuote { Bid = words.Price(), Ask = words.Price(), Series = SeriesOf(words) });
    }

    private Efid FirmOf(string id, Words words) => _firms[id] =
        words.Option("firm") is { } firm ? Efid.From(firm) : _firms.GetValueOrDefault(id, Efid.From(id.ToUpperInvariant()));

    private ushort PortOf(Efid firm) => _ports.TryGetValue(firm, out var port) ? port : _ports[firm] = (ushort)(_ports.Count + 1);

    private NewOrder Order(Words words, string id, Side side, Capacity capacity)
    {
        var (quantity, price, firm) = (words.Number(), words.Next(), FirmOf(id, words));
        var stop = words.Option("stop");
        var order = new NewOrder
        {
            Port = PortOf(firm),
            Efid = firm,
            ClOrdId = ClOrdId.From(id),
            Side = side,
            Quantity = quantity,
            Price = Words.ToPrice(price),
            Type = TypeOf(price == "market" || words.Has("market"), stop is not null),
            StopPrice = Words.ToPrice(stop ?? "-"),
            Capacity = words.Capacity(capacity),
            TimeInForce = TimeInForceOf(words),
            Instructions = (words.Has("no-sum") ? 0 : Instructions.Expose)
                | (words.Has("post-only") ? Instructions.PostOnly : 0)
                | (words.Has("sloo") ? Instructions.SettlementLiquidity : 0)
                | (words.Has("aon") ? Instructions.AllOrNone : 0)
                | (words.Has("iso") ? Instructions.IntermarketSweep : 0),
            LockHandling = LockHandlingOf(words),
            Mtp = MtpOf(words),
            Sessions = SessionsOf(words),
            ExpireNs = words.Number("until") * 1_000_000L,
            MinQuantity = words.Number("min"),
            MaxFloor = words.Number("show"),
            DisplayRange = words.Number("range"),
            Preferred = Efid.From(words.Option("prefer") ?? ""),
            CustomGroup = (ushort)words.Number("group"),
            Series = SeriesOf(words, _current),
        };
        return WithComplexTerms(order, words);
    }

    private byte[] Respond(Words words)
    {
        var id = words.Next();
        var auction = Auctions.GetValueOrDefault(words.Next(), new AuctionStarted { AuctionId = 7 });
        var response = Order(words, id, words.Has("same-side") ? auction.Side : auction.Side.Opposite(), Capacity.MarketMaker);
        return Encode.Message(response with { AuctionId = auction.AuctionId });
    }

    private byte[] Cancel(Words words)
    {
        var id = words.Next();
        var firm = words.Option("firm") is { } other ? Efid.From(other) : FirmOf(id, words);
        return Encode.Message(new CancelOrder { Port = PortOf(firm), Efid = firm, ClOrdId = ClOrdId.From(id) });
    }

    private byte[] Modify(Words words)
    {
        var (id, quantity, price) = (words.Next(), words.Number(), words.Next());
        var (newId, stop) = (words.Option("as") ?? id, words.Price("stop"));
        var firm = _firms[newId] = FirmOf(id, words);
        return Encode.Message(new ModifyOrder
        {
            Port = PortOf(firm),
            Efid = firm,
            OrigClOrdId = ClOrdId.From(id),
            ClOrdId = ClOrdId.From(newId),
            Quantity = quantity,
            Price = Words.ToPrice(price),
            Type = TypeOf(price == "market", !stop.IsZero),
            StopPrice = stop,
            MaxFloor = words.Number("show"),
            CancelOnReject = words.Flag("cancel-on-reject"),
        });
    }

    private byte[] Cross(Words words)
    {
        var (side, id) = (Words.ToEnum<Side>(words.Next()), words.Next());
        var agency = Order(words, id, side, Capacity.Customer);
        var autoMatchLimit = words.Price("auto-match");
        var cross = new NewCross
        {
            Type = Words.ToEnum<AuctionType>(words.Verb),
            Port = agency.Port,
            Efid = agency.Efid,
            ClOrdId = agency.ClOrdId,
            CrossId = agency.ClOrdId,
            Side = side,
            Capacity = agency.Capacity,
            Series = agency.Series,
            Quantity = agency.Quantity,
            Price = agency.Price,
            AutoMatchLimit = autoMatchLimit,
            ContraMode = !autoMatchLimit.IsZero ? ContraMode.AutoMatchToLimit
                : words.Has("auto-match") ? ContraMode.AutoMatch
                : words.Has("last-priority") ? ContraMode.LastPriority
                : ContraMode.SinglePrice,
            Sweep = words.Flag("sweep"),
            IntermarketSweep = agency.Instructions.HasFlag(Instructions.IntermarketSweep) ? Flag.Yes : Flag.No,
            Mtp = agency.Mtp,
            PeriodMs = words.Number("period"),
        };

        var capacity = (Capacity)(words.Option("contra") ?? (words.Verb == "sam" ? "B" : "F"))[0];
        var contras = (words.Option("contras") ?? $"{id}c:{agency.Quantity}").Split(',').Select(contra => contra.Split(':'));
        return Encode.Message(cross, contras.Select(contra => new NewCross.ContrasEntry
        {
            ClOrdId = ClOrdId.From(contra[0]),
            Efid = _firms[contra[0]] = agency.Efid,
            Quantity = Words.ToNumber(contra[1]),
            Capacity = capacity,
        }).ToArray());
    }
}
