using Gavel.Protocol;

namespace Gavel.Matching;

internal sealed partial class Listings
{
    public void PersistClasses(Archive archive)
    {
        FirstTradingDate = archive.Value(FirstTradingDate);
        foreach (var saved in archive.Each(_classes.Values))
        {
            var optionClass = saved ?? new OptionClass(new ClassDay(), slab);
            optionClass.Persist(archive);
            if (archive.IsLoading)
                _classes.Add(optionClass.Symbol, optionClass);
        }
    }

    // Listing a series puts it in _series, and the instruments fill _created.
    public void PersistSeries(Snapshot snapshot, OptionClass optionClass)
    {
        foreach (var saved in snapshot.Archive.Each(optionClass.Series))
        {
            var listing = saved?.Listing ?? default;
            snapshot.Archive.Block(ref listing);
            (saved ?? List(listing)).Persist(snapshot, slab);
        }
    }
}

internal sealed partial class OptionClass
{
    // Its Series and what members have Created come later.
    public void Persist(Archive archive)
    {
        archive.Block(ref _settings);
        if (archive.IsLoading)
        {
            Complex = new ComplexSettings(_settings);
            Array.Fill(_periodMs, DefaultPeriodMs);
        }

        foreach (ref var periodMs in _periodMs.AsSpan(0, archive.Count(_periodMs.Length)))
            archive.Field(ref periodMs);
        archive.Blocks(PercentFills);
    }
}

internal partial class Series
{
    // The auctions set FirstAuction, ComplexAuctions and HasAuctions, and the instruments Followers.
    public virtual void Persist(Snapshot snapshot, Slab<OrderQueue.Fields> queues)
    {
        var archive = snapshot.Archive;
        IsOpen = archive.Value(IsOpen);
        IsExpired = archive.Value(IsExpired);
        TradesRegularly = archive.Value(TradesRegularly);
        IsSettlement = archive.Value(IsSettlement);
        HasNews = archive.Value(HasNews);
        WasPublished = archive.Value(WasPublished);
        CloseMidpoint = archive.Optional(CloseMidpoint);
        LastSale = archive.Optional(LastSale);
        var (state, session) = ReportedStatus.GetValueOrDefault();
        if (archive.Value(ReportedStatus.HasValue))
            ReportedStatus = (archive.Value(state), archive.Value(session));
        snapshot.Watch.Persist(archive, this);

        Bids.Persist(snapshot, this);
        Offers.Persist(snapshot, this);
        if (archive.Value(Parked.Exists))
            snapshot.Whole(Parked = Parked.Exists ? Parked : OrderQueue.OffBook(queues));
        if (archive.Value(Adjusted is not null))
            (Adjusted ??= new Watchlist()).Persist(snapshot);
    }
}

internal sealed partial class Watch
{
    // Between commands nothing is in _changed. Keep fills _watched.
    public void Persist(Archive archive, Series series)
    {
        var isWatched = series.IsListed
            ? series.Id < _states.Length && _states[series.Id] != State.Unwatched
            : _createdStates.GetValueOrDefault(series.Id) != State.Unwatched;
        if (archive.Value(isWatched) && archive.IsLoading)
            Keep(series);
    }
}

internal sealed partial class Underlying
{
    public void Persist(Snapshot snapshot)
    {
        var archive = snapshot.Archive;
        (Bid, Ask, Last) = (archive.Value(Bid), archive.Value(Ask), archive.Value(Last));
        State = archive.Value(State);
        _above.Persist(snapshot);
        _below.Persist(snapshot);
    }
}

internal sealed partial class MarketData
{
    public void Persist(Archive archive) => IsStale = archive.Value(IsStale);
}

internal sealed partial class Instruments
{
    /// <summary>In order of creation, so that a FLEX leg comes before its instrument.</summary>
    public void Persist(Snapshot snapshot, OptionClass optionClass)
    {
        foreach (var saved in snapshot.Archive.Each(optionClass.Created))
        {
            var id = snapshot.Archive.Value(saved?.Id ?? 0);
            if (!SeriesIds.IsCreated(id))
                throw Snapshot.Unknown("instrument");
            Series series = SeriesIds.IsComplex(id)
                ? Persist(snapshot, id, (ComplexInstrument?)saved)
                : Persist(snapshot.Archive, id, optionClass, (FlexSeries?)saved);
            if (saved is null)
                listings.Add(series);
            series.Persist(snapshot, slab);
        }
    }

    private ComplexInstrument Persist(Snapshot snapshot, int id, ComplexInstrument? saved)
    {
        Leg[] legs =
        [
            .. snapshot.Archive.Each(saved?.Legs ?? [])
                .Select(leg => new Leg(snapshot.Mention(leg.Series), snapshot.Archive.Value(leg.Ratio))),
        ];
        if (legs.Length > Limits.FlexLegs || legs.Any(leg => leg.Ratio is < -Limits.LargestQuantity or > Limits.LargestQuantity))
            throw Snapshot.Unknown("instrument");
        return saved ?? (_byLegs[legs] = new ComplexInstrument(id, legs, slab));
    }

    private FlexSeries Persist(Archive archive, int id, OptionClass optionClass, FlexSeries? saved)
    {
        var (_, expiry, strike, putOrCall, exercise, settlement, isInPercent) =
            saved?.Terms ?? FlexTerms.Of(default, optionClass);
        var terms = new FlexTerms(
            optionClass, archive.Value(expiry), archive.Value(strike), archive.Value(putOrCall), archive.Value(exercise),
            archive.Value(settlement), archive.Value(isInPercent));
        return saved ?? (_byTerms[terms] = new FlexSeries(id, terms, slab));
    }
}

internal sealed partial class ComplexInstrument
{
    // Its Legs came first, but their shape was judged under the class's settings of the time. FollowLegs gives it _places.
    public override void Persist(Snapshot snapshot, Slab<OrderQueue.Fields> queues)
    {
        base.Persist(snapshot, queues);
        var archive = snapshot.Archive;
        archive.Field(ref _isBoxOrRoll);
        IsConforming = archive.Value(IsConforming);
        OpensAtNs = archive.Optional(OpensAtNs);
        HadUnderlyingStops = archive.Value(HadUnderlyingStops);
        if (archive.Value(FollowsLegs) && archive.IsLoading)
            FollowLegs(snapshot.Watch);
    }
}

internal sealed partial class FlexSeries
{
    public override void Persist(Snapshot snapshot, Slab<OrderQueue.Fields> queues)
    {
        base.Persist(snapshot, queues);
        IsSuperseded = snapshot.Archive.Value(IsSuperseded);
    }
}

internal sealed partial class InstrumentEntry
{
    public void Persist(Archive archive) =>
        archive.Table(_createdOnPort, created => (archive.Value(created.Date), archive.Value(created.Count)));
}
