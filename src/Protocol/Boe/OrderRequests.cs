using System.Runtime.InteropServices;

namespace Gavel.Protocol.Boe;

/// <summary>An order; with an AuctionID, a response to that auction.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeNewOrder : IBoeMessage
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
    public uint MinQty;
    public uint MaxFloor;
    public Text8 Symbol;
    public Capacity Capacity;
    public Text4 RoutingInst;
    public Text16 Account;
    public byte DisplayIndicator;
    public Text3 PreventMatch;
    public long ExpireTime;
    public uint MaturityDate;
    public Price StrikePrice;
    public BoePutOrCall PutOrCall;
    public BoeOpenClose OpenClose;
    public uint CMTANumber;
    public Text4 TargetPartyID;
    public byte SessionEligibility;
    public byte AttributedQuote;
    public uint DisplayRange;
    public Price StopPx;
    public Text6 RoutStrategy;
    public Text3 RouteDeliveryMethod;
    public byte ExDestination;
    public long AuctionID;
    public Text4 RoutingFirmID;
    public ushort CustomGroupID;
    public Text16 ClearingOptionalData;
    public Text4 ClientIDAttr;
    public Text6 FrequentTraderID;
    public byte Compression;
    public Text4 FloorDestination;
    public byte FloorRoutingInst;
    public Text3 OrderOrigin;
    public byte OrderRouterSubsidy;
    public byte PriceType;
    public byte Held;
    public ushort ScratchPad;

    public static BoeMessageType Type => BoeMessageType.NewOrder;
}

/// <summary>A <see cref="BoeNewOrder"/> without its rarer fields. It names the series by feed symbol.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeNewOrderShort : IBoeMessage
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
    public uint MinQty;
    public uint MaxFloor;
    public Text8 Symbol;
    public Capacity Capacity;
    public Text4 RoutingInst;
    public Text16 Account;
    public byte DisplayIndicator;
    public Text3 PreventMatch;
    public BoeOpenClose OpenClose;
    public uint CMTANumber;
    public byte SessionEligibility;
    public byte AttributedQuote;
    public Text6 RoutStrategy;
    public byte ExDestination;
    public long AuctionID;
    public ushort CustomGroupID;
    public Text6 FrequentTraderID;
    public ushort ScratchPad;

    public static BoeMessageType Type => BoeMessageType.NewOrderShort;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeCancelOrder : IBoeMessage
{
    public BoeHeader Header;
    public ClOrdId OrigClOrdID;
    public Efid ClearingFirm;
    public Text4 RoutingFirmID;
    public ushort ScratchPad;

    public static BoeMessageType Type => BoeMessageType.CancelOrder;
}

/// <summary>It restates every value: a blank does not mean "as before".</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeModifyOrder : IBoeMessage
{
    public BoeHeader Header;
    public ClOrdId ClOrdID;
    public ClOrdId OrigClOrdID;
    public Efid ClearingFirm;
    public Text4 RoutingFirmID;
    public uint OrderQty;
    public Price Price;
    public BoeOrdType OrdType;
    public uint MaxFloor;
    public Price StopPx;
    public byte CancelOrigOnReject;
    public Text41 Reserved;
    public ushort ScratchPad;

    public static BoeMessageType Type => BoeMessageType.ModifyOrder;
}
