using Gavel.Matching;
using Gavel.Protocol;

namespace Gavel.Dashboard;

/// <summary>A series' book as the operator may see it: each order, with its owner and its reserve.</summary>
internal sealed record BookView(
    int Series, string Name, SeriesState State, Price? Last, Price? AwayBid, Price? AwayAsk,
    BookSideView Bids, BookSideView Offers)
{
    public const int MaxOrders = 100;

    public static BookView Of(Series series, int maxOrders = MaxOrders) => new(
        series.Id, SeriesNames.Of(series), series.State, series.LastSale, series.Bids.Away, series.Offers.Away,
        BookSideView.Of(series.Bids, maxOrders), BookSideView.Of(series.Offers, maxOrders));
}

/// <param name="Orders">By price, then time.</param>
/// <param name="HasMore">Whether the limit left any out.</param>
internal sealed record BookSideView(IReadOnlyList<BookOrder> Orders, bool HasMore)
{
    public static BookSideView Of(BookSide side, int maxOrders)
    {
        List<BookOrder> orders = [];
        foreach (var level in side.Levels)
        {
            foreach (var order in level)
            {
                if (orders.Count == maxOrders)
                    return new BookSideView(orders, HasMore: true);
                orders.Add(new BookOrder(
                    order.IsMarket && level.Price == order.FullLimit ? null : level.Price, order.Shown, order.Hidden,
                    order.Efid.ToString(), order.Capacity, order.Role == Role.Quote ? null : order.ClOrdId.ToString()));
            }
        }

        return new BookSideView(orders, HasMore: false);
    }
}

/// <param name="Price">Null for a market order that waits in a Queuing Book.</param>
/// <param name="Id">The member's own; null for a quote.</param>
internal sealed record BookOrder(Price? Price, int Shown, int Reserve, string Firm, Capacity Capacity, string? Id);
