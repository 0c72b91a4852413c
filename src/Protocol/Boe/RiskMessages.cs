using System.Runtime.InteropServices;

namespace Gavel.Protocol.Boe;

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeMassCancelOrder : IBoeMessage
{
    public BoeHeader Header;
    public ClOrdId MassCancelID;
    public Efid ClearingFirm;
    public Text4 RoutingFirmID;
    public Symbol RiskRoot;
    public Text8 MassCancelInst;
    public long SendTime;
    public ushort ScratchPad;

    public static BoeMessageType Type => BoeMessageType.MassCancelOrder;
}

/// <summary>Followed by CustomGroupIDCnt group ids of two bytes.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoePurgeOrders : IBoeMessage
{
    public BoeHeader Header;
    public ClOrdId MassCancelID;
    public Efid ClearingFirm;
    public Text4 RoutingFirmID;
    public Symbol RiskRoot;
    public Text8 MassCancelInst;
    public long SendTime;
    public ushort ScratchPad;
    public byte CustomGroupIDCnt;

    public static BoeMessageType Type => BoeMessageType.PurgeOrders;
}

/// <summary>Followed by CustomGroupIDCnt group ids of two bytes.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoePurgeOrdersV2 : IBoeMessage
{
    public BoeHeader Header;
    public ClOrdId MassCancelID;
    public Efid ClearingFirm;
    public Text4 RoutingFirmID;
    public Symbol RiskRoot;
    public Text8 MassCancelInst;
    public long SendTime;
    public byte TargetMatchingUnit;
    public ushort ScratchPad;
    public byte CustomGroupIDCnt;

    public static BoeMessageType Type => BoeMessageType.PurgeOrdersV2;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeResetRisk : IBoeMessage
{
    public BoeHeader Header;
    public Text16 RiskStatusID;
    public Text8 RiskReset;
    public Efid ClearingFirm;
    public Symbol RiskRoot;
    public byte TargetMatchingUnit;
    public ushort CustomGroupID;
    public ushort ScratchPad;

    public static BoeMessageType Type => BoeMessageType.ResetRisk;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeMassCancelAcknowledgment : IBoeMessage
{
    public BoeHeader Header;
    public ushort InFlight;
    public long TransactionTime;
    public ClOrdId MassCancelID;
    public uint CancelledOrderCount;
    public long RequestReceivedTime;

    public static BoeMessageType Type => BoeMessageType.MassCancelAcknowledgment;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeMassCancelRejected : IBoeMessage
{
    public BoeHeader Header;
    public ushort InFlight;
    public long TransactionTime;
    public ClOrdId MassCancelID;
    public BoeReason MassCancelRejectReason;
    public Text60 Text;

    public static BoeMessageType Type => BoeMessageType.MassCancelRejected;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoePurgeAcknowledgement : IBoeMessage
{
    public BoeHeader Header;
    public ushort InFlight;
    public long TransactionTime;
    public ClOrdId MassCancelID;
    public uint CancelledOrderCount;
    public byte SourceMatchingUnit;
    public long RequestReceivedTime;

    public static BoeMessageType Type => BoeMessageType.PurgeAcknowledgement;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoePurgeRejected : IBoeMessage
{
    public BoeHeader Header;
    public ushort InFlight;
    public long TransactionTime;
    public ClOrdId MassCancelID;
    public BoeReason PurgeRejectReason;
    public Text60 Text;

    public static BoeMessageType Type => BoeMessageType.PurgeRejected;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeResetRiskAcknowledgement : IBoeMessage
{
    public BoeHeader Header;
    public ushort InFlight;
    public Text16 RiskStatusID;
    public BoeRiskResetResult RiskResetResult;
    public long RequestReceivedTime;

    public static BoeMessageType Type => BoeMessageType.ResetRiskAcknowledgement;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoePurgeNotification : IBoeMessage
{
    public BoeHeader Header;
    public ushort InFlight;
    public long TransactionTime;
    public ClOrdId MassCancelID;
    public uint CancelledOrderCount;
    public byte SourceMatchingUnit;
    public Efid ClearingFirm;
    public Symbol RiskRoot;
    public byte MassCancelLockout;

    public static BoeMessageType Type => BoeMessageType.PurgeNotification;
}
