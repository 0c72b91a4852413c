using Gavel.Matching;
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
            RequireUnchanged(ListedSeries.Of(listing));
        foreach (var listing in matcher.SeriesWithOpenOrders())
            RequireStillHere(ListedSeries.Of(listing));
    }

    private static string Describe(ListedSeries series) => $"{series.Osi} (id {series.Id}, class {series.ClassSymbol})";

    private void RequireStillHere(ListedSeries series)
    {
        if (!engine.Classes.Contains(series.ClassSymbol))
        {
            throw new BadInputException($"{VenueFolder.SettingsName}: {series.ClassSymbol} is no longer in the \"classes\" "
                + $"of engine {engine.Id}, but has open orders in {journalPath}. Put it back until they are cancelled.");
        }

        if (!catalog.TryFind(series.Id, out _))
        {
            throw new BadInputException($"{VenueFolder.SeriesName} no longer lists {Describe(series)}, which has "
                + $"open orders in {journalPath}. Put it back until they are cancelled.");
        }
    }

    private void RequireUnchanged(ListedSeries then)
    {
        if ((catalog.TryFind(then.Id, out var now) || catalog.TryFind(then.Osi, out now)) && now != then)
        {
            throw new BadInputException(
                $"{VenueFolder.SeriesName} lists {Describe(now)}, which contradicts {Describe(then)} in {journalPath}.");
        }
    }
}
