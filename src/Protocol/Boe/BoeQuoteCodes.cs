namespace Gavel.Protocol.Boe;

internal enum BoePostingInstruction : byte
{
    Blank = 0,
    BookOnly = (byte)'B',
    ImmediateOrCancel = (byte)'I',
    BookOnlyNoSlide = (byte)'N',
    PostOnly = (byte)'P',
    PostOnlyNoSlide = (byte)'R',
}

/// <summary>Why nothing of a quote update was applied.</summary>
internal enum BoeQuoteRejectReason : byte
{
    Blank = 0,
    BadEfid = (byte)'C',
    BadSessionEligibility = (byte)'E',
    PortCannotQuote = (byte)'F',
    BadQuoteCount = (byte)'L',
    SeveralUnits = (byte)'M',
    BadPostingInstruction = (byte)'P',
    BadQuoteUpdateId = (byte)'Q',
    SeveralRoots = (byte)'R',
    UnknownSymbol = (byte)'S',
    EngineUnreachable = (byte)'U',
    BadWashType = (byte)'W',
    Admin = (byte)'a',
    EfidRisk = (byte)'f',
    BadOpenClose = (byte)'o',
    RootRisk = (byte)'p',
    MayNotRemove = (byte)'r',
    BadSide = (byte)'s',
    BadSendTime = (byte)'t',
    TooLarge = (byte)'x',
    DuringReplay = (byte)'y',
}

/// <summary>What became of one entry of a quote update.</summary>
internal enum BoeQuoteResult : byte
{
    Blank = 0,
    EfidGroupRisk = (byte)'+',
    New = (byte)'A',
    NewMayTrade = (byte)'D',
    ImmediateOrCancel = (byte)'I',
    LostPriority = (byte)'L',
    NoSuchQuote = (byte)'O',
    CannotPost = (byte)'P',
    KeptPriority = (byte)'R',
    UnknownSymbol = (byte)'S',
    Cancelled = (byte)'U',
    Admin = (byte)'a',
    ChangedMayTrade = (byte)'d',
    EfidRisk = (byte)'f',
    BadPrice = (byte)'p',
    MayNotRemove = (byte)'r',
    RootRisk = (byte)'s',
    Other = (byte)'u',
    AfterCutoff = (byte)'v',
}
