namespace Gavel.Gateway.Tests;

/// <summary>Each row changes one field of a request that is otherwise accepted.</summary>
public class ValidationTests
{
    private readonly Rig _rig = new();
    private readonly FakeMember _member;

    public ValidationTests() => _member = _rig.LogIn();

    private static byte[] Order => BytesOf(OrderTranslation.Widen(Buy("a")));

    [Theory]
    [InlineData("ClOrdID", "!20-characters-long~")]
    [InlineData("OrdType", "2")]
    [InlineData("TimeInForce", "0")]
    [InlineData("Capacity", "L")]
    [InlineData("OpenClose", "C")]
    [InlineData("ClearingFirm", "AAA2")]
    [InlineData("OrderQty", 25_000)]
    [InlineData("RoutingInst", "B")]
    [InlineData("RoutingInst", "RS")]
    [InlineData("RoutingInst", "XL")]
    [InlineData("RoutStrategy", "ROUT")]
    [InlineData("RouteDeliveryMethod", "RTF")]
    [InlineData("DisplayIndicator", "P")]
    [InlineData("SessionEligibility", "A")]
    [InlineData("AttributedQuote", "N")]
    [InlineData("FloorRoutingInst", "E")]
    [InlineData("PriceType", "2")]
    [InlineData("Account", "any text at all")]
    [InlineData("ClearingAccount", "ACCT")]
    [InlineData("ClearingOptionalData", "note")]
    [InlineData("CMTANumber", 123)]
    [InlineData("RoutingFirmID", "ZZZZ")]
    [InlineData("FrequentTraderID", "FT1")]
    [InlineData("CustomGroupID", 7)]
    [InlineData("ScratchPad", 7)]
    public void An_order_is_accepted_with(string field, object value) =>
        _member.Send(With<BoeNewOrder>(Order, field, value)).TakeOne<BoeOrderAcknowledgement>();

    [Theory]
    [InlineData("TimeInForce", "6", "needs an ExpireTime")]
    [InlineData("OrdType", "3", "StopPx")]
    [InlineData("OrdType", "4", "StopPx")]
    [InlineData("ExecInst", "1", "floor")]
    [InlineData("MinQty", -1, "at most")]
    [InlineData("MaxFloor", 1_000_000, "at most")]
    [InlineData("DisplayRange", -1, "at most")]
    [InlineData("DisplayIndicator", "r", "must be")]
    [InlineData("RoutingInst", "PS", "Post Only")]
    [InlineData("PreventMatch", "N", "must be")]
    [InlineData("PreventMatch", "XF", "must be")]
    [InlineData("PreventMatch", "NF-", "group")]
    [InlineData("TargetPartyID", "M 1", "must be")]
    [InlineData("AttributedQuote", "Y", "not supported")]
    [InlineData("Compression", "Y", "not supported")]
    [InlineData("PriceType", "0", "not supported")]
    [InlineData("ExDestination", "N", "other exchanges")]
    [InlineData("RoutStrategy", "DIRC", "other exchanges")]
    [InlineData("FloorRoutingInst", "D", "floor")]
    [InlineData("FloorDestination", "W001", "floor")]
    [InlineData("Held", "N", "floor")]
    [InlineData("ClOrdID", "", "blank")]
    [InlineData("ClOrdID", "~a", "forbidden")]
    [InlineData("ClOrdID", "a b", "forbidden")]
    [InlineData("ClOrdID", "a|b", "forbidden")]
    [InlineData("ClOrdID", "a\0b", "forbidden")]
    [InlineData("Side", "5", "must be")]
    [InlineData("OrderQty", 0, "must be")]
    [InlineData("OrderQty", -1, "must be")]
    [InlineData("Price", 0, "above zero")]
    [InlineData("Price", -100, "above zero")]
    [InlineData("StopPx", 100, "only for")]
    [InlineData("ExpireTime", 1, "only for")]
    [InlineData("Capacity", "", "must be")]
    [InlineData("Capacity", "A", "must be")]
    [InlineData("OpenClose", "X", "must be")]
    [InlineData("OrdType", "P", "must be")]
    [InlineData("TimeInForce", "5", "must be")]
    [InlineData("ExecInst", "s", "must be")]
    [InlineData("RoutingInst", "BX", "must be")]
    [InlineData("RoutStrategy", "FAST", "must be")]
    [InlineData("RouteDeliveryMethod", "RT", "must be")]
    [InlineData("SessionEligibility", "Z", "must be")]
    [InlineData("Symbol", "", "blank")]
    [InlineData("MaturityDate", 20270115, "StrikePrice is needed")]
    [InlineData("PutOrCall", "1", "MaturityDate is needed")]
    public void An_order_is_rejected_by_name_with(string field, object value, string words)
    {
        var rejected = _member.Send(With<BoeNewOrder>(Order, field, value)).TakeOne<BoeOrderRejected>();

        AssertNames(field, words, rejected.OrderRejectReason, rejected.Text);
    }

