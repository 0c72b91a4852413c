using System.Runtime.InteropServices;

namespace Gavel.Protocol.Pitch;

// The definitions of Cboe's FLEX feed.

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct FlexInstrumentDefinition : IPitchMessage
{
    public MessageHeader Header;
    public uint TimeOffset;
    public Text6 FeedSymbol;
    public Text6 OsiRoot;

    /// <summary>The date and the strike are in digits, filled with zeros.</summary>
    public Text2 Year;
    public Text2 Month;
    public Text2 Day;
    public byte CallPutIndicator;

    /// <summary>Spaces if the strike is a percentage.</summary>
    public Text5 DollarStrike;
    public Text3 DecimalStrike;
    public byte SymbolCondition;
    public Text8 Underlying;

    /// <summary>A American, E European.</summary>
    public byte ExerciseStyle;

    /// <summary>A morning, P afternoon, S Asian, Q cliquet.</summary>
    public byte SettlementType;

    /// <summary>To four decimals.</summary>
    public uint Percentage;
    public Text2 ObservationDay;
    public uint ReturnCapPercentage;
    public Text2 CreationDay;

    /// <summary>Bit 0: the strike is a percentage.</summary>
    public byte BitFields;

    public static PitchType Type => PitchType.FlexInstrumentDefinition;
}

/// <summary>Its legs follow it. Those beyond the most that fit come in further messages.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct ComplexFlexInstrumentDefinition : IPitchMessage
{
    public const int MaxLegsPerMessage = 17;

    public MessageHeader Header;
    public uint TimeOffset;
    public Text6 ComplexId;
    public Text8 Underlying;

    /// <summary>X if every leg is FLEX, B if some are listed.</summary>
    public Text4 ComplexInstrumentType;
    public byte LegCount;
    public byte MessageCount;

    /// <summary>From 1.</summary>
    public byte MessageNumber;
    public byte MessageLegCount;

    public static PitchType Type => PitchType.ComplexFlexInstrumentDefinition;
}
