namespace Gavel.Gateway.Tests;

/// <summary>AAAA's order port has "one" on engine 1, and "two", under the EFID AAA2 and in custom group 7, on engine 2.</summary>
public class MassCancelTests
{
    private const string Unavailable = "R: The matching unit is unavailable";

    private readonly Rig _rig = new();
    private readonly FakeMember _member;
    private readonly FakeMember _purger;

    public MassCancelTests()
    {
        (_member, _purger) = (_rig.LogIn(), _rig.LogIn("PURG"));
        _member.Send(Buy("one")).Send(Buy("two", series: 2) with { ClearingFirm = Efid.From("AAA2"), CustomGroupID = 7 })
            .Expect("ack one", "ack two");
    }

    [Theory]
    [InlineData("A", "", "cancelled one U/A", "cancelled two U/A")]
    [InlineData("AMNBC", "", "cancelled one U/A", "cancelled two U/A")]
    [InlineData("AS", "m", "mass cancel m: 2")]
    [InlineData("ABNSP", "m", "cancelled one U/A", "cancelled two U/A", "mass cancel m: 2")]
    public void A_mass_cancel_is_acknowledged_in_the_style_that_it_asks_for(string inst, string id, params string[] replies)
    {
        _member.Send(CancelAll(inst, id)).Expect(replies);

        Assert.Equal((0, 0), (_rig.Port.InFlight, _rig.Port.ListedNames));
    }

    [Theory]
    [InlineData("AB", "TWO", "", "cancelled two U/B")]
    [InlineData("FB", "", "AAA2", "cancelled two U/A")]
    [InlineData("FB", "", "", "cancelled one U/A")]
    public void A_mass_cancel_filters_by_class_and_by_EFID(string inst, string root, string efid, string cancel) =>
        _member.Send(CancelAll(inst, "m", root, efid)).Expect(cancel, "mass cancel m: 1");

    [Fact]
    public void A_mass_cancel_spares_the_firms_other_ports_and_a_purge_spares_only_other_firms()
    {
        var (maker, other) = (_rig.LogIn("QUOT"), _rig.LogIn("BBBB"));
        maker.Send(QuotesOf("q", Bid(10, 0.90))).Expect("quotes q A");
        other.Send(Buy("b")).Expect("ack b");

        _member.Send(CancelAll("AS", root: "ONE")).Expect("mass cancel m: 1");
        _purger.Send(PurgeOf("AB")).Expect("purge p on 0: 2");

        _member.Expect("cancelled two U");
        maker.Expect("quote cancelled q Buy U");
        other.Expect();
    }

    [Fact]
    public void A_purge_in_style_A_tells_each_port_that_lost_something_how_much_on_each_unit()
    {
        var (maker, other) = (_rig.LogIn("QUOT"), _rig.LogIn("BBBB"));
        maker.Send(QuotesOf("q", Bid(10, 0.90), Offer(10, 1.50))).Take();
        other.Send(Buy("b")).Take();

        _purger.Send(PurgeOf("FAL", root: "ONE")).Expect("purge p on 0: 3");
        _member.Expect("purged by p on 1: 1 [AAAA/ONE/Y]");
        maker.Expect("purged by p on 1: 2 [AAAA/ONE/Y]");

        _purger.Send(PurgeOf("AA")).Expect("purge p on 0: 1");
        _member.Expect("purged by p on 2: 1 [//N]");
        maker.Expect();
        other.Expect();
        Assert.Equal(0, _rig.Port.ListedNames);
    }

    [Theory]
    [InlineData("AS", "", 0, "purge p on 0: 2")]
    [InlineData("AI", "", 0, "purge p on 1: 1", "purge p on 2: 1", "purge p on 0: 2")]
    [InlineData("AI", "", 2, "purge p on 2: 1", "purge p on 0: 1")]
    [InlineData("AI", "ONE", 0, "purge p on 1: 1", "purge p on 0: 1")]
    [InlineData("AS", "ONE", 2, "purge rejected Z: No such matching unit, or it does not have the class")]
    [InlineData("AS", "", 9, "purge rejected Z: No such matching unit, or it does not have the class")]
    public void A_summed_up_purge_says_nothing_to_the_order_port(string inst, string root, byte unit, params string[] replies)
    {
        _purger.Send(PurgeOf(inst, root, unit)).Expect(replies);

        _member.Expect();
    }

