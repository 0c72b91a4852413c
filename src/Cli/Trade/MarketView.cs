using System.Diagnostics;
using System.Globalization;
using Gavel.Client;
using Gavel.Venue;
using FeedSymbol = Gavel.Protocol.FeedSymbol;

namespace Gavel.Cli;

/// <summary>The venue's series and books, by the names that people use.</summary>
internal sealed class MarketView(SeriesCatalog catalog, FeedReader feeds)
{
    private const int MostListed = 20;
    private const int MostLevels = 10;
    private static readonly TimeSpan SyncPatience = TimeSpan.FromSeconds(10);

    public FeedReader Feeds => feeds;

    public static string Dollars(decimal price) => price.ToString("0.00##", CultureInfo.InvariantCulture);

    /// <summary>The feed symbol of a series or an instrument.</summary>
    public string Resolve(string name)
    {
        if (catalog.Named(name) is { } series)
            return FeedSymbol.Of(series.Id);
        if (Fields.IsComplex(name))
            return name;
        return feeds.FindInstrument(name)?.Symbol ?? throw new BadInputException(
            $"{Wording.Quote(name)} is no series here. Give an OSI symbol or a feed symbol; \"series\" lists them");
    }

    public string NameOf(string symbol) =>
        catalog.Named(symbol)?.Osi.ToString() ?? feeds.FindInstrument(symbol)?.Osi ?? symbol;

    public string Describe(IEnumerable<Leg> legs) =>
        string.Join(' ', legs.Select(leg => $"{leg.Ratio:+0;-0} {NameOf(leg.Symbol)}"));

    /// <summary>Those whose description holds every word.</summary>
    public async Task<IEnumerable<string>> ListAsync(IReadOnlyList<string> words, CancellationToken stop)
    {
        await AwaitSyncAsync(stop);
        var spreads =
            feeds.GetInstruments().Where(one => one.Legs.Count > 0).Select(one => (one.Symbol, Name: Describe(one.Legs)));
        var found = catalog.Select(one => (Symbol: FeedSymbol.Of(one.Id), Name: one.Osi.ToString())).Concat(spreads)
            .Where(one => words.All(word => one.Symbol == word || one.Name.Contains(word, StringComparison.OrdinalIgnoreCase)))
            .ToList();
        var lines = found.Take(MostListed).Select(one => $"{one.Symbol}  {one.Name,-21}  {Top(feeds.GetBook(one.Symbol))}");
        return found.Count switch
        {
            0 => ["No series matches."],
            > MostListed => lines.Append($"and {found.Count - MostListed:N0} more. Narrow it with parts of the OSI symbol."),
            _ => lines,
        };
    }

    public async Task<IEnumerable<string>> ShowAsync(string symbol, CancellationToken stop)
    {
        await AwaitSyncAsync(stop);
        if (feeds.GetBook(symbol) is not { } book)
            return [$"No feed has a book of {NameOf(symbol)}."];

        var status = book.Status.ToString().ToLowerInvariant() + (book.IsInSync ? "" : "; NOT IN SYNC with the feed");
        var rows = Enumerable.Range(0, Math.Min(MostLevels, Math.Max(book.Bids.Count, book.Asks.Count))).Select(i =>
            $"{Level(book.Bids.ElementAtOrDefault(i)),18} | {Level(book.Asks.ElementAtOrDefault(i))}");
        return [$"{NameOf(symbol)} ({symbol}): {status}", $"{"bids",18} | offers", .. rows];
    }

    private static string Level(BookLevel? level) => level is null ? "-" : $"{level.Quantity} @ {Dollars(level.Price)}";

    private static string Top(Book? book) => book is { IsInSync: true }
        ? $"{Level(book.Bids.ElementAtOrDefault(0)),14} | {Level(book.Asks.ElementAtOrDefault(0))}"
        : "";

    private async Task AwaitSyncAsync(CancellationToken stop)
    {
        for (var waited = Stopwatch.StartNew(); !feeds.IsInSync && waited.Elapsed < SyncPatience;)
            await Task.Delay(20, stop);
    }
}
