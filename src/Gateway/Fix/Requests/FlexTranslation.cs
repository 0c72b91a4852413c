using Gavel.Protocol;
using Gavel.Protocol.Fix;
using QuickFix;

namespace Gavel.Gateway.Fix;

/// <summary>What FLEX adds to an order that has been translated. BOE has no FLEX.</summary>
internal static class FlexTranslation
{
    public static int PeriodOf(Message request) =>
        request.Has(Tag.FLEXAuctionDuration) ? (int)request.Whole(Tag.FLEXAuctionDuration) : AuctionLimits.ShortestFlexMs;

    public static NewFlexOrder Translate(in NewOrder order, Message request)
    {
        if (order.Type != OrderType.Limit || order.TimeInForce is not (TimeInForce.Day or TimeInForce.ImmediateOrCancel))
            throw new RequestFaultException("A FLEX order must be a limit order, Day or IOC");

        var hasInstructions = (order.Instructions & ~Instructions.Expose) != 0 || !order.Preferred.IsEmpty;
        if (hasInstructions || order.MinQuantity != 0 || order.MaxFloor != 0 || order.DisplayRange != 0)
            throw new RequestFaultException("A FLEX order takes no ExecInst, Post Only, MinQty, MaxFloor or TargetPartyID");

        return new NewFlexOrder
        {
            ClOrdId = order.ClOrdId,
            Efid = order.Efid,
            Series = order.Series,
            Side = order.Side,
            Capacity = order.Capacity,
            Quantity = order.Quantity,
            Price = order.Price,
            CustomGroup = order.CustomGroup,
            Mtp = order.Mtp,
            PeriodMs = PeriodOf(request),
        };
    }
}
