using Gavel.Protocol.Boe;

namespace Gavel.Gateway;

/// <summary>A member's message is a fixed part, which ends with the groups' counts, and then the groups.</summary>
internal readonly record struct InboundShape(int FixedLength, int EntryLength = 0, int SecondEntryLength = 0)
{
    private const int MaxFloorMessageLength = 4096;

    /// <summary>Finds a member's next message. Returns null, or its fault as soon as enough has come to tell.</summary>
    /// <param name="message">Empty unless it is whole and well formed.</param>
    public static string? Next(ReadOnlySpan<byte> bytes, out ReadOnlySpan<byte> message)
    {
        var status = BoeFrame.Measure(bytes, out var length);
        var fault = status switch
        {
            BoeFrameStatus.BadStart => "StartOfMessage must be B0 E3",
            BoeFrameStatus.BadLength => "MessageLength is less than a header's",
            _ => bytes.Length < BoeFrame.HeaderLength ? null : FaultOf(bytes, length),
        };
        message = fault is null && status == BoeFrameStatus.Complete ? bytes[..length] : [];
        return fault;
    }

    /// <summary>The trading floor's messages, whose layouts Gavel does not know.</summary>
    private static bool IsFloorMessage(BoeMessageType type) => (int)type is 0x07E3 or 0x07E4 or 0x07E6;

    private static string? FaultOf(ReadOnlySpan<byte> bytes, int length)
    {
        var type = BoeFrame.TypeOf(bytes);
        var shape = Of(type);
        if (shape is null && !IsFloorMessage(type))
            return $"Unknown MessageType 0x{(ushort)type:X4}";
        return (shape?.Allows(bytes, length) ?? length <= MaxFloorMessageLength) ? null : $"Wrong MessageLength for {type}";
    }

    private static InboundShape? Of(BoeMessageType type) => type switch
    {
        BoeMessageType.LoginRequest => new(32, 5),
        BoeMessageType.LogoutRequest or BoeMessageType.ClientHeartbeat => new(12),
        BoeMessageType.NewOrder => new(205),
        BoeMessageType.NewOrderShort => new(129),
        BoeMessageType.NewOrderCross => new(128, 77),
        BoeMessageType.NewComplexInstrument => new(39, 27),
        BoeMessageType.NewComplexOrder => new(195, 1),
        BoeMessageType.NewComplexOrderShort => new(133, 1),
        BoeMessageType.NewComplexOrderV2 => new(204, 1),
        BoeMessageType.NewOrderCrossMultileg => new(133, 81, 1),
        BoeMessageType.CancelOrder => new(42),
        BoeMessageType.ModifyOrder => new(129),
        BoeMessageType.QuoteUpdate or BoeMessageType.ComplexQuoteUpdate => new(72, 22),
        BoeMessageType.QuoteUpdateShort or BoeMessageType.ComplexQuoteUpdateShort => new(52, 16),
        BoeMessageType.ResetRisk => new(51),
        BoeMessageType.MassCancelOrder => new(64),
        BoeMessageType.PurgeOrders => new(65, 2),
        BoeMessageType.PurgeOrdersV2 => new(66, 2),
        _ => null,
    };

    private bool Allows(ReadOnlySpan<byte> bytes, int length)
    {
        if (EntryLength == 0 || length < FixedLength)
            return length == FixedLength;
        if (bytes.Length < FixedLength)
            return true;

        var last = bytes[FixedLength - 1];
        var groupsLength = SecondEntryLength == 0
            ? last * EntryLength
            : (bytes[FixedLength - 2] * EntryLength) + (last * SecondEntryLength);
        return length == FixedLength + groupsLength;
    }
}
