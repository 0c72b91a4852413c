using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>Checks a FLEX order and starts its auction, or starts it again when the order is changed.</summary>
internal sealed class FlexEntry(
    Listings listings, Members members, MarketData marketData, Ledger ledger, Auctioneer auctioneer, Watch watch, Reports reports,
    Ids ids)
{
    private readonly List<Price> _legPrices = [];

    /// <summary>A FLEX order is a plain limit order.</summary>
    public static Reason CheckTerms(in NewOrder terms, Series series) =>
        !OrderChecks.IsPlain(terms) ? Reason.BadInstruction
        : series.CheckPrice(terms.Price, series.Ticks) is var reason and not Reason.None ? reason
        : series.CheckSize(terms.Quantity, terms.MaxContracts);

    public void Enter(ReadOnlySpan<byte> command)
    {
        var reader = new SbeReader(command);
        var request = reader.Read<NewFlexOrder>();
        var (terms, series) = (TermsOf(request), listings.FindAny(request.Series));
        var reason = series is { IsFlex: true } ? Check(terms, series, request.PeriodMs) : Reason.UnknownSeries;
        FlexChecks.BeginLegPrices(series, _legPrices);
        for (var left = reader.ReadGroup<NewFlexOrder.LegPricesEntry>(); left > 0 && reason == Reason.None; left--)
        {
            var given = reader.ReadEntry<NewFlexOrder.LegPricesEntry>();
            reason = FlexChecks.TrySetLegPrice(series, given.Series, given.Price, _legPrices) ? Reason.None : Reason.BadPrice;
        }

        if (reason != Reason.None)
        {
            reports.Rejected(terms, reason);
            return;
        }

        var order = ledger.Open(ledger.KeyOf(terms.Port, terms.ClOrdId), terms, Role.Exposed, members.OwnerFor(terms, series!));
        reports.Accepted(order);
        FlexChecks.CompleteLegPrices(series!, order.Price, _legPrices);
        Start(order, series!, request.PeriodMs);
    }

    public Reason CheckRestart(Order order, Series series) =>
        FlexChecks.CheckStart(series, auctioneer.Find(order.AuctionId)!.PeriodMs, reports.NowNs);

    /// <summary>The new auction has the period and the leg prices of the old.</summary>
    public void Restart(Order order, Series series)
    {
        var last = auctioneer.Find(order.AuctionId)!;
        var periodMs = last.PeriodMs;
        _legPrices.Clear();
        _legPrices.AddRange(last.FlexLegPrices);
        auctioneer.Cancel(Exposure.Release(order));
        Start(order, series, periodMs);
    }

    private static NewOrder TermsOf(in NewFlexOrder request) => new()
    {
        Port = request.Port,
        Side = request.Side,
        Capacity = request.Capacity,
        ClOrdId = request.ClOrdId,
        Efid = request.Efid,
        Series = request.Series,
        Price = request.Price,
        Quantity = request.Quantity,
        CustomGroup = request.CustomGroup,
        Mtp = request.Mtp,
        MaxContracts = request.MaxContracts,
    };

    private Reason Check(in NewOrder terms, Series series, int periodMs)
    {
        var reason = Limits.IsQuantity(terms.Quantity) ? CheckTerms(terms, series) : Reason.BadQuantity;
        if (reason == Reason.None)
            reason = ledger.CheckNewId(terms.Port, terms.ClOrdId);
        if (reason == Reason.None)
            reason = marketData.IsStale ? Reason.StaleFeed : members.OwnerFor(terms, series).Block;
        return reason != Reason.None ? reason : FlexChecks.CheckStart(series, periodMs, reports.NowNs);
    }

    private void Start(Order order, Series series, int periodMs)
    {
        (order.Role, order.AuctionId) = (Role.Exposed, ids.NextAuction());
        auctioneer.Start(AuctionType.Flex, order, series, order.Price, periodMs).FlexLegPrices.AddRange(_legPrices);
        watch.Add(series);
    }
}
