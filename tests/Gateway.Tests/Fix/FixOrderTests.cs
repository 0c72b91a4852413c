using Gavel.Protocol.Fix;
using Gavel.Venue;
using static Gavel.Gateway.Tests.FixText;

namespace Gavel.Gateway.Tests;

public sealed class FixOrderTests : FixRig
{
    private const string Sides =
        "552=2 54=1 78=1 80=10 11=agency 47=C 1=client 54=2 78=2 80=6 11=contra1 47=F 80=4 11=contra2 47=B 9946=AAA2";

    [Fact]
    public void Fills_add_up_in_reports_that_repeat_the_order()
    {
        A.Send($"35=D 115=AAA2 11=a {Call} 54=1 38=10 40=2 44=1.10 47=C 1=acct 77=O 21=1 5000=ignored").Expect(
            "35=8 128=AAA2 20=0 150=0 39=0 11=a 55=ONE 202=100 48=000001 54=1 38=10 151=10 14=0 6=0.00 1=acct 77=O 5000=-");
        A.Send($"35=G 115=AAA2 11=b 41=a 38=10 44=1.20").Expect("150=5 39=5 11=b 41=a 44=1.20 1=acct");
        B.Send("35=D 11=s 55=000001 54=2 38=4 44=1.20").Expect("150=0", "150=2 39=2 32=4 31=1.20 9730=R 337=AAA2 7694=C");
        A.Send($"35=G 115=AAA2 11=c 41=b 38=10 44=1.10").Expect(
            "150=1 39=1 11=b 32=4 31=1.20 14=4 151=6 6=1.20 9730=A 442=1 75=20270104", "150=5 39=1 11=c 14=4 151=6");
        B.Send("35=D 11=t 55=ONE270115C00100000 54=2 38=6.0 44=1.10").Take();

        // (4 x 1.20 + 6 x 1.10) / 10
        A.Expect("150=2 39=2 11=c 41=- 32=6 14=10 151=0 6=1.14 1=acct");
        Assert.Equal((0, 0), (Session.Store.Ledger.OrderCount, Session.Store.Ledger.Requests.Count));
    }

    [Fact]
    public void Fix_44_has_its_own_fills_and_busts()
    {
        Configure(port => port with { Fix = new FixSettings(Version: "4.4") });
        A.Send("35=D 11=a 55=ONE 541=20270115 461=OCXXXX 202=100 54=1 38=10 44=1.10").Expect("150=0 20=- 541=20270115");
        B.Send($"35=D 11=s {Call} 54=2 38=4 44=1.10").Take();
        var fill = A.Expect("150=F 39=1 20=- 32=4")[0];

        Bust(fill);
        A.Expect($"35=8 150=H 39=1 19={fill.ValueOf(17)} 32=4 31=1.10 14=4 151=6");
    }

    [Fact]
    public void A_bust_names_its_trade()
    {
        A.Send($"35=D 11=a {Call} 54=1 38=4 44=1.10").Take();
        B.Send($"35=D 11=s {Call} 54=2 38=4 44=1.10").Take();
        var fill = A.Expect("150=2")[0];

        Bust(fill);
        A.Expect($"35=UCC 20=1 19={fill.ValueOf(17)} 37={fill.ValueOf(37)} 11=a 55=ONE 200=202701 205=15 32=4 31=1.10");
    }

    [Fact]
    public void A_cancel_is_answered_under_its_own_id()
    {
        var id = A.Send($"35=D 11=a {Call} 54=1 38=10 44=1").Expect("150=0")[0].ValueOf(37);
        A.Send("35=G 11=b 41=a 38=10 44=1.001").Expect($"35=9 434=2 102=2 11=b 41=a 37={id} 39=0");
        A.Send("35=F 11=c 41=a").Send("35=F 11=d 41=a");
        A.Expect($"150=4 39=4 11=c 41=a 37={id} 151=0 58=U:*", "35=9 434=1 102=1 11=d 41=a 37=NONE 39=8");
    }

    [Fact]
    public void A_good_till_cancel_order_is_restated_and_carried_to_the_next_day()
    {
        Rig.Engine(1).Handle(new AwayQuote { Series = 1, Bid = Px(0.90), Ask = Px(1.00) });
        A.Send($"35=D 11=a {Call} 54=1 38=10 44=1.00 59=1 1=acct").Expect("150=0", "150=D 378=3 44=1.00 9690=0.99");
        Rig.Engine(1).Handle(new StepDay { TradingDate = 20270104, Step = DayStep.Close });
        Rig.Engine(1).Handle(new StepDay { TradingDate = 20270104, Step = DayStep.EndDay });
        A.Expect("150=D 378=3 9690=1.00", "150=3 39=3 11=a 151=10"); // It queues at its limit again.
        Rig.Engine(1).Handle(new StepDay { TradingDate = 20270105, Step = DayStep.Queue });
        A.Expect("150=D 378=1 39=0 11=a 1=acct 151=10");
    }

