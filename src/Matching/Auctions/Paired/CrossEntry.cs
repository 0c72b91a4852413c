using System.Runtime.InteropServices;
using Gavel.Protocol;
using Contra = Gavel.Protocol.NewCross.ContrasEntry;

namespace Gavel.Matching;

/// <summary>Takes a cross, and starts its auction. Its orders are accepted or rejected together.</summary>
internal sealed class CrossEntry(
    Listings listings, Members members, CrossChecks checks, Ledger ledger, Sweep sweep, Executions executions,
    Auctioneer auctioneer, Watch watch, Reports reports, Ids ids)
{
    private readonly List<Contra> _requested = [];
    private readonly List<Order> _contras = [];
    private readonly GivenLegPrices _legPrices = new();

    public void Enter(ReadOnlySpan<byte> command)
    {
        var reader = new SbeReader(command);
        var cross = reader.Read<NewCross>();
        if (listings.FindAny(cross.Series) is not { } series)
        {
            reports.Rejected(cross, Reason.UnknownSeries);
            return;
        }

        ReadGroups(ref reader, series);
        var requested = CollectionsMarshal.AsSpan(_requested);
        if (checks.Check(cross, requested, series, _legPrices) is var reason and not Reason.None)
            reports.Rejected(cross, reason);
        else if (CrossChecks.IsCustomerCross(cross, requested, series))
            CrossCustomers(cross, series);
        else
            StartAuction(cross, series);
    }

    private static AuctionType TypeIn(Series series, bool isAim) =>
        series.IsListed ? (isAim ? AuctionType.Aim : AuctionType.Sam)
        : series.IsFlex ? (isAim ? AuctionType.FlexAim : AuctionType.FlexSam)
        : isAim ? AuctionType.ComplexAim : AuctionType.ComplexSam;

    private void ReadGroups(ref SbeReader reader, Series series)
    {
        _requested.Clear();
        for (var left = reader.ReadGroup<Contra>(); left > 0; left--)
            _requested.Add(reader.ReadEntry<Contra>());
        _legPrices.Begin(series);
        for (var left = reader.ReadGroup<NewCross.LegPricesEntry>(); left > 0; left--)
        {
            var given = reader.ReadEntry<NewCross.LegPricesEntry>();
            _legPrices.Set(given.Series, given.Price);
        }
    }

    private void CrossCustomers(in NewCross cross, Series series)
    {
        var agency = Accept(cross, series, auctionId: 0, contraLimit: cross.Price);
        foreach (var contra in _contras)
            executions.Trade(agency, contra, contra.Leaves, cross.Price);
    }

    private void StartAuction(in NewCross cross, Series series)
    {
        var agency = Accept(cross, series, ids.NextAuction(), Initiator.LimitOf(cross));
        if (cross.Sweep == Flag.Yes)
            sweep.TryTake(agency, series, limit: cross.Side.TickWorse(cross.Price, series.Class.AimTicks));
        if (agency.Leaves == 0)
        {
            foreach (var contra in _contras)
                ledger.Cancel(contra, Reason.AuctionEnded);
            return;
        }

        var auction = auctioneer.StartCross(TypeIn(series, cross.Type == AuctionType.Aim), agency, series, cross.PeriodMs);
        auction.Contras.AddRange(_contras);
        auction.ContraMode = cross.ContraMode;
        auction.FlexLegPrices.AddRange(_legPrices.All);
        if (auction.Type == AuctionType.Aim)
            Aim.NotePriorityOrders(auction);
        if (!series.IsListed)
            watch.Add(series);
    }

    /// <summary>Opens the orders, and returns the Agency Order.</summary>
    private Order Accept(in NewCross cross, Series series, long auctionId, Price contraLimit)
    {
        var request = new NewOrder
        {
            Port = cross.Port,
            Side = cross.Side,
            Capacity = cross.Capacity,
            ClOrdId = cross.ClOrdId,
            Efid = cross.Efid,
            Series = cross.Series,
            Price = cross.Price,
            AuctionId = auctionId,
            Quantity = cross.Quantity,
            Mtp = cross.Mtp,
            Sessions = Sessions.All,
        };
        var agency = Open(request, series);

        _contras.Clear();
        request.Side = cross.Side.Opposite();
        foreach (var requested in _requested)
        {
            (request.ClOrdId, request.Efid) = (requested.ClOrdId, requested.Efid);
            (request.Quantity, request.Capacity) = (requested.Quantity, requested.Capacity);
            var contra = Open(request, series);
            contra.Limit = contraLimit;
            _contras.Add(contra);
        }

        reports.CrossAccepted(cross, agency, _contras);
        return agency;
    }

    private Order Open(in NewOrder terms, Series series) => ledger.Open(
        ledger.Index.KeyOf(terms.Port, terms.ClOrdId), terms, Role.Paired,
        members.OwnerFor(terms.Port, terms.Efid, series.Class, customGroup: 0));
}
