using Gavel.Engine;
using Gavel.Protocol;

namespace Gavel.Operations;

/// <summary>A trade in one series. The matcher keeps no trades, so a bust takes its terms and parties from the journal.</summary>
internal sealed record JournalledTrade(BustTrade Terms, BustTrade.PartiesEntry First, BustTrade.PartiesEntry Second)
{
    /// <summary>
    /// The trades that stand or fall with an execution: itself or, if it is a package or one of its legs, every leg fill of that
    /// package. None if the journal does not have it.
    /// </summary>
    public static List<JournalledTrade> Find(string journalFolder, long execId)
    {
        using var reader = JournalReader.Exists(journalFolder) ? JournalReader.Open(journalFolder) : null;
        List<LegExecuted> fills = [];
        while (reader is not null && reader.TryRead(out var record))
        {
            ReadFills(record.Events, fills);
            if (fills.Count > 0 && Among(fills, execId) is [_, ..] trades)
                return trades;
        }

        return [];
    }

    /// <summary>A simple order's fill is taken as a leg of no package.</summary>
    private static void ReadFills(ReadOnlySpan<byte> events, List<LegExecuted> fills)
    {
        fills.Clear();
        foreach (var message in new MessageList(events))
        {
            var template = Schema.TemplateOf(message);
            if (template == Template.LegExecuted)
                fills.Add(SbeReader.Read<LegExecuted>(message));
            else if (template == Template.OrderExecuted && !SeriesIds.IsComplex(SbeReader.View<OrderExecuted>(message).Series))
                fills.Add(AsLeg(SbeReader.View<OrderExecuted>(message)));
        }
    }

    private static List<JournalledTrade> Among(List<LegExecuted> fills, long execId)
    {
        var package = fills.Find(fill => fill.PackageExecId != 0 && (fill.ExecId == execId || fill.PackageExecId == execId));
        HashSet<long> execIds = package.PackageExecId == 0
            ? [execId]
            : [.. fills.Where(fill => fill.PackageExecId == package.PackageExecId).Select(fill => fill.ExecId)];
        var trades = fills.Where(fill => execIds.Contains(fill.ExecId)).GroupBy(fill => fill.ExecId);
        return [.. trades.Select(sides => Between(sides.First(), sides.Last()))];
    }

    private static JournalledTrade Between(in LegExecuted first, in LegExecuted second)
    {
        var terms = new BustTrade
        {
            ExecId = first.ExecId,
            TradeTimeNs = first.TimeNs,
            Price = first.Price,
            Series = first.Series,
            Quantity = first.Quantity,
        };
        return new JournalledTrade(terms, PartyOf(first, second), PartyOf(second, first));
    }

    private static BustTrade.PartiesEntry PartyOf(in LegExecuted own, in LegExecuted contra) => new()
    {
        OrderId = own.OrderId,
        ClOrdId = own.ClOrdId,
        Efid = own.Efid,
        Port = own.Port,
        Side = own.Side,
        Capacity = contra.ContraCapacity,
        Liquidity = own.Liquidity,
    };

    private static LegExecuted AsLeg(in OrderExecuted fill) => new()
    {
        Port = fill.Port,
        Side = fill.Side,
        Liquidity = fill.Liquidity,
        ClOrdId = fill.ClOrdId,
        Efid = fill.Efid,
        Series = fill.Series,
        TimeNs = fill.TimeNs,
        OrderId = fill.OrderId,
        ExecId = fill.ExecId,
        Price = fill.Price,
        Quantity = fill.Quantity,
        ContraCapacity = fill.ContraCapacity,
    };
}
