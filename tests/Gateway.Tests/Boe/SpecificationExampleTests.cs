namespace Gavel.Gateway.Tests;

/// <summary>Cboe's own worked examples, read through the layouts.</summary>
public class SpecificationExampleTests
{
    internal static Dictionary<string, byte[]> Examples =>
        File.ReadLines(Repository.OutsideData("wire/samples/boe3-spec-examples.hex"))
        .Select(line => line.Split(' '))
        .ToDictionary(parts => parts[0], parts => Convert.FromHexString(parts[1]));

    [Fact]
    public void Every_example_is_one_whole_message_of_the_type_that_it_is_named_for()
    {
        Assert.Equal(46, Examples.Count);
        foreach (var (name, bytes) in Examples)
        {
            Assert.Equal((BoeFrameStatus.Complete, bytes.Length), (BoeFrame.Measure(bytes, out var length), length));
            Assert.Equal(name, BoeFrame.TypeOf(bytes).ToString());
        }
    }

    [Fact]
    public void Every_example_of_a_members_message_has_a_shape_that_the_gateway_accepts()
    {
        var inbound = Examples.Values.Where(m => (int)BoeFrame.TypeOf(m) is < 0x01F5 or (>= 0x07D1 and < 0x09C5)).ToList();

        Assert.Equal(15, inbound.Count);
        Assert.All(inbound, m => Assert.Equal((null, m.Length), (InboundShape.Next(m, out var found), found.Length)));
    }

    [Fact]
    public void The_login_is_built_byte_for_byte() =>
        Assert.Equal(Examples["LoginRequest"], LoginOf("TEST", "TESTING", 'F', (2, 5439)));

    [Fact]
    public void The_order_reads_as_a_sale_of_1500_at_23_10()
    {
        var order = Examples["NewOrder"].As<BoeNewOrder>();

        Assert.Equal((432u, "ZZ-4321 abcd", "4321"), (order.Header.SequenceNumber, $"{order.ClOrdID}", $"{order.Symbol}"));
        Assert.Equal((BoeSide.Sell, 1500u, Px(23.10)), (order.Side, order.OrderQty, order.Price));
        Assert.Equal((BoeOrdType.Limit, BoeTimeInForce.GoodTillDate), (order.OrdType, order.TimeInForce));
        Assert.Equal(18, order.CustomGroupID);
    }

    [Fact]
    public void The_short_order_widens_to_the_long_one_but_for_its_expiry()
    {
        var widened = OrderTranslation.Widen(Examples["NewOrderShort"].As<BoeNewOrderShort>());

        Assert.Equal(BytesOf(Examples["NewOrder"].As<BoeNewOrder>() with { ExpireTime = 0 }), BytesOf(widened));
    }

    [Fact]
    public void The_cross_has_its_two_allocations()
    {
        var bytes = Examples["NewOrderCross"];
        var allocations = BoeFrame.ReadEntries<BoeNewOrderCross, BoeCrossAllocation>(bytes).ToArray();

        Assert.Equal((1500u, 2), (bytes.As<BoeNewOrderCross>().OrderQty, bytes.As<BoeNewOrderCross>().AllocCnt));
        Assert.Equal(["ZZ-4321 abcd", "ZZ-4321 abcd"], allocations.Select(allocation => $"{allocation.ClOrdID}"));
    }

    [Fact]
    public void The_instrument_has_two_legs_that_sell()
    {
        var bytes = Examples["NewComplexInstrument"];
        var legs = BoeFrame.ReadEntries<BoeNewComplexInstrument, BoeLeg>(bytes).ToArray();

        Assert.Equal(2, bytes.As<BoeNewComplexInstrument>().LegCnt);
        Assert.Equal(["4321 Sell", "4321 Sell"], legs.Select(leg => $"{leg.Symbol} {leg.Side}"));
    }

    [Fact]
    public void The_short_complex_order_reads_as_a_sale_of_1500_at_23_10_with_two_legs()
    {
        var order = ComplexForms.ReadOrder(Examples["NewComplexOrderShort"], out var effects);

        Assert.Equal(
            "ZZ-4321 abcd Sell 1500 4321 23.10 Limit GoodTillDate 18",
            $"{order.ClOrdID} {order.Side} {order.OrderQty} {order.Symbol} {order.Price} {order.OrdType} {order.TimeInForce} "
            + $"{order.CustomGroupID}");
        Assert.Equal(2, effects.Length);
    }

