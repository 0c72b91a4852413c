namespace Gavel.Matching.Tests;

/// <summary>
/// Turns the lines of a story into commands, and remembers who is who. There are two series, A (the default) and B. Unless
/// <c>firm=</c> says otherwise, each order is from a firm of its own, named after it; each firm has one port.
/// <code>
/// class pro-rata customer-priority ticks=standard
/// away 1.00 x 1.20                  a missing side is "-"
/// buy b1 10 @1.05 C ioc             or "market" for the price
/// modify b1 5 @1.05 as=b2
/// cancel b1
/// aim buy a1 10 @1.10               the contra is a1c, or contras=c1:6,c2:4
/// respond r1 a1 10 @1.05
/// </code>
/// </summary>
internal sealed class Cast
{
    private static readonly Symbol Xyz = Symbol.From("XYZ");

    private readonly Dictionary<string, Efid> _firms = [];
    private readonly Dictionary<Efid, ushort> _ports = [];

    /// <summary>The latest auction of each auctioned order.</summary>
    public Dictionary<string, AuctionStarted> Auctions { get; } = [];

    public static IEnumerable<byte[]> SetUp()
    {
        yield return Encode.Message(new StartEngine { Unit = 1 });
        yield return Class(new Words("class"));
        for (var id = 1; id <= 2; id++)
            yield return Encode.Message(new ListSeries { Series = id, ClassSymbol = Xyz, Root = Xyz, PutOrCall = PutOrCall.Call });
    }

    public byte[] Command(Words words) => words.Verb switch
    {
        "class" => Class(words),
        "restart" => Encode.Message(new StartEngine { Unit = 1 }),
        "away" => Away(words),
        "buy" or "sell" => Encode.Message(Order(words, words.Next(), Words.ToEnum<Side>(words.Verb), Capacity.Firm)),
        "respond" => Respond(words),
        "cancel" => Cancel(words),
        "modify" => Modify(words),
        "aim" => Cross(words),
        _ => throw new ArgumentException($"No such verb: {words.Verb}"),
    };

    private static int SeriesOf(Words words) => (words.Option("series") ?? "A")[0] - 'A' + 1;

    private static byte[] Class(Words words) => Encode.Message<DefineClass, DefineClass.PeriodsEntry>(
        new DefineClass
        {
            Symbol = Xyz,
            Allocation = words.Has("pro-rata") ? BaseAlgorithm.ProRata : BaseAlgorithm.PriceTime,
            CustomerPriority = words.Flag("customer-priority"),
            Ticks = words.Choice<TickTable>("ticks"),
            GraceMs = words.Number("grace", 900),
            AimTicks = words.Choice<TickTable>("aim-ticks"),
            AimMaxQuantity = words.Number("aim-max"),
            AimPriorityOrders = words.Flag("priority-orders"),
            AimSmallOverlap = words.Flag("small-overlap"),
        },
        [new() { Type = AuctionType.Aim, PeriodMs = words.Number("period", 100) }]);

    private static byte[] Away(Words words)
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
        return new NewOrder
        {
            Port = PortOf(firm),
            Efid = firm,
            ClOrdId = ClOrdId.From(id),
            Side = side,
            Quantity = quantity,
            Price = Words.ToPrice(price),
            Type = price == "market" || words.Has("market") ? OrderType.Market : OrderType.Limit,
            Capacity = words.Capacity(capacity),
            TimeInForce = words.Has("ioc") ? TimeInForce.ImmediateOrCancel : TimeInForce.Day,
            Series = SeriesOf(words),
        };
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
        var newId = words.Option("as") ?? id;
        var firm = _firms[newId] = FirmOf(id, words);
        return Encode.Message(new ModifyOrder
        {
            Port = PortOf(firm),
            Efid = firm,
            OrigClOrdId = ClOrdId.From(id),
            ClOrdId = ClOrdId.From(newId),
            Quantity = quantity,
            Price = Words.ToPrice(price),
            Type = price == "market" ? OrderType.Market : OrderType.Limit,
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
            IntermarketSweep = words.Flag("iso"),
        };

        var capacity = (Capacity)(words.Option("contra") ?? "F")[0];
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
