using Gavel.Protocol;

namespace Gavel.Matching;

// For looking into a matcher between two commands. Whoever looks must change nothing.
internal sealed partial class Matcher
{
    public IReadOnlyList<OptionClass> Classes => _listings.Select(default);

    public bool HasStaleMarketData => _marketData.IsStale;

    /// <summary>The series that have been listed, expired or not, in order of id.</summary>
    public IEnumerable<ListSeries> Listed => _listings.Listed.Select(series => series.Listing);

    /// <summary>The status last reported for each series and instrument.</summary>
    public IEnumerable<SeriesStatus> Statuses =>
        from series in _listings.All
        where series.ReportedStatus.HasValue
        let status = series.ReportedStatus!.Value
        select new SeriesStatus { Series = series.Id, State = status.State, Session = status.Session };

    /// <summary>A listed series, a complex instrument or a FLEX series.</summary>
    public Series? FindSeries(int id) => _listings.FindAny(id);

    /// <summary>A running auction. It is valid until the next command.</summary>
    public Auction? FindAuction(long id) => _auctioneer.Find(id);

    public CompositeMarket? CompositeOf(Series series) => CompositeMarket.Of(series, _members);

    /// <summary>
    /// The listed series that hold a live order or quote, or are legs of an instrument that does, in order of id.
    /// </summary>
    public IEnumerable<ListSeries> SeriesWithOpenOrders() => _ledger.Index.All.Select(_listings.Of).Distinct()
        .SelectMany(series => series is ComplexInstrument instrument ? instrument.Legs.Select(leg => leg.Series) : [series])
        .Where(series => series.IsListed).Distinct().OrderBy(series => series.Id).Select(series => series.Listing);

    /// <summary>
    /// What the feeds should show, read from the books themselves: by series, the bids before the offers, each side in order of
    /// priority. It walks every book, so it is slow.
    /// </summary>
    public List<OrderShown> DisplayedBook()
    {
        List<Order> orders = [];
        foreach (var series in _listings.All.Where(series => series.IsOpen))
        {
            series.Bids.Levels.CopyTo(orders);
            series.Offers.Levels.CopyTo(orders);
        }

        return [.. orders.OrderBy(order => (order.Series, order.Side, -order.Side.Rank(order.Queue.Price), order.Priority))
            .Select(order => new OrderShown
            {
                OrderId = order.Id,
                Price = order.Queue.Price,
                Series = order.Series,
                Quantity = order.Shown,
                Side = order.Side,
                Customer = order.IsPriorityCustomer ? Flag.Yes : Flag.No,
            })];
    }
}
