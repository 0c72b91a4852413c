using Gavel.Protocol;
using Gavel.Protocol.Fix;

namespace Gavel.Gateway.Fix;

/// <summary>What reports repeat about an order, and engines' replies do not. All of it is in the member's terms.</summary>
internal sealed class Ticket
{
    /// <summary>As the member sent them, or as they have been changed since.</summary>
    public Dictionary<Tag, string> Tags { get; init; } = [];

    /// <summary>The LegRefID of each leg's series.</summary>
    public Dictionary<int, string> LegIds { get; init; } = [];

    /// <summary>The engine has every leg reversed: its buy at a price is the member's sell at minus it.</summary>
    public bool IsInverted { get; set; }

    /// <summary>Zero until an engine has accepted it.</summary>
    public long OrderId { get; set; }

    public int Leaves { get; set; }

    public long Filled { get; set; }

    /// <summary>Each fill's quantity times its price, added up.</summary>
    public decimal FilledValue { get; set; }

    public string Name => Tags.GetValueOrDefault(Tag.ClOrdID, "");

    public decimal AveragePrice => Filled == 0 ? 0 : FilledValue / Filled;

    /// <summary>Whether its stop price, if it has one, is a net price and not the underlying's.</summary>
    public bool HasNetStop => Tags.GetValueOrDefault(Tag.StopPxType, "L") == "L";

    public static Ticket Read(BinaryReader reader)
    {
        var ticket = new Ticket
        {
            IsInverted = reader.ReadBoolean(),
            OrderId = reader.ReadInt64(),
            Leaves = reader.ReadInt32(),
            Filled = reader.ReadInt64(),
            FilledValue = reader.ReadDecimal(),
        };
        for (var left = reader.ReadByte(); left > 0; left--)
            ticket.Tags[(Tag)reader.ReadUInt16()] = reader.ReadString();
        for (var left = reader.ReadByte(); left > 0; left--)
            ticket.LegIds[reader.ReadInt32()] = reader.ReadString();
        return ticket;
    }

    /// <summary>From the engine's terms to the member's, or back.</summary>
    public Price Convert(Price price) => IsInverted ? -price : price;

    public Side Convert(Side side) => IsInverted == (side == Side.Buy) ? Side.Sell : Side.Buy;

    public void Write(BinaryWriter writer)
    {
        writer.Write(IsInverted);
        writer.Write(OrderId);
        writer.Write(Leaves);
        writer.Write(Filled);
        writer.Write(FilledValue);
        writer.Write((byte)Tags.Count);
        foreach (var (tag, value) in Tags)
        {
            writer.Write((ushort)tag);
            writer.Write(value);
        }

        writer.Write((byte)LegIds.Count);
        foreach (var (series, id) in LegIds)
        {
            writer.Write(series);
            writer.Write(id);
        }
    }
}
