namespace Gavel.Gateway.Tests;

/// <summary>BBBB has an order. Nothing that AAAA sends may touch it, or act in BBBB's name.</summary>
public class IsolationTests
{
    private static readonly Efid Theirs = Efid.From("BBBB");

    private readonly Rig _rig = new();
    private readonly FakeMember _victim;

    public IsolationTests()
    {
        _victim = _rig.LogIn("BBBB");
        _victim.Send(Buy("b")).Expect("ack b");
    }

    [Fact]
    public void No_request_under_another_firms_EFID_reaches_an_engine()
    {
        var (member, maker, purger) = (_rig.LogIn(), _rig.LogIn("QUOT"), _rig.LogIn("PURG"));
        var before = _rig.Engine(1).Requests + _rig.Engine(2).Requests;
        (FakeMember Sender, byte[] Request)[] attempts =
        [
            (member, BytesOf(Sell("a") with { ClearingFirm = Theirs })),
            (member, BytesOf(Sell("a") with { ClearingFirm = Theirs, AuctionID = 1 })),
            (member, BytesOf(Cancel("b") with { ClearingFirm = Theirs })),
            (member, BytesOf(Modify("b", "c") with { ClearingFirm = Theirs, CancelOrigOnReject = (byte)'Y' })),
            (member, CrossOf(Aim(), Agency() with { GiveUpFirmID = Theirs }, Contra())),
            (member, CrossOf(Aim(), Agency(), Contra("own", 5), Contra("c", 5) with { GiveUpFirmID = Theirs })),
            (member, With<BoeNewComplexInstrument>(ComplexRequests.Vertical, "ClearingFirm", "BBBB")),
            (member, BytesOf(ComplexRequests.BuySpread("a") with { ClearingFirm = Theirs })),
            (member, ComplexRequests.MultilegOf(ComplexRequests.ComplexAim(), contraEfid: "BBBB")),
            (member, BytesOf(CancelAll("FSL", efid: "BBBB"))),
            (member, BytesOf(Reset("S") with { ClearingFirm = Theirs })),
            (maker, QuotesOf(Update("q") with { ClearingFirm = Theirs }, Offer(10, 1.50))),
            (purger, With<BoePurgeOrdersV2>(PurgeOf("FSL"), "ClearingFirm", "BBBB")),
        ];

        Assert.All(attempts, attempt => Assert.Matches(
            @"rejected (.* )?A: .*EFID|^reset r c$|^quotes rejected q C$",
            Replies.Describe(Assert.Single(attempt.Sender.Send(attempt.Request).Take()))));
        Assert.Equal(before, _rig.Engine(1).Requests + _rig.Engine(2).Requests);
        _victim.Send(Cancel("b")).Expect("cancelled b U");
    }

    [Fact]
    public void Another_firms_ClOrdID_means_nothing_and_its_orders_are_out_of_a_purges_reach()
    {
        var (member, purger) = (_rig.LogIn(), _rig.LogIn("PURG"));

        member.Send(Buy("b")).Send(Cancel("b")).Send(Cancel("b")).Send(Modify("b", "c")).Expect(
            "ack b", "cancelled b U", "cancel rejected b O: No live order has this id",
            "modify rejected b to c O: No live order has this id");
        member.Send(CancelAll("AS", efid: "BBBB")).Expect("mass cancel m: 0");
        purger.Send(With<BoePurgeOrdersV2>(PurgeOf("AA"), "ClearingFirm", "BBBB")).Expect("purge p on 0: 0");

        _victim.Send(Cancel("b")).Expect("cancelled b U");
    }
}
