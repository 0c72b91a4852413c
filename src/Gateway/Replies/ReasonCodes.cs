using Gavel.Protocol;
using Gavel.Protocol.Boe;

namespace Gavel.Gateway;

internal static class ReasonCodes
{
    /// <summary>The nearest of Cboe's codes. Several reasons share one; a rejection's text tells them apart.</summary>
    public static BoeReason ToBoe(this Reason reason) => reason switch
    {
        Reason.User => BoeReason.User,
        Reason.NoLiquidity or Reason.AuctionEnded => BoeReason.NoLiquidity,
        Reason.UnknownSeries => BoeReason.UnknownSymbol,
        Reason.UnknownOrder => BoeReason.UnknownClOrdId,
        Reason.DuplicateId => BoeReason.DuplicateId,
        Reason.WouldLockOrCross => BoeReason.WouldLockOrCross,
        Reason.Late or Reason.Missed or Reason.InAuction => BoeReason.TooLate,
        Reason.CrossedMarket => BoeReason.CrossedMarket,
        Reason.StopPriceOutsideNbbo => BoeReason.WouldTradeThrough,
        Reason.TooManyOrders => BoeReason.TooManyOpenOrders,
        Reason.RateLimit => BoeReason.RateLimit,
        Reason.OverPortMaximum or Reason.TooLargeForAim => BoeReason.TooLarge,
        Reason.EngineUnavailable => BoeReason.RoutingDown,
        Reason.AuctionCancelled or Reason.ForeignEfid => BoeReason.Admin,
        _ => BoeReason.Other,
    };
}