    /// <summary>The examples show only layouts, and their ClOrdID has a space.</summary>
    [Fact]
    public void The_gateway_answers_the_complex_examples_each_in_its_own_kind() =>
        new Rig().LogIn().Send(Examples["NewComplexInstrument"]).Send(Examples["NewComplexOrderShort"]).Expect(
            "instrument rejected ZZ-4321 abcd Z: ClOrdID is blank or has a forbidden character",
            "rejected ZZ-4321 abcd Z: ClOrdID is blank or has a forbidden character");

    [Fact]
    public void The_quote_update_offers_1500_at_23_10_twice_and_the_short_one_widens_to_its_terms()
    {
        var bytes = Examples["QuoteUpdate"];
        var update = bytes.As<BoeQuoteUpdate>();
        var quotes = BoeFrame.ReadEntries<BoeQuoteUpdate, BoeQuote>(bytes).ToArray();
        var shortQuotes = BoeFrame.ReadEntries<BoeQuoteUpdateShort, BoeQuoteShort>(Examples["QuoteUpdateShort"]).ToArray();

        Assert.Equal((18, BoePostingInstruction.PostOnly, 2), (update.CustomGroupID, update.PostingInstruction, update.QuoteCnt));
        Assert.Equal(["Sell 1500@23.10", "Sell 1500@23.10"], quotes.Select(q => $"{q.Side} {q.OrderQty}@{q.Price}"));
        Assert.Equal(BytesOf(update), BytesOf(QuoteTranslation.Widen(Examples["QuoteUpdateShort"].As<BoeQuoteUpdateShort>())));
        Assert.Equal([BoeSide.Sell, BoeSide.Sell], shortQuotes.Select(quote => quote.Side));
    }

    [Fact]
    public void The_purge_and_the_reset_name_their_custom_groups()
    {
        Assert.Equal("masscxl-5544", Examples["MassCancelOrder"].As<BoeMassCancelOrder>().MassCancelID.ToString());
        Assert.Equal([18, 286], BoeFrame.ReadEntries<BoePurgeOrders, ushort>(Examples["PurgeOrders"]).ToArray());
        Assert.Equal(18, Examples["ResetRisk"].As<BoeResetRisk>().CustomGroupID);
    }

    [Theory]
    [InlineData("QuoteExecution", "quote fill  Sell 800@23.20")]
    [InlineData("QuoteRestated", "quote restated  W 500@0.00")]
    [InlineData("QuoteCancelled", "quote cancelled  Sell A")]
    [InlineData("MassCancelAcknowledgment", "mass cancel masscxl-5544: 0")]
    [InlineData("PurgeAcknowledgement", "purge masscxl-5544 on 0: 0")]
    [InlineData("PurgeRejected", "purge rejected A: Example text field.")]
    [InlineData("LoginResponse", "login A 2#5439")]
    [InlineData("LogoutResponse", "logout U: TESTING")]
    [InlineData("OrderAcknowledgement", "ack ZZ-4321 abcd")]
    [InlineData("OrderExecution", "fill ZZ-4321 abcd 800@23.20")]
    [InlineData("OrderModified", "modified ZZ-4322 aaaa to ZZ-4321 abcd")]
    [InlineData("OrderCancelled", "cancelled ZZ-4321 abcd A")]
    [InlineData("OrderRejected", "rejected ZZ-4321 abcd A: Example text field.")]
    [InlineData("CancelRejected", "cancel rejected ZZ-4321 abcd A: Example text field.")]
    [InlineData("ModifyRejected", "modify rejected ZZ-4322 aaaa to ZZ-4321 abcd A: Example text field.")]
    [InlineData("CrossOrderRejected", "cross rejected  A: Example text field.")]
    [InlineData("NewComplexInstrumentAccepted", "instrument ZZ-4321 abcd, Sell 0 4321, Sell 0 4321")]
    [InlineData("NewComplexInstrumentRejected", "instrument rejected ZZ-4321 abcd A: Example text field.")]
    public void The_replies_say_what_the_examples_do(string name, string meaning) =>
        Assert.Equal(meaning, Replies.Describe(Examples[name]));
}
