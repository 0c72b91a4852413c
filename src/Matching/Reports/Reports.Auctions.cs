using Gavel.Protocol;

namespace Gavel.Matching;

// The events of crosses and auctions.
internal sealed partial class Reports
{
    public void CrossAccepted(in NewCross cross, Order agency, List<Order> contras)
    {
        var accepted = new CrossAccepted
        {
            Port = cross.Port,
            CrossId = cross.CrossId,
            Series = cross.Series,
            Quantity = cross.Quantity,
            TimeNs = NowNs,
            ReceivedNs = ReceivedNs,
            AuctionId = agency.AuctionId,
            Price = cross.Price,
        };
        var entries = _events.Add<CrossAccepted, CrossAccepted.OrdersEntry>(accepted, 1 + contras.Count);
        for (var i = 0; i < entries.Length; i++)
        {
            var order = i == 0 ? agency : contras[i - 1];
            entries[i] = new()
            {
                ClOrdId = order.ClOrdId,
                Efid = order.Efid,
                OrderId = order.Id,
                Quantity = order.Quantity,
                Side = order.Side,
            };
        }
    }

    public void AuctionStarted(Auction auction, ReadOnlySpan<Order> orders)
    {
        var started = new AuctionStarted
        {
            AuctionId = auction.Id,
            EndNs = auction.EndNs,
            Price = auction.Price,
            Series = auction.Series.Id,
            Quantity = auction.Quantity,
            Type = auction.Type,
            Side = auction.Side,
            Customer = FlagOf(auction.Order.IsPriorityCustomer),
            PricePublic = FlagOf(auction.Rules.ShowsPriceIn(auction.Series)),
            AllOrNone = FlagOf(auction.Order.Has(Instructions.AllOrNone)),
        };
        var entries = _events.Add<AuctionStarted, AuctionStarted.OrdersEntry>(started, orders.Length);
        for (var i = 0; i < orders.Length; i++)
            entries[i].OrderId = orders[i].Id;
    }

    public void AuctionEnded(Auction auction, Efid endedBy) => _events.Add<AuctionEnded>() = new()
    {
        AuctionId = auction.Id,
        GraceUsedNs = Math.Max(0, NowNs - auction.EndNs),
        Series = auction.Series.Id,
        Responses = auction.ResponsesCounted,
        Type = auction.Type,
        Cause = auction.Cause,
        Leaves = auction.Leaves,
        EndedBy = endedBy,
    };
}
