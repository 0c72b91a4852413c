using System.Runtime.InteropServices;
using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>
/// Holds a journal against the venue's files, which may have been edited since it was written. An id must still mean the same
/// series, and open orders must still be within their owners' reach.
/// </summary>
internal sealed class ListingCheck(EngineSettings engine, SeriesCatalog catalog, string journalPath)
{
    private readonly Dictionary<int, int> _openOrdersBySeries = [];

    public void Note(in JournalRecord record)
    {
        if (Schema.TemplateOf(record.Command) == Template.ListSeries)
            CheckListing(SeriesOf(SbeReader.Read<ListSeries>(record.Command)));
        foreach (var message in new MessageList(record.Events))
            CountOpenOrders(message);
    }

    /// <summary>Call it after the last record.</summary>
    public void Finish(Matcher matcher)
    {
        foreach (var (id, openOrders) in _openOrdersBySeries)
        {
            if (openOrders == 0 || !matcher.TryGetListing(id, out var listing))
                continue;
            if (!engine.Classes.Contains(listing.ClassSymbol))
            {
                throw new BadInputException($"{VenueFolder.SettingsName}: {listing.ClassSymbol} is no longer in the \"classes\" "
                    + $"of engine {engine.Id}, but has open orders in {journalPath}. Put it back until they are cancelled.");
            }

            if (!catalog.TryFind(id, out _))
            {
                throw new BadInputException($"{VenueFolder.SeriesName} no longer lists {Describe(SeriesOf(listing))}, which has "
                    + $"open orders in {journalPath}. Put it back until they are cancelled.");
            }
        }
    }

    private static ListedSeries SeriesOf(in ListSeries listing) =>
        new(listing.Series, listing.ClassSymbol, new OsiSymbol(listing.Root, listing.Expiry, listing.PutOrCall, listing.Strike));

    private static string Describe(ListedSeries series) => $"{series.Osi} (id {series.Id}, class {series.ClassSymbol})";

    private void CheckListing(ListedSeries then)
    {
        if ((catalog.TryFind(then.Id, out var now) || catalog.TryFind(then.Osi, out now)) && now != then)
        {
            throw new BadInputException(
                $"{VenueFolder.SeriesName} lists {Describe(now)}, which contradicts {Describe(then)} in {journalPath}.");
        }
    }

    private void CountOpenOrders(ReadOnlySpan<byte> message)
    {
        switch (Schema.TemplateOf(message))
        {
            case Template.OrderAccepted:
                OpenOrdersIn(SbeReader.Read<OrderAccepted>(message).Series)++;
                break;
            case Template.CrossAccepted:
                var reader = new SbeReader(message);
                OpenOrdersIn(reader.Read<CrossAccepted>().Series) += reader.ReadGroup<CrossAccepted.OrdersEntry>();
                break;
            case Template.OrderCancelled:
                OpenOrdersIn(SbeReader.Read<OrderCancelled>(message).Series)--;
                break;
            case Template.OrderExecuted when SbeReader.Read<OrderExecuted>(message) is { Leaves: 0 } done:
                OpenOrdersIn(done.Series)--;
                break;
        }
    }

    private ref int OpenOrdersIn(int series) =>
        ref CollectionsMarshal.GetValueRefOrAddDefault(_openOrdersBySeries, series, out _);
}