    [Fact]
    public void A_possible_resend_is_dropped() => A.Send($"35=D 97=Y 11=a {Call} 54=1 38=1 44=1").Expect();

    [Fact]
    public void A_duplicate_is_rejected_with_its_own_terms()
    {
        A.Send($"35=D 11=a {Call} 54=1 38=10 44=1 1=first").Send($"35=D 11=a {Call} 54=1 38=7 44=1 1=second");
        A.Expect("150=0 38=10 1=first", "150=8 103=6 38=7 1=second");
    }

    [Theory]
    [InlineData("11=a 55=000001 54=1 44=1", "Z:_OrderQty_must_be_1_to_999,999")]
    [InlineData("11=a 55=000001 54=1 38=1.5 44=1", "Z:_OrderQty_(38)_must_be_a_whole*")]
    [InlineData("11=a 55=000001 54=1 38=1 44=abc", "Z:_Price_(44)_must_be_a_number")]
    [InlineData("11=a 55=000001 54=1 38=1 44=1.00001", "Z:_Price_(44)_is_too_large,_or*")]
    [InlineData("11=a 55=000001 54=buy 38=1 44=1", "Z:_Side_(54)_must_be_one_character")]
    [InlineData("11=123456789012345678901 55=000001 54=1 38=1 44=1", "Z:_ClOrdID_(11)_must_be_at_most_20*")]
    [InlineData("11=a 55=ONE 200=202702 205=30 201=1 202=100 54=1 38=1 44=1", "Z:_MaturityMonthYear_(200)_must_give_a_date*")]
    [InlineData("11=a 55=ONE 200=202701 205=15 201=1 202=99 54=1 38=1 44=1", "Y:_No_such_series")]
    [InlineData("11=a 55=000001 54=1 38=1 44=1 59=6 126=soon", "Z:_ExpireTime_(126)*")]
    [InlineData("11=a 55=000001 54=1 38=1 44=1 100=N", "Z:_ExDestination:*")]
    [InlineData("11=a 55=000001 54=1 38=1 44=1 21010=3000", "Z:_PriceType_1,_FLEXAuctionDuration*")]
    [InlineData("115=BBBB 11=a 55=000001 54=1 38=1 44=1", "A:_The_EFID*")]
    public void A_bad_order_is_told_why(string fields, string text)
    {
        A.Send($"35=D {fields}").Expect($"35=8 150=8 39=8 37=NONE 151=0 58={text}");
        Assert.Equal(0, Rig.Engine(1).Requests);
    }

    [Fact]
    public void No_member_can_touch_another_firms_order()
    {
        A.Send($"35=D 11=a {Call} 54=1 38=10 44=1").Take();
        B.Send("35=F 11=x 41=a").Send("35=F 115=AAAA 11=y 41=a").Send("35=F 115=AAAA 11=z 7700=FS 7695=m");
        B.Expect("35=9 11=x 102=1 37=NONE", "35=9 11=y 58=A:*", "35=9 11=z 7695=m 58=A:*");
        A.Expect();
    }

    [Fact]
    public void Mass_cancels_and_purges_count_what_they_took()
    {
        A.Send($"35=D 11=a {Call} 54=1 38=10 44=1").Send("35=D 11=b 55=000002 54=1 38=1 44=1 7699=7").Take();
        A.Send("35=F 11=m 55=ONE 7700=FS 7695=mass").Expect("35=8 150=M 11=m 7695=mass 7696=1");
        Assert.Equal(1, Session.Store.Ledger.OrderCount);

        var purge = new FixMember(Rig, "FIXP").LogOn();
        purge.Send("35=F 7700=FBL 7695=p 7698=2 7699=7 7699=8").Expect("150=M 7695=p 7696=1");
        A.Expect("150=4 11=b");
        A.Send("35=D 11=c 55=000002 54=1 38=1 44=1 7699=7").Expect("150=8 58=f:*");

        A.Send("35=F 11=r 7692=C 7699=7").Expect("150=M 11=r 7692=C");
        A.Send("35=D 11=c 55=000002 54=1 38=1 44=1 7699=7").Expect("150=0");
    }

    [Fact]
    public void A_reset_on_an_order_comes_before_it()
    {
        A.Send("35=F 55=ONE 7700=FML").Expect();
        A.Send($"35=D 11=a {Call} 54=1 38=1 44=1").Expect("150=8 58=s:*");
        A.Send($"35=D 11=b {Call} 54=1 38=1 44=1 7692=S").Send($"35=D 11=c {Call} 54=1 38=1 44=1 7692=S");
        A.Expect("150=0 11=b", "150=0 11=c");
    }

