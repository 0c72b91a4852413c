using System.Runtime.InteropServices;

namespace Gavel.Protocol.Pitch;

// Volume is the executions of displayed orders plus the trades, which leave the book alone.

/// <summary>At its displayed price. With nothing left, the order is gone.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct OrderExecuted : IPitchMessage
{
    public MessageHeader Header;
    public uint TimeOffset;
    public long OrderId;
    public uint ExecutedQuantity;
    public long ExecutionId;
    public byte TradeCondition;

    public static PitchType Type => PitchType.OrderExecuted;
}

/// <summary>At another price, or for more than it showed.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct OrderExecutedAtPriceSize : IPitchMessage
{
    public MessageHeader Header;
    public uint TimeOffset;
    public long OrderId;
    public uint ExecutedQuantity;
    public uint RemainingQuantity;
    public long ExecutionId;
    public Price Price;
    public byte TradeCondition;

    public static PitchType Type => PitchType.OrderExecutedAtPriceSize;
}

/// <summary>Of interest that was not displayed.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct TradeLong : IPitchMessage
{
    public MessageHeader Header;
    public uint TimeOffset;
    public long OrderId;

    /// <summary>Always B.</summary>
    public byte Side;
    public uint Quantity;
    public Text6 Symbol;
    public Price Price;
    public long ExecutionId;
    public byte TradeCondition;

    public static PitchType Type => PitchType.TradeLong;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct TradeShort : IPitchMessage
{
    public MessageHeader Header;
    public uint TimeOffset;
    public long OrderId;
    public byte Side;
    public ushort Quantity;
    public Text6 Symbol;
    public ShortPrice Price;
    public long ExecutionId;
    public byte TradeCondition;

    public static PitchType Type => PitchType.TradeShort;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct TradeExpanded : IPitchMessage
{
    public MessageHeader Header;
    public uint TimeOffset;
    public long OrderId;
    public byte Side;
    public uint Quantity;
    public Text8 Symbol;
    public Price Price;
    public long ExecutionId;
    public byte TradeCondition;

    public static PitchType Type => PitchType.TradeExpanded;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct TradeBreak : IPitchMessage
{
    public MessageHeader Header;
    public uint TimeOffset;
    public long ExecutionId;

    public static PitchType Type => PitchType.TradeBreak;
}
