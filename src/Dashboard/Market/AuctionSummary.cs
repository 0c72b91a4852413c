using Gavel.Audit;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Dashboard;

/// <param name="Cause">Null while it runs.</param>
internal sealed record AuctionSummary(
    long Id, string Type, string Class, string Series, Side Side, int Quantity, Price Price, long StartNs, long EndNs,
    AuctionEndCause? Cause, long GraceUsedNs, int Counted, int Missed, int Late, decimal ImprovementDollars)
{
    public const int MaxRows = 100;

    /// <summary>Those that are running, then those that have ended; the newest first.</summary>
    /// <param name="onlyLosses">Whether to give only those with a missed or late response.</param>
    public static List<AuctionSummary> Latest(IEnumerable<EngineMarket> engines, Symbol classSymbol, bool onlyLosses) =>
    [
        .. engines
            .SelectMany(engine => engine.Auctions.Running.Concat(engine.Auctions.Held), (engine, auction) => (engine, auction))
            .Where(one => classSymbol.IsEmpty || one.auction.Class == classSymbol)
            .Where(one => !onlyLosses || one.auction.Missed + one.auction.Late > 0)
            .OrderByDescending(one => (one.auction.Cause is null, one.auction.StartNs, one.auction.Id))
            .Take(MaxRows)
            .Select(one => Of(one.auction, one.engine)),
    ];

    public static AuctionSummary Of(AuctionRecord auction, EngineMarket engine) => new(
        auction.Id, AuctionNames.Of(auction.Type), auction.Class.ToString(),
        engine.Matcher.FindSeries(auction.SeriesId) is { } series ? SeriesNames.Of(series) : auction.Series,
        auction.Side, auction.Quantity, auction.Price, auction.StartNs, auction.EndNs, auction.Cause, auction.GraceUsedNs,
        auction.Counted, auction.Missed, auction.Late, auction.ImprovementDollars);
}