    [Fact]
    public void A_cross_reports_each_of_its_orders_and_takes_responses()
    {
        var acks = A.Send($"35=s 548=x 549=1 550=1 {Call} 38=10 44=1.10 {Sides}").Expect(
            "150=0 11=agency 548=x 54=1 38=10 1=client", "150=0 11=contra1 54=2 38=6 1=-", "150=0 11=contra2 38=4");
        Assert.Equal(Base36.Id(Rig.Engine(1).LastAuctionId), acks[0].ValueOf(9370));

        B.Send($"35=D 11=r {Call} 54=2 38=10 44=1.05 47=M 9370={acks[0].ValueOf(9370)}").Expect("150=0");
        Rig.Run(100);
        B.Expect("150=2 31=1.05 9730=Cb");
        A.Expect("150=2 11=agency 31=1.05 548=x", "150=4 11=contra1", "150=4 11=contra2");
    }

    [Fact]
    public void A_bad_cross_rejects_each_of_its_orders()
    {
        A.Send($"35=s 548=x 549=2 {Call} 38=10 44=1.10 {Sides}").Expect(
            "150=8 548=x 11=agency 58=Z:_CrossType_2_(QCC)*", "150=8 11=contra1", "150=8 11=contra2");
        A.Send($"35=s 548=y {Call} 38=10 44=1.10").Expect("150=8 548=y 58=Z:_NoSides_(552)_must_be_2");
    }

    [Fact]
    public void A_drop_port_takes_no_requests() =>
        new FixMember(Rig, "FIXD").LogOn().Send($"35=D 11=a {Call} 54=1 38=1 44=1").Expect("150=8 58=A:_A_port_of_this_role*");

    [Fact]
    public void The_same_story_over_fix_and_over_boe_gives_the_same_fills()
    {
        var boe = new Rig();
        var (maker, taker) = (boe.LogIn("AAAA"), boe.LogIn("BBBB"));
        maker.Send(Buy("a", 10, 1.00)).Send(Buy("b", 10, 1.00)).Send(Buy("c", 5, 1.02)).Send(Modify("a", "d", 11, 1.00)).Take();
        taker.Send(Sell("s", 18, 1.00)).Take();
        maker.Send(Cancel("d"));
        var overBoe = maker.Take().Where(message => BoeFrame.TypeOf(message) == BoeMessageType.OrderExecution)
            .Select(message => message.As<BoeOrderExecution>())
            .Select(fill => $"11={fill.ClOrdID} 32={fill.LastShares} 31={fill.LastPx}"
                + $" 151={fill.LeavesQty} 17={Base36.ExecId(fill.ExecID)}");

        A.Send($"35=D 11=a {Call} 54=1 38=10 44=1").Send($"35=D 11=b {Call} 54=1 38=10 44=1");
        A.Send($"35=D 11=c {Call} 54=1 38=5 44=1.02").Send("35=G 11=d 41=a 38=11 44=1").Take();
        B.Send($"35=D 11=s {Call} 54=2 38=18 44=1").Take();

        // The best price first. Then b, because a lost its place by growing.
        var overFix = A.Expect("11=c 32=5 31=1.02", "11=b 32=10 31=1.00", "11=d 32=3 31=1.00 151=8");
        AssertMatch([.. overBoe], overFix);
    }

    [Theory]
    [InlineData(28294005440239, "A1234B567")]
    [InlineData(35, "00000000Z")]
    public void An_exec_id_is_in_base_36(long id, string text)
    {
        Assert.Equal(text, Base36.ExecId(id));
        Assert.True(Base36.TryRead(text, out var read) && read == id);
    }

    [Fact]
    public void The_dictionary_names_each_tag_as_the_code_does()
    {
        var fields = Fix.Dialect.DictionaryOf(FixDictionary.Fix42).FieldsByTag;
        Assert.All(Enum.GetValues<Tag>(), tag => Assert.Equal(tag.ToString(), fields[(int)tag].Name));
    }

    private void Bust(QuickFix.Message fill)
    {
        Assert.True(Base36.TryRead(fill.ValueOf(17), out var execId) & Base36.TryRead(fill.ValueOf(37), out var orderId));
        var writer = new SbeWriter(new byte[128]);
        writer.Write(new ExecutionBusted
        {
            Port = Session.Settings.Id,
            ClOrdId = Id("a"),
            Series = 1,
            OrderId = orderId,
            ExecId = execId,
            Price = Px(1.10),
            Quantity = 4,
            Capacity = Capacity.Firm,
        });
        Rig.Engine(1).Inject(writer.Written, sequence: 3);
    }
}
