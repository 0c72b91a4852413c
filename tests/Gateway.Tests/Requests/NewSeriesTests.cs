using Gavel.Venue;

namespace Gavel.Gateway.Tests;

public class NewSeriesTests
{
    [Fact]
    public void A_series_that_its_engine_announces_may_be_named_in_both_forms()
    {
        var rig = new Rig();
        var member = rig.LogIn();
        var series = new ListedSeries(9, Symbol.From("ONE"), OsiSymbol.Parse("ONE270115C00105000"));
        var byOsi = OrderTranslation.Widen(Buy("a")) with
        {
            Symbol = Text8.From("ONE"),
            MaturityDate = 20270115,
            StrikePrice = Px(105),
            PutOrCall = BoePutOrCall.Call,
        };
        var announcement = new SbeWriter(new byte[128]);
        announcement.Write(series.ToAddition());

        rig.Engine(2).Inject(announcement.Written);
        member.Send(byOsi).Expect("rejected a Y: No such series");
        rig.Engine(1).Handle(series.ToAddition());
        rig.Settle();

        Assert.Equal("000009", member.Send(byOsi).TakeOne<BoeOrderAcknowledgement>().Symbol.ToString());
        member.Send(Buy("b", series: 9)).Expect("ack b");
    }

    [Fact]
    public void A_series_whose_announcement_was_lost_is_announced_again_and_so_it_is_to_a_new_gateway()
    {
        var rig = new Rig();
        rig.Engine(1).LosesReplies = true;
        rig.Engine(1).Handle(new ListedSeries(9, Symbol.From("ONE"), OsiSymbol.Parse("ONE270115C00105000")).ToAddition());
        rig.Settle();

        rig.Engine(1).Restart();
        rig.LogIn().Send(Buy("a", series: 9)).Expect("ack a");

        rig.KillGateway();
        rig.LogIn().Send(Buy("b", series: 9)).Expect("ack b");
    }
}
