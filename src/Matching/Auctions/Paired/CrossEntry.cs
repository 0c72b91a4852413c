using System.Runtime.InteropServices;
using Gavel.Protocol;
using Contra = Gavel.Protocol.NewCross.ContrasEntry;

namespace Gavel.Matching;

/// <summary>Checks a cross, and starts its auction. Its orders are accepted or rejected together.</summary>
internal sealed class CrossEntry(
    Listings listings, Members members, MarketData marketData, Ledger ledger, Sweep sweep, Executions executions,
    Auctioneer auctioneer, Watch watch, Reports reports, Ids ids)
{
    private readonly List<Contra> _requested = [];
    private readonly List<Order> _contras = [];
    private readonly List<Price> _flexLegPrices = [];

    /// <summary>Rule 5.37(f): two Priority Customers need no auction.</summary>
    private bool ContrasAreCustomers => _requested.TrueForAll(static contra => contra.Capacity == Capacity.Customer);

    public void Enter(ReadOnlySpan<byte> command)
    {
        var reader = new SbeReader(command);
        var cross = reader.Read<NewCross>();
        _requested.Clear();
        for (var left = reader.ReadGroup<Contra>(); left > 0; left--)
            _requested.Add(reader.ReadEntry<Contra>());

        var series = listings.FindAny(cross.Series);
        var isImmediate = cross.Type == AuctionType.Aim && cross.Capacity == Capacity.Customer && ContrasAreCustomers
            && series is { IsFlex: false };
        var reason = series is null ? Reason.UnknownSeries : CheckOrders(cross);
        if (reason == Reason.None)
            reason = series!.IsListed ? Reason.None : CheckCreated(cross, series, ref reader);
        if (reason == Reason.None)
            reason = CheckParties(cross, series!);
        if (reason == Reason.None)
            reason = CheckPrice(cross, series!, isImmediate);

        if (reason != Reason.None)
            reports.Rejected(cross, reason);
        else if (isImmediate)
            CrossCustomers(cross, series!);
        else
            StartAuction(cross, series!);
    }

    private static AuctionType TypeIn(Series series, bool isAim) =>
        series.IsListed ? (isAim ? AuctionType.Aim : AuctionType.Sam)
        : series.IsFlex ? (isAim ? AuctionType.FlexAim : AuctionType.FlexSam)
        : isAim ? AuctionType.ComplexAim : AuctionType.ComplexSam;

    private static Reason CheckCustomerCross(in NewCross cross, Series series)
    {
        var priceReason = series.CheckPrice(cross.Price, series.Ticks);
        var isOutside = cross.Price < series.Bids.NationalBest || cross.Price > series.Offers.NationalBest
            || (series is ComplexInstrument instrument && !Synthetic.Allows(instrument, cross.Price));
        return priceReason != Reason.None ? priceReason
            : isOutside ? (series.IsListed ? Reason.StopPriceOutsideNbbo : Reason.StopPriceOutsideSbbo)
            : series.Bids.HasCustomerAtBest(cross.Price) || series.Offers.HasCustomerAtBest(cross.Price) ? Reason.CustomerOnBook
            : Reason.None;
    }

    private Reason CheckPrice(in NewCross cross, Series series, bool isImmediate)
    {
        var reason = isImmediate ? CheckCustomerCross(cross, series)
            : cross.Type == AuctionType.Aim ? Aim.Check(cross, series)
            : Sam.Check(cross, CollectionsMarshal.AsSpan(_requested), series, members);
        if (reason != Reason.None)
            return reason;
        FlexChecks.CompleteLegPrices(series, cross.Price, _flexLegPrices);
        return executions.CanTradeAt(series, cross.Price, CollectionsMarshal.AsSpan(_flexLegPrices))
            ? Reason.None : Reason.NoLegPrices;
    }

    /// <summary>What only a complex or a FLEX cross needs.</summary>
    private Reason CheckCreated(in NewCross cross, Series series, ref SbeReader reader)
    {
        FlexChecks.BeginLegPrices(series, _flexLegPrices);
        for (var left = reader.ReadGroup<NewCross.LegPricesEntry>(); left > 0; left--)
        {
            var given = reader.ReadEntry<NewCross.LegPricesEntry>();
            if (!FlexChecks.TrySetLegPrice(series, given.Series, given.Price, _flexLegPrices))
                return Reason.BadPrice;
        }

        var reason = cross.Sweep == Flag.Yes || cross.IntermarketSweep == Flag.Yes
            ? Reason.BadInstruction
            : series.CheckSize(cross.Quantity, cross.MaxContracts);
        if (reason == Reason.None && cross.HasLegCount && series is ComplexInstrument instrument)
            reason = ComplexChecks.CheckLegCount(cross.LegCount, instrument);
        return reason == Reason.None && series.IsFlex ? FlexChecks.CheckStart(series, cross.PeriodMs, reports.NowNs) : reason;
    }

    private Owner OwnerFor(in NewCross cross, Efid efid, Series series) =>
        members.OwnerFor(cross.Port, efid, series.Class, customGroup: 0);

    private Reason CheckParties(in NewCross cross, Series series)
    {
        var reason = !series.IsOpen ? Reason.NotOpen : marketData.IsStale
            ? Reason.StaleFeed : OwnerFor(cross, cross.Efid, series).Block;
        for (var i = 0; i < _requested.Count && reason == Reason.None; i++)
            reason = OwnerFor(cross, _requested[i].Efid, series).Block;
        return reason;
    }

    private Reason CheckOrders(in NewCross cross)
    {
        if (cross.Type is not (AuctionType.Aim or AuctionType.Sam))
            return Reason.Unsupported;
        if (cross.Mtp.Mode > MtpMode.CancelOldest)
            return Reason.BadMtp;
        if (!Limits.IsQuantity(cross.Quantity))
            return Reason.BadQuantity;
        if (_requested.Count is 0 or > Limits.ContrasPerCross)
            return Reason.BadContra;

        var reason = ledger.CheckNewId(cross.Port, cross.ClOrdId);
        var total = 0;
        for (var i = 0; i < _requested.Count && reason == Reason.None; i++)
        {
            total += _requested[i].Quantity;
            reason = !Limits.IsQuantity(_requested[i].Quantity) ? Reason.BadContra
                : RepeatsAnId(cross, i) ? Reason.DuplicateId
                : ledger.CheckNewId(cross.Port, _requested[i].ClOrdId);
        }

        return reason == Reason.None && total != cross.Quantity ? Reason.BadContra : reason;
    }

    private bool RepeatsAnId(in NewCross cross, int index)
    {
        for (var i = 0; i < index; i++)
        {
            if (_requested[i].ClOrdId == _requested[index].ClOrdId)
                return true;
        }

        return cross.ClOrdId == _requested[index].ClOrdId;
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

        var auction = auctioneer.Start(TypeIn(series, cross.Type == AuctionType.Aim), agency, series, cross.Price,
            cross.PeriodMs);
        auction.Contras.AddRange(_contras);
        auction.ContraMode = cross.ContraMode;
        if (auction.Type == AuctionType.Aim)
            Aim.NotePriorityOrders(auction);
        if (series.IsListed)
            return;
        auction.FlexLegPrices.AddRange(_flexLegPrices);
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
        ledger.KeyOf(terms.Port, terms.ClOrdId), terms, Role.Paired,
        members.OwnerFor(terms.Port, terms.Efid, series.Class, customGroup: 0));
}
