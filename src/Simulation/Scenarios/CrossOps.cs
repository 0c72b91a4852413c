using System.Text.Json;
using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Simulation;

/// <summary>The op that starts a paired auction. Its series decides whether that is the simple, complex or FLEX kind.</summary>
internal sealed class CrossOps(ScenarioNames names)
{
    private static readonly Dictionary<string, AuctionType> Types = new()
    {
        ["AIM"] = AuctionType.Aim,
        ["SAM"] = AuctionType.Sam,
    };

    public CommandWriter Cross(JsonFields line)
    {
        var (agency, sender, series) = (names.Order(line), names.Firms.Sender(line), names.Series.Any(line));
        var (side, flex) = (line.Choice<Side>("side"), FlexTerms.Read(line, series, names.Series));
        var (mode, autoMatchLimit) = ContraInstruction(line, side);
        var cross = new NewCross
        {
            Type = line.Choice("type", Types),
            Efid = sender.Efid,
            ClOrdId = agency.ClOrdId,
            CrossId = agency.ClOrdId,
            Quantity = line.Qty(),
            Price = line.Price("px"),
            Capacity = line.Cap(Capacity.Customer),
            ContraMode = mode,
            Sweep = line.Flag("sweep"),
            IntermarketSweep = line.Flag("iso"),
            Mtp = line.Mtp(),
            PeriodMs = flex.PeriodMs,
        };
        var (contra, entry) = Contra(line.Object("contra"), sender, cross.Quantity);
        return (ref writer) =>
        {
            agency.Requested = contra.Requested = series;
            var sent = cross with
            {
                Port = (agency.Live ?? contra.Live)?.Port ?? sender.Port,
                Series = series.Id,
                Side = series.Orient(side),
                Price = series.Orient(cross.Price),
                AutoMatchLimit = series.Orient(autoMatchLimit),
            };
            var legPrices = flex.LegPrices.Select(one => new NewCross.LegPricesEntry { Series = one.Leg.Id, Price = one.Price });
            writer.WriteCross(sent, [entry], [.. legPrices]);
        };
    }

    // The message cannot ask for both auto-match and last priority, which do not go together. Auto-match to a limit on the
    // wrong side of any stop price gets the rejection that such a cross deserves.
    private static (ContraMode Mode, Price Limit) ContraInstruction(JsonFields line, Side side)
    {
        var (mode, limit) = line.KindOf("autoMatch") switch
        {
            JsonValueKind.Undefined or JsonValueKind.False => (ContraMode.SinglePrice, Price.Zero),
            JsonValueKind.True => (ContraMode.AutoMatch, Price.Zero),
            JsonValueKind.Number => (ContraMode.AutoMatchToLimit, line.Price("autoMatch")),
            _ => throw line.Expected("autoMatch", "true, false or a price"),
        };
        return !line.Bool("lastPriority") ? (mode, limit)
            : mode == ContraMode.SinglePrice ? (ContraMode.LastPriority, Price.Zero)
            : (ContraMode.AutoMatchToLimit, (side == Side.Buy ? 2 : -2) * Limits.HighestPrice);
    }

    private (ScenarioOrder Order, NewCross.ContrasEntry Entry) Contra(JsonFields fields, Sender initiator, int quantity)
    {
        var order = names.Order(fields);
        var entry = new NewCross.ContrasEntry
        {
            ClOrdId = order.ClOrdId,
            Efid = fields.Has("firm") ? names.Firms.Firm(fields) : initiator.Efid,
            Capacity = fields.Cap(Capacity.Firm),
            Quantity = quantity,
        };
        fields.RefuseUnknownKeys();
        return (order, entry);
    }
}
