namespace Gavel.Matching.Tests;

public class InstrumentTests
{
    [Fact]
    public void The_same_legs_in_any_order_or_direction_are_one_instrument() => Story.Tell(Markets.Empty, """
        complex T -C A
          it is S
        complex U C -A
          it is S, inverted
        complex V -B A
        """);

    [Fact]
    public void Legs_are_checked() => Story.Tell(Markets.Empty, """
        complex T A
          rejected: bad-legs
        complex T A -A
          rejected: bad-legs
        complex T 2A -2C
          rejected: bad-ratio
        complex T A 0C
          rejected: bad-ratio
        complex T A 1000000C
          rejected: bad-ratio
        complex T A -Z
          rejected: unknown-series
        complex T A -S
          rejected: unknown-series
        """);

    [Fact]
    public void A_class_may_refuse_ratios_wider_than_three_to_one() => Story.Tell(Markets.Empty, """
        class conforming-only
        complex T A -3C
        complex U A -4C
          rejected: nonconforming
        """);

    [Fact]
    public void An_index_combo_conforms_with_up_to_eight_contracts_for_each_combo() => Story.Tell(Markets.Empty, """
        class conforming-only index
        series D put 50
        complex T A -D 8C
        complex U A -D 9C
          rejected: nonconforming
        """);

    [Fact]
    public void Boxes_go_in_pennies_where_other_net_prices_go_in_nickels() => Story.Tell(Markets.Empty, """
        class net-ticks=nickel
        buy b1 1 @-1.01
          rejected: off-tick
        buy b1 1 @-1.05
        series D put 50
        series E put 55
        complex X A -C -D E
        buy b2 1 @4.99
        """);

    [Fact]
    public void The_maximum_size_applies_to_the_largest_leg() => Story.Tell(Markets.Empty, """
        complex T A -3C
        buy b1 333334 @1.00
          rejected: leg-too-large
        buy b1 10 @1.00 port-max=29
          rejected: leg-too-large
        buy b1 10 @1.00 port-max=30
        """);

    [Fact]
    public void Instructions_that_a_complex_order_cannot_have() => Story.Tell(Markets.Empty, """
        buy b1 1 @1.00 fok
          rejected: bad-instruction
        buy b1 1 @1.00 aon
          rejected: bad-instruction
        buy b1 1 @1.00 post-only coa
          rejected: bad-post-only
        buy b1 1 @1.00 complex-only
          rejected: bad-instruction
        buy b1 1 market stop=1.00
          rejected: bad-stop
        buy b1 1 @1.00 M complex-only series=A
          rejected: bad-instruction
        quote MM 1@1.00 x - series=S
          rejected: unknown-series
        """);

    [Fact]
    public void An_instrument_outlives_the_day_only_with_a_carried_order_and_expires_with_its_first_leg() =>
        Story.Tell(Markets.Empty, """
        buy b1 5 @1.00 gtc
        complex T A C
        buy b2 5 @1.00
        complex U A -B
        buy b3 5 @1.00 gtc
        end-day
          b2 cancelled 5: expired
          b3 cancelled 5: series-expired
          b1 done for day
          T is delisted
          U is delisted
        queue regular next-day
          b1 carried
        buy b4 5 @1.00 series=T
          rejected: unknown-series
        """);

    [Fact]
    public void A_mass_cancel_can_take_only_the_simple_or_only_the_complex_orders() => Story.Tell(Markets.Empty, """
        buy b1 5 @1.00 firm=F
        buy b2 5 @1.00 firm=F series=A
        buy b3 5 @1.50 firm=F stop=1.40
        mass-cancel F books=complex
          b1 cancelled 5: mass-cancel
          b3 cancelled 5: mass-cancel
          2 cancelled in all
        mass-cancel F books=simple
          b2 cancelled 5: mass-cancel
          1 cancelled in all
        """);
}
