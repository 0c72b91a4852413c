using Gavel.Protocol;

namespace Gavel.Matching;

internal sealed partial class Auctioneer
{
    /// <summary>In the order in which they started, as they hang on their series.</summary>
    public void Persist(Snapshot snapshot)
    {
        foreach (var saved in snapshot.Archive.Each(_running.Values.OrderBy(auction => auction.Id)))
        {
            var auction = saved ?? NewAuction();
            auction.Persist(snapshot);
            if (saved is not null)
                continue;
            auction.Rules = _rules[(int)auction.Type];
            _running.Add(auction.Id, auction);
            RunningAuctions.Add(auction);
            clock.Start(auction);
        }
    }
}

internal sealed partial class Auction
{
    // The auctioneer sets Rules and NextInSeries. It has no Cause until it ends.
    public void Persist(Snapshot snapshot)
    {
        var archive = snapshot.Archive;
        Id = archive.Value(Id);
        Type = snapshot.Known(Type);
        Series = snapshot.Mention(Series);
        Side = archive.Value(Side);
        Quantity = archive.Value(Quantity);
        Price = archive.Value(Price);
        PeriodMs = archive.Value(PeriodMs);
        EndNs = archive.Value(EndNs);
        CeilingNs = archive.Value(CeilingNs);
        IsFilled = archive.Value(IsFilled);
        ResponsesCounted = archive.Value(ResponsesCounted);
        ContraMode = archive.Value(ContraMode);
        InitialNationalBest = archive.Value(InitialNationalBest);
        if (archive.Value(Drill.HasValue))
            Drill = DrillThrough.Persist(archive, Drill.GetValueOrDefault());
        archive.Table(PriorityOrders, archive.Value);
        archive.Values(FlexLegPrices);

        Invariant.Holds(archive.IsLoading || HasOrder, "an auction ends in the command that takes its order");
        snapshot.Whole(Bundle);
        Order = Bundle.IsEmpty ? snapshot.Whole(Order) : Bundle.First;
        archive.Items(Contras, snapshot.Whole);
        snapshot.Whole(Responses);
    }
}

internal sealed partial class AuctionClock
{
    // Starting the auctions again fills _byEnd and _byCeiling, and sets NextEndNs and NextCeilingNs.
    public void Persist(Archive archive)
    {
        foreach (var saved in archive.Each(_cutShort))
        {
            var (id, endNs) = (archive.Value(saved), archive.Value(_endOfCutShort.GetValueOrDefault(saved)));
            if (!archive.IsLoading)
                continue;
            _endOfCutShort.Add(id, endNs);
            _cutShort.Enqueue(id);
        }
    }
}
