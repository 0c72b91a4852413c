using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>How one class trades. <c>venue.json</c> and scenarios use the same keys and defaults.</summary>
internal sealed record ClassSettings
{
    public const int DefaultDrillThroughMs = 1000;
    public const int DefaultForcedOpenMs = 180_000;
    public const int MaxWaitMs = 24 * 60 * 60 * 1000;
    private const int DefaultGraceMs = 900;
    private const int MaxDrillThroughMs = 3000;

    private static readonly Dictionary<string, ClassState> FirstStates = new()
    {
        ["open"] = ClassState.Open,
        ["queuing"] = ClassState.Queuing,
    };

    /// <summary>A FLEX auction has none: it takes its period from its order, and gets no grace.</summary>
    public static IReadOnlyDictionary<AuctionType, int> DefaultPeriodsMs { get; } = Enum.GetValues<AuctionType>()
        .Where(type => !type.IsFlex())
        .ToDictionary(type => type, type => type == AuctionType.Sum ? 50 : 100);

    public required Symbol Symbol { get; init; }
    public BaseAlgorithm Allocation { get; init; } = BaseAlgorithm.PriceTime;
    public bool CustomerPriority { get; init; }
    public TickTable Ticks { get; init; } = TickTable.PennyAll;
    public UnderlyingKind Underlying { get; init; } = UnderlyingKind.Equity;
    public bool Entitlements { get; init; }
    public bool Sum { get; init; }
    public bool Protections { get; init; }

    /// <summary>How long an order rests at each step of a drill-through.</summary>
    public int DrillThroughMs { get; init; } = DefaultDrillThroughMs;

    /// <summary>Whether the fat-finger check uses the wider buffers that Cboe gives SPX.</summary>
    public bool WideFatFinger { get; init; }

    /// <summary>Listed on no other exchange.</summary>
    public bool Exclusive { get; init; }

    /// <summary>How long past its end an auction waits for timely responses that are still queued.</summary>
    public int GraceMs { get; init; } = DefaultGraceMs;

    /// <summary>The response period of every auction type but the FLEX ones.</summary>
    public IReadOnlyDictionary<AuctionType, int> PeriodsMs { get; init; } = DefaultPeriodsMs;

    public AimSettings Aim { get; init; } = new();
    public ComplexSettings Complex { get; init; } = new();
    public FlexSettings Flex { get; init; } = new();

    /// <summary>The state in which it is first listed.</summary>
    public ClassState State { get; init; } = ClassState.Open;

    /// <summary>From the underlying's opening to the rotation trigger.</summary>
    public int OpenDelayMs { get; init; }

    /// <summary>Whether the start of the session is its rotation trigger, whatever its underlying does.</summary>
    public bool OpensOnClock { get; init; }

    /// <summary>From the trigger to a forced opening. <see cref="Read"/> leaves it to the venue or scenario.</summary>
    public int ForcedOpenMs { get; init; } = DefaultForcedOpenMs;

    public static int DefaultOpenDelayMs(UnderlyingKind underlying) => underlying == UnderlyingKind.Index ? 1000 : 0;

    public static int ReadForcedOpenMs(JsonFields fields, string key) => fields.Int(key, 0, MaxWaitMs, DefaultForcedOpenMs);

