using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Simulation;

/// <summary>Prints the notices of auctions, openings and risk trips, and the operator's refusals.</summary>
internal sealed class NoticeRecorder(ScenarioNames names, EventLines lines)
{
    public void Take(ReadOnlySpan<byte> message)
    {
        switch (Schema.TemplateOf(message))
        {
            case Template.AuctionStarted:
                TakeAuction(new SbeReader(message));
                break;
            case Template.AuctionEnded:
                Take(SbeReader.Read<AuctionEnded>(message));
                break;
            case Template.SeriesOpened:
                Take(SbeReader.Read<SeriesOpened>(message));
                break;
            case Template.OpeningUpdate:
                Take(SbeReader.Read<OpeningUpdate>(message));
                break;
            case Template.RiskTripped:
                Take(SbeReader.Read<RiskTripped>(message));
                break;
            case Template.OperatorAnswered:
                Take(SbeReader.Read<OperatorAnswered>(message));
                break;
        }
    }

    private void TakeAuction(SbeReader reader)
    {
        var e = reader.Read<AuctionStarted>();
        var auction = names.Auctions[e.AuctionId] = new ScenarioAuction(e.Side, []);
        ScenarioSeries? series = null;
        for (var left = reader.ReadGroup<AuctionStarted.OrdersEntry>(); left > 0; left--)
        {
            var order = names.Accepted[reader.ReadEntry<AuctionStarted.OrdersEntry>().OrderId];
            order.AuctionId = e.AuctionId;
            auction.Orders.Add(order.Name);
            series ??= order.Series;
        }

        Begin("auctionStart", e.Type, e.AuctionId).Number("qty", e.Quantity).Price("px", series!.Orient(e.Price)).End();
    }

    private void Take(in AuctionEnded e)
    {
        var line = Begin("auctionEnd", e.Type, e.AuctionId).Choice("cause", e.Cause).Number("graceUsedNs", e.GraceUsedNs);
        (e.EndedBy.IsEmpty ? line : line.Text("endedBy", names.Firms.NameOf(e.EndedBy))).End();
    }

    private void Take(in SeriesOpened e)
    {
        var series = names.Series.Of(e.Series);
        var line = lines.Begin("open").Text("series", series.Name).Choice("how", e.How);
        (e.Quantity == 0 ? line : line.Price("px", series.Orient(e.Price)).Number("qty", e.Quantity)).End();
    }

    private void Take(in OpeningUpdate e)
    {
        var series = names.Series.Of(e.Series);
        if (!names.ShowsUpdates(series.ClassSymbol))
            return;

        var (bid, ask) = series.Orient(e.CompositeBid, e.CompositeOffer);
        var (buyQuantity, sellQuantity) = series.Orient(e.BuyQuantity, e.SellQuantity);
        var line = lines.Begin("openingUpdate")
            .Text("series", series.Name)
            .Choice("condition", e.Condition)
            .PriceIfAny("bid", series.Orient(bid))
            .PriceIfAny("ask", series.Orient(ask));

        // A net price may be zero, so there the sizes tell whether there is one.
        if (series.IsComplex ? buyQuantity + sellQuantity > 0 : !e.ReferencePrice.IsZero)
            line.Price("px", series.Orient(e.ReferencePrice));
        line.PriceIfAny("auctionOnlyPx", series.Orient(e.AuctionOnlyPrice))
            .Number("buyQty", buyQuantity)
            .Number("sellQty", sellQuantity)
            .End();
    }

    private void Take(in RiskTripped e) => lines.Begin("riskTrip")
        .Text("efid", names.Firms.NameOf(e.Efid))
        .Text("class", e.ClassSymbol.ToString())
        .Choice("scope", e.Scope)
        .Choice("kind", e.Kind)
        .End();

    private void Take(in OperatorAnswered e)
    {
        if (e.Reason != Reason.None)
            lines.Begin("rejected").Text("id", names.OperatorRequestName(e.RequestId)).Choice("reason", e.Reason).End();
    }

    private EventLines Begin(string name, AuctionType type, long auctionId) =>
        lines.Begin(name).Text("type", AuctionNames.Of(type)).Texts("orders", names.Auctions[auctionId].Orders);
}
