namespace Gavel.Gateway.Tests;

public class ComplexTranslationTests
{
    private static readonly SymbolLookup Symbols = new Rig().Symbols;

    [Theory]
    [InlineData("", '0', "Expose")]
    [InlineData("B", '1', "Expose")]
    [InlineData("BL", '0', "0")]
    [InlineData("", '3', "0")]
    [InlineData("BS", '3', "Expose")]
    [InlineData("\0S", '3', "Expose")]
    [InlineData("D", '0', "Expose, ComplexOnly")]
    [InlineData("DL", '3', "ComplexOnly")]
    [InlineData("P", '0', "PostOnly")]
    [InlineData("PL", '0', "PostOnly")]
    public void An_order_asks_for_a_COA_by_default_unless_it_is_IOC_or_Post_Only(
        string routing, char timeInForce, string expected)
    {
        var request = Translate(BytesOf(BuySpread("a", routing: routing) with { TimeInForce = (BoeTimeInForce)timeInForce }));

        Assert.Equal(Enum.Parse<Instructions>(expected), request.Instructions);
    }

    [Fact]
    public void A_response_never_asks_for_one() =>
        Assert.Equal(default, Translate(BytesOf(BuySpread("a", routing: "BS") with { AuctionID = 7 })).Instructions);

    [Theory]
    [InlineData('\0', 0.0, nameof(StopTrigger.SbboOrTrade))]
    [InlineData('L', -0.50, nameof(StopTrigger.SbboOrTrade))]
    [InlineData('B', 105.0, nameof(StopTrigger.UnderlyingAbove))]
    [InlineData('A', 95.0, nameof(StopTrigger.UnderlyingBelow))]
    public void StopPxType_picks_the_trigger_and_a_stop_asks_for_no_COA(char type, double stopPrice, string trigger)
    {
        var order = BuySpread("a", price: -0.40, routing: "") with { OrdType = BoeOrdType.StopLimit };

        var request = Translate(BytesOf(order with { StopPxType = (BoeStopPxType)type, StopPx = Px(stopPrice) }));

        Assert.Equal((OrderType.StopLimit, trigger), (request.Type, $"{request.Trigger}"));
        Assert.Equal((Px(-0.40), Px(stopPrice), default), (request.Price, request.StopPrice, request.Instructions));
    }

    [Theory]
    [InlineData(0.0, 0)]
    [InlineData(1.25, 125)]
    public void The_drill_through_override_gives_the_order_its_own_buffer(double buffer, int cents)
    {
        var order = BuySpread("a") with { UseDrillThruOverride = (byte)'Y', DrillThruProtection = Px(buffer) };

        var request = Translate(BytesOf(order));

        Assert.Equal((Instructions.OwnDrillBuffer, cents), (request.Instructions, request.DrillBufferCents));
    }

    [Fact]
    public void The_three_forms_of_an_order_say_the_same()
    {
        var (efid, mtp) = (Efid.From("AAA2"), BoeText.Of<Text3>("OM1"));
        var order = SellSpread("a", 7, price: 0, routing: "BS") with { ClearingFirm = efid, PreventMatch = mtp };
        (order.ExecInst, order.CustomGroupID, order.SessionEligibility) = (BoeExecInst.AllOrNone, 18, (byte)'A');
        var shortOrder = new BoeNewComplexOrderShort
        {
            ClOrdID = Id("a"),
            Side = BoeSide.Sell,
            OrderQty = 7,
            ClearingFirm = efid,
            ExecInst = BoeExecInst.AllOrNone,
            Symbol = order.Symbol,
            Capacity = Capacity.Firm,
            RoutingInst = order.RoutingInst,
            PreventMatch = mtp,
            CustomGroupID = 18,
            SessionEligibility = (byte)'A',
        };

        Assert.All([BytesOf(order), FirstVersionOf(order, "OC"u8), BytesOf(shortOrder)], form =>
        {
            var request = Translate(form);
            Assert.Equal((Spread, Instructions.AllOrNone | Instructions.Expose), (request.Series, request.Instructions));
            Assert.Equal(
                "a AAA2 Sell 7 Limit 0.00 Firm CancelOldest 18 All",
                $"{request.ClOrdId} {request.Efid} {request.Side} {request.Quantity} {request.Type} {request.Price} "
                + $"{request.Capacity} {request.Mtp.Mode} {request.CustomGroup} {request.Sessions}");
        });
    }

    [Fact]
    public void A_cross_may_stop_at_a_credit_and_auto_match_to_zero()
    {
        var cross = ComplexAim() with { Price = Px(-0.10), AutoMatch = BoeAutoMatch.ToLimit };
        var contras = new NewCross.ContrasEntry[1];

        Assert.Null(CrossTranslation.TranslateMultileg(MultilegOf(cross, "OOCC", "AAA2"), Symbols, out var request, contras));

        Assert.Equal((Spread, Px(-0.10), Price.Zero), (request.Series, request.Price, request.AutoMatchLimit));
        Assert.Equal(
            "AutoMatchToLimit agency Customer, contra AAA2 10 BrokerDealer",
            $"{request.ContraMode} {request.ClOrdId} {request.Capacity}, "
            + $"{contras[0].ClOrdId} {contras[0].Efid} {contras[0].Quantity} {contras[0].Capacity}");
    }

    private static NewOrder Translate(byte[] message)
    {
        var order = ComplexForms.ReadOrder(message, out var effects);
        Assert.Null(ComplexOrderTranslation.Translate(order, effects, Symbols, out var request));
        return request;
    }
}