    /// <summary>Reads a class's keys. The object may have others, so the caller refuses the unknown ones.</summary>
    public static ClassSettings Read(JsonFields fields)
    {
        var underlying = fields.Choice("underlying", UnderlyingKind.Equity);
        var settings = new ClassSettings
        {
            Symbol = fields.Symbol("class"),
            Allocation = fields.Choice("allocation", BaseAlgorithm.PriceTime),
            CustomerPriority = fields.Bool("customerPriority"),
            Ticks = fields.SeriesTicks(),
            Underlying = underlying,
            Entitlements = fields.Bool("entitlements"),
            Sum = fields.Bool("sum"),
            Protections = fields.Bool("protections"),
            DrillThroughMs = fields.Int("drillThroughMs", 1, MaxDrillThroughMs, DefaultDrillThroughMs),
            WideFatFinger = fields.Bool("wideFatFinger"),
            Exclusive = fields.Bool("exclusive"),
            GraceMs = fields.Int("graceMs", 0, AuctionLimits.PeriodPlusGraceMs, DefaultGraceMs),
            PeriodsMs = fields.Has("periodMs") ? ReadPeriods(fields.Object("periodMs")) : DefaultPeriodsMs,
            Aim = fields.Has("aim") ? AimSettings.Read(fields.Object("aim")) : new(),
            Complex = fields.Has("complex") ? ComplexSettings.Read(fields.Object("complex")) : new(),
            Flex = fields.Has("flex") ? FlexSettings.Read(fields.Object("flex")) : new(),
            State = fields.Has("state") ? fields.Choice("state", FirstStates) : ClassState.Open,
            OpenDelayMs = fields.Int("openDelayMs", 0, MaxWaitMs, DefaultOpenDelayMs(underlying)),
            OpensOnClock = fields.Bool("opensOnClock"),
        };

        var (type, periodMs) = settings.PeriodsMs.MaxBy(period => period.Value);
        if (periodMs + settings.GraceMs > AuctionLimits.PeriodPlusGraceMs)
        {
            var sum = $"periodMs.{AuctionNames.Of(type)} {periodMs} + graceMs {settings.GraceMs} = {periodMs + settings.GraceMs}";
            throw fields.Error(
                "graceMs", $"in {settings.Symbol}, {sum} ms; Rule 5.25(c) allows at most {AuctionLimits.PeriodPlusGraceMs}");
        }

        return settings;
    }

    /// <summary>Writes the class's <see cref="DefineClass"/> command.</summary>
    public void WriteTo(ref SbeWriter writer)
    {
        writer.Write<DefineClass>() = new DefineClass
        {
            Symbol = Symbol,
            Allocation = Allocation,
            CustomerPriority = FlagOf(CustomerPriority),
            Ticks = Ticks,
            Underlying = Underlying,
            Entitlements = FlagOf(Entitlements),
            Sum = FlagOf(Sum),
            Protections = FlagOf(Protections),
            DrillThroughMs = DrillThroughMs,
            WideFatFinger = FlagOf(WideFatFinger),
            Exclusive = FlagOf(Exclusive),
            GraceMs = GraceMs,
            AimTicks = Aim.Ticks,
            AimMaxQuantity = Aim.MaxQuantity,
            AimShowsPrice = FlagOf(Aim.ShowPrice),
            AimPriorityOrders = FlagOf(Aim.PriorityOrders),
            AimSmallOverlap = FlagOf(Aim.SmallOverlap),
            FirstState = State,
            OpenDelayMs = OpenDelayMs,
            OpensOnClock = FlagOf(OpensOnClock),
            ForcedOpenMs = ForcedOpenMs,
            NetTicks = Complex.NetTicks,
            LeggingMaxLegs = (byte)Complex.LeggingMaxLegs,
            RefusesNonconforming = FlagOf(!Complex.Nonconforming),
            NonconformingMayLeg = FlagOf(Complex.NonconformingMayLeg),
            StopMayJoinSbbo = FlagOf(Complex.CrossMayJoinSbbo),
            RestrictsResponders = FlagOf(Complex.Responders == Responders.Appointed),
            MayNotRest = ~Complex.MayRest,
            MayNotAuction = ~Complex.MayAuction,
            DebitCreditBuffer = Complex.DebitCreditBuffer,
            SkipsCalendars = FlagOf(!Complex.CheckCalendars),
            ComplexOpenDelayMs = Complex.OpenDelayMs,
            RefusesFlexPercentage = FlagOf(!Flex.Percentages),
            FlexCrossIsFirm = FlagOf(!Flex.MayCancelCross),
        };
        writer.WriteGroup<DefineClass.PeriodsEntry>(PeriodsMs.Count);
        foreach (var (type, periodMs) in PeriodsMs.OrderBy(period => period.Key))
            writer.WriteEntry<DefineClass.PeriodsEntry>() = new() { Type = type, PeriodMs = periodMs };
    }

    private static Dictionary<AuctionType, int> ReadPeriods(JsonFields fields)
    {
        var periodsMs = DefaultPeriodsMs.ToDictionary(
            period => period.Key,
            period => fields.Int(
                AuctionNames.Of(period.Key), AuctionLimits.ShortestPeriodMs(period.Key), AuctionLimits.PeriodPlusGraceMs,
                period.Value));
        fields.RefuseUnknownKeys();
        return periodsMs;
    }

    private static Flag FlagOf(bool value) => value ? Flag.Yes : Flag.No;
}
