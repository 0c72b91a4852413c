using Gavel.Engine;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Cli;

/// <summary>Busts a trade. The matcher keeps no trades, so its terms and its parties come from the journal.</summary>
internal static class TradeBust
{
    public static void Bust(Control control, long execId)
    {
        foreach (var engine in control.Venue.Settings.Engines)
        {
            if (Find(control.Venue.JournalFolder(engine.Id), execId) is not [var first, var second])
                continue;

            var trade = new BustTrade
            {
                ExecId = execId,
                TradeTimeNs = first.TimeNs,
                Price = first.Price,
                Series = first.Series,
                Quantity = first.Quantity,
            };
            using var client = control.Connect(engine);
            Control.Require(client, client.Bust(trade, [PartyOf(first, second), PartyOf(second, first)]));
            Console.WriteLine($"engine {engine.Id}: busted {trade.Quantity} @ {trade.Price} in {FeedSymbol.Of(trade.Series)}, "
                + $"between {first.Efid} and {second.Efid}");
            return;
        }

        throw new BadInputException($"no journal of the venue has the execution {execId}");
    }

    private static List<OrderExecuted> Find(string folder, long execId)
    {
        List<OrderExecuted> sides = [];
        using var reader = JournalReader.Exists(folder) ? JournalReader.Open(folder) : null;
        while (sides.Count == 0 && reader is not null && reader.TryRead(out var record))
        {
            foreach (var message in new MessageList(record.Events))
            {
                if (Schema.TemplateOf(message) == Template.OrderExecuted && SbeReader.View<OrderExecuted>(message).ExecId == execId)
                    sides.Add(SbeReader.Read<OrderExecuted>(message));
            }
        }

        return sides;
    }

    private static BustTrade.PartiesEntry PartyOf(in OrderExecuted own, in OrderExecuted contra) => new()
    {
        OrderId = own.OrderId,
        ClOrdId = own.ClOrdId,
        Efid = own.Efid,
        Port = own.Port,
        Side = own.Side,
        Capacity = contra.ContraCapacity,
        Liquidity = own.Liquidity,
    };
}
