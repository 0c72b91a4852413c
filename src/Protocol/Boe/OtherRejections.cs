using System.Runtime.InteropServices;

namespace Gavel.Protocol.Boe;

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeNewComplexInstrumentRejected : IBoeMessage
{
    public BoeHeader Header;
    public ushort InFlight;
    public long TransactionTime;
    public ClOrdId ClOrdID;
    public uint NoOfSecurities;
    public BoeReason OrderRejectReason;
    public Text60 Text;

    public static BoeMessageType Type => BoeMessageType.NewComplexInstrumentRejected;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeQuoteUpdateRejected : IBoeMessage
{
    public BoeHeader Header;
    public ushort InFlight;
    public long TransactionTime;
    public Text16 QuoteUpdateID;
    public byte QuoteRejectReason;

    public static BoeMessageType Type => BoeMessageType.QuoteUpdateRejected;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeResetRiskAcknowledgement : IBoeMessage
{
    public BoeHeader Header;
    public ushort InFlight;
    public Text16 RiskStatusID;
    public byte RiskResetResult;
    public long RequestReceivedTime;

    public static BoeMessageType Type => BoeMessageType.ResetRiskAcknowledgement;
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
