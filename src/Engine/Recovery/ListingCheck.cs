using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>
/// Holds a journal against the venue's files, which may have been edited since it was written. An id must still mean the same
/// series, and open orders must still be within their owners' reach. A complex order counts as open in each of its legs.
/// </summary>
internal sealed class ListingCheck(EngineSettings engine, SeriesCatalog catalog, string journalPath)
{
    public void Check(Matcher matcher)
    {
        foreach (var listing in matcher.Listed)
            CheckListing(SeriesOf(listing));
        foreach (var id in matcher.SeriesWithOpenOrders())
        {
            if (matcher.TryGetListing(id, out var listing))
                RequireSeries(listing);
        }
    }

    private static ListedSeries SeriesOf(in ListSeries listing) =>
        new(listing.Series, listing.ClassSymbol, new OsiSymbol(listing.Root, listing.Expiry, listing.PutOrCall, listing.Strike));

    private static string Describe(ListedSeries series) => $"{series.Osi} (id {series.Id}, class {series.ClassSymbol})";

    private void RequireClass(Symbol symbol)
    {
        if (!engine.Classes.Contains(symbol))
        {
            throw new BadInputException($"{VenueFolder.SettingsName}: {symbol} is no longer in the \"classes\" "
                + $"of engine {engine.Id}, but has open orders in {journalPath}. Put it back until they are cancelled.");
        }
    }

    private void RequireSeries(in ListSeries listing)
    {
        RequireClass(listing.ClassSymbol);
        if (!catalog.TryFind(listing.Series, out _))
        {
            throw new BadInputException($"{VenueFolder.SeriesName} no longer lists {Describe(SeriesOf(listing))}, which has "
                + $"open orders in {journalPath}. Put it back until they are cancelled.");
        }
    }

    private void CheckListing(ListedSeries then)
    {
        if ((catalog.TryFind(then.Id, out var now) || catalog.TryFind(then.Osi, out now)) && now != then)
        {
            throw new BadInputException(
                $"{VenueFolder.SeriesName} lists {Describe(now)}, which contradicts {Describe(then)} in {journalPath}.");
        }
    }
}
