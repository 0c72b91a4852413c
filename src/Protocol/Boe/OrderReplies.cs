using System.Runtime.InteropServices;

namespace Gavel.Protocol.Boe;

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeOrderAcknowledgement : IBoeMessage
{
    public BoeHeader Header;
    public ushort InFlight;
    public long TransactionTime;
    public ClOrdId ClOrdID;
    public long OrderID;
    public BoeSide Side;
    public Price Price;
    public Text8 Symbol;
    public Efid ClearingFirm;
    public uint LeavesQty;
    public Price DisplayPrice;
    public Price WorkingPrice;
    public BoeLiquidity BaseLiquidityIndicator;
    public BoeSubLiquidity SubLiquidityIndicator;
    public Text4 RoutingFirmID;
    public long RequestReceivedTime;

    public static BoeMessageType Type => BoeMessageType.OrderAcknowledgement;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeOrderRejected : IBoeMessage
{
    public BoeHeader Header;
    public ushort InFlight;
    public long TransactionTime;
    public ClOrdId ClOrdID;
    public Efid ClearingFirm;
    public Text4 RoutingFirmID;
    public BoeReason OrderRejectReason;
    public Text60 Text;

    public static BoeMessageType Type => BoeMessageType.OrderRejected;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeOrderModified : IBoeMessage
{
    public BoeHeader Header;
    public ushort InFlight;
    public long TransactionTime;
    public ClOrdId ClOrdID;
    public ClOrdId OrigClOrdID;
    public long OrderID;
    public Efid ClearingFirm;
    public Text4 RoutingFirmID;
    public Text8 Symbol;
    public uint OrderQty;
    public Price Price;
    public BoeOrdType OrdType;
    public uint MaxFloor;
    public Price StopPx;
    public uint LeavesQty;
    public Price DisplayPrice;
    public Price WorkingPrice;
    public BoeLiquidity BaseLiquidityIndicator;
    public long SecondaryOrderID;
    public long RequestReceivedTime;

    public static BoeMessageType Type => BoeMessageType.OrderModified;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeModifyRejected : IBoeMessage
{
    public BoeHeader Header;
    public ushort InFlight;
    public long TransactionTime;
    public ClOrdId ClOrdID;
    public Efid ClearingFirm;
    public Text4 RoutingFirmID;
    public ClOrdId OrigClOrdID;
    public BoeReason ModifyRejectReason;
    public Text60 Text;

    public static BoeMessageType Type => BoeMessageType.ModifyRejected;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeOrderRestated : IBoeMessage
{
    public BoeHeader Header;
    public ushort InFlight;
    public long TransactionTime;
    public ClOrdId ClOrdID;
    public long OrderID;
    public Efid ClearingFirm;
    public Text4 RoutingFirmID;
    public Text8 Symbol;
    public BoeRestatementReason OrderRestatementReason;
    public uint OrderQty;
    public Price Price;
    public uint LeavesQty;
    public Price DisplayPrice;
    public Price WorkingPrice;
    public BoeLiquidity BaseLiquidityIndicator;
    public long SecondaryOrderID;
    public uint LastShares;
    public Price LastPx;

    public static BoeMessageType Type => BoeMessageType.OrderRestated;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeOrderCancelled : IBoeMessage
{
    public BoeHeader Header;
    public ushort InFlight;
    public long TransactionTime;
    public ClOrdId ClOrdID;
    public BoeReason CancelReason;
    public BoeSubReason CancelSubReason;
    public Efid ClearingFirm;
    public Text4 RoutingFirmID;
    public Text8 Symbol;
    public long RequestReceivedTime;

    public static BoeMessageType Type => BoeMessageType.OrderCancelled;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeCancelRejected : IBoeMessage
{
    public BoeHeader Header;
    public ushort InFlight;
    public long TransactionTime;
    public ClOrdId ClOrdID;
    public Efid ClearingFirm;
    public Text4 RoutingFirmID;
    public BoeReason CancelRejectReason;
    public Text60 Text;

    public static BoeMessageType Type => BoeMessageType.CancelRejected;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeOrderExecution : IBoeMessage
{
    public BoeHeader Header;
    public ushort InFlight;
    public long TransactionTime;
    public ClOrdId ClOrdID;
    public long ExecID;
    public uint LastShares;
    public Price LastPx;
    public uint LeavesQty;
    public BoeLiquidity BaseLiquidityIndicator;
    public BoeSubLiquidity SubLiquidityIndicator;
    public Text4 ContraBroker;
    public BoeSide Side;
    public Text8 Symbol;
    public Efid ContraTrader;
    public Efid ClearingFirm;
    public Capacity ContraCapacity;
    public Text2 FeeCode;
    public Text2 MarketingFeeCode;
    public Text4 RoutingFirmID;
    public byte CrossExclusionIndicator;
    public uint TradeDate;
    public BoeMultilegType MultilegReportingType;
    public long SecondaryExecID;
    public byte PriceType;
    public byte TradeThroughAlertType;
    public byte SenderLocationID;
    public Text3 FloorTraderAcronym;
    public long FloorTradeTime;
    public byte ExDestination;
    public byte EquityExDestination;

    public static BoeMessageType Type => BoeMessageType.OrderExecution;
}
