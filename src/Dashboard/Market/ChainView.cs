using Gavel.Matching;
using Gavel.Protocol;

namespace Gavel.Dashboard;

/// <summary>One expiry of one root in a class: calls and puts by strike.</summary>
/// <param name="Expiries">Each is a root and a date, such as <c>SPXW 2027-01-15</c>.</param>
/// <param name="Strikes">How many the expiry has. The rows are those nearest the underlying's price.</param>
internal sealed record ChainView(
    string Class, Price? Underlying, IReadOnlyList<string> Expiries, string? Expiry, int Strikes, IReadOnlyList<ChainRow> Rows)
{
    public const int MaxRows = 400;
    private const int MaxExpiries = 500;

    /// <param name="expiry">If the class has no such expiry, its nearest is given.</param>
    public static ChainView Of(OptionClass listed, string? expiry, int maxRows = MaxRows)
    {
        var live = listed.Series.Where(series => !series.IsExpired);
        var expiries = live.DistinctBy(ExpiryOf).Select(series => (Key: ExpiryOf(series), Name: SeriesNames.ExpiryOf(series)))
            .OrderBy(one => one.Key.Date).ThenBy(one => one.Name, StringComparer.Ordinal).Take(MaxExpiries).ToList();
        var chosen = expiries.FirstOrDefault(one => one.Name == expiry, expiries.FirstOrDefault());
        var strikes = live.Where(series => ExpiryOf(series) == chosen.Key).GroupBy(series => series.Listing.Strike).ToList();
        var underlying = PriceOf(listed.Underlying);
        var rows = strikes.OrderBy(strike => (strike.Key - underlying).Abs()).Take(maxRows).OrderBy(strike => strike.Key)
            .Select(strike => new ChainRow(strike.Key, TopOf(strike, PutOrCall.Call), TopOf(strike, PutOrCall.Put)));
        return new ChainView(
            listed.Symbol.ToString(), underlying.IsZero ? null : underlying, [.. expiries.Select(one => one.Name)], chosen.Name,
            strikes.Count, [.. rows]);
    }

    private static (Symbol Root, int Date) ExpiryOf(Series series) => (series.Listing.Root, series.Listing.Expiry);

    private static Price PriceOf(Underlying underlying) =>
        underlying.Last.IsZero ? Price.Of((underlying.Bid + underlying.Ask).Mantissa / 2) : underlying.Last;

    private static SeriesTop? TopOf(IEnumerable<Series> strike, PutOrCall kind) =>
        strike.FirstOrDefault(series => series.Listing.PutOrCall == kind) is { } found ? SeriesTop.Of(found) : null;
}

internal sealed record ChainRow(Price Strike, SeriesTop? Call, SeriesTop? Put);

/// <summary>This exchange's best prices in a series, with their sizes, reserve included.</summary>
internal sealed record SeriesTop(int Series, SeriesState State, Price? Bid, long BidSize, Price? Ask, long AskSize, Price? Last)
{
    public static SeriesTop Of(Series series)
    {
        var (bid, ask) = (series.Bids.Levels.Best, series.Offers.Levels.Best);
        return new SeriesTop(
            series.Id, series.State, series.Bids.Best, bid.Exists ? bid.Size : 0, series.Offers.Best,
            ask.Exists ? ask.Size : 0, series.LastSale);
    }
}
