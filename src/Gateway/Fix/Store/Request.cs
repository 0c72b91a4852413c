using Gavel.Protocol;
using Gavel.Protocol.Fix;

namespace Gavel.Gateway.Fix;

/// <summary>A member's request that has yet to be answered.</summary>
/// <param name="type">Its MsgType.</param>
/// <param name="tickets">One, or one for each order of a cross.</param>
internal sealed class Request(long number, string type, IReadOnlyList<Ticket> tickets)
{
    public long Number => number;

    public string Type => type;

    public IReadOnlyList<Ticket> Tickets => tickets;

    public Ticket Ticket => tickets[0];

    /// <summary>Whether the order handler has it, so that a reply may be its answer.</summary>
    public bool IsSent { get; set; }

    /// <summary>
    /// How its answer will name it. A replace goes with the cancels, by the order that it changes, because it may be answered
    /// as one.
    /// </summary>
    public (RequestKind Kind, string Name) Key { get; } = KeyOf(type, tickets[0].Tags);

    public static Request Read(BinaryReader reader)
    {
        var (number, type, tickets) = (reader.ReadInt64(), reader.ReadString(), new Ticket[reader.ReadByte()]);
        for (var i = 0; i < tickets.Length; i++)
            tickets[i] = Ticket.Read(reader);
        return new Request(number, type, tickets) { IsSent = true };
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(number);
        writer.Write(type);
        writer.Write((byte)tickets.Count);
        foreach (var ticket in tickets)
            ticket.Write(writer);
    }

    private static (RequestKind, string) KeyOf(string type, Dictionary<Tag, string> tags)
    {
        var (kind, tag) = type switch
        {
            FixMessageType.Cancel when tags.ContainsKey(Tag.MassCancelInst) => (RequestKind.MassCancel, Tag.MassCancelID),
            FixMessageType.Cancel when tags.ContainsKey(Tag.RiskReset) => (RequestKind.RiskReset, Tag.ClOrdID),
            FixMessageType.Cancel or FixMessageType.Replace => (RequestKind.Cancel, Tag.OrigClOrdID),
            FixMessageType.Cross or FixMessageType.ComplexCross => (RequestKind.Cross, Tag.CrossID),
            FixMessageType.Define => (RequestKind.Instrument, Tag.ClOrdID),
            _ => (RequestKind.Order, Tag.ClOrdID),
        };
        return (kind, tags.GetValueOrDefault(tag, ""));
    }
}
