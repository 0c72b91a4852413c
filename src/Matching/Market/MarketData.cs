using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Takes in what other markets report. News of a series or a class that this engine does not trade is passed over.
/// </summary>
internal sealed partial class MarketData(Listings listings, Watch watch)
{
    /// <summary>
    /// While the away quotes cannot be relied on, nothing is entered, changed or repriced. Cancels are still taken.
    /// </summary>
    public bool IsStale { get; private set; }

    /// <summary>Takes a command if it is about a series or about the feed itself.</summary>
    public void Take(Template template, ReadOnlySpan<byte> command)
    {
        if (template == Template.AwayQuote)
            Take(SbeReader.View<AwayQuote>(command));
        else if (template == Template.LastSale)
            Take(SbeReader.View<LastSale>(command));
        else if (template == Template.FeedState)
            Take(SbeReader.View<FeedState>(command));
    }

    private void Take(in AwayQuote quote)
    {
        if (listings.Find(quote.Series) is not { } series)
            return;
        series.Bids.Away = Limits.IsPrice(quote.Bid) ? quote.Bid : null;
        series.Offers.Away = Limits.IsPrice(quote.Ask) ? quote.Ask : null;
        watch.Touch(series.Id);
    }

    private void Take(in LastSale sale)
    {
        if (listings.Find(sale.Series) is not { } series || !Limits.IsPrice(sale.Price))
            return;
        series.NoteSale(sale.Price);
        watch.Touch(series.Id);
    }

    private void Take(in FeedState state)
    {
        IsStale = state.Stale == Flag.Yes;
        watch.TouchAll();
    }
}
