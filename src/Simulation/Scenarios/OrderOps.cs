using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Simulation;

/// <summary>
/// The ops for orders and responses. The matcher gives every answer, so a line that names no live order or no auction is sent all
/// the same. Its ids are unique only within a port and a scenario's are unique everywhere, so a request that names a live order
/// goes through that order's port, whichever firm sends it.
/// </summary>
internal sealed class OrderOps(ScenarioNames names, ScenarioCalendar calendar)
{
    private const long NoSuchAuction = -1;

    private static readonly LiveOrder NoSuchOrder = new(Port: 0, Efid: default, Quantity: 0, Price.Zero);

    public CommandWriter Order(JsonFields line)
    {
        var (order, series) = (names.Order(line), names.Series.Any(line));
        var flex = FlexTerms.Read(line, series, names.Series);
        var (price, stop) = (line.OptionalPrice("px"), line.Stop());
        var request = Request(line, order, Capacity.Firm) with
        {
            Side = line.Choice<Side>("side"),
            Type = OrderTerms.TypeOf(hasLimit: price is not null, hasStop: stop.Price is not null),
            Trigger = stop.Trigger,
            Instructions = line.InstructionsIn(series),
            DrillBufferCents = line.DrillBufferCents(),
            LockHandling = line.Choice("lockHandling", LockHandling.PriceAdjust),
            Preferred = line.Has("preferred") ? names.Firms.EfidOf(line.Text("preferred"), line, "preferred") : default,
            MinQuantity = line.OptionalQty("minQty") ?? 0,
            MaxFloor = line.OptionalQty("show") ?? 0,
            DisplayRange = line.OptionalQty("displayRange") ?? 0,
            Sessions = line.Choice("sessions", Sessions.Regular),
            ExpireNs = ExpireNsOf(line),
        };
        return (ref writer) =>
        {
            order.Requested = series;
            var sent = request with
            {
                Port = order.Live?.Port ?? request.Port,
                Series = series.Id,
                Side = series.Orient(request.Side),
                Price = series.Orient(price ?? Price.Zero),
                StopPrice = series.OrientStop(stop.Price ?? Price.Zero, stop.Trigger),
            };

            // Any other order in FLEX is one for a book, which the matcher rejects.
            if (series.IsFlex && OrderTerms.FitsFlexAuction(sent))
                WriteFlexOrder(ref writer, sent, flex);
            else
                writer.Write(sent);
        };
    }

    public CommandWriter Respond(JsonFields line)
    {
        var (order, auctioned) = (names.Order(line), names.Order(line, "auction"));
        var request = Request(line, order, Capacity.MarketMaker) with { Price = line.Price("px") };
        return (ref writer) =>
        {
            var auction = names.Auctions.GetValueOrDefault(auctioned.AuctionId);
            order.Requested = auctioned.Series;
            writer.Write(request with
            {
                Port = order.Live?.Port ?? request.Port,
                AuctionId = auction is null ? NoSuchAuction : auctioned.AuctionId,
                Series = auctioned.Series?.Id ?? SeriesNames.FirstListed,
                Side = auction?.Side.Opposite() ?? Side.Buy,
                Price = auctioned.Series?.Orient(request.Price) ?? request.Price,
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
            var (live, series) = (order.Live ?? NoSuchOrder, order.Series);
            writer.Write(new ModifyOrder
            {
                Port = live.Port,
                Efid = live.Efid,
                ClOrdId = order.ClOrdId,
                OrigClOrdId = order.ClOrdId,
                Type = OrderTerms.TypeOf(price is not null || (live.HasLimit && !toMarket), stop is not null || live.HasStop),
                Price = toMarket ? Price.Zero : price is { } limit ? series?.Orient(limit) ?? limit : live.Price,
                StopPrice = stop is { } moved ? series?.OrientStop(moved, live.Trigger) ?? moved : live.StopPrice,
                MaxFloor = maxFloor ?? live.MaxFloor,
                CancelOnReject = cancelOnReject,
                Quantity = quantity ?? live.Quantity,
            });
        };
    }

    private static void WriteFlexOrder(ref SbeWriter writer, in NewOrder order, FlexTerms flex)
    {
        writer.Write(new NewFlexOrder
        {
            Port = order.Port,
            Efid = order.Efid,
            ClOrdId = order.ClOrdId,
            Series = order.Series,
            Side = order.Side,
            Quantity = order.Quantity,
            Price = order.Price,
            Capacity = order.Capacity,
            CustomGroup = order.CustomGroup,
            Mtp = order.Mtp,
            PeriodMs = flex.PeriodMs,
        });
        writer.WriteGroup<NewFlexOrder.LegPricesEntry>(flex.LegPrices.Count);
        foreach (var (leg, price) in flex.LegPrices)
            writer.WriteEntry<NewFlexOrder.LegPricesEntry>() = new() { Series = leg.Id, Price = price };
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
