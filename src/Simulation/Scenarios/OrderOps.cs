using System.Text.Json;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Simulation;

/// <summary>
/// The ops that members send. The matcher gives every answer, so a line that names no live order or no auction is sent all the
/// same. Its ids are unique only within a port and a scenario's are unique everywhere, so a request that names a live order goes
/// through that order's port, whichever firm sends it.
/// </summary>
internal sealed class OrderOps(ScenarioNames names)
{
    private const long NoSuchAuction = -1;

    private static readonly LiveOrder NoSuchOrder = new(Port: 0, Efid: default, Quantity: 0, Price.Zero);

    private static readonly Dictionary<string, AuctionType> CrossTypes = new()
    {
        ["AIM"] = AuctionType.Aim,
        ["SAM"] = AuctionType.Sam,
    };

    private static readonly Dictionary<string, TimeInForce> TimesInForce = new()
    {
        ["day"] = TimeInForce.Day,
        ["ioc"] = TimeInForce.ImmediateOrCancel,
    };

    public CommandWriter Order(JsonFields line)
    {
        line.RefuseKeys("stop", "show", "postOnly", "mtp", "preferred", "coa", "trigger", "periodMs");
        line.RefuseValues("tif", "gtc", "fok", "open", "close");

        var order = names.Order(line);
        var request = Request(line, order, line.OptionalPrice("px"), Capacity.Firm) with
        {
            Series = names.Series(line),
            Side = line.Choice<Side>("side"),
            TimeInForce = line.Has("tif") ? line.Choice("tif", TimesInForce) : TimeInForce.Day,
        };
        return (ref writer) => writer.Write(request with { Port = order.Live?.Port ?? request.Port });
    }

    public CommandWriter Respond(JsonFields line)
    {
        var (order, auctioned) = (names.Order(line), names.Order(line, "auction"));
        var request = Request(line, order, line.Price("px"), Capacity.MarketMaker);
        return (ref writer) =>
        {
            var auction = names.Auctions.GetValueOrDefault(auctioned.AuctionId);
            writer.Write(request with
            {
                Port = order.Live?.Port ?? request.Port,
                AuctionId = auction is null ? NoSuchAuction : auctioned.AuctionId,
                Series = auction?.Series ?? ScenarioNames.FirstSeries,
                Side = auction?.Side == Side.Buy ? Side.Sell : Side.Buy,
            });
        };
    }

    public CommandWriter Cancel(JsonFields line)
    {
        var order = names.Order(line);
        return (ref writer) =>
        {
            var live = order.Live ?? NoSuchOrder;
            writer.Write(new CancelOrder { Port = live.Port, Efid = live.Efid, ClOrdId = order.ClOrdId });
        };
    }

    public CommandWriter Modify(JsonFields line)
    {
        var order = names.Order(line);
        var quantity = line.Has("qty") ? line.Qty() : (int?)null;
        var price = line.OptionalPrice("px");
        return (ref writer) =>
        {
            var live = order.Live ?? NoSuchOrder;
            writer.Write(new ModifyOrder
            {
                Port = live.Port,
                Efid = live.Efid,
                ClOrdId = order.ClOrdId,
                OrigClOrdId = order.ClOrdId,
                Type = price is null && live.Price.IsZero ? OrderType.Market : OrderType.Limit,
                Price = price ?? live.Price,
                Quantity = quantity ?? live.Quantity,
            });
        };
    }

    public CommandWriter Cross(JsonFields line)
    {
        line.RefuseKeys("periodMs");
        var (agency, firm) = (names.Order(line), names.Firm(line));
        var (mode, autoMatchLimit) = ContraInstruction(line);
        var cross = new NewCross
        {
            Type = line.Choice("type", CrossTypes),
            Efid = firm.Efid,
            ClOrdId = agency.ClOrdId,
            CrossId = agency.ClOrdId,
            Series = names.Series(line),
            Side = line.Choice<Side>("side"),
            Quantity = line.Qty(),
            Price = line.Price("px"),
            Capacity = line.Cap(Capacity.Customer),
            ContraMode = mode,
            AutoMatchLimit = autoMatchLimit,
            Sweep = line.Flag("sweep"),
            IntermarketSweep = line.Flag("iso"),
        };
        var (contra, entry) = Contra(line.Object("contra"), firm, cross.Quantity);
        return (ref writer) =>
        {
            writer.Write(cross with { Port = (agency.Live ?? contra.Live)?.Port ?? firm.Port });
            writer.WriteEntries<NewCross.ContrasEntry>(1)[0] = entry;
        };
    }

    // The message cannot ask for both auto-match and last priority, which do not go together. Auto-match to no limit gets the
    // rejection that such a cross deserves.
    private static (ContraMode Mode, Price Limit) ContraInstruction(JsonFields line)
    {
        var (mode, limit) = line.KindOf("autoMatch") switch
        {
            JsonValueKind.Undefined or JsonValueKind.False => (ContraMode.SinglePrice, Price.Zero),
            JsonValueKind.True => (ContraMode.AutoMatch, Price.Zero),
            JsonValueKind.Number => (ContraMode.AutoMatchToLimit, line.Price("autoMatch")),
            _ => throw line.Expected("autoMatch", "true, false or a price"),
        };
        return !line.Bool("lastPriority") ? (mode, limit)
            : (mode == ContraMode.SinglePrice ? ContraMode.LastPriority : ContraMode.AutoMatchToLimit, Price.Zero);
    }

    private (ScenarioOrder Order, NewCross.ContrasEntry Entry) Contra(JsonFields fields, ScenarioFirm initiator, int quantity)
    {
        var order = names.Order(fields);
        var entry = new NewCross.ContrasEntry
        {
            ClOrdId = order.ClOrdId,
            Efid = (fields.Has("firm") ? names.Firm(fields) : initiator).Efid,
            Capacity = fields.Cap(Capacity.Firm),
            Quantity = quantity,
        };
        fields.RefuseUnknownKeys();
        return (order, entry);
    }

    private NewOrder Request(JsonFields line, ScenarioOrder order, Price? price, Capacity defaultCapacity)
    {
        var firm = names.Firm(line);
        return new NewOrder
        {
            Port = firm.Port,
            Efid = firm.Efid,
            ClOrdId = order.ClOrdId,
            Quantity = line.Qty(),
            Type = price is null ? OrderType.Market : OrderType.Limit,
            Price = price ?? Price.Zero,
            Capacity = line.Cap(defaultCapacity),
        };
    }
}