    [Theory]
    [InlineData("Symbol", "000009", "Y: No such series")]
    [InlineData("Symbol", "ONE", "Y: No such series")]
    [InlineData("Symbol", "zzzzzz", "Y: No such series")]
    [InlineData("OrderQty", 25_001, "M: Quantity is above the port's maximum")]
    [InlineData("ClearingFirm", "BBBB", "A: The EFID (ClearingFirm, GiveUpFirmID) is not this port's")]
    [InlineData("OrdType", "1", "Z: Price must be zero in a market order")]
    [InlineData("Price", 10_050, "Z: Price is not on a valid increment")]
    [InlineData("AuctionID", 5, "Z: No such auction in this series")]
    public void An_order_is_rejected_for_its_reason_with(string field, object value, string reason) =>
        _member.Send(With<BoeNewOrder>(Order, field, value)).Expect($"rejected a {reason}");

    [Theory]
    [InlineData("ClOrdID", "", "blank")]
    [InlineData("OrigClOrdID", "a;", "forbidden")]
    [InlineData("OrderQty", 1_000_000, "must be")]
    [InlineData("StopPx", 100, "only for")]
    [InlineData("OrdType", "5", "must be")]
    [InlineData("MaxFloor", -1, "at most")]
    [InlineData("CancelOrigOnReject", "1", "must be")]
    public void A_modify_is_rejected_by_name_with(string field, object value, string words)
    {
        var rejected = _member.Send(With<BoeModifyOrder>(BytesOf(Modify("a", "b")), field, value)).TakeOne<BoeModifyRejected>();

        AssertNames(field, words, rejected.ModifyRejectReason, rejected.Text);
    }