    [Fact]
    public void The_older_purge_filters_by_custom_group_too()
    {
        var purge = new BoePurgeOrders { MassCancelInst = Text8.From("A"), SendTime = Rig.StartNs, CustomGroupIDCnt = 2 };

        _purger.Send(BytesOf(purge, group: [6, 0, 7, 0])).Expect();

        _member.Expect("cancelled two U");
    }

    [Theory]
    [InlineData("", "m", "Z: MassCancelInst must begin with A or F")]
    [InlineData("AI", "m", "Z: MassCancelInst's second character must be M, S or B")]
    [InlineData("ASX", "m", "Z: MassCancelInst's third character must be N or L")]
    [InlineData("ASL", "m", "Z: MassCancelInst: a lockout needs F first")]
    [InlineData("ASNX", "m", "Z: MassCancelInst's fourth character must be B, S or C")]
    [InlineData("ASNBX", "m", "Z: MassCancelInst's fifth character must be C or P")]
    [InlineData("ASNBCX", "m", "Z: MassCancelInst has at most five characters")]
    [InlineData("AS", "", "Z: MassCancelID is blank or has a forbidden character")]
    [InlineData("AM", "m", "Z: MassCancelID must be blank with acknowledgement style M")]
    public void A_faulty_instruction_is_rejected_by_name(string inst, string id, string reason) =>
        _member.Send(CancelAll(inst, id)).Expect($"mass cancel rejected {reason}");

    [Fact]
    public void So_is_a_faulty_filter()
    {
        _member.Send(CancelAll("AS", root: "NONE")).Send(CancelAll("FS", efid: "BBBB"))
            .Send(CancelAll("AS") with { SendTime = 0 });
        _purger.Send(PurgeOf("AS", "ONE", groups: 7)).Send(PurgeOf("AS", groups: [0]))
            .Send(PurgeOf("AS", groups: new ushort[11]));

        _member.Expect(
            "mass cancel rejected Y: No such class",
            "mass cancel rejected A: The EFID (ClearingFirm, GiveUpFirmID) is not this port's",
            "mass cancel rejected Z: SendTime is required");
        _purger.Expect(
            "purge rejected Z: RiskRoot and CustomGroupID exclude each other",
            "purge rejected Z: CustomGroupID must not be zero",
            "purge rejected Z: CustomGroupIDCnt must be at most 10");
    }

    [Fact]
    public void The_eleventh_identical_mass_cancel_in_a_second_is_rejected()
    {
        for (var i = 0; i < 10; i++)
            _member.Send(CancelAll("AS", $"m{i}")).TakeOne<BoeMassCancelAcknowledgment>();
        _rig.Run(ms: 999);

        _member.Send(CancelAll("AS")).Expect("mass cancel rejected K: Too many identical requests");
        _member.Send(CancelAll("AS", root: "ONE")).Expect("mass cancel m: 0");
        foreach (var otherFilters in (string[])["FS", "ASNS", "ASNBP"])
            _member.Send(CancelAll(otherFilters)).Expect("mass cancel m: 0");
        _rig.Run(ms: 1);
        _member.Send(CancelAll("AS")).Expect("mass cancel m: 0");
    }

    [Fact]
    public void A_mass_cancel_waits_for_a_full_link_and_its_total_for_the_slowest_engine()
    {
        (_rig.Engine(2).Room, _rig.Engine(2).IsHeld) = (0, true);
        _member.Send(Buy("three", series: 2)).Send(CancelAll("AB")).Expect();

        _rig.Engine(2).Room = int.MaxValue;
        _member.Expect("cancelled one U/A");

        _rig.Engine(2).IsHeld = false;
        Assert.Equal("mass cancel m: 3", Replies.Describe(_member.Take()[^1]));
    }

