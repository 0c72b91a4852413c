using System.Runtime.InteropServices;

namespace Gavel.Protocol.Pitch;

/// <summary>The Complex Instrument Definition Expanded of Cboe's complex feed. Its legs follow it.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct ComplexInstrumentDefinition : IPitchMessage
{
    public const int MaxLegs = 16;
    public const int MaxLength = 25 + (MaxLegs * 13);

    public MessageHeader Header;

    /// <summary>It means nothing in a repeat.</summary>
    public uint TimeOffset;
    public Text6 ComplexId;
    public Text8 Underlying;

    /// <summary>O if every leg is an option.</summary>
    public Text4 ComplexInstrumentType;
    public byte LegCount;

    public static PitchType Type => PitchType.ComplexInstrumentDefinition;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct ComplexLeg
{
    public Text8 Symbol;

    /// <summary>Positive buys.</summary>
    public int Ratio;

    /// <summary>O option, E stock.</summary>
    public byte SecurityType;
}
