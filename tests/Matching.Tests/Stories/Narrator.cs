using System.Text.Json;

namespace Gavel.Matching.Tests;

/// <summary>
/// Puts events into the words of a story. A trade names the buyer first, and stands for its two executions too.
/// </summary>
internal sealed partial class Narrator(Cast cast)
{
    private readonly Dictionary<long, string> _orders = [];
    private readonly Dictionary<long, string> _auctions = [];

    public List<string> Tell(ReadOnlySpan<byte> events)
    {
        var lines = new List<string>();
        foreach (var message in new MessageList(events))
        {
            Assert.True(Schema.IsWellFormed(message));
            if (Schema.TemplateOf(message).IsDisplay() || Schema.TemplateOf(message) == Template.TradeBusted)
                continue;
            if (Line(message) is { } line && !(lines.Count == 0 && line.EndsWith(" accepted", StringComparison.Ordinal)))
                lines.Add(line);
        }

        return lines;
    }

    private static string Word(Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    private string? Line(ReadOnlySpan<byte> message)
    {
        var reader = new SbeReader(message);
        switch (Schema.TemplateOf(message))
        {
            case Template.OrderAccepted:
                var accepted = reader.Read<OrderAccepted>();
                return $"{_orders[accepted.OrderId] = accepted.ClOrdId.ToString()} accepted";
            case Template.CrossAccepted:
                var cross = reader.Read<CrossAccepted>();
                for (var left = reader.ReadGroup<CrossAccepted.OrdersEntry>(); left > 0; left--)
                {
                    var order = reader.ReadEntry<CrossAccepted.OrdersEntry>();
                    _orders[order.OrderId] = order.ClOrdId.ToString();
                }

                return $"{cross.CrossId} accepted";
            case Template.Rejected:
                var rejected = reader.Read<Rejected>();
                return $"rejected: {Word(rejected.Reason)}";
            case Template.OrderModified:
                var modified = reader.Read<OrderModified>();
                return $"{_orders[modified.OrderId] = modified.ClOrdId.ToString()} modified, {modified.Leaves} open";
            case Template.OrderRestated:
                var restated = reader.Read<OrderRestated>();
                return _orders[restated.OrderId] + restated.Why switch
                {
                    Restatement.Repriced => $" rests @{restated.WorkingPrice}",
                    Restatement.Reloaded => " reloads",
                    _ => $" decremented: {restated.Leaves} open of {restated.Quantity}",
                };
            case Template.OrderCancelled:
                var cancelled = reader.Read<OrderCancelled>();
                return $"{cancelled.ClOrdId} cancelled {cancelled.Quantity}: {Word(cancelled.Reason)}";
            case Template.Trade:
                var trade = reader.Read<Trade>();
                return $"trade {trade.Quantity} @{trade.Price} {_orders[trade.BuyOrderId]} {_orders[trade.SellOrderId]}";
            case Template.OrderExecuted:
                return null;
            case Template.AuctionStarted:
                var started = reader.Read<AuctionStarted>();
                var names = new List<string>();
                for (var left = reader.ReadGroup<AuctionStarted.OrdersEntry>(); left > 0; left--)
                    names.Add(_orders[reader.ReadEntry<AuctionStarted.OrdersEntry>().OrderId]);
                names.ForEach(order => cast.Auctions[order] = started);
                var name = _auctions[started.AuctionId] = string.Join('+', names);
                return $"{Word(started.Type)} {name} starts: {started.Quantity} @{started.Price}";
            case Template.AuctionEnded:
                var ended = reader.Read<AuctionEnded>();
                return $"{Word(ended.Type)} {_auctions[ended.AuctionId]} ends: {Word(ended.Cause)}"
                    + (ended.Type >= AuctionType.Coa && !ended.EndedBy.IsEmpty ? $", by {ended.EndedBy}" : "");
            default:
                return BulkLine(message);
        }
    }

    private string? BulkLine(ReadOnlySpan<byte> message)
    {
        var reader = new SbeReader(message);
        switch (Schema.TemplateOf(message))
        {
            case Template.QuotesAnswered:
                reader.Read<QuotesAnswered>();
                Assert.Equal(cast.QuoteNames.Count, reader.ReadGroup<QuotesAnswered.EntriesEntry>());
                var remarks = new List<string>();
                foreach (var side in cast.QuoteNames)
                {
                    var answer = reader.ReadEntry<QuotesAnswered.EntriesEntry>();
                    _orders[answer.OrderId] = side;
                    if (answer.Result == QuoteResult.Reduced)
                        remarks.Add($"{side} reduced");
                    else if (answer.Result == QuoteResult.Rejected)
                        remarks.Add($"{side} rejected: {Word(answer.Reason)}");
                }

                return remarks.Count == 0 ? null : string.Join(", ", remarks);
            case Template.QuoteCancelled:
                var quote = reader.Read<QuoteCancelled>();
                return $"{quote.Efid}.{(quote.Side == Side.Buy ? "bid" : "ask")} "
                    + $"cancelled {quote.Quantity}: {Word(quote.Reason)}";
            case Template.OrderCancelledQuietly:
                return $"{reader.Read<OrderCancelledQuietly>().ClOrdId} cancelled quietly";
            case Template.MassCancelled:
                return $"{reader.Read<MassCancelled>().Count} cancelled in all";
            case Template.RiskWasReset:
                return null;
            case Template.RiskTripped:
                var trip = reader.Read<RiskTripped>();
                return $"{trip.Efid} trips: {Word(trip.Scope)} {Word(trip.Kind)}";
            case Template.StopTriggered:
                return $"{_orders[reader.Read<StopTriggered>().OrderId]} triggered";
            default:
                return DayLine(message);
        }
    }

    private string? DayLine(ReadOnlySpan<byte> message)
    {
        var reader = new SbeReader(message);
        switch (Schema.TemplateOf(message))
        {
            case Template.SeriesOpened:
                var opened = reader.Read<SeriesOpened>();
                return $"{cast.NameOf(opened.Series)} opens: {Word(opened.How)}"
                    + (opened.Quantity > 0 ? $", {opened.Quantity} @{opened.Price}" : "");
            case Template.OpeningUpdate:
                var update = reader.Read<OpeningUpdate>();
                return !cast.TellsUpdates ? null
                    : $"{Word(update.Condition)}: {update.CompositeBid} x {update.CompositeOffer}, {update.BuyQuantity} to buy "
                    + $"and {update.SellQuantity} to sell @{update.ReferencePrice}, uncollared @{update.AuctionOnlyPrice}";
            case Template.OrderCarried:
                var carried = reader.Read<OrderCarried>();
                return $"{carried.ClOrdId} {(carried.DoneForDay == Flag.Yes ? "done for day" : "carried")}";
            case Template.OperatorAnswered:
                return reader.Read<OperatorAnswered>().Reason is var reason and not Reason.None
                    ? $"refused: {Word(reason)}" : null;
            case Template.ClassStatus:
                return null;
            default:
                return ComplexLine(message);
        }
    }
}
