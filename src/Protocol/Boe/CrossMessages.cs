using System.Runtime.InteropServices;

namespace Gavel.Protocol.Boe;

/// <summary>Followed by AllocCnt of <see cref="BoeCrossAllocation"/>: the Agency Order, then its contras.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeNewOrderCross : IBoeMessage
{
    public BoeHeader Header;
    public ClOrdId CrossID;
    public BoeCrossType CrossType;
    public BoeSide CrossPrioritization;
    public Price Price;
    public uint OrderQty;
    public Text8 Symbol;
    public uint MaturityDate;
    public Price StrikePrice;
    public BoePutOrCall PutOrCall;
    public BoeExecInst ExecInst;
    public byte AttributedQuote;
    public Text4 TargetPartyID;
    public Text3 PreventMatch;
    public BoeAutoMatch AutoMatch;
    public Price AutoMatchPrice;
    public byte LastPriority;
    public Text4 RoutingFirmID;
    public Text4 ClientIDAttr;
    public Price EquityTradePrice;
    public uint EquityTradeSize;
    public byte EquityTradeVenue;
    public long EquityTransactTime;
    public Text4 EquityBuyClearingFirm;
    public Text4 EquitySellClearingFirm;
    public byte Compression;
    public byte OrderRouterSubsidy;
    public ushort ScratchPad;
    public byte AllocCnt;

    public static BoeMessageType Type => BoeMessageType.NewOrderCross;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeCrossAllocation
{
    public BoeSide Side;
    public uint AllocQty;
    public ClOrdId ClOrdID;
    public Capacity Capacity;
    public BoeOpenClose OpenClose;
    public Efid GiveUpFirmID;
    public Text16 Account;
    public uint CMTANumber;
    public Text4 ClearingAccount;
    public Text16 ClearingOptionalData;
    public Text6 FrequentTraderID;
}

/// <summary>Followed by AllocCnt of <see cref="BoeAcknowledgedAllocation"/>.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeCrossOrderAcknowledgment : IBoeMessage
{
    public BoeHeader Header;
    public ushort InFlight;
    public long TransactionTime;
    public ClOrdId CrossID;
    public long AuctionID;
    public Price Price;
    public Text8 Symbol;
    public uint OrderQty;
    public Text4 RoutingFirmID;
    public long RequestReceivedTime;
    public byte AllocCnt;

    public static BoeMessageType Type => BoeMessageType.CrossOrderAcknowledgment;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeAcknowledgedAllocation
{
    public ClOrdId ClOrdID;
    public long OrderID;
    public BoeSide Side;
    public uint AllocQty;
    public Efid GiveUpFirmID;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeCrossOrderRejected : IBoeMessage
{
    public BoeHeader Header;
    public ushort InFlight;
    public long TransactionTime;
    public ClOrdId CrossID;
    public Text4 RoutingFirmID;
    public BoeReason OrderRejectReason;
    public Text60 Text;

    public static BoeMessageType Type => BoeMessageType.CrossOrderRejected;
}

/// <summary>Followed by its allocations. Gavel never sends it: it cancels a cross order by order.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeCrossOrderCancelled : IBoeMessage
{
    public BoeHeader Header;
    public ushort InFlight;
    public long TransactionTime;
    public ClOrdId CrossID;
    public Text4 RoutingFirmID;
    public BoeReason CancelReason;
    public byte AllocCnt;

    public static BoeMessageType Type => BoeMessageType.CrossOrderCancelled;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeCancelledAllocation
{
    public ClOrdId ClOrdID;
    public Efid GiveUpFirmID;
}
