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
