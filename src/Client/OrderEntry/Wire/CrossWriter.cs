using Gavel.Protocol;
using Gavel.Protocol.Boe;
using static Gavel.Client.Fields;

namespace Gavel.Client;

/// <summary>Lays out simple and complex crosses in BOE.</summary>
internal static class CrossWriter
{
    private const int Allocations = 2;

    public static void AddCross(this Outbox outbox, Cross cross)
    {
        ref var message = ref outbox.Add<BoeNewOrderCross, BoeCrossAllocation>(Allocations, out var allocations);
        message.CrossID = Text<ClOrdId>(cross.Id);
        message.CrossType = cross.IsSolicited ? BoeCrossType.Sam : BoeCrossType.Aim;
        message.CrossPrioritization = cross.Side.Code();
        (message.Symbol, message.MaturityDate, message.StrikePrice, message.PutOrCall) = Series(cross.Symbol);
        message.OrderQty = Count(cross.Quantity);
        message.Price = PriceOf(cross.Price);
        (message.AutoMatch, message.AutoMatchPrice, message.LastPriority) = ContraTermsOf(cross);
        message.AllocCnt = Allocations;
        for (var i = 0; i < Allocations; i++)
        {
            ref var one = ref allocations[i];
            (one.ClOrdID, one.Side, one.Capacity) = PartyOf(cross, isAgency: i == 0);
            (one.AllocQty, one.GiveUpFirmID, one.OpenClose) = (message.OrderQty, Text<Efid>(cross.Efid), BoeOpenClose.Open);
        }
    }

    public static void AddComplexCross(this Outbox outbox, Cross cross)
    {
        ref var message = ref outbox.Add<BoeNewOrderCrossMultileg, BoeMultilegAllocation>(Allocations, out var allocations);
        message.CrossID = Text<ClOrdId>(cross.Id);
        message.CrossType = cross.IsSolicited ? BoeCrossType.Sam : BoeCrossType.Aim;
        message.CrossPrioritization = cross.Side.Code();
        message.Symbol = Text<Text8>(cross.Symbol);
        message.OrderQty = Count(cross.Quantity);
        message.Price = PriceOf(cross.Price);
        (message.AutoMatch, message.AutoMatchPrice, message.LastPriority) = ContraTermsOf(cross);
        message.AllocCnt = Allocations;
        for (var i = 0; i < Allocations; i++)
        {
            ref var one = ref allocations[i];
            (one.ClOrdID, one.Side, one.Capacity) = PartyOf(cross, isAgency: i == 0);
            (one.AllocQty, one.GiveUpFirmID) = (message.OrderQty, Text<Efid>(cross.Efid));
        }
    }

    private static (ClOrdId, BoeSide, Protocol.Capacity) PartyOf(Cross cross, bool isAgency) => isAgency
        ? (Text<ClOrdId>(cross.Id), cross.Side.Code(), (Protocol.Capacity)cross.AgencyCapacity)
        : (Text<ClOrdId>(cross.ContraId), cross.Side == Side.Buy ? BoeSide.Sell : BoeSide.Buy,
            (Protocol.Capacity)cross.ContraCapacity);

    private static (BoeAutoMatch AutoMatch, Price AutoMatchPrice, byte LastPriority) ContraTermsOf(Cross cross) =>
        (cross.ContraMode, cross.AutoMatchLimit) switch
        {
            (ContraMode.SinglePrice, null) => (BoeAutoMatch.Off, Price.Zero, (byte)'0'),
            (ContraMode.LastPriority, null) => (BoeAutoMatch.Off, Price.Zero, (byte)'1'),
            (ContraMode.AutoMatch, null) => (BoeAutoMatch.AnyPrice, Price.Zero, (byte)'0'),
            (ContraMode.AutoMatch, _) => (BoeAutoMatch.ToLimit, PriceOf(cross.AutoMatchLimit), (byte)'0'),
            _ => throw new ArgumentException("AutoMatchLimit goes only with ContraMode.AutoMatch."),
        };
}
