namespace Gavel.Matching.Tests.Model;

// What is rejected. Where several things are wrong, the first in each list is the one named.
internal sealed partial class Reference
{
    private static Reason If(bool isWrong, Reason reason) => isWrong ? reason : Reason.None;

    private static Reason First(params Reason[] faults) => faults.FirstOrDefault(fault => fault != Reason.None);

    private static bool IsQuantity(int quantity) => quantity is >= 1 and <= 999_999;

    private static Reason PriceFault(Price price, TickTable ticks) =>
        price.OrNone() is not { } dollars ? Reason.BadPrice : If(!ticks.IsOnTick(dollars), Reason.OffTick);

    private Reason AccessFault(Ticket order) => First(If(_isStale, Reason.StaleFeed), BlockOn(order));

    private Reason TermsFault(Ticket order)
    {
        var (terms, settings) = (order.Terms, ClassOf(order.Series));
        var takesNoReserve = order.IsAllOrNone || settings is { Exclusive: Flag.Yes, Underlying: UnderlyingKind.Index };
        var isBadMinimum = terms.TimeInForce != TimeInForce.ImmediateOrCancel || terms.MinQuantity < 0
            || terms.MinQuantity > terms.Quantity;
        var isBadStop = !order.IsDay || PriceFault(terms.StopPrice, TickTable.PennyAll) != Reason.None;
        return First(
            order.IsMarket ? If(!terms.Price.IsZero, Reason.BadPrice) : PriceFault(terms.Price, settings.Ticks),
            If(order.IsStop ? isBadStop : !terms.StopPrice.IsZero, Reason.BadStop),
            If(terms.MinQuantity != 0 && isBadMinimum, Reason.BadMinQuantity),
            If(terms.MaxFloor != 0 && (takesNoReserve || !IsQuantity(terms.MaxFloor)), Reason.BadReserve),
            If(order.Has(Instructions.PostOnly) && (!order.IsDay || order.IsMarket || order.IsAllOrNone), Reason.BadPostOnly),
            If(order.IsIso && terms.Type != OrderType.Limit, Reason.BadInstruction));
    }

    private Reason MarketFault(Ticket order) => order.Terms.Type switch
    {
        OrderType.Market => First(If(IsInLimitState(order.Series), Reason.LimitState), NoMarketFault(order), WidthFault(order)),
        OrderType.Limit => First(PutFault(order), FatFingerFault(order), PostOnlyFault(order)),
        OrderType.StopLimit => PutFault(order),
        _ => Reason.None,
    };

    private Reason NoMarketFault(Ticket order) =>
        !IsProtected(order.Series) || National(order.Series, order.Side.Other()) is not null ? Reason.None
        : order.Side == Side.Buy ? Reason.NoOffer
        : If(!(National(order.Series, Side.Sell) <= 0.50m), Reason.NoBid);

    private Reason WidthFault(Ticket order)
    {
        var bid = National(order.Series, Side.Buy) ?? 0;
        var isWide = National(order.Series, Side.Sell) is { } offer && offer - bid > Math.Clamp((bid + offer) / 2, 5, 10);
        return If(IsProtected(order.Series) && isWide, Reason.MarketTooWide);
    }

    private decimal? StrikeThatBounds(Ticket order) =>
        IsProtected(order.Series) && order.Side == Side.Buy && _markets[order.Series].Listing is { PutOrCall: PutOrCall.Put } put
            ? put.Strike.ToDollars()
            : null;

    private Reason PutFault(Ticket order) => If(order.Limit >= StrikeThatBounds(order), Reason.PutAtStrike);

    private Reason FatFingerFault(Ticket order)
    {
        if (!IsProtected(order.Series) || National(order.Series, order.Side.Other()) is not { } opposite)
            return Reason.None;
        var (usual, wide) = order.Limit switch
        {
            < 2 => (0.50m, 1.00m),
            <= 5 => (0.75m, 1.50m),
            <= 10 => (1.00m, 2.00m),
            <= 20 => (1.50m, 3.00m),
            <= 50 => (2.00m, 4.00m),
            <= 100 => (3.00m, 6.00m),
            _ => (0.04m * order.Limit, 0.16m * order.Limit),
        };
        var buffer = order.IsQuote ? Math.Clamp(0.05m * opposite, 0.05m, 1.00m)
            : (FirmOf(order.Efid)?.Body as DefineFirm?)?.FatFingerBuffer.OrNone()
            ?? (ClassOf(order.Series).WideFatFinger == Flag.Yes ? wide : usual);
        return If(order.Side.Sign() * (order.Limit - opposite) > buffer, Reason.FatFinger);
    }

    private Reason PostOnlyFault(Ticket order) =>
        !order.Has(Instructions.PostOnly) || order.Terms.LockHandling != LockHandling.CancelBack ? Reason.None : First(
            If(order.Side.Accepts(order.Limit, Best(order.Series, order.Side.Other())), Reason.WouldRemove),
            If(!order.IsIso && order.Side.Accepts(order.Limit, Away(order.Series, order.Side.Other())), Reason.WouldLockOrCross));

    private Reason ResponseFault(Ticket response)
    {
        if (ContestOf(response) is not { IsOver: false } contest)
            return ContestOf(response) is null ? Reason.UnknownAuction : Reason.Late;
        return First(
            If(response.Series != contest.Series, Reason.UnknownAuction),
            If(response.Side == contest.Side, Reason.WrongSide),
            If(contest.Type != AuctionType.Sum && response.Efid == contest.Order.Efid, Reason.OwnAuction),
            If(response.IsMarket, Reason.BadPrice),
            If(!response.IsDay || response.IsStop || response.Terms.MaxFloor != 0, Reason.BadInstruction),
            If(response.Terms.Mtp.Mode is not (MtpMode.None or MtpMode.CancelNewest), Reason.BadMtp),
            PriceFault(response.Terms.Price, TicksOf(contest.Type, contest.Series)));
    }
}
