using System.Runtime.InteropServices;

namespace Gavel.Protocol.Pitch;

// The framing, time, symbol and auction messages. All of PITCH has Cboe's field names, and is little-endian and unpadded.
// A TimeOffset is in nanoseconds from the last Time message.

internal interface IPitchMessage
{
    static abstract PitchType Type { get; }
}

/// <summary>The Sequenced Unit Header, with which every datagram begins. With no messages it is a heartbeat.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct UnitHeader
{
    public const int Size = 8;

    /// <summary>Of the whole block, this header included.</summary>
    public ushort Length;
    public byte Count;
    public byte Unit;

    /// <summary>Of the first message. Zero marks an unsequenced block.</summary>
    public uint Sequence;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct MessageHeader
{
    public const int Size = 2;

    /// <summary>Of the whole message, this header included.</summary>
    public byte Length;
    public PitchType Type;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct TimeReference : IPitchMessage
{
    public MessageHeader Header;

    /// <summary>Midnight Eastern, in Unix seconds.</summary>
    public uint MidnightReference;

    /// <summary>Seconds since midnight Eastern.</summary>
    public uint Time;
    public uint TimeOffset;

    /// <summary>YYYYMMDD.</summary>
    public uint TradeDate;

    public static PitchType Type => PitchType.TimeReference;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct Time : IPitchMessage
{
    public MessageHeader Header;

    /// <summary>Cboe's "Time" field: seconds since midnight Eastern.</summary>
    public uint Seconds;

    /// <summary>The same moment in Unix seconds.</summary>
    public uint EpochTime;

    public static PitchType Type => PitchType.Time;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct SymbolMapping : IPitchMessage
{
    public MessageHeader Header;
    public Text6 FeedSymbol;
    public Text21 OsiSymbol;

    /// <summary>N normal, C closing only.</summary>
    public byte SymbolCondition;
    public Text8 Underlying;

    public static PitchType Type => PitchType.SymbolMapping;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct AuctionNotification : IPitchMessage
{
    public MessageHeader Header;
    public uint TimeOffset;
    public Text6 Symbol;
    public long AuctionId;

    /// <summary>See <see cref="PitchCodes"/>.</summary>
    public byte AuctionType;

    /// <summary>B or S: the side of the auctioned order.</summary>
    public byte Side;

    /// <summary>Zero where members may not be told it.</summary>
    public Price Price;
    public uint Contracts;

    /// <summary>C customer, N not.</summary>
    public byte CustomerIndicator;
    public Text4 ParticipantId;

    /// <summary>Nanoseconds from the last Time message. It can exceed a second.</summary>
    public uint AuctionEndOffset;
    public Text4 ClientId;

    public static PitchType Type => PitchType.AuctionNotification;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct AuctionCancel : IPitchMessage
{
    public MessageHeader Header;
    public uint TimeOffset;
    public long AuctionId;

    public static PitchType Type => PitchType.AuctionCancel;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct AuctionTrade : IPitchMessage
{
    public MessageHeader Header;
    public uint TimeOffset;
    public long AuctionId;
    public long ExecutionId;
    public Price Price;
    public uint Contracts;

    public static PitchType Type => PitchType.AuctionTrade;
}
