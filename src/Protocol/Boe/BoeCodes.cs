namespace Gavel.Protocol.Boe;

// The one-character codes. A field left blank is zero, and takes its default where it has one.
// Capacity needs no type here: the schema's has BOE's letters.

internal enum BoeSide : byte
{
    Blank = 0,
    Buy = (byte)'1',
    Sell = (byte)'2',
}

internal enum BoeOrdType : byte
{
    Blank = 0,
    Market = (byte)'1',
    Limit = (byte)'2',
    Stop = (byte)'3',
    StopLimit = (byte)'4',
}

internal enum BoeTimeInForce : byte
{
    Blank = 0,
    Day = (byte)'0',
    GoodTillCancel = (byte)'1',
    AtTheOpen = (byte)'2',
    ImmediateOrCancel = (byte)'3',
    FillOrKill = (byte)'4',
    GoodTillDate = (byte)'6',
    AtTheClose = (byte)'7',
}

internal enum BoePutOrCall : byte
{
    Blank = 0,
    Put = (byte)'0',
    Call = (byte)'1',
}

internal enum BoeOpenClose : byte
{
    Blank = 0,
    Open = (byte)'O',
    Close = (byte)'C',
    None = (byte)'N',
}

internal enum BoeExecInst : byte
{
    Blank = 0,
    NotHeld = (byte)'1',
    AllOrNone = (byte)'G',
    IntermarketSweep = (byte)'f',
    SettlementLiquidity = (byte)'r',
    Sweep = (byte)'s',
}

/// <summary>What the StopPx of a complex order is compared with.</summary>
internal enum BoeStopPxType : byte
{
    Blank = 0,
    UnderlyingAsk = (byte)'A',
    UnderlyingBid = (byte)'B',
    NetPrice = (byte)'L',
}

internal enum BoeCrossType : byte
{
    Blank = 0,
    Aim = (byte)'1',
    Qcc = (byte)'2',
    Sam = (byte)'3',
    PositionCompression = (byte)'4',
}

internal enum BoeAutoMatch : byte
{
    Blank = 0,
    Off = (byte)'0',
    AnyPrice = (byte)'1',
    ToLimit = (byte)'2',
    AnyPriceUnadjusted = (byte)'3',
    ToLimitUnadjusted = (byte)'4',
}

internal enum BoeLiquidity : byte
{
    Blank = 0,
    Added = (byte)'A',
    Auction = (byte)'C',
    Removed = (byte)'R',
}

internal enum BoeSubLiquidity : byte
{
    Blank = 0,
    Sum = (byte)'B',
    Aim = (byte)'b',
    Sam = (byte)'s',
}

/// <summary>Whether an execution is of a complex order, and which part of it.</summary>
internal enum BoeMultilegType : byte
{
    Blank = 0,
    Simple = (byte)'1',
    Leg = (byte)'2',
    Package = (byte)'3',
    LastLeg = (byte)'4',
}

internal enum BoeRestatementReason : byte
{
    Blank = 0,
    Reloaded = (byte)'L',
    Repriced = (byte)'P',
    LiquidityUpdate = (byte)'Q',
    Decremented = (byte)'W',
}

/// <summary>Why an order, a cancel or a modify was rejected, or an order cancelled.</summary>
internal enum BoeReason : byte
{
    Blank = 0,
    EfidGroupRisk = (byte)'+',
    Admin = (byte)'A',
    DuplicateId = (byte)'D',
    Halted = (byte)'H',
    TooLate = (byte)'J',
    RateLimit = (byte)'K',
    WouldLockOrCross = (byte)'L',
    TooLarge = (byte)'M',
    NoLiquidity = (byte)'N',
    UnknownClOrdId = (byte)'O',
    RoutingDown = (byte)'R',
    WouldTradeThrough = (byte)'T',
    User = (byte)'U',
    WouldSelfMatch = (byte)'V',
    WouldRemove = (byte)'W',
    Expired = (byte)'X',
    UnknownSymbol = (byte)'Y',
    Other = (byte)'Z',
    EfidRisk = (byte)'f',
    TooManyOpenOrders = (byte)'o',
    RootRisk = (byte)'s',
    CrossedMarket = (byte)'x',
    DuringReplay = (byte)'y',
    SessionEnd = (byte)'z',
}

internal enum BoeSubReason : byte
{
    Blank = 0,
    EfidGroupRisk = (byte)'+',
    MassCancelByEfid = (byte)'A',
    MassCancelBySymbol = (byte)'B',
    MassCancelByCustomGroup = (byte)'C',
    Disconnect = (byte)'J',
    EngineDisconnect = (byte)'K',
    EfidRisk = (byte)'f',
    RootRisk = (byte)'s',
}

internal enum BoeRiskResetResult : byte
{
    Blank = 0,
    TooSoon = (byte)' ',
    Disabled = (byte)'D',
    Empty = (byte)'E',
    BadUnit = (byte)'M',
    BadRoot = (byte)'U',
    Done = (byte)'Y',
    BadEfid = (byte)'c',
    DuringReplay = (byte)'y',
}

/// <summary>What to do about the units that a login does not list.</summary>
internal enum BoeReplayInstruction : byte
{
    Blank = 0,
    Deep = (byte)'D',
    Fail = (byte)'F',
    Replay = (byte)'R',
    Skip = (byte)'S',
}

internal enum BoeLoginStatus : byte
{
    Blank = 0,
    Accepted = (byte)'A',
    SessionInUse = (byte)'B',
    Disabled = (byte)'D',
    BadUnit = (byte)'I',
    Malformed = (byte)'M',
    NotAuthorized = (byte)'N',
    SequenceAhead = (byte)'Q',
    ReplayTooDeep = (byte)'R',
    UnknownSession = (byte)'S',
    BadReplayInstruction = (byte)'X',
}

internal enum BoeLogoutReason : byte
{
    Blank = 0,
    ProtocolViolation = (byte)'!',
    Administrative = (byte)'A',
    EndOfDay = (byte)'E',
    UserRequested = (byte)'U',
}
