using System.Text.Json;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Simulation;

/// <summary>
/// The ops for orders and crosses. The matcher gives every answer, so a line that names no live order or no auction is sent all
/// the same. Its ids are unique only within a port and a scenario's are unique everywhere, so a request that names a live order
/// goes through that order's port, whichever firm sends it.
/// </summary>
internal sealed class OrderOps(ScenarioNames names, ScenarioCalendar calendar)
{
    private const long NoSuchAuction = -1;

    private static readonly LiveOrder NoSuchOrder = new(Port: 0, Efid: default, Quantity: 0, Price.Zero);

    private static readonly Dictionary<string, AuctionType> CrossTypes = new()
    {
        ["AIM"] = AuctionType.Aim,
        ["SAM"] = AuctionType.Sam,
    };

    public CommandWriter Order(JsonFields line)
    {
        line.RefuseKeys("coa", "trigger", "periodMs");
        var order = names.Order(line);
        var (price, stop) = (line.OptionalPrice("px"), line.OptionalPrice("stop"));
        var request = Request(line, order, Capacity.Firm) with
        {
            Series = names.Series(line),
            Side = line.Choice<Side>("side"),
            Type = TypeOf(hasLimit: price is not null, hasStop: stop is not null),
            Price = price ?? Price.Zero,
            StopPrice = stop ?? Price.Zero,
            Instructions = InstructionsOf(line),
            LockHandling = line.Choice("lockHandling", LockHandling.PriceAdjust),
            Preferred = line.Has("preferred") ? names.Firms.EfidOf(line.Text("preferred"), line, "preferred") : default,
            MinQuantity = line.OptionalQty("minQty") ?? 0,
            MaxFloor = line.OptionalQty("show") ?? 0,
            DisplayRange = line.OptionalQty("displayRange") ?? 0,
            Sessions = line.Choice("sessions", Sessions.Regular),
            ExpireNs = ExpireNsOf(line),
        };
        return (ref writer) => writer.Write(request with { Port = order.Live?.Port ?? request.Port });
    }

    public CommandWriter Respond(JsonFields line)
    {
        var (order, auctioned) = (names.Order(line), names.Order(line, "auction"));
        var request = Request(line, order, Capacity.MarketMaker) with { Price = line.Price("px") };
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
        var (quantity, maxFloor) = (line.OptionalQty("qty"), line.OptionalQty("show"));
        var (price, stop) = (line.OptionalPrice("px"), line.OptionalPrice("stop"));
        var (toMarket, cancelOnReject) = (line.Bool("market"), line.Flag("cancelOnReject"));
        if (toMarket && price is not null)
            throw line.Error("px", "a market order has no price");

        return (ref writer) =>
        {
            var live = order.Live ?? NoSuchOrder;
            writer.Write(new ModifyOrder
            {
                Port = live.Port,
                Efid = live.Efid,
                ClOrdId = order.ClOrdId,
                OrigClOrdId = order.ClOrdId,
                Type = TypeOf(
                    hasLimit: price is not null || !(toMarket || live.Price.IsZero),
                    hasStop: stop is not null || !live.StopPrice.IsZero),
                Price = toMarket ? Price.Zero : price ?? live.Price,
                StopPrice = stop ?? live.StopPrice,
                MaxFloor = maxFloor ?? live.MaxFloor,
                CancelOnReject = cancelOnReject,
                Quantity = quantity ?? live.Quantity,
            });
        };
    }

    public CommandWriter Cross(JsonFields line)
    {
        line.RefuseKeys("periodMs");
        var (agency, sender) = (names.Order(line), names.Firms.Sender(line));
        var (mode, autoMatchLimit) = ContraInstruction(line);
        var cross = new NewCross
        {
            Type = line.Choice("type", CrossTypes),
            Efid = sender.Efid,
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
            Mtp = line.Mtp(),
        };
        var (contra, entry) = Contra(line.Object("contra"), sender, cross.Quantity);
        return (ref writer) => writer.WriteCross(cross with { Port = (agency.Live ?? contra.Live)?.Port ?? sender.Port }, [entry]);
    }

    private static OrderType TypeOf(bool hasLimit, bool hasStop) =>
        hasStop ? (hasLimit ? OrderType.StopLimit : OrderType.Stop) : (hasLimit ? OrderType.Limit : OrderType.Market);

    private static Instructions InstructionsOf(JsonFields line) =>
        (line.Bool("postOnly") ? Instructions.PostOnly : default)
        | (line.Bool("iso") ? Instructions.IntermarketSweep : default)
        | (line.Bool("sloo") ? Instructions.SettlementLiquidity : default)
        | (line.Bool("aon") ? Instructions.AllOrNone : default)
        | (line.Bool("sum", byDefault: true) ? Instructions.Expose : default)
        | (line.Bool("quotingPort") ? Instructions.QuotingPort : default);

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

    private long ExpireNsOf(JsonFields line) => line.Has("expire") || line.Has("expireDate")
        ? calendar.MidnightNs + calendar.TimeNs(line, "expire", calendar.DateOf(line, "expireDate"))
        : 0;

    private NewOrder Request(JsonFields line, ScenarioOrder order, Capacity defaultCapacity)
    {
        var sender = names.Firms.Sender(line);
        return new NewOrder
        {
            Port = sender.Port,
            Efid = sender.Efid,
            ClOrdId = order.ClOrdId,
            Quantity = line.Qty(),
            Capacity = line.Cap(defaultCapacity),
            TimeInForce = line.Tif(),
            CustomGroup = line.CustomGroup(),
            Mtp = line.Mtp(),
        };
    }
}
