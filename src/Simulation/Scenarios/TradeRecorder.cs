using Gavel.Protocol;

namespace Gavel.Simulation;

/// <summary>Prints trades under the name that the auctioned order used, or else the incoming one, and in its direction.</summary>
internal sealed class TradeRecorder(ScenarioNames names, EventLines lines)
{
    private const string Legs = "legs";

    public void Take(in Trade e) =>
        Begin(NameOf(e.Series, e.AuctionId, e.BuyOrderId, e.SellOrderId), e.Quantity, e.Price, e.BuyOrderId, e.SellOrderId).End();

    public void TakeComplex(SbeReader reader)
    {
        var e = reader.Read<ComplexTrade>();
        var fills = new Dictionary<int, ComplexTrade.LegsEntry>();
        for (var left = reader.ReadGroup<ComplexTrade.LegsEntry>(); left > 0; left--)
        {
            var fill = reader.ReadEntry<ComplexTrade.LegsEntry>();
            fills.Add(fill.Series, fill);
        }

        var instrument = NameOf(e.Series, e.AuctionId, e.BuyOrderId, e.SellOrderId);
        Begin(instrument, e.Quantity, e.Price, e.BuyOrderId, e.SellOrderId)
            .Objects(Legs, instrument.Legs.Select(leg => leg.Series), leg => lines
                .Text("series", leg.Name)
                .Number("qty", fills[leg.Id].Quantity)
                .Price("px", fills[leg.Id].Price))
            .End();
    }

    // By now the order's id may have passed to another order, which may be in any series.
    public void Take(in ExecutionPriced e) => lines.Begin("priced")
        .Text("id", names.Order(e.ClOrdId).Name)
        .Text("series", names.Series.Of(e.Series, names.Order(e.ClOrdId).Series).Name)
        .Number("qty", e.Quantity)
        .Price("px", e.Price)
        .Price("strike", e.Strike)
        .End();

    private ScenarioSeries NameOf(int series, long auctionId, long buyOrderId, long sellOrderId)
    {
        var (buyer, seller) = (Party(buyOrderId), Party(sellOrderId));
        var buyerLeads = names.Auctions.TryGetValue(auctionId, out var auction)
            ? auction.Side == Side.Buy
            : buyer?.Turn > seller?.Turn;
        return names.Series.Of(series, (buyerLeads ? buyer ?? seller : seller ?? buyer)!.Series);
    }

    private EventLines Begin(ScenarioSeries series, int quantity, Price price, long buyOrderId, long sellOrderId)
    {
        var (buyer, seller) = series.Orient(Party(buyOrderId), Party(sellOrderId));
        return lines.Begin("trade")
            .Text("series", series.Name)
            .Number("qty", quantity)
            .Price("px", series.Orient(price))
            .Text("buy", buyer?.Name ?? Legs)
            .Text("sell", seller?.Name ?? Legs);
    }

    /// <summary>None stands for the simple books, in legging.</summary>
    private ScenarioOrder? Party(long orderId) => orderId == 0 ? null : names.Accepted[orderId];
}
