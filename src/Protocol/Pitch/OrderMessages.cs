using System.Runtime.InteropServices;

namespace Gavel.Protocol.Pitch;

// The messages that put an order on the book, change it and take it off. On the complex feed prices are signed.

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct AddOrderLong : IPitchMessage
{
    public MessageHeader Header;
    public uint TimeOffset;
    public long OrderId;
    public byte Side;
    public uint Quantity;
    public Text6 Symbol;
    public Price Price;
    public byte AddFlags;

    public static PitchType Type => PitchType.AddOrderLong;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct AddOrderShort : IPitchMessage
{
    public MessageHeader Header;
    public uint TimeOffset;
    public long OrderId;
    public byte Side;
    public ushort Quantity;
    public Text6 Symbol;
    public ShortPrice Price;
    public byte AddFlags;

    public static PitchType Type => PitchType.AddOrderShort;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct AddOrderExpanded : IPitchMessage
{
    public MessageHeader Header;
    public uint TimeOffset;
    public long OrderId;
    public byte Side;
    public uint Quantity;
    public Text8 Symbol;
    public Price Price;
    public byte AddFlags;
    public Text4 ParticipantId;

    /// <summary>C customer, N not.</summary>
    public byte CustomerIndicator;
    public Text4 ClientId;
    public Text5 Reserved;

    public static PitchType Type => PitchType.AddOrderExpanded;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct ReduceSizeLong : IPitchMessage
{
    public MessageHeader Header;
    public uint TimeOffset;
    public long OrderId;
    public uint CanceledQuantity;

    public static PitchType Type => PitchType.ReduceSizeLong;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct ReduceSizeShort : IPitchMessage
{
    public MessageHeader Header;
    public uint TimeOffset;
    public long OrderId;
    public ushort CanceledQuantity;

    public static PitchType Type => PitchType.ReduceSizeShort;
}

/// <summary>The order goes to the back of its price, unless its flags say that it keeps its priority.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct ModifyOrderLong : IPitchMessage
{
    public MessageHeader Header;
    public uint TimeOffset;
    public long OrderId;
    public uint Quantity;
    public Price Price;
    public byte ModifyFlags;

    public static PitchType Type => PitchType.ModifyOrderLong;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct ModifyOrderShort : IPitchMessage
{
    public MessageHeader Header;
    public uint TimeOffset;
    public long OrderId;
    public ushort Quantity;
    public ShortPrice Price;
    public byte ModifyFlags;

    public static PitchType Type => PitchType.ModifyOrderShort;
}

/// <summary>Its id may be added again.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct DeleteOrder : IPitchMessage
{
    public MessageHeader Header;
    public uint TimeOffset;
    public long OrderId;

    public static PitchType Type => PitchType.DeleteOrder;
}
