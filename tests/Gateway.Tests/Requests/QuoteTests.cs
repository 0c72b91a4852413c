using System.Runtime.InteropServices;

namespace Gavel.Gateway.Tests;

public class QuoteTests
{
    private const string WrongRole = "A: A port of this role does not take this request";

    private readonly Rig _rig = new();
    private readonly FakeMember _maker;
    private readonly FakeMember _taker;

    public QuoteTests() => (_maker, _taker) = (_rig.LogIn("QUOT"), _rig.LogIn("BBBB"));

    [Fact]
    public void Each_entry_is_answered_in_order_and_a_deleted_quote_is_not_reported_twice()
    {
        _maker.Send(QuotesOf("new", Bid(10, 1.00), Offer(10, 1.10))).Expect("quotes new AA");
        _maker.Send(QuotesOf("cut", Bid(5, 1.00), Offer(10, 1.10))).Expect("quotes cut RL");
        _maker.Send(QuotesOf(Update("less") with { SizeModifier = (byte)'R' }, Bid(2, 1.00))).Expect("quotes less R");
        _maker.Send(QuotesOf("gone", Bid(0, 0), Offer(10, 1.105))).Expect("quotes gone Up");
        _maker.Send(QuotesOf("again", Bid(0, 0))).Expect("quotes again O");

        Assert.Equal(0, _rig.Core.Sessions[2].Port.InFlight);
    }

    [Fact]
    public void A_short_update_trades_and_its_execution_is_numbered_and_names_the_quote()
    {
        var update = new BoeQuoteUpdateShort
        {
            QuoteUpdateID = Text16.From("sixteen-letters!"),
            ClearingFirm = Efid.From("AAA2"),
            PostingInstruction = BoePostingInstruction.PostOnly,
            SendTime = Rig.StartNs,
            QuoteCnt = 1,
        };
        BoeQuoteShort[] offer =
            [new() { QuoteSymbol = BoeText.QuoteSymbolOf(2), Side = BoeSide.Sell, Price = 11_000, OrderQty = 9 }];
        var answer = Assert.Single(_maker.Send(BytesOf(update, group: MemoryMarshal.AsBytes(offer.AsSpan()))).Take());
        var orderId = BoeFrame.ReadEntries<BoeQuoteUpdateAcknowledgement, BoeAcknowledgedQuote>(answer)[0].OrderID;

        _taker.Send(Buy("b", 4, 1.10, series: 2)).Expect("ack b", "fill b 4@1.10");

        var bytes = Assert.Single(_maker.Take());
        var fill = bytes.As<BoeQuoteExecution>();
        Assert.Equal(("0#0", "2#1"), (Replies.Number(answer), Replies.Number(bytes)));
        Assert.Equal("quote fill sixteen-letters! Sell 4@1.10", Replies.Describe(bytes));
        Assert.Equal((orderId, 5u, BoeLiquidity.Added), (fill.OrderID, fill.LeavesQty, fill.BaseLiquidityIndicator));
        Assert.Equal("000002 AAA2 BBBB", $"{fill.QuoteSymbol} {fill.ClearingFirm} {fill.ContraTrader}");
    }

    [Fact]
    public void A_quotes_fill_does_not_free_the_ClOrdID_that_is_spelt_like_its_update()
    {
        _maker.Send(Buy("q", price: 0.50)).Send(QuotesOf("q", Offer(4, 1.10))).Expect("ack q", "quotes q A");
        _taker.Send(Buy("b", 4, 1.10)).Take();

        _maker.Expect("quote fill q Sell 4@1.10");
        _maker.Send(Cancel("q")).Expect("cancelled q U");
    }

    [Theory]
    [InlineData('B', "quotes q A", "quote fill q Buy 4@1.00")]
    [InlineData('N', "quotes q A", "quote fill q Buy 4@1.00")]
    [InlineData('I', "quotes q I", "quote fill q Buy 4@1.00", "quote cancelled q Buy N")]
    [InlineData('P', "quotes q A", "quote restated q Q 10@0.99")]
    [InlineData('R', "quotes q r")]
    public void The_posting_instruction_says_what_a_marketable_quote_does(char posting, params string[] replies)
    {
        _taker.Send(Sell("s", 4)).Expect("ack s");

        _maker.Send(QuotesOf(Update("q", posting), Bid(10, 1.00))).Expect(replies);
    }

