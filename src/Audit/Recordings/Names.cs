using System.Globalization;
using Gavel.Engine;
using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.Audit;

/// <summary>What people call the things that a recording's messages only number.</summary>
/// <param name="catalog">The series that are known without being told.</param>
/// <param name="earlier">The state before the first record. It is loaded only if something is named that it alone knows.</param>
internal class Names(SeriesCatalog? catalog = null, Func<Matcher?>? earlier = null)
{
    private readonly Dictionary<int, ListedSeries> _listed = [];
    private readonly Dictionary<int, Instrument> _created = [];
    private readonly HashSet<int> _inPercent = [];
    private readonly Lazy<Matcher?> _earlier = new(earlier ?? (() => null));

    public virtual string Order(in ClOrdId id) => id.ToString();

    /// <summary>The member's name for an order, where its number alone tells.</summary>
    public virtual string? Order(long orderId) => null;

    public virtual string Firm(Efid efid) => efid.ToString();

    /// <summary>An OSI symbol; an instrument's legs, as <c>1 A, -1 B</c>; or a FLEX series' symbol on the feeds.</summary>
    public virtual string Series(int id) =>
        Listed(id) is { } series ? series.Osi.ToString()
        : Created(id) is { Legs: [_, ..] legs } ? string.Join(", ", legs.Select(leg => $"{leg.Ratio} {Series(leg.Series)}"))
        : FeedSymbol.Of(id);

    /// <summary>UTC, to the nanosecond.</summary>
    public virtual string Time(long ns) => string.Create(
        CultureInfo.InvariantCulture,
        $"{DateTime.UnixEpoch.AddSeconds(ns / Nanos.PerSecond):yyyy-MM-dd'T'HH:mm:ss}.{ns % Nanos.PerSecond:D9}Z");

    public Symbol ClassOf(int series) => Listed(series)?.ClassSymbol ?? Created(series)?.Class ?? default;

    /// <summary>Whether its prices are percentages of the underlying's close, and not dollars.</summary>
    public bool IsInPercent(int series) => Created(series) is { } created
        && (_inPercent.Contains(series) || created.Legs.Any(leg => IsInPercent(leg.Series)));

    /// <summary>A recording calls this for each record, before its recorder sees it.</summary>
    public void Note(ReadOnlySpan<byte> command, ReadOnlySpan<byte> events)
    {
        switch (Schema.TemplateOf(command))
        {
            case Template.ListSeries when SbeReader.Read<ListSeries>(command) is var listing:
                if (catalog?.TryFind(listing.Series, out _) != true)
                    _listed[listing.Series] = ListedSeries.Of(listing);
                break;
            case Template.AddSeries when SbeReader.Read<AddSeries>(command) is var added:
                _listed.TryAdd(added.Series, ListedSeries.Of(added));
                break;
            case Template.DefineInstrument or Template.DefineFlexSeries or Template.StepDay or Template.FireTimer:
                foreach (var message in new MessageList(events))
                    NoteCreated(message);
                break;
        }
    }

    protected ListedSeries? Listed(int id) =>
        SeriesIds.IsCreated(id) ? null
        : catalog is not null && catalog.TryFind(id, out var series) ? series
        : _listed.TryGetValue(id, out series) ? series
        : _earlier.Value?.FindSeries(id) is { } earlierSeries ? ListedSeries.Of(earlierSeries.Listing)
        : null;

    protected Instrument? Created(int id)
    {
        if (_created.TryGetValue(id, out var created) || !SeriesIds.IsCreated(id))
            return created;
        if (_earlier.Value?.FindSeries(id) is not { } series)
            return null;
        var legs = (series as ComplexInstrument)?.Legs
            .Select(leg => new InstrumentListed.LegsEntry { Series = leg.Series.Id, Ratio = leg.Ratio });
        return Add(new Instrument(id, series.Class.Symbol, [.. legs ?? []]), series.IsInPercent);
    }

    private void NoteCreated(ReadOnlySpan<byte> message)
    {
        switch (Schema.TemplateOf(message))
        {
            case Template.InstrumentListed when Instrument.Read(message) is var instrument:
                _created[instrument.Id] = instrument;
                break;
            case Template.FlexSeriesListed when SbeReader.Read<FlexSeriesListed>(message) is var flex:
                Add(new Instrument(flex.Series, flex.ClassSymbol, Legs: []), flex.Percentage == Flag.Yes);
                break;
            case Template.InstrumentDelisted when SbeReader.Read<InstrumentDelisted>(message) is var gone:
                _created.Remove(gone.Series);
                _inPercent.Remove(gone.Series);
                break;
        }
    }

    private Instrument Add(Instrument created, bool isInPercent)
    {
        if (isInPercent)
            _inPercent.Add(created.Id);
        return _created[created.Id] = created;
    }
}