    [Fact]
    public void With_an_engine_down_the_others_still_cancel_and_the_member_is_told_that_not_all_did()
    {
        _rig.Engine(1).IsConnected = false;

        _member.Send(CancelAll("AB")).Expect("cancelled two U/A", $"mass cancel rejected {Unavailable}");
        _purger.Send(PurgeOf("AS", "ONE")).Expect($"purge rejected {Unavailable}");
        _member.Send(Reset("S")).Expect("reset r M");
    }

    [Fact]
    public void A_quiet_mass_cancel_whose_replies_are_lost_is_still_answered_and_frees_its_names()
    {
        _rig.Engine(1).LosesReplies = true;
        _member.Send(CancelAll("AS")).Expect();

        _rig.Engine(1).Restart();

        _member.Expect("mass cancel m: 2");
        Assert.Equal((0, 0), (_rig.Port.InFlight, _rig.Port.ListedNames));
    }

    [Fact]
    public void A_lockout_of_a_class_lasts_until_it_is_reset()
    {
        _member.Send(CancelAll("FSL", root: "ONE")).Expect("mass cancel m: 1");
        _member.Send(Buy("a")).Send(Buy("b", series: 2)).Expect("rejected a s: Risk trip or lockout in this class", "ack b");

        _member.Send(Reset("S", "ONE")).Send(Buy("a")).Expect("reset r Y", "ack a");
    }

    [Fact]
    public void A_lockout_of_an_EFID_covers_every_engine_and_so_does_a_reset_that_also_names_a_class()
    {
        _purger.Send(PurgeOf("FSL")).Expect("purge p on 0: 1");
        _member.Send(Buy("b", series: 2)).Expect("rejected b f: Risk trip or lockout of this EFID");

        _member.Send(Reset("TE", "ONE")).Expect("reset r Y");

        _member.Send(Buy("a")).Send(Buy("b", series: 2)).Expect("ack a", "ack b");
    }

    [Fact]
    public void A_lockout_of_a_custom_group_stops_only_that_group()
    {
        _purger.Send(PurgeOf("FSL", groups: 5)).Expect("purge p on 0: 0");
        _member.Send(Buy("a") with { CustomGroupID = 5 }).Send(Buy("b"))
            .Expect("rejected a f: This custom group is locked out", "ack b");

        _member.Send(Reset("C") with { CustomGroupID = 5 }).Expect("reset r Y");

        _member.Send(Buy("a") with { CustomGroupID = 5 }).Expect("ack a");
    }

    [Theory]
    [InlineData("F", "", 0, "", 'D')]
    [InlineData("SG", "ONE", 0, "", 'D')]
    [InlineData("", "", 0, "", 'E')]
    [InlineData("SX", "", 0, "", 'E')]
    [InlineData("C", "", 0, "", 'E')]
    [InlineData("S", "ONE", 1, "", 'M')]
    [InlineData("S", "", 9, "", 'M')]
    [InlineData("S", "NONE", 0, "", 'U')]
    [InlineData("S", "ONE", 0, "BBBB", 'c')]
    [InlineData("S", "", 2, "AAA2", 'Y')]
    public void A_reset_has_its_result(string levels, string root, byte unit, string efid, char result) =>
        _member.Send(Reset(levels, root) with { TargetMatchingUnit = unit, ClearingFirm = Efid.From(efid) })
            .Expect($"reset r {result}");

    [Fact]
    public void A_port_that_may_reset_its_firm_does_so_once_in_100_ms()
    {
        var rig = new Rig(change: port => port with { MayResetFirmRisk = true });
        var member = rig.LogIn();
        member.Send(Reset("F")).Expect("reset r Y");
        rig.Run(ms: 99);

        member.Send(Reset("F")).Send(Reset("S")).Expect("reset r  ", "reset r Y");
        rig.Run(ms: 1);
        member.Send(Reset("F")).Expect("reset r Y");
    }

    [Fact]
    public void A_logout_does_not_wait_for_a_reply_that_a_mass_cancel_never_gets()
    {
        _purger.Send(PurgeOf("AM")).Send(new BoeLogoutRequest());

        _rig.Run(ms: 100);

        _purger.Expect("logout U: Logout requested");
    }
}
