namespace Gavel.Gateway.Tests;

public class RoutingFirmTests
{
    private static readonly Text4 Router = Text4.From("ROUT");

    private readonly Rig _rig = new();

    [Fact]
    public void Every_reply_about_an_order_echoes_its_RoutingFirmID_and_the_contra_sees_none()
    {
        var (member, other) = (_rig.LogIn(), _rig.LogIn("BBBB"));

        Assert.Equal("ROUT", $"{member.Send(Routed("a")).TakeOne<BoeOrderAcknowledgement>().RoutingFirmID}");
        Assert.Equal("", $"{other.Send(Sell("a", 4)).Take()[1].As<BoeOrderExecution>().RoutingFirmID}");
        Assert.Equal("ROUT", $"{member.TakeOne<BoeOrderExecution>().RoutingFirmID}");
        member.Send(Modify("a", "b") with { RoutingFirmID = Text4.From("NEXT") });
        Assert.Equal("NEXT", $"{member.TakeOne<BoeOrderModified>().RoutingFirmID}");
        Assert.Equal("NEXT", $"{member.Send(Cancel("b")).TakeOne<BoeOrderCancelled>().RoutingFirmID}");
        Assert.Equal("", $"{member.Send(Buy("b")).TakeOne<BoeOrderAcknowledgement>().RoutingFirmID}");
        Assert.Equal("ROUT", $"{member.Send(Routed("c") with { OrderQty = 0 }).TakeOne<BoeOrderRejected>().RoutingFirmID}");
    }

    [Fact]
    public void A_cross_gives_it_to_all_its_orders()
    {
        var member = _rig.LogIn().Send(CrossOf(Aim() with { RoutingFirmID = Router }, Agency(), Contra()));
        Assert.Equal("ROUT", $"{member.TakeOne<BoeCrossOrderAcknowledgment>().RoutingFirmID}");

        _rig.Run(ms: 100);

        Assert.Equal(["ROUT", "ROUT"], member.Take().Select(fill => $"{fill.As<BoeOrderExecution>().RoutingFirmID}"));
    }

    [Fact]
    public void Orders_that_are_done_are_forgotten_and_live_ones_are_not()
    {
        var member = _rig.LogIn().Send(Routed("live"));
        for (var i = 0; i < 5000; i++)
            member.Send(Routed($"a{i}") with { TimeInForce = BoeTimeInForce.ImmediateOrCancel }).Take();

        Assert.InRange(_rig.Core.BoeSessions[0].RoutingFirms.Count, 1, 1 + (2 * 1025));
        Assert.Equal("ROUT", $"{member.Send(Cancel("live")).TakeOne<BoeOrderCancelled>().RoutingFirmID}");
    }

    private static BoeNewOrder Routed(string id) => OrderTranslation.Widen(Buy(id)) with { RoutingFirmID = Router };
}
