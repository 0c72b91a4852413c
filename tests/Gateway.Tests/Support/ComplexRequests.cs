using System.Runtime.InteropServices;

namespace Gavel.Gateway.Tests;

/// <summary>The least that a member must fill in to trade a spread.</summary>
internal static class ComplexRequests
{
    /// <summary>The first instrument that engine 1 creates.</summary>
    public static int Spread => SeriesIds.Created(unit: 1, isComplex: true, isFlex: false, number: 1);

    /// <summary>Buys the 100 call, series 1, and sells the 110 call, series 3.</summary>
    public static byte[] Vertical => InstrumentOf(BoeLeg.Of(1, ratio: 1), BoeLeg.Of(3, ratio: -1));

    public static byte[] InstrumentOf(params BoeLeg[] legs) => BytesOf(
        new BoeNewComplexInstrument { ClOrdID = Id("i"), LegCnt = (byte)legs.Length },
        group: MemoryMarshal.AsBytes(legs.AsSpan()));

    public static BoeLeg OsiLeg(double strike, string cfiCode, BoeSide side = BoeSide.Buy) => new()
    {
        Symbol = Text8.From("ONE"),
        MaturityDate = 20270115,
        StrikePrice = Px(strike),
        CFICode = BoeText.Of<Text2>(cfiCode),
        RatioQty = 1,
        Side = side,
    };

    public static BoeNewComplexOrderV2 BuySpread(
        string id, uint quantity = 10, double price = 1.15, string routing = "BL") => new()
        {
            ClOrdID = Id(id),
            Side = BoeSide.Buy,
            OrderQty = quantity,
            Price = Px(price),
            Symbol = BoeText.SymbolOf(Spread),
            Capacity = Capacity.Firm,
            RoutingInst = Text4.From(routing),
        };

    public static BoeNewComplexOrderV2 SellSpread(string id, uint quantity = 10, double price = 1.15, string routing = "BL") =>
        BuySpread(id, quantity, price, routing) with { Side = BoeSide.Sell };

    /// <summary>A customer buys 10 at 1.15.</summary>
    public static BoeNewOrderCrossMultileg ComplexAim() => new()
    {
        CrossID = Id("x"),
        CrossType = BoeCrossType.Aim,
        CrossPrioritization = BoeSide.Buy,
        Price = Px(1.15),
        OrderQty = 10,
        Symbol = BoeText.SymbolOf(Spread),
    };

    /// <summary>With one contra for the whole quantity.</summary>
    public static byte[] MultilegOf(BoeNewOrderCrossMultileg cross, string effects = "", string contraEfid = "")
    {
        BoeMultilegAllocation[] allocations =
        [
            new() { ClOrdID = Id("agency"), Side = BoeSide.Buy, AllocQty = cross.OrderQty, Capacity = Capacity.Customer },
            new() { ClOrdID = Id("contra"), Side = BoeSide.Sell, AllocQty = cross.OrderQty, Capacity = Capacity.BrokerDealer },
        ];
        allocations[1].GiveUpFirmID = Efid.From(contraEfid);
        return BytesOf(
            cross with { AllocCnt = 2, AllocLegCnt = (byte)effects.Length },
            group: [.. MemoryMarshal.AsBytes(allocations.AsSpan()), .. effects.Select(effect => (byte)effect)]);
    }

    /// <summary>The same order as a NewComplexOrder, which lacks the nine bytes of StopPx and StopPxType.</summary>
    public static byte[] FirstVersionOf(BoeNewComplexOrderV2 order, ReadOnlySpan<byte> effects = default) =>
        Frame(BoeMessageType.NewComplexOrder, [.. BytesOf(order)[12..192], 0, 0, (byte)effects.Length, .. effects]);
}
