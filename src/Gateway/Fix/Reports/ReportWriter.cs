using System.Globalization;
using Gavel.Protocol;
using Gavel.Protocol.Fix;
using Gavel.Venue;
using QuickFix;

namespace Gavel.Gateway.Fix;

/// <summary>The parts that a port's reports share, and the differences between FIX 4.2 and 4.4.</summary>
/// <param name="send">Numbers and stores a message, and sends it if the member is logged on.</param>
internal sealed class ReportWriter(PortSettings port, SeriesCatalog catalog, SessionStore store, Action<Message> send)
{
    /// <summary>Stands in a tag that FIX requires where there is nothing to say.</summary>
    public const string None = "NONE";

    private static readonly Tag[] SeriesTags =
    [
        Tag.Symbol, Tag.SecurityType, Tag.MaturityMonthYear, Tag.MaturityDay, Tag.MaturityDate, Tag.PutOrCall, Tag.CFICode,
        Tag.StrikePrice,
    ];

    public bool Is42 => port.Fix.BeginString == FixDictionary.Fix42;

    public void Send(Message message) => send(message);

    /// <summary>A message to whoever sent the ticket.</summary>
    public static Message To(Ticket ticket, string type, long timeNs)
    {
        var message = Dialect.NewMessage(type);
        message.Header.Set(Tag.DeliverToCompID, ticket.Tags.GetValueOrDefault(Tag.OnBehalfOfCompID));
        message.Header.Set(Tag.DeliverToSubID, ticket.Tags.GetValueOrDefault(Tag.OnBehalfOfSubID));
        message.Set(Tag.TransactTime, Dialect.TimeOf(timeNs));
        return message;
    }

    /// <summary>An ExecutionReport with the order as it now stands.</summary>
    public Message Report(Ticket order, string execType, string status, long timeNs)
    {
        var report = To(order, FixMessageType.ExecutionReport, timeNs);
        report.Set(Tag.Symbol, None);
        report.Set(Tag.Side, "7"); // Undisclosed.
        foreach (var (tag, value) in order.Tags)
        {
            if (tag is not (Tag.OnBehalfOfCompID or Tag.OnBehalfOfSubID or Tag.MassCancelInst))
                report.Set(tag, value);
        }

        report.Set(Tag.OrderID, order.OrderId == 0 ? None : Base36.Id(order.OrderId));
        report.Set(Tag.ExecID, $"{port.Id}-{store.NextId()}"); // A trade's id, which replaces it, has no dash.
        report.Set(Tag.ExecTransType, Is42 ? "0" : null);
        report.Set(Tag.ExecType, execType);
        report.Set(Tag.OrdStatus, status);
        report.Set(Tag.CumQty, order.Filled);
        report.Set(Tag.LeavesQty, order.Leaves);
        report.Set(Tag.AvgPx, order.AveragePrice.ToString("0.00####", CultureInfo.InvariantCulture));
        return report;
    }

    /// <summary>The order that a reply speaks of: as the ledger has it, or else from the reply alone.</summary>
    public Ticket OrderOf(long orderId, in ClOrdId name, Efid efid, int series, Side side) =>
        store.Ledger.FindOrder(orderId) ?? TicketOf(orderId, name, efid, series, side);

    /// <summary>For an order of which the port knows only what a reply says.</summary>
    public Ticket TicketOf(long orderId, in ClOrdId name, Efid efid, int series, Side side) => new()
    {
        OrderId = orderId,
        Tags = new(TagsOf(series))
        {
            [Tag.ClOrdID] = name.ToString(),
            [Tag.OnBehalfOfCompID] = efid.ToString(),
            [Tag.Side] = Dialect.TextOf(side),
            [Tag.SecurityID] = FeedSymbol.Of(series),
        },
    };

    /// <summary>Makes a report speak of another series than its order's, as of a leg.</summary>
    public void Rename(Message report, int series)
    {
        foreach (var tag in SeriesTags)
            report.RemoveField((int)tag);
        foreach (var (tag, value) in TagsOf(series))
            report.Set(tag, value);
        report.Set(Tag.SecurityID, FeedSymbol.Of(series));
    }

    private Dictionary<Tag, string> TagsOf(int series)
    {
        Dictionary<Tag, string> tags = new()
        {
            [Tag.Symbol] = FeedSymbol.Of(series),
            [Tag.SecurityType] = SeriesIds.IsComplex(series) ? "MLEG" : "OPT",
        };
        if (!catalog.TryFind(series, out var listed))
            return tags;

        var osi = listed.Osi;
        tags[Tag.Symbol] = osi.Root.ToString();
        tags[Tag.MaturityMonthYear] = Dialect.TextOf(osi.Expiry / 100);
        tags[Is42 ? Tag.MaturityDay : Tag.MaturityDate] = Is42 ? $"{osi.Expiry % 100:D2}" : Dialect.TextOf(osi.Expiry);
        tags[Tag.PutOrCall] = osi.PutOrCall == PutOrCall.Call ? "1" : "0";
        tags[Tag.StrikePrice] = osi.Strike.ToString();
        return tags;
    }
}
