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
        rig.Engine(1).Handle(series.ToCommand());

        rig.Core.Router.OnEngineMessage(unit: 2, announcement.Written, sequence: 0);
        member.Send(byOsi).Expect("rejected a Y: No such series");
        rig.Core.Router.OnEngineMessage(unit: 1, announcement.Written, sequence: 0);

        Assert.Equal("000009", member.Send(byOsi).TakeOne<BoeOrderAcknowledgement>().Symbol.ToString());
        member.Send(Buy("b", series: 9)).Expect("ack b");
    }
}
