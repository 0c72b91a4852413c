using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>Checks a FLEX order and starts its auction, or starts it again when the order is changed.</summary>
internal sealed class FlexEntry(
    Listings listings, Members members, MarketData marketData, Ledger ledger, Auctioneer auctioneer, Watch watch, Reports reports)
{
    private readonly GivenLegPrices _legPrices = new();

    public void Enter(ReadOnlySpan<byte> command)
    {
        var reader = new SbeReader(command);
        var request = reader.Read<NewFlexOrder>();
        var (terms, series) = (TermsOf(request), listings.FindAny(request.Series));
        _legPrices.Begin(series);
        for (var left = reader.ReadGroup<NewFlexOrder.LegPricesEntry>(); left > 0; left--)
        {
            var given = reader.ReadEntry<NewFlexOrder.LegPricesEntry>();
            _legPrices.Set(given.Series, given.Price);
        }

        var reason = series is { IsFlex: true } ? Check(terms, series, request.PeriodMs) : Reason.UnknownSeries;
        if (reason != Reason.None)
        {
            reports.Rejected(terms, reason);
            return;
        }

        var key = ledger.Index.KeyOf(terms.Port, terms.ClOrdId);
        var order = ledger.Open(key, terms, Role.Exposed, members.OwnerFor(terms, series!));
        reports.Accepted(order);
        _legPrices.Complete(order.Price);
        Start(order, series!, request.PeriodMs);
    }

    public Reason CheckRestart(Order order, Series series) =>
        FlexChecks.CheckStart(series, auctioneer.Find(order.AuctionId)!.PeriodMs, reports.NowNs);

    /// <summary>The new auction has the period and the leg prices of the old.</summary>
    public void Restart(Order order, Series series)
    {
        var last = auctioneer.Find(order.AuctionId)!;
        var periodMs = last.PeriodMs;
        _legPrices.CopyFrom(last);
        auctioneer.Cancel(order.LeaveAuction());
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
        var reason = Limits.IsQuantity(terms.Quantity) ? FlexChecks.CheckTerms(terms, series) : Reason.BadQuantity;
        if (reason == Reason.None)
            reason = ledger.Index.CheckNewId(terms.Port, terms.ClOrdId);
        if (reason == Reason.None)
            reason = members.OwnerFor(terms, series).CheckEntry(marketData);
        if (reason == Reason.None)
            reason = FlexChecks.CheckStart(series, periodMs, reports.NowNs);
        return reason == Reason.None && !_legPrices.AreValid ? Reason.BadPrice : reason;
    }

    private void Start(Order order, Series series, int periodMs)
    {
        auctioneer.Expose(AuctionType.Flex, order, series, order.Price, periodMs).FlexLegPrices.AddRange(_legPrices.All);
        watch.Add(series);
    }
}
