using System.Text.Json;

namespace Gavel.Matching.Tests;

/// <summary>Puts events into the words of a story. A trade names the buyer first, and stands for its two executions too.</summary>
internal sealed class Narrator(Cast cast)
{
    private readonly Dictionary<long, string> _orders = [];
    private readonly Dictionary<long, string> _auctions = [];

    public List<string> Tell(ReadOnlySpan<byte> events)
    {
        var lines = new List<string>();
        foreach (var message in new MessageList(events))
        {
            Assert.True(Schema.IsWellFormed(message));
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
                return $"{restated.ClOrdId} rests @{restated.WorkingPrice}";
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
                reader.ReadGroup<AuctionStarted.OrdersEntry>();
                var name = _auctions[started.AuctionId] = _orders[reader.ReadEntry<AuctionStarted.OrdersEntry>().OrderId];
                cast.Auctions[name] = started;
                return $"{Word(started.Type)} {name} starts: {started.Quantity} @{started.Price}";
            case Template.AuctionEnded:
                var ended = reader.Read<AuctionEnded>();
                return $"{Word(ended.Type)} {_auctions[ended.AuctionId]} ends: {Word(ended.Cause)}";
            default:
                throw new InvalidOperationException($"No words for {Schema.TemplateOf(message)}");
        }
    }
}
