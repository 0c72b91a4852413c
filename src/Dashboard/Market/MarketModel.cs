using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Dashboard;

/// <summary>A view of the market, and how far behind each engine it was.</summary>
internal sealed record MarketAnswer<T>(IReadOnlyList<JournalProgress> Journals, T Data);

/// <summary>
/// The whole venue's market. It never speaks to an engine, and reads their journals only when it is asked for a view: however
/// many pages ask, no more than once in an interval. One thread at a time uses it.
/// </summary>
internal sealed class MarketModel(VenueFolder venue, TimeProvider time) : IDisposable
{
    public static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(250);

    private readonly List<EngineMarket> _engines =
        [.. venue.Settings.Engines.Select(engine => new EngineMarket(venue, engine, time))];

    private long? _caughtUpAt;

    private IEnumerable<(EngineMarket Engine, OptionClass Class)> AllClasses =>
        from engine in _engines
        from listed in engine.Matcher.Classes
        where venue.Engine(engine.Id).Classes.Contains(listed.Symbol)
        select (engine, listed);

    public MarketAnswer<List<ClassView>> Classes() => Answer(() =>
        AllClasses.Take(ClassView.MaxClasses).Select(one => ClassView.Of(one.Engine.Id, one.Class)).ToList());

    /// <param name="classSymbol">Empty for all.</param>
    public MarketAnswer<List<AuctionSummary>> Auctions(Symbol classSymbol, bool onlyLosses) =>
        Answer(() => AuctionSummary.Latest(_engines, classSymbol, onlyLosses));

    /// <summary>Its data is null if the auction is not among the latest.</summary>
    public MarketAnswer<TimelineView?> Timeline(long auctionId) => Answer(() =>
        (from engine in _engines
         let auction = engine.Auctions.Find(auctionId)
         where auction is not null
         select TimelineView.Of(auction, engine)).FirstOrDefault());

    /// <summary>Its data is null if there is no such class.</summary>
    public MarketAnswer<ChainView?> Chain(Symbol classSymbol, string? expiry) => Answer(() =>
        AllClasses.Where(one => one.Class.Symbol == classSymbol).Select(one => ChainView.Of(one.Class, expiry)).FirstOrDefault());

    /// <summary>Its data is null if there is no such series.</summary>
    public MarketAnswer<BookView?> Book(int seriesId) => Answer(() =>
        (from engine in _engines
         let series = engine.Matcher.FindSeries(seriesId)
         where series is not null && venue.Engine(engine.Id).Classes.Contains(series.Class.Symbol)
         select BookView.Of(series)).FirstOrDefault());

    /// <param name="classSymbol">Empty for all.</param>
    public MarketAnswer<UnopenedView> Unopened(Symbol classSymbol) => Answer(() => UnopenedView.Of(
        AllClasses.Where(one => classSymbol.IsEmpty || one.Class.Symbol == classSymbol)
            .Select(one => (one.Engine.Matcher, one.Class))));

    public void Dispose() => _engines.ForEach(engine => engine.Dispose());

    private MarketAnswer<T> Answer<T>(Func<T> view)
    {
        if (_caughtUpAt is not { } then || time.GetElapsedTime(then) >= Interval)
        {
            _engines.ForEach(engine => engine.CatchUp());
            _caughtUpAt = time.GetTimestamp();
        }

        return new MarketAnswer<T>([.. _engines.Select(engine => engine.Progress)], view());
    }
}