    [Fact]
    public void A_risk_trip_cancels_the_quotes_and_refuses_new_ones_until_the_reset()
    {
        _rig.Engine(1).DefineFirm(new DefineFirm.LimitsEntry { Scope = RiskScope.Class, Kind = RiskKind.Volume, Limit = 5 });
        _maker.Send(QuotesOf("q", Bid(10, 1.00), Offer(10, 1.10))).Expect("quotes q AA");

        _taker.Send(Sell("s")).Expect("ack s", "fill s 10@1.00");

        _maker.Expect("quote fill q Buy 10@1.00", "quote cancelled q Sell s/s");
        _maker.Send(QuotesOf("barred", Bid(10, 1.00))).Expect("quotes barred s");
        _maker.Send(Reset("S", "ONE")).Send(QuotesOf("back", Bid(10, 1.00))).Expect("reset r Y", "quotes back A");
    }

    [Fact]
    public void A_faulty_update_is_rejected_whole_with_the_code_of_its_fault()
    {
        var bid = Bid(10, 1.00);
        (byte[] Update, char Code)[] faults =
        [
            (QuotesOf("q"), 'L'),
            (QuotesOf("q", [.. Enumerable.Repeat(bid, 21)]), 'L'),
            (QuotesOf(Update("q", 'I'), bid, bid), 'L'),
            (QuotesOf("a|b", bid), 'Q'),
            (QuotesOf(Update("q", '\0'), bid), 'P'),
            (QuotesOf(Update("q") with { SendTime = 0 }, bid), 't'),
            (QuotesOf(Update("q") with { SessionEligibility = (byte)'X' }, bid), 'E'),
            (QuotesOf(Update("q") with { SizeModifier = (byte)'X' }, bid), 'a'),
            (QuotesOf(Update("q") with { ClearingFirm = Efid.From("BBBB") }, bid), 'C'),
            (QuotesOf("q", bid, bid with { Side = BoeSide.Blank }), 's'),
            (QuotesOf("q", bid with { OpenClose = (BoeOpenClose)'X' }), 'o'),
            (QuotesOf("q", bid with { QuoteSymbol = default }), 'S'),
            (QuotesOf("q", bid, Bid(10, 1.00, series: 9)), 'S'),
            (QuotesOf("q", bid, Bid(10, 1.00, series: 2)), 'M'),
            (QuotesOf("q", Bid(25_001, 1.00)), 'x'),
            (QuotesOf("q", Bid(uint.MaxValue, 1.00)), 'x'),
        ];

        var codes = faults.Select(fault => (char)_maker.Send(fault.Update).TakeOne<BoeQuoteUpdateRejected>().QuoteRejectReason);

        Assert.Equal(faults.Select(fault => fault.Code), codes);
        Assert.Equal(0, _rig.Engine(1).Requests);
    }

    [Fact]
    public void A_quoting_port_has_no_rate_limit()
    {
        var maker = new Rig(messagesPerSecond: 1).LogIn("QUOT");

        maker.Send(QuotesOf("q", Bid(10, 1.00))).Send(Buy("a")).Send(Buy("b")).Expect("quotes q A", "ack a", "ack b");
    }

    [Fact]
    public void A_quoting_port_takes_Day_orders_and_responses_but_no_crosses_or_purges()
    {
        var auction = _taker.Send(CrossOf(Aim(), Agency(), Contra())).TakeOne<BoeCrossOrderAcknowledgment>().AuctionID;

        _maker.Send(Sell("r") with { AuctionID = auction }).Send(Buy("day", series: 2)).Expect("ack r", "ack day");
        _maker.Send(Buy("ioc") with { TimeInForce = BoeTimeInForce.ImmediateOrCancel })
            .Expect("rejected ioc Z: TimeInForce must be Day or same-day GTD on a quoting port");
        _maker.Send(CrossOf(Aim(), Agency(), Contra())).Send(PurgeOf("AS"))
            .Expect($"cross rejected x {WrongRole}", $"purge rejected {WrongRole}");
    }

    [Fact]
    public void An_order_port_takes_no_quotes_or_purges() =>
        _taker.Send(QuotesOf("q", Bid(10, 1.00))).Send(PurgeOf("AS"))
            .Expect("quotes rejected q F", $"purge rejected {WrongRole}");

    [Fact]
    public void A_purge_port_takes_nothing_but_purges() => _rig.LogIn("PURG")
        .Send(Buy("a")).Send(Cancel("a")).Send(Modify("a", "b")).Send(CrossOf(Aim(), Agency(), Contra()))
        .Send(QuotesOf("q", Bid(10, 1.00))).Send(CancelAll("AS")).Send(Reset("S"))
        .Expect(
            $"rejected a {WrongRole}", $"cancel rejected a {WrongRole}", $"modify rejected a to b {WrongRole}",
            $"cross rejected x {WrongRole}", "quotes rejected q F", $"mass cancel rejected {WrongRole}", "reset r D");
}
