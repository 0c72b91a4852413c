using Gavel.Matching;
using Gavel.Protocol;

namespace Gavel.Dashboard;

/// <summary>The listed series that are not trading, each with what keeps it from opening under Rule 5.31.</summary>
/// <param name="Total">How many there are, of which <paramref name="Series"/> has the first.</param>
internal sealed record UnopenedView(int Total, IReadOnlyList<UnopenedSeries> Series)
{
    public const int MaxSeries = 200;

    public static UnopenedView Of(IEnumerable<(Matcher Matcher, OptionClass Class)> classes, int maxSeries = MaxSeries)
    {
        var queuing = classes.Where(one => one.Class.Day.QueuingSeries > 0).ToList();
        var unopened =
            from one in queuing
            from series in one.Class.Series
            where !series.IsOpen && !series.IsExpired
            select UnopenedSeries.Of(one.Matcher, series);
        return new UnopenedView(queuing.Sum(one => one.Class.Day.QueuingSeries), [.. unopened.Take(maxSeries)]);
    }
}

internal enum UnopenedReason
{
    Closed,
    Halted,
    NotTriggered,
    StaleMarketData,
    NoCompositeMarket,
    CrossedComposite,
    TooWide,
    NeedsBuyers,
    NeedsSellers,
}

/// <param name="Bid">With <paramref name="Offer"/>, the Composite Market.</param>
internal sealed record UnopenedSeries(
    int Series, string Class, string Expiry, string Name, string Osi, UnopenedReason Reason, Price? Bid, Price? Offer,
    Price? MaximumWidth)
{
    public static UnopenedSeries Of(Matcher matcher, Series series)
    {
        var market = matcher.CompositeOf(series);
        return new UnopenedSeries(
            series.Id, series.Class.Symbol.ToString(), SeriesNames.ExpiryOf(series), SeriesNames.Of(series),
            SeriesNames.OsiOf(series.Listing), ReasonOf(matcher, series, market),
            market?.Bid, market?.Offer, market?.MaximumWidth);
    }

    private static UnopenedReason ReasonOf(Matcher matcher, Series series, CompositeMarket? market) => series.State switch
    {
        SeriesState.Closed => UnopenedReason.Closed,
        SeriesState.Halted => UnopenedReason.Halted,
        SeriesState.Queuing => UnopenedReason.NotTriggered,
        _ when matcher.HasStaleMarketData => UnopenedReason.StaleMarketData,
        _ when market is null => UnopenedReason.NoCompositeMarket,
        _ => Eligibility.ConditionOf(series, market) switch
        {
            OpeningCondition.CrossedComposite => UnopenedReason.CrossedComposite,
            OpeningCondition.NeedsBuyers => UnopenedReason.NeedsBuyers,
            OpeningCondition.NeedsSellers => UnopenedReason.NeedsSellers,
            _ => UnopenedReason.TooWide,
        },
    };
}
