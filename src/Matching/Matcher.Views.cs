namespace Gavel.Matching;

// For looking into a matcher that follows a journal. Whoever looks must change nothing.
internal sealed partial class Matcher
{
    public IReadOnlyList<OptionClass> Classes => _listings.Select(default);

    public bool HasStaleMarketData => _marketData.IsStale;

    public CompositeMarket? CompositeOf(Series series) => CompositeMarket.Of(series, _members);
}