    [Theory]
    [InlineData("CrossID", "", "blank")]
    [InlineData("CrossType", "", "must be")]
    [InlineData("CrossType", "2", "QCC")]
    [InlineData("CrossType", "4", "compression")]
    [InlineData("CrossPrioritization", "", "must be")]
    [InlineData("CrossPrioritization", "2", "Side")]
    [InlineData("OrderQty", 11, "add up")]
    [InlineData("Price", 0, "above zero")]
    [InlineData("ExecInst", "G", "must be")]
    [InlineData("AutoMatch", "5", "must be")]
    [InlineData("AutoMatch", "2", "AutoMatchPrice")]
    [InlineData("AutoMatchPrice", 100, "only for")]
    [InlineData("LastPriority", "Y", "must be")]
    [InlineData("PreventMatch", "NX", "must be")]
    [InlineData("TargetPartyID", "MM1", "not supported")]
    [InlineData("EquityTradeSize", 100, "not supported")]
    public void A_cross_is_rejected_by_name_with(string field, object value, string words)
    {
        var cross = With<BoeNewOrderCross>(CrossOf(Aim(), Agency(), Contra()), field, value);

        var rejected = _member.Send(cross).TakeOne<BoeCrossOrderRejected>();

        AssertNames(field, words, rejected.OrderRejectReason, rejected.Text);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    public void The_engine_rejects_a_modify_of_a_simple_order_to_a_price_that_only_a_complex_order_may_have(double price) =>
        _member.Send(Buy("a")).Send(Modify("a", "b", price: price))
            .Expect("ack a", "modify rejected a to b Z: Price is missing, out of range or not allowed");

    [Fact]
    public void A_cross_needs_one_to_ten_contras_that_oppose_it_and_add_up()
    {
        BoeCrossAllocation[] Contras(int count) => [.. Enumerable.Range(0, count).Select(i => Contra($"c{i}", quantity: 1))];

        _member.Send(CrossOf(Aim())).Expect("cross rejected x Z: AllocCnt must be 2 to 11");
        _member.Send(CrossOf(Aim(), [Agency(), .. Contras(11)])).Expect("cross rejected x Z: AllocCnt must be 2 to 11");
        _member.Send(CrossOf(Aim(), [Agency(), .. Contras(9)]))
            .Expect("cross rejected x Z: AllocQty must add up to OrderQty on each side");
        _member.Send(CrossOf(Aim(), Agency(), Agency("b")))
            .Expect("cross rejected x Z: Side: the first allocation alone has CrossPrioritization's");
        _member.Send(CrossOf(Aim(), Agency(), Contra() with { GiveUpFirmID = Efid.From("BBBB") }))
            .Expect("cross rejected x A: The EFID (ClearingFirm, GiveUpFirmID) is not this port's");
        _member.Send(CrossOf(Aim() with { AutoMatch = BoeAutoMatch.AnyPrice, LastPriority = (byte)'1' }, Agency(), Contra()))
            .Expect("cross rejected x Z: LastPriority and AutoMatch exclude each other");
        _member.Send(CrossOf(Aim(), [Agency(), .. Contras(10)])).Expect("cross ack x");
    }

    [Theory]
    [InlineData(0x07D5, 39, 0x09CA, 22, 46, "ZLegCnt must be 2 to 16")]
    [InlineData(0x07D6, 195, 0x09C7, 22, 50, "ZSide must be 1 or 2")]
    [InlineData(0x07D7, 133, 0x09C7, 22, 50, "ZSide must be 1 or 2")]
    [InlineData(0x07E7, 204, 0x09C7, 22, 50, "ZSide must be 1 or 2")]
    [InlineData(0x07D8, 133, 0x09C8, 22, 46, "ZCrossType must be 1, 2, 3 or 4")]
    [InlineData(0x07DC, 72, 0x09D6, 22, 38, "F")]
    [InlineData(0x07DD, 52, 0x09D6, 22, 38, "F")]
    [InlineData(0x07E1, 72, 0x09D6, 22, 38, "F")]
    [InlineData(0x07E2, 52, 0x09D6, 22, 38, "F")]
    public void A_message_with_nothing_but_an_id_gets_its_own_rejection_and_the_session_goes_on(
        int type, int length, int replyType, int idOffset, int codeOffset, string codeAndText)
    {
        var reply = Assert.Single(_member.Send(Frame((BoeMessageType)type, [.. "id"u8, .. new byte[length - 14]])).Take());

        Assert.Equal(replyType, (int)BoeFrame.TypeOf(reply));
        Assert.Equal("id", BoeText.Read(reply.AsSpan(idOffset, 16)));
        Assert.Equal(codeAndText, BoeText.Read(reply.AsSpan(codeOffset, codeAndText.Length)));
        _member.Send(Buy("a")).Expect("ack a");
    }

    [Fact]
    public void A_message_for_the_floor_is_rejected_and_the_session_goes_on() =>
        _member.Send(Frame((BoeMessageType)0x07E3, new byte[40])).Send(Buy("a"))
            .Expect("rejected  Z: MessageType is the floor's: there is no trading floor", "ack a");

    private void AssertNames(string field, string words, BoeReason reason, Text60 text)
    {
        Assert.Equal(BoeReason.Other, reason);
        Assert.Contains(field, text.ToString());
        Assert.Contains(words, text.ToString());
        Assert.Equal(0, _rig.Engine(1).Requests);
    }
}
