namespace Gavel.Client;

/// <summary>For whom an order trades. The values are BOE's letters.</summary>
public enum Capacity
{
    /// <summary>A Priority Customer.</summary>
    Customer = 'C',

    /// <summary>A professional customer.</summary>
    Professional = 'U',

    /// <summary>A Market-Maker of this exchange.</summary>
    MarketMaker = 'M',

    /// <summary>A market maker of another exchange.</summary>
    AwayMarketMaker = 'N',

    /// <summary>The firm's own account.</summary>
    Firm = 'F',

    /// <summary>A broker-dealer.</summary>
    BrokerDealer = 'B',

    /// <summary>A joint back office.</summary>
    JointBackOffice = 'J',

    /// <summary>An affiliate that holds no permit.</summary>
    Affiliate = 'L',
}

/// <summary>How long an order lasts.</summary>
public enum TimeInForce
{
    /// <summary>Until the trading day ends.</summary>
    Day,

    /// <summary>It trades what it can at once, and the rest is cancelled.</summary>
    ImmediateOrCancel,

    /// <summary>It trades in full at once, or not at all.</summary>
    FillOrKill,

    /// <summary>Until it is cancelled.</summary>
    GoodTillCancelled,

    /// <summary>Until <see cref="Order.ExpireTime"/>.</summary>
    GoodTillDate,

    /// <summary>For the opening only.</summary>
    AtTheOpen,

    /// <summary>Held until shortly before the close.</summary>
    AtTheClose,
}

/// <summary>The trading sessions in which an order or quote may trade.</summary>
public enum TradingSessions
{
    /// <summary>Regular hours.</summary>
    Regular,

    /// <summary>Regular hours and the curb session.</summary>
    RegularAndCurb,

    /// <summary>Global hours as well.</summary>
    All,
}

/// <summary>How an order is to be handled.</summary>
[Flags]
public enum OrderInstructions
{
    /// <summary>It trades what it can, and rests.</summary>
    None = 0,

    /// <summary>It never takes liquidity.</summary>
    PostOnly = 1,

    /// <summary>It may trade through other markets. BOE cannot combine this with <see cref="AllOrNone"/>.</summary>
    IntermarketSweep = 2,

    /// <summary>It trades only in full.</summary>
    AllOrNone = 4,

    /// <summary>It asks for an auction: SUM if it is simple, COA if it is complex.</summary>
    Expose = 8,

    /// <summary>A complex order that does not leg into the simple books.</summary>
    ComplexOnly = 16,
}

/// <summary>What a complex order's stop price is compared with.</summary>
public enum StopTrigger
{
    /// <summary>The Market-Makers' synthetic market, or a trade in the instrument.</summary>
    NetPrice,

    /// <summary>The underlying, which must be at or above it.</summary>
    UnderlyingAbove,

    /// <summary>The underlying, which must be at or below it.</summary>
    UnderlyingBelow,
}

/// <summary>What becomes of an order that would lock or cross another market.</summary>
public enum LockHandling
{
    /// <summary>It works a tick away, and moves back once when it can.</summary>
    PriceAdjust,

    /// <summary>It follows the other market as often as that moves.</summary>
    MultiplePriceAdjust,

    /// <summary>It is cancelled.</summary>
    CancelBack,
}

/// <summary>Which of two orders of one firm gives way. The values are BOE's letters.</summary>
public enum MatchPreventionMode
{
    /// <summary>The incoming order is cancelled.</summary>
    CancelNewest = 'N',

    /// <summary>The resting order is cancelled.</summary>
    CancelOldest = 'O',

    /// <summary>Both are cancelled.</summary>
    CancelBoth = 'B',

    /// <summary>The smaller is cancelled.</summary>
    CancelSmallest = 'S',

    /// <summary>The smaller is cancelled, and its size is taken off the larger.</summary>
    Decrement = 'D',

    /// <summary>The same, but the larger keeps its total quantity.</summary>
    DecrementLeaves = 'd',
}
