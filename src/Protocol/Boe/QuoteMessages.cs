using System.Runtime.InteropServices;

namespace Gavel.Protocol.Boe;

/// <summary>Followed by QuoteCnt of <see cref="BoeQuote"/>.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeQuoteUpdate : IBoeMessage
{
    public BoeHeader Header;
    public Text16 QuoteUpdateID;
    public Efid ClearingFirm;
    public Text4 ClearingAccount;
    public uint CMTANumber;
    public Text16 Account;
    public ushort CustomGroupID;
    public long SendTime;
    public BoePostingInstruction PostingInstruction;
    public byte SessionEligibility;
    public byte SizeModifier;
    public ushort ScratchPad;
    public byte QuoteCnt;

    public static BoeMessageType Type => BoeMessageType.QuoteUpdate;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeQuote
{
    public Text6 QuoteSymbol;
    public BoeSide Side;
    public BoeOpenClose OpenClose;
    public Price Price;
    public uint OrderQty;
    public ushort ScratchPad;
}

/// <summary>Followed by QuoteCnt of <see cref="BoeQuoteShort"/>.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeQuoteUpdateShort : IBoeMessage
{
    public BoeHeader Header;
    public Text16 QuoteUpdateID;
    public Efid ClearingFirm;
    public Text4 ClearingAccount;
    public ushort CustomGroupID;
    public long SendTime;
    public BoePostingInstruction PostingInstruction;
    public byte SessionEligibility;
    public byte SizeModifier;
    public ushort ScratchPad;
    public byte QuoteCnt;

    public static BoeMessageType Type => BoeMessageType.QuoteUpdateShort;
}

/// <summary>Its price is in ten-thousandths of a dollar, like any other, but in four bytes.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeQuoteShort
{
    public Text6 QuoteSymbol;
    public BoeSide Side;
    public BoeOpenClose OpenClose;
    public int Price;
    public ushort OrderQty;
    public ushort ScratchPad;
}

/// <summary>Followed by QuoteCnt of <see cref="BoeAcknowledgedQuote"/>, in the order of the update.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeQuoteUpdateAcknowledgement : IBoeMessage
{
    public BoeHeader Header;
    public ushort InFlight;
    public long TransactionTime;
    public Text16 QuoteUpdateID;
    public long RequestReceivedTime;
    public byte QuoteCnt;

    public static BoeMessageType Type => BoeMessageType.QuoteUpdateAcknowledgement;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeAcknowledgedQuote
{
    public long OrderID;
    public BoeQuoteResult QuoteResult;
    public BoeSubLiquidity SubLiquidityIndicator;
    public BoeSubReason QuoteRejectSubReason;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeQuoteUpdateRejected : IBoeMessage
{
    public BoeHeader Header;
    public ushort InFlight;
    public long TransactionTime;
    public Text16 QuoteUpdateID;
    public BoeQuoteRejectReason QuoteRejectReason;

    public static BoeMessageType Type => BoeMessageType.QuoteUpdateRejected;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeQuoteCancelled : IBoeMessage
{
    public BoeHeader Header;
    public ushort InFlight;
    public long TransactionTime;
    public Text16 QuoteUpdateID;
    public long OrderID;
    public Text6 QuoteSymbol;
    public BoeSide Side;
    public BoeReason CancelReason;
    public BoeSubReason CancelSubReason;

    public static BoeMessageType Type => BoeMessageType.QuoteCancelled;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeQuoteExecution : IBoeMessage
{
    public BoeHeader Header;
    public ushort InFlight;
    public long TransactionTime;
    public Text16 QuoteUpdateID;
    public long OrderID;
    public long ExecID;
    public Text6 QuoteSymbol;
    public Efid ClearingFirm;
    public uint LastShares;
    public Price LastPx;
    public uint LeavesQty;
    public Efid ContraTrader;
    public Capacity ContraCapacity;
    public BoeSide Side;
    public BoeLiquidity BaseLiquidityIndicator;
    public BoeSubLiquidity SubLiquidityIndicator;
    public Text2 FeeCode;
    public Text2 MarketingFeeCode;
    public uint TradeDate;

    public static BoeMessageType Type => BoeMessageType.QuoteExecution;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeQuoteRestated : IBoeMessage
{
    public BoeHeader Header;
    public ushort InFlight;
    public long TransactionTime;
    public Text16 QuoteUpdateID;
    public long OrderID;
    public uint LeavesQty;
    public Price WorkingPrice;
    public Text6 QuoteSymbol;
    public BoeSide Side;
    public BoeRestatementReason RestatementReason;

    public static BoeMessageType Type => BoeMessageType.QuoteRestated;
}
