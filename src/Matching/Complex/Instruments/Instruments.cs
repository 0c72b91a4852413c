namespace Gavel.Matching;

/// <summary>
/// Keeps what members create, complex instruments and FLEX series, from day to day. An instrument lasts one day, unless it holds
/// orders that are carried to the next. A FLEX series lasts until it expires.
/// </summary>
internal sealed partial class Instruments(
    Listings listings, QueuingBook book, Watch watch, Reports reports, Ids ids, Slab<OrderQueue.Fields> slab)
{
    private readonly Dictionary<Leg[], ComplexInstrument> _byLegs = new(EqualityComparer<Leg[]>.Create(
        static (one, other) => one.AsSpan().SequenceEqual(other),
        static legs => legs.Aggregate(0, static (hash, leg) => HashCode.Combine(hash, leg.Series.Id, leg.Ratio))));

    private readonly Dictionary<FlexTerms, FlexSeries> _byTerms = [];

    public int Count => _byLegs.Count + _byTerms.Count;

    public ComplexInstrument? Find(Leg[] legs) => _byLegs.GetValueOrDefault(legs);

    public FlexSeries? Find(FlexTerms terms) => _byTerms.GetValueOrDefault(terms);

    public ComplexInstrument Create(Leg[] legs)
    {
        var instrument = new ComplexInstrument(NextId(isComplex: true, legs.Any(leg => leg.Series.IsFlex)), legs, slab);
        _byLegs.Add(legs, instrument);
        listings.Add(instrument);
        if (instrument.IsFlex || instrument.LegsAreOpen)
            instrument.SetOpen(true);
        else
            book.Begin(instrument);
        reports.Listed(instrument);
        reports.Status(instrument);
        return instrument;
    }

    public FlexSeries Create(FlexTerms terms)
    {
        var series = new FlexSeries(NextId(isComplex: false, isFlex: true), terms, slab);
        _byTerms.Add(terms, series);
        listings.Add(series);
        reports.Listed(series);
        reports.Status(series);
        return series;
    }

    public void AnnounceCarried(OptionClass optionClass)
    {
        foreach (var series in optionClass.Created)
            reports.Listed(series);
    }

    /// <summary>Delists what has expired, and the instruments that hold no order.</summary>
    public void Delist(OptionClass optionClass, HashSet<int> holdingOrders)
    {
        foreach (var series in optionClass.Created)
        {
            if (series.IsExpired || (series is ComplexInstrument && !holdingOrders.Contains(series.Id)))
                Delist(series);
        }

        optionClass.Created.RemoveAll(static series => series.IsExpired);
    }

    private void Delist(Series series)
    {
        if (series is FlexSeries flex)
            _byTerms.Remove(flex.Terms);
        else
            _byLegs.Remove(((ComplexInstrument)series).Legs);
        if (series is ComplexInstrument { FollowsLegs: true } instrument)
            instrument.LeaveLegs();
        series.Expire();
        listings.Remove(series);
        watch.Touch(series.Id);
        reports.Status(series);
        reports.Delisted(series);
    }

    /// <summary>Numbers go round, so that yesterday's id is unlikely to name something else today.</summary>
    private int NextId(bool isComplex, bool isFlex)
    {
        int id;
        do
            id = ids.NextCreatedSeries(isComplex, isFlex);
        while (listings.FindAny(id) is not null);
        return id;
    }
}
