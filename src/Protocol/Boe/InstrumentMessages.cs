using System.Runtime.InteropServices;

namespace Gavel.Protocol.Boe;

/// <summary>Followed by LegCnt of <see cref="BoeLeg"/>.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeNewComplexInstrument : IBoeMessage
{
    public BoeHeader Header;
    public ClOrdId ClOrdID;
    public Efid ClearingFirm;
    public ushort ScratchPad;
    public byte LegCnt;

    public static BoeMessageType Type => BoeMessageType.NewComplexInstrument;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeLeg
{
    public Text8 Symbol;
    public uint MaturityDate;
    public Price StrikePrice;
    public Text2 CFICode;
    public uint RatioQty;
    public BoeSide Side;

    /// <summary>Names the series by its feed symbol. A positive ratio buys.</summary>
    public static BoeLeg Of(int series, int ratio) => new()
    {
        Symbol = BoeText.SymbolOf(series),
        RatioQty = (uint)Math.Abs(ratio),
        Side = ratio > 0 ? BoeSide.Buy : BoeSide.Sell,
    };

    public readonly int SignedRatio => Side == BoeSide.Buy ? (int)RatioQty : -(int)RatioQty;
}

/// <summary>Followed by LegCnt of <see cref="BoeLeg"/>, in the exchange's order.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeNewComplexInstrumentAccepted : IBoeMessage
{
    public BoeHeader Header;
    public ushort InFlight;
    public long TransactionTime;
    public ClOrdId ClOrdID;
    public Text8 Symbol;
    public uint NoOfSecurities;
    public byte LegCnt;

    public static BoeMessageType Type => BoeMessageType.NewComplexInstrumentAccepted;
}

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
