namespace Gavel.Matching.Tests.Model;

/// <summary>One class with enough series for the largest instrument, and its firms, with settings drawn from a seed.</summary>
internal sealed class ComplexVenue(Random random)
{
    public const int FirstDay = 20270104;

    public static readonly Symbol Symbol = Symbol.From("X");

    /// <summary>The first two are appointed.</summary>
    public static readonly Efid[] Firms = [.. "M1 M2 A B C D".Split(' ').Select(efid => Efid.From(efid))];

    /// <summary>
    /// Ids 1 to 8 are calls and 9 to 16 puts, each at four strikes in two expiries. Ids 17 and 18 have another root.
    /// </summary>
    public static readonly ListSeries[] Series = [.. Enumerable.Range(0, 18).Select(i => new ListSeries
    {
        Series = i + 1,
        ClassSymbol = Symbol,
        Root = i < 16 ? Symbol : Symbol.From("XW"),
        PutOrCall = i / 8 == 1 ? PutOrCall.Put : PutOrCall.Call,
        Expiry = FirstDay + (i / 4 % 2 == 0 ? 3 : 20),
        Strike = Price.Dollars(98 + (i % 4)),
    })];

    public DefineClass Class { get; } = new()
    {
        Symbol = Symbol,
        Ticks = random.OneOf(TickTable.PennyAll, TickTable.PennyAll, TickTable.Standard),
        NetTicks = random.OneOf(TickTable.PennyAll, TickTable.PennyAll, TickTable.Nickel),
        Allocation = random.Any<BaseAlgorithm>(),
        Underlying = random.Any<UnderlyingKind>(),
        CustomerPriority = random.Flag(75),
        Entitlements = random.Flag(60),
        Sum = random.Flag(40),
        Protections = random.Flag(45),
        WideFatFinger = random.Flag(30),
        GraceMs = random.OneOf(0, 20, 900),
        DrillThroughMs = random.OneOf(0, 30, 100),
        AimMaxQuantity = random.OneOf(0, 0, 0, 60),
        AimPriorityOrders = random.Flag(50),
        AimSmallOverlap = random.Flag(30),
        ForcedOpenMs = random.OneOf(50, 5_000),
        OpensOnClock = random.Flag(50),
        LeggingMaxLegs = random.OneOf<byte>(0, 0, 2, 3, 16),
        RefusesNonconforming = random.Flag(10),
        NonconformingMayLeg = random.Flag(50),
        StopMayJoinSbbo = random.Flag(50),
        RestrictsResponders = random.Flag(20),
        MayNotRest = random.OneOf<Capacities>(0, 0, 0, Capacities.MarketMaker),
        MayNotAuction = random.OneOf<Capacities>(0, 0, 0, Capacities.Firm),
        DebitCreditBuffer = Price.Cents(random.OneOf(0, 10)),
        SkipsCalendars = random.Flag(30),
        ComplexOpenDelayMs = random.OneOf(0, 0, 30),
        RefusesFlexPercentage = random.Flag(20),
        FlexCrossIsFirm = random.Flag(50),
    };

    /// <summary>Where a series' prices gather. The cheapest is often left without a bid.</summary>
    public static decimal ValueOf(int series)
    {
        if (SeriesIds.IsCreated(series))
            return 1.00m;
        var listing = Series[series - 1];
        var depth = listing.PutOrCall == PutOrCall.Call ? 101 - listing.Strike.ToDollars() : listing.Strike.ToDollars() - 98;
        return 0.05m + (0.60m * depth) + (listing.Expiry > FirstDay + 3 ? 0.30m : 0);
    }

    public static IEnumerable<Message> Start(DefineClass settings) =>
    [
        Message.Of(new StartEngine { Unit = 1, TradingDate = FirstDay }),
        Message.Of(settings, Enum.GetValues<AuctionType>().Where(type => !type.IsFlex())
            .Select(type => new DefineClass.PeriodsEntry { Type = type, PeriodMs = 100 })),
        .. Series.Select(listing => Message.Of(listing)),
    ];

    public IEnumerable<Message> Start() => Start(Class).Concat(Firms.Select(Firm));

    private Message Firm(Efid efid)
    {
        var firm = new DefineFirm
        {
            Firm = efid,
            AppointedEverywhere = Array.IndexOf(Firms, efid) < 2 ? Flag.Yes : Flag.No,
            OnHalt = random.OneOf(OnHalt.Keep, OnHalt.Keep, random.Any<OnHalt>()),
            OnForcedOpen = random.OneOf(OnForcedOpen.Keep, random.Any<OnForcedOpen>()),
        };
        var limits = Enumerable.Range(0, random.OneOf(0, 0, 1, 2)).Select(_ => random.Limit([efid], [Symbol], scale: 3));
        return Commands.Firm(firm, [new() { Efid = efid, EfidGroup = 1 }], [], [.. limits]);
    }
}
