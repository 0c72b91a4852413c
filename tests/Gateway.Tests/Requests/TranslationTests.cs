using Gavel.Venue;

namespace Gavel.Gateway.Tests;

public class TranslationTests
{
    private static readonly SymbolLookup Symbols = new(new SeriesCatalog([]), new([], new SeriesCatalog([])));

    private readonly Rig _rig = new();
    private readonly FakeMember _member;

    public TranslationTests() => _member = _rig.LogIn();

    [Fact]
    public void An_acknowledgement_repeats_the_order_with_the_ports_own_EFID()
    {
        var ack = _member.Send(Sell("a", 7, 1.25)).TakeOne<BoeOrderAcknowledgement>();

        Assert.Equal(("a", "AAAA", "000001", BoeSide.Sell), ($"{ack.ClOrdID}", $"{ack.ClearingFirm}", $"{ack.Symbol}", ack.Side));
        Assert.Equal((7u, Px(1.25), Px(1.25), Px(1.25)), (ack.LeavesQty, ack.Price, ack.DisplayPrice, ack.WorkingPrice));
        Assert.Equal((Rig.StartNs, Rig.StartNs), (ack.TransactionTime, ack.RequestReceivedTime));
        Assert.NotEqual(0, ack.OrderID);
    }

    [Theory]
    [InlineData("ONE", 20270115, 100.0, '1', "000001")]
    [InlineData("TWOW", 20270219, 7.5, '0', "000002")]
    [InlineData("TWO", 20270219, 7.5, '0', null)]
    [InlineData("TWOW", 20270219, 7.5, '1', null)]
    [InlineData("TWOW", 20270218, 7.5, '0', null)]
    [InlineData("TOOLONG1", 20270219, 7.5, '0', null)]
    public void A_series_may_be_named_by_its_OSI_terms(string root, uint expiry, double strike, char kind, string? feedSymbol)
    {
        _member.Send(OrderTranslation.Widen(Buy("a")) with
        {
            Symbol = Text8.From(root),
            MaturityDate = expiry,
            StrikePrice = Px(strike),
            PutOrCall = (BoePutOrCall)kind,
        });

        if (feedSymbol is null)
            _member.Expect("rejected a Y: No such series");
        else
            Assert.Equal(feedSymbol, _member.TakeOne<BoeOrderAcknowledgement>().Symbol.ToString());
    }

    [Fact]
    public void Both_parties_to_a_trade_learn_its_terms()
    {
        _member.Send(Buy("a", 10, 1.05) with { Capacity = Capacity.Customer, ClearingFirm = Efid.From("AAA2") }).Expect("ack a");

        var seller = _rig.LogIn("BBBB").Send(Sell("b", 4, price: 0) with { OrdType = BoeOrdType.Market });
        var sale = seller.Take()[1].As<BoeOrderExecution>();
        var purchase = _member.TakeOne<BoeOrderExecution>();

        Assert.Equal("a AAA2 Buy 4@1.05, 6 left, Added, against BBBB Firm", TermsOf(purchase));
        Assert.Equal("b BBBB Sell 4@1.05, 0 left, Removed, against AAA2 Customer", TermsOf(sale));
        Assert.Equal((sale.ExecID, 20270104u, "000001"), (purchase.ExecID, purchase.TradeDate, $"{purchase.Symbol}"));

        static string TermsOf(BoeOrderExecution fill) =>
            $"{fill.ClOrdID} {fill.ClearingFirm} {fill.Side} {fill.LastShares}@{fill.LastPx}, {fill.LeavesQty} left, "
            + $"{fill.BaseLiquidityIndicator}, against {fill.ContraTrader} {fill.ContraCapacity}";
    }

    [Fact]
    public void What_is_left_of_an_IOC_order_is_cancelled_for_want_of_liquidity() =>
        _member.Send(Buy("a") with { TimeInForce = BoeTimeInForce.ImmediateOrCancel }).Expect("ack a", "cancelled a N");

    [Fact]
    public void A_modify_adds_its_change_in_size_to_what_is_open()
    {
        _member.Send(Buy("a", 10)).Send(Sell("s", 4)).Take();

        var modified = _member.Send(Modify("a", "b", quantity: 12, price: 0.99)).TakeOne<BoeOrderModified>();

        Assert.Equal((12u, 8u, Px(0.99)), (modified.OrderQty, modified.LeavesQty, modified.Price));
        Assert.Equal(BoeOrdType.Limit, modified.OrdType);
    }

    [Fact]
    public void An_order_that_would_cross_the_away_market_is_restated_a_tick_behind_it()
    {
        _rig.Engine(1).Handle(new AwayQuote { Series = 1, Bid = Px(0.90), Ask = Px(1.00) });

        var restated = _member.Send(Buy("a", price: 1.05)).Take()[1].As<BoeOrderRestated>();

        Assert.Equal((BoeRestatementReason.Repriced, 10u), (restated.OrderRestatementReason, restated.LeavesQty));
        Assert.Equal((Px(1.05), Px(0.99), Px(0.99)), (restated.Price, restated.DisplayPrice, restated.WorkingPrice));
    }

