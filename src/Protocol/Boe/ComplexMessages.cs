using System.Runtime.InteropServices;

namespace Gavel.Protocol.Boe;

/// <summary>
/// Followed by LegCnt of <see cref="BoeOpenClose"/>. A NewComplexOrder is the same without StopPx and StopPxType.
/// </summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeNewComplexOrderV2 : IBoeMessage
{
    public BoeHeader Header;
    public ClOrdId ClOrdID;
    public BoeSide Side;
    public uint OrderQty;
    public Efid ClearingFirm;
    public Text4 ClearingAccount;
    public Price Price;
    public BoeExecInst ExecInst;
    public BoeOrdType OrdType;
    public BoeTimeInForce TimeInForce;
    public Text8 Symbol;
    public Capacity Capacity;
    public Text4 RoutingInst;
    public Text16 Account;
    public Text3 PreventMatch;
    public long ExpireTime;
    public uint CMTANumber;
    public Text4 TargetPartyID;
    public byte AttributedQuote;
    public long AuctionID;
    public Text4 RoutingFirmID;
    public Price DrillThruProtection;
    public byte UseDrillThruOverride;
    public ushort CustomGroupID;
    public Text4 EquityPartyId;
    public Text16 ClearingOptionalData;
    public Text4 ClientIDAttr;
    public Text6 FrequentTraderID;
    public byte SessionEligibility;
    public uint MaxFloor;
    public uint DisplayRange;
    public byte ComboOrder;
    public byte Compression;
    public byte EquityExDestination;
    public byte EquityLegShortSell;
    public Text4 FloorDestination;
    public byte FloorRoutingInst;
    public Text3 OrderOrigin;
    public byte OrderRouterSubsidy;
    public byte PriceType;
    public byte StrategyID;
    public byte TiedHedge;
    public byte Held;
    public Text4 CrossInitiator;
    public Text4 CrossOnBehalfOfID;
    public Price StopPx;
    public BoeStopPxType StopPxType;
    public ushort ScratchPad;
    public byte LegCnt;

    public static BoeMessageType Type => BoeMessageType.NewComplexOrderV2;
}

/// <summary>A <see cref="BoeNewComplexOrderV2"/> without its rarer fields. The same group follows it.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeNewComplexOrderShort : IBoeMessage
{
    public BoeHeader Header;
    public ClOrdId ClOrdID;
    public BoeSide Side;
    public uint OrderQty;
    public Efid ClearingFirm;
    public Text4 ClearingAccount;
    public Price Price;
    public BoeExecInst ExecInst;
    public BoeOrdType OrdType;
    public BoeTimeInForce TimeInForce;
    public Text8 Symbol;
    public Capacity Capacity;
    public Text4 RoutingInst;
    public Text16 Account;
    public Text3 PreventMatch;
    public uint CMTANumber;
    public Text4 TargetPartyID;
    public long AuctionID;
    public Text4 RoutingFirmID;
    public ushort CustomGroupID;
    public Text4 EquityPartyId;
    public Text6 FrequentTraderID;
    public byte SessionEligibility;
    public uint MaxFloor;
    public Text4 FloorDestination;
    public byte FloorRoutingInst;
    public ushort ScratchPad;
    public byte LegCnt;

    public static BoeMessageType Type => BoeMessageType.NewComplexOrderShort;
}

/// <summary>
/// Followed by AllocCnt of <see cref="BoeMultilegAllocation"/>, then AllocLegCnt of <see cref="BoeOpenClose"/>.
/// </summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeNewOrderCrossMultileg : IBoeMessage
{
    public BoeHeader Header;
    public ClOrdId CrossID;
    public BoeCrossType CrossType;
    public BoeSide CrossPrioritization;
    public Price Price;
    public uint OrderQty;
    public Text8 Symbol;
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
    public Price DrillThruProtection;
    public byte UseDrillThruOverride;
    public byte EquityExDestination;
    public byte Compression;
    public byte OrderRouterSubsidy;
    public Text4 CrossInitiator;
    public Text4 CrossOnBehalfOfID;
    public ushort ScratchPad;
    public byte AllocCnt;
    public byte AllocLegCnt;

    public static BoeMessageType Type => BoeMessageType.NewOrderCrossMultileg;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeMultilegAllocation
{
    public BoeSide Side;
    public uint AllocQty;
    public ClOrdId ClOrdID;
    public Capacity Capacity;
    public Efid GiveUpFirmID;
    public Text16 Account;
    public uint CMTANumber;
    public Text4 ClearingAccount;
    public Text16 ClearingOptionalData;
    public Text4 EquityPartyId;
    public byte EquityLegShortSell;
    public Text6 FrequentTraderID;
}
