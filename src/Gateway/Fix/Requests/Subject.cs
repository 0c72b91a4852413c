using Gavel.OrderHandler;
using Gavel.Protocol;
using Gavel.Protocol.Boe;
using Gavel.Protocol.Fix;
using Gavel.Venue;
using QuickFix;

namespace Gavel.Gateway.Fix;

/// <summary>What one request trades. Where it gives FLEX terms or legs, the steps have the engine find or create them.</summary>
internal sealed class Subject(Message request, VenueFolder venue, SymbolLookup symbols, OrderPort port, Errands errands)
{
    private readonly FieldMap[] _legs = request.Group(Tag.NoLegs);

    /// <summary>For the translation, once the steps are done.</summary>
    public SeriesName Name { get; private set; }

    /// <summary>The long form. The short form names an instrument, and its legs give only position effects.</summary>
    public bool HasLegs => _legs.Any(leg => leg.Has(Tag.LegSymbol));

    public bool IsInverted { get; private set; }

    /// <summary>Blank where the gateway cannot tell: for what was created earlier and is named by its feed symbol.</summary>
    public Symbol Class { get; private set; }

    public Dictionary<int, string> LegIds { get; } = [];

    public List<(int Series, Price Price)> LegPrices { get; } = [];

    public byte[] PositionEffects => [.. _legs.Select(leg => leg.Letter(Tag.LegPositionEffect))];

    private bool IsInPercent => request.Find(Tag.PriceType) == "1";

    public IEnumerable<Step> FindSeries()
    {
        RefuseUnsupported();
        return Find(SeriesName.Of(request));
    }

    public IEnumerable<Step> FindInstrument()
    {
        RefuseUnsupported();
        if (HasLegs)
            return DefineLegs();

        Name = new SeriesName { Symbol = request.Text<Text8>(Tag.Symbol) };
        return [];
    }

    /// <summary>Call it with the series that the translation found.</summary>
    public void RefuseFlexTagsUnlessFlex(int series)
    {
        var hasFlexTags = IsInPercent || request.Has(Tag.FLEXAuctionDuration) || LegPrices.Count > 0;
        if (hasFlexTags && series != 0 && !SeriesIds.IsFlex(series))
            throw new RequestFaultException("PriceType 1, FLEXAuctionDuration and LegPrice are only for FLEX");
    }

    private IEnumerable<Step> Find(SeriesName name)
    {
        Name = name;
        symbols.Find(name.Symbol, name.Expiry, name.Strike, name.PutOrCall, out var series);
        if (venue.Series.TryFind(series, out var listed))
            Class = listed.ClassSymbol;
        if (series != 0 || !name.HasFlexRoot)
            yield break;

        var terms = name.ToFlex(IsInPercent) with { Efid = BoeForms.EfidOf(request) };
        if (!IsBusinessDay(Dates.FromNumber(terms.Expiry)))
            throw new RequestFaultException("A FLEX series must expire on a business day");

        yield return errands.Run(id => port.Instruments.TryDefine(terms with { ClOrdId = id }));
        (Name, Class) = (SeriesName.Of(errands.Defined.Series), terms.ClassSymbol);
    }

    private IEnumerable<Step> DefineLegs()
    {
        if (_legs.Length is < 2 or > InstrumentRequests.MaxLegs)
            throw new RequestFaultException(Reason.BadLegs);

        var entries = new DefineInstrument.LegsEntry[_legs.Length];
        foreach (var (i, leg) in _legs.Index())
        {
            foreach (var step in Find(SeriesName.OfLeg(leg)))
                yield return step;

            RequestFaultException.ThrowIfAny(InstrumentTranslation.Translate(BoeForms.Leg(leg, Name), symbols, out entries[i]));
            if (leg.Find(Tag.LegRefID) is { Length: <= Tickets.MaxValueLength } legId)
                LegIds[entries[i].Series] = legId;
            if (leg.Has(Tag.LegPrice))
                LegPrices.Add((entries[i].Series, leg.Price(Tag.LegPrice)));
        }

        var instrument = new DefineInstrument { Efid = BoeForms.EfidOf(request) };
        yield return errands.Run(id => port.Instruments.TryDefine(instrument with { ClOrdId = id }, entries));
        (Name, IsInverted) = (SeriesName.Of(errands.Defined.Series), errands.Defined.Inverted == Flag.Yes);
    }

    private bool IsBusinessDay(DateOnly date) =>
        venue.Settings.Schedule?.TradesOn(date) ?? date.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday);

    private void RefuseUnsupported()
    {
        if (request.Find(Tag.SecurityType) is "EQ" or "CS" || _legs.Any(IsStock))
            throw new RequestFaultException(Reason.StockLeg);

        var hasDelta = request.Has(Tag.Delta) || request.Has(Tag.ReferencePrice) || _legs.Any(leg => leg.Has(Tag.LegDelta));
        if (hasDelta || request.Find(Tag.PriceType) == "D")
            throw new RequestFaultException(Reason.DeltaAdjusted);
        if (request.Find(Tag.PriceType) is not (null or "1" or "2"))
            throw new RequestFaultException(Tag.PriceType, "must be 1 (percentage) or 2 (dollars)");
        if (request.Has(Tag.FLEXHedgeExecInst) || request.Has(Tag.FLEXPreFacilPrice))
            throw new RequestFaultException("FLEXHedgeExecInst and FLEXPreFacilPrice are not supported");

        static bool IsStock(FieldMap leg) =>
            leg.Find(Tag.LegCFICode) is ['E', ..] || leg.Find(Tag.LegSecurityType) is "EQ" or "CS";
    }
}
