namespace Gavel.Matching.Tests;

public class MassCancelTests
{
    [Fact]
    public void A_mass_cancel_takes_its_ports_orders_and_quotes_and_no_one_elses() => Story.Tell("""
        firm X efids=X2
        buy b1 5 @1.00 firm=X
        quote X 10@0.90 x 10@1.10
        buy b2 5 @1.00 firm=X2
        buy b3 5 @1.00 firm=Y
        mass-cancel X
          b1 cancelled 5: mass-cancel
          X.bid cancelled 10: mass-cancel
          X.ask cancelled 10: mass-cancel
          3 cancelled in all
        purge X quiet
          b2 cancelled quietly
          1 cancelled in all
        """);

    [Fact]
    public void A_purge_can_be_narrowed_to_an_EFID_or_to_custom_groups() => Story.Tell("""
        firm X efids=X2
        buy b1 5 @1.00 firm=X group=1
        buy b2 5 @1.00 firm=X group=2
        buy b3 5 @1.00 firm=X2 group=1
        buy b4 5 @1.00 firm=X2 group=3
        purge X groups=1 class=XYZ
          rejected: bad-instruction
        purge X class=ABC
          rejected: unknown-class
        purge X efid=X2 groups=1,2
          b3 cancelled 5: purge
          1 cancelled in all
        purge X efid=X class=XYZ
          b1 cancelled 5: purge
          b2 cancelled 5: purge
          2 cancelled in all
        """);

    [Fact]
    public void It_takes_responses_but_spares_a_running_cross() => Story.Tell("""
        aim buy a1 10 @1.10 firm=X
          aim a1 starts: 10 @1.10
        respond r1 a1 10 @1.05 firm=Y
        mass-cancel X
          0 cancelled in all
        mass-cancel Y
          r1 cancelled 10: mass-cancel
          1 cancelled in all
        wait 100
          aim a1 ends: caught-up
          trade 10 @1.10 a1 a1c
        """);

    [Fact]
    public void A_lockout_lasts_until_a_reset_at_its_own_level() => Story.Tell("""
        mass-cancel X lockout
          rejected: bad-instruction
        mass-cancel X efid=X class=XYZ lockout
          0 cancelled in all
        buy b1 5 @1.00 firm=X
          rejected: class-risk
        quote X 10@0.90 x -
          X.bid rejected: class-risk
        aim buy a1 10 @1.10 firm=X
          rejected: class-risk
        reset X efid
        buy b1 5 @1.00 firm=X
          rejected: class-risk
        reset X class-lockout
        buy b1 5 @1.00 firm=X
        """);

    [Fact]
    public void A_lockout_covers_the_EFIDs_other_ports() => Story.Tell("""
        firm X efids=X2
        buy b1 5 @1.00 firm=X2
        mass-cancel X efid=X2 lockout
          0 cancelled in all
        modify b1 6 @1.00
          rejected: efid-risk
        cancel b1
          b1 cancelled 5: user
        """);

    [Fact]
    public void A_custom_group_is_locked_out_by_itself() => Story.Tell("""
        purge X efid=X groups=7 lockout
          0 cancelled in all
        buy b1 5 @1.00 firm=X group=7
          rejected: custom-group-lockout
        buy b2 5 @1.00 firm=X group=8
        reset X custom-group group=7
        buy b1 5 @1.00 firm=X group=7
        """);
}
