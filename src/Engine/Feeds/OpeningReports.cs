using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Protocol.Pitch;

namespace Gavel.Engine;

/// <summary>Tells a feed how series would open, how they did, and of new widths.</summary>
internal sealed partial class OpeningReports(Feed feed)
{
    private readonly Dictionary<Symbol, int> _widthTenthsByClass = [];

    /// <summary>Of a complex instrument, only the indicative price and the sizes are told.</summary>
    public void Report(in OpeningUpdate update, long timeNs)
    {
        var isComplex = SeriesIds.IsComplex(update.Series);
        var message = new OptionsAuctionUpdate
        {
            Symbol = PitchText.WideSymbol(update.Series),
            AuctionType = PitchCodes.OfOpening(update.Session, update.AfterHalt, update.Settlement),
            ReferencePrice = isComplex ? Price.Zero : update.ReferencePrice,
            BuyContracts = uint.CreateSaturating(update.BuyQuantity),
            SellContracts = uint.CreateSaturating(update.SellQuantity),
            IndicativePrice = update.ReferencePrice, // No continuous book trades beside a Queuing Book.
            AuctionOnlyPrice = update.AuctionOnlyPrice,
            OpeningCondition = isComplex ? (byte)' ' : PitchCodes.Of(update.Condition),
            CompositeMarketBidPrice = update.CompositeBid,
            CompositeMarketOfferPrice = update.CompositeOffer,
        };
        feed.Add(message, timeNs);
    }

    public void Report(in SeriesOpened opened, long timeNs)
    {
        var message = new AuctionSummary
        {
            Symbol = PitchText.WideSymbol(opened.Series),
            AuctionType = PitchCodes.OfOpening(opened.Session, opened.AfterHalt, opened.Settlement),
            Price = opened.Price,
            Contracts = (uint)opened.Quantity,
        };
        feed.Add(message, timeNs);
    }

    public void Report(in ClassStatus status, long timeNs)
    {
        if (status.WidthTenths == _widthTenthsByClass.GetValueOrDefault(status.ClassSymbol, ClassDay.UsualWidthTenths))
            return;

        _widthTenthsByClass[status.ClassSymbol] = status.WidthTenths;
        var message = new WidthUpdate { WidthType = PitchCodes.RegularWidth, Multiplier = (uint)status.WidthTenths };
        PitchText.Write(status.ClassSymbol, message.Underlying);
        feed.Add(message, timeNs);
    }
}
