using Gavel.Protocol;
using Gavel.Protocol.Pitch;

namespace Gavel.Engine;

/// <summary>
/// Tells the feed how listed series would open, how they did, and of new widths. The publisher's thread owns it.
/// </summary>
internal sealed class OpeningReports(AuctionFeed feed)
{
    private const int UsualWidthTenths = 10;

    private readonly Dictionary<Symbol, int> _widthTenthsByClass = [];
    private bool _hasNews;

    public void Report(in OpeningUpdate update, long timeNs)
    {
        if (SeriesIds.IsCreated(update.Series))
            return;

        var message = new OptionsAuctionUpdate
        {
            Symbol = PitchText.WideSymbol(update.Series),
            AuctionType = PitchCodes.OfOpening(update.Session, update.AfterHalt, update.Settlement),
            ReferencePrice = update.ReferencePrice,
            BuyContracts = uint.CreateSaturating(update.BuyQuantity),
            SellContracts = uint.CreateSaturating(update.SellQuantity),
            IndicativePrice = update.ReferencePrice, // No continuous book trades beside a Queuing Book.
            AuctionOnlyPrice = update.AuctionOnlyPrice,
            OpeningCondition = PitchCodes.Of(update.Condition),
            CompositeMarketBidPrice = update.CompositeBid,
            CompositeMarketOfferPrice = update.CompositeOffer,
        };
        feed.Add(message, timeNs);
        _hasNews = true;
    }

    public void Report(in SeriesOpened opened, long timeNs)
    {
        if (SeriesIds.IsCreated(opened.Series))
            return;

        var message = new AuctionSummary
        {
            Symbol = PitchText.WideSymbol(opened.Series),
            AuctionType = PitchCodes.OfOpening(opened.Session, opened.AfterHalt, opened.Settlement),
            Price = opened.Price,
            Contracts = (uint)opened.Quantity,
        };
        feed.Add(message, timeNs);
        _hasNews = true;
    }

    public void Report(in ClassStatus status, long timeNs)
    {
        feed.AdvanceTradingDate(status.TradingDate);
        if (status.WidthTenths == _widthTenthsByClass.GetValueOrDefault(status.ClassSymbol, UsualWidthTenths))
            return;

        _widthTenthsByClass[status.ClassSymbol] = status.WidthTenths;
        var message = new WidthUpdate { WidthType = PitchCodes.RegularWidth, Multiplier = (uint)status.WidthTenths };
        PitchText.Write(status.ClassSymbol, message.Underlying);
        feed.Add(message, timeNs);
        _hasNews = true;
    }

    public void Flush()
    {
        if (_hasNews)
            feed.Flush();
        _hasNews = false;
    }
}