    [Fact]
    public void An_AIM_is_acknowledged_with_its_orders_and_a_better_response_takes_it()
    {
        var responder = _rig.LogIn("BBBB");
        _member.Send(CrossOf(Aim(), Agency(), Contra() with { GiveUpFirmID = Efid.From("AAA2") }));
        var ack = Assert.Single(_member.Take());
        var orders = BoeFrame.ReadEntries<BoeCrossOrderAcknowledgment, BoeAcknowledgedAllocation>(ack).ToArray();
        Assert.Equal(
            ["agency Buy 10 AAAA", "contra Sell 10 AAA2"],
            orders.Select(o => $"{o.ClOrdID} {o.Side} {o.AllocQty} {o.GiveUpFirmID}"));

        var auction = ack.As<BoeCrossOrderAcknowledgment>().AuctionID;
        responder.Send(Sell("r", price: 1.05) with { AuctionID = auction }).Expect("ack r");
        _rig.Run(ms: 100);

        _member.Expect("fill agency 10@1.05", "cancelled contra N");
        var fill = responder.TakeOne<BoeOrderExecution>();
        Assert.Equal((BoeLiquidity.Auction, BoeSubLiquidity.Aim), (fill.BaseLiquidityIndicator, fill.SubLiquidityIndicator));
        Assert.Equal(0, _rig.Port.ListedNames);
    }

    [Fact]
    public void A_missed_response_is_told_apart_from_a_late_one()
    {
        var responder = _rig.LogIn("BBBB");
        var auction = _member.Send(CrossOf(Aim(), Agency(), Contra())).TakeOne<BoeCrossOrderAcknowledgment>().AuctionID;
        _rig.Engine(1).IsHeld = true;
        responder.Send(Sell("timely") with { AuctionID = auction });
        _rig.Run(ms: 1000);
        responder.Send(Sell("tardy") with { AuctionID = auction }).Expect();

        _rig.Engine(1).IsHeld = false;

        responder.Expect(
            "rejected timely J: missed: received in time, reached after the ceiling",
            "rejected tardy J: late: received after the auction ended");
    }

    [Theory]
    [InlineData('\0', '\0', '\0', 0, "SinglePrice No No")]
    [InlineData('0', '0', 's', 0, "SinglePrice Yes No")]
    [InlineData('0', '1', 'f', 0, "LastPriority No Yes")]
    [InlineData('1', '0', '\0', 0, "AutoMatch No No")]
    [InlineData('3', '0', '\0', 0, "AutoMatch No No")]
    [InlineData('2', '0', '\0', 1.05, "AutoMatchToLimit No No")]
    [InlineData('4', '0', '\0', 1.05, "AutoMatchToLimit No No")]
    public void A_cross_carries_its_contra_mode_sweep_and_ISO(
        char autoMatch, char lastPriority, char execInst, double limit, string expected)
    {
        var cross = Aim() with
        {
            AutoMatch = (BoeAutoMatch)autoMatch,
            AutoMatchPrice = Px(limit),
            LastPriority = (byte)lastPriority,
            ExecInst = (BoeExecInst)execInst,
        };

        var contras = new NewCross.ContrasEntry[1];

        Assert.Null(CrossTranslation.Translate(cross, [Agency(), Contra()], Symbols, out var request, contras));
        Assert.Equal(expected, $"{request.ContraMode} {request.Sweep} {request.IntermarketSweep}");
        Assert.Equal(Px(limit), request.AutoMatchLimit);
    }

    [Theory]
    [InlineData('U', "User MassCancel Purge")]
    [InlineData('N', "NoLiquidity AuctionEnded NoBid NoOffer SamNotFilled")]
    [InlineData('Y', "UnknownSeries UnknownClass")]
    [InlineData('O', "UnknownOrder")]
    [InlineData('D', "DuplicateId")]
    [InlineData('L', "WouldLockOrCross")]
    [InlineData('J', "Late Missed InAuction AlreadyOpen SettlementCutoff")]
    [InlineData('H', "Halt")]
    [InlineData('X', "Expired SeriesExpired")]
    [InlineData('z', "MarketClosed")]
    [InlineData('T', "StopPriceOutsideNbbo StopPriceOutsideSbbo")]
    [InlineData('M', "TooLargeForAim LegTooLarge OverPortMaximum")]
    [InlineData('K', "RateLimit RepeatLimit")]
    [InlineData('R', "EngineUnavailable")]
    [InlineData('A', "AuctionCancelled Disconnect FatFinger MarketTooWide PutAtStrike LimitState StaleFeed NotOpen "
        + "ForcedOpen Nonconforming DebitCredit AboveMaximumValue CapacityNotAllowed DrillThrough ForeignEfid WrongPortRole")]
    [InlineData('V', "SelfMatch")]
    [InlineData('W', "WouldRemove")]
    [InlineData('s', "ClassRisk")]
    [InlineData('f', "EfidRisk CustomGroupLockout")]
    [InlineData('+', "EfidGroupRisk")]
    [InlineData('x', "CrossedMarket")]
    [InlineData('o', "TooManyOrders TooManyInstruments TooManyGroups")]
    public void Each_of_Cboes_codes_stands_for_its_reasons(char code, string reasons) =>
        Assert.Equal(reasons, string.Join(' ', Enum.GetValues<Reason>().Where(reason => (char)reason.ToBoe() == code)));

    [Fact]
    public void Every_reasons_text_fits_the_Text_field() =>
        Assert.All(Enum.GetValues<Reason>(), reason => Assert.InRange(reason.Describe().Length, 1, 60));

    [Fact]
    public void Every_reply_that_a_member_is_sent_has_a_BOE_form()
    {
        var replies = Enum.GetValues<Template>().Where(template => template.IsReply());
        Assert.All(replies.Except([Template.OrderCancelledQuietly, Template.QuoteCancelsShed]), template =>
        {
            byte[] blank = [200, 0, .. BitConverter.GetBytes((ushort)template), 13, 2, 0, 0, .. new byte[200], 64, 0, 0, 0];
            var message = new byte[1024];
            ReplyEncoder.Write(blank, context: default, message);
            Assert.True(BoeFrame.TypeOf(message) >= BoeMessageType.OrderAcknowledgement);
        });
    }
}
