using System.Runtime.InteropServices;

namespace Gavel.Protocol.Boe;

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeDoneForDay : IBoeMessage
{
    public BoeHeader Header;
    public ushort InFlight;
    public long TransactionTime;
    public ClOrdId ClOrdID;
    public Efid ClearingFirm;
    public Text4 RoutingFirmID;
    public Text8 Symbol;

    public static BoeMessageType Type => BoeMessageType.DoneForDay;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeCarriedRestatement : IBoeMessage
{
    public BoeHeader Header;
    public ushort InFlight;
    public long TransactionTime;
    public ClOrdId ClOrdID;
    public long OrderID;
    public BoeSide Side;
    public Price Price;
    public BoeExecInst ExecInst;
    public BoeOrdType OrdType;
    public BoeTimeInForce TimeInForce;
    public uint MinQty;
    public Text8 Symbol;
    public Capacity Capacity;
    public Text16 Account;
    public Efid ClearingFirm;
    public Text4 ClearingAccount;
    public byte DisplayIndicator;
    public uint MaxFloor;
    public uint OrderQty;
    public Text3 PreventMatch;
    public uint MaturityDate;
    public Price StrikePrice;
    public BoePutOrCall PutOrCall;
    public BoeOpenClose OpenClose;
    public uint LeavesQty;
    public Price DisplayPrice;
    public Price WorkingPrice;
    public long ExpireTime;
    public byte AttributedQuote;
    public Price StopPx;
    public Text4 RoutingInst;
    public Text6 RoutStrategy;
    public Text3 RouteDeliveryMethod;
    public byte ExDestination;
    public Text4 TargetPartyID;
    public long AuctionID;
    public uint CMTANumber;
    public Text4 RoutingFirmID;
    public Text16 ClearingOptionalData;
    public uint CumQty;
    public Price DrillThruProtection;
    public Text4 EquityPartyId;
    public Text4 ClientIDAttr;
    public Text6 FrequentTraderID;
    public byte SessionEligibility;
    public byte ComboOrder;
    public byte Compression;
    public Text4 FloorDestination;
    public byte FloorRoutingInst;
    public Text3 OrderOrigin;
    public byte PriceType;
    public byte StrategyID;
    public byte Held;

    public static BoeMessageType Type => BoeMessageType.CarriedRestatement;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeTradeCancelCorrect : IBoeMessage
{
    public BoeHeader Header;
    public ushort InFlight;
    public long TransactionTime;
    public ClOrdId ClOrdID;
    public long OrderID;
    public long ExecRefID;
    public BoeSide Side;
    public BoeLiquidity BaseLiquidityIndicator;
    public BoeSubLiquidity SubLiquidityIndicator;
    public Efid ClearingFirm;
    public Text4 ClearingAccount;
    public uint LastShares;
    public Price LastPx;
    public Price CorrectedPrice;
    public uint CorrectedSize;
    public long OrigTime;
    public Text8 Symbol;
    public uint MaturityDate;
    public Price StrikePrice;
    public BoePutOrCall PutOrCall;
    public Capacity Capacity;
    public BoeOpenClose OpenClose;
    public Text2 MarketingFeeCode;
    public Text4 TargetPartyID;
    public uint CMTANumber;

    public static BoeMessageType Type => BoeMessageType.TradeCancelCorrect;
}
