using System.Runtime.InteropServices;

namespace Gavel.Protocol.Pitch;

// The state of a unit and of its symbols.

/// <summary>The unit's book is empty.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct UnitClear : IPitchMessage
{
    public MessageHeader Header;
    public uint TimeOffset;

    public static PitchType Type => PitchType.UnitClear;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct TransactionBegin : IPitchMessage
{
    public MessageHeader Header;
    public uint TimeOffset;

    public static PitchType Type => PitchType.TransactionBegin;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct TransactionEnd : IPitchMessage
{
    public MessageHeader Header;
    public uint TimeOffset;

    public static PitchType Type => PitchType.TransactionEnd;
}

/// <summary>Nothing sequenced follows it that day.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct EndOfSession : IPitchMessage
{
    public MessageHeader Header;
    public uint TimeOffset;

    public static PitchType Type => PitchType.EndOfSession;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct TradingStatus : IPitchMessage
{
    public MessageHeader Header;
    public uint TimeOffset;
    public Text6 Symbol;
    public Text2 Reserved1;

    /// <summary>Q queuing, R in its opening rotation, T trading, H halted, L trading in the curb session.</summary>
    public byte Status;
    public byte Reserved2;

    /// <summary>The same for global trading hours.</summary>
    public byte GthStatus;
    public byte Reserved3;

    public static PitchType Type => PitchType.TradingStatus;
}
