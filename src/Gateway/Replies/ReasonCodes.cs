using Gavel.OrderHandler;
using Gavel.Protocol;
using Gavel.Protocol.Boe;

namespace Gavel.Gateway;

/// <summary>The nearest of Cboe's codes. Several reasons share one; a rejection's text tells them apart.</summary>
internal static class ReasonCodes
{
    public static BoeReason ToBoe(this Reason reason) => reason switch
    {
        Reason.User or Reason.MassCancel or Reason.Purge => BoeReason.User,
        Reason.NoLiquidity or Reason.AuctionEnded or Reason.SamNotFilled => BoeReason.NoLiquidity,
        Reason.NoBid or Reason.NoOffer => BoeReason.NoLiquidity,
        Reason.UnknownSeries or Reason.UnknownClass => BoeReason.UnknownSymbol,
        Reason.UnknownOrder => BoeReason.UnknownClOrdId,
        Reason.DuplicateId => BoeReason.DuplicateId,
        Reason.WouldLockOrCross => BoeReason.WouldLockOrCross,
        Reason.Late or Reason.Missed or Reason.InAuction => BoeReason.TooLate,
        Reason.CrossedMarket => BoeReason.CrossedMarket,
        Reason.StopPriceOutsideNbbo or Reason.StopPriceOutsideSbbo => BoeReason.WouldTradeThrough,
        Reason.TooManyOrders or Reason.TooManyInstruments or Reason.TooManyGroups => BoeReason.TooManyOpenOrders,
        Reason.RateLimit or Reason.RepeatLimit => BoeReason.RateLimit,
        Reason.OverPortMaximum or Reason.TooLargeForAim or Reason.LegTooLarge => BoeReason.TooLarge,
        Reason.EngineUnavailable => BoeReason.RoutingDown,
        Reason.SelfMatch => BoeReason.WouldSelfMatch,
        Reason.WouldRemove => BoeReason.WouldRemove,
        Reason.ClassRisk => BoeReason.RootRisk,
        Reason.EfidRisk or Reason.CustomGroupLockout => BoeReason.EfidRisk,
        Reason.EfidGroupRisk => BoeReason.EfidGroupRisk,
        Reason.AuctionCancelled or Reason.Disconnect or Reason.ForeignEfid or Reason.WrongPortRole => BoeReason.Admin,
        Reason.FatFinger or Reason.MarketTooWide or Reason.PutAtStrike => BoeReason.Admin,
        Reason.LimitState or Reason.StaleFeed or Reason.DrillThrough => BoeReason.Admin,
        Reason.DebitCredit or Reason.AboveMaximumValue or Reason.Nonconforming or Reason.CapacityNotAllowed => BoeReason.Admin,
        Reason.NotOpen or Reason.ForcedOpen => BoeReason.Admin,
        Reason.AlreadyOpen or Reason.SettlementCutoff => BoeReason.TooLate,
        Reason.Halt => BoeReason.Halted,
        Reason.Expired or Reason.SeriesExpired => BoeReason.Expired,
        Reason.MarketClosed => BoeReason.SessionEnd,
        _ => BoeReason.Other,
    };

    /// <summary>A purge has none: its cancels do not say by what it filtered, and they go to other ports than its own.</summary>
    public static BoeSubReason ToSubReason(this Reason reason, RequestDetail detail = default) => (reason, detail) switch
    {
        (Reason.MassCancel, RequestDetail.MassCancelOfClass) => BoeSubReason.MassCancelBySymbol,
        (Reason.MassCancel, _) => BoeSubReason.MassCancelByEfid,
        (Reason.CustomGroupLockout, _) => BoeSubReason.MassCancelByCustomGroup,
        (Reason.Disconnect, RequestDetail.LinkLost) => BoeSubReason.EngineDisconnect,
        (Reason.Disconnect, _) => BoeSubReason.Disconnect,
        (Reason.ClassRisk, _) => BoeSubReason.RootRisk,
        (Reason.EfidRisk, _) => BoeSubReason.EfidRisk,
        (Reason.EfidGroupRisk, _) => BoeSubReason.EfidGroupRisk,
        _ => BoeSubReason.Blank,
    };

    /// <summary>For a whole quote update.</summary>
    public static BoeQuoteRejectReason ToQuoteRejection(this Reason reason) => reason switch
    {
        Reason.ForeignEfid => BoeQuoteRejectReason.BadEfid,
        Reason.WrongPortRole => BoeQuoteRejectReason.PortCannotQuote,
        Reason.BadQuoteCount => BoeQuoteRejectReason.BadQuoteCount,
        Reason.WrongUnit => BoeQuoteRejectReason.SeveralUnits,
        Reason.BadPostOnly or Reason.BadInstruction => BoeQuoteRejectReason.BadPostingInstruction,
        Reason.SeveralClasses => BoeQuoteRejectReason.SeveralRoots,
        Reason.UnknownSeries => BoeQuoteRejectReason.UnknownSymbol,
        Reason.EngineUnavailable => BoeQuoteRejectReason.EngineUnreachable,
        Reason.BadMtp => BoeQuoteRejectReason.BadWashType,
        Reason.EfidRisk or Reason.EfidGroupRisk or Reason.CustomGroupLockout => BoeQuoteRejectReason.EfidRisk,
        Reason.ClassRisk => BoeQuoteRejectReason.RootRisk,
        Reason.WouldRemove => BoeQuoteRejectReason.MayNotRemove,
        Reason.OverPortMaximum => BoeQuoteRejectReason.TooLarge,
        _ => BoeQuoteRejectReason.Admin,
    };

    /// <summary>For one rejected entry of a quote update.</summary>
    public static BoeQuoteResult ToQuoteResult(this Reason reason) => reason switch
    {
        Reason.UnknownOrder => BoeQuoteResult.NoSuchQuote,
        Reason.WouldLockOrCross => BoeQuoteResult.CannotPost,
        Reason.UnknownSeries => BoeQuoteResult.UnknownSymbol,
        Reason.BadPrice or Reason.OffTick or Reason.FatFinger or Reason.PutAtStrike => BoeQuoteResult.BadPrice,
        Reason.WouldRemove => BoeQuoteResult.MayNotRemove,
        Reason.ClassRisk => BoeQuoteResult.RootRisk,
        Reason.EfidRisk or Reason.CustomGroupLockout => BoeQuoteResult.EfidRisk,
        Reason.EfidGroupRisk => BoeQuoteResult.EfidGroupRisk,
        Reason.NotOpen or Reason.MarketClosed or Reason.SeriesExpired => BoeQuoteResult.Admin,
        Reason.SettlementCutoff => BoeQuoteResult.AfterCutoff,
        _ => BoeQuoteResult.Other,
    };

    public static BoeRiskResetResult ToResetResult(this Reason reason) => reason switch
    {
        Reason.RepeatLimit => BoeRiskResetResult.TooSoon,
        Reason.WrongPortRole or Reason.ResetNotAllowed => BoeRiskResetResult.Disabled,
        Reason.WrongUnit or Reason.EngineUnavailable => BoeRiskResetResult.BadUnit,
        Reason.UnknownClass => BoeRiskResetResult.BadRoot,
        Reason.ForeignEfid => BoeRiskResetResult.BadEfid,
        _ => BoeRiskResetResult.Empty,
    };
}
