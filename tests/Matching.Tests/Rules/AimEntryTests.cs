namespace Gavel.Matching.Tests;

public class AimEntryTests
{
    [Fact]
    public void With_no_response_the_initiator_takes_it_all_at_the_stop() => Story.Tell("""
        aim buy a1 10 @1.10
          aim a1 starts: 10 @1.10
        wait 99
        wait 1
          aim a1 ends: caught-up
          trade 10 @1.10 a1 a1c
        """);

    [Fact]
    public void The_stop_lies_within_the_NBBO() => Story.Tell("""
        away 1.00 x 1.20
        sell s1 5 @1.15
        aim buy a1 50 @1.16
          rejected: stop-price-outside-nbbo
        aim buy a1 50 @0.99
          rejected: stop-price-outside-nbbo
        aim sell a1 50 @0.99
          rejected: stop-price-outside-nbbo
        aim buy a1 50 @1.15
          aim a1 starts: 50 @1.15
        """);

    [Fact]
    public void A_small_order_in_a_market_one_cent_wide_must_be_improved() => Story.Tell("""
        away 1.00 x 1.01
        aim buy a1 49 @1.01
          rejected: stop-price-outside-nbbo
        aim buy a1 49 @1.01 iso
          rejected: stop-price-outside-nbbo
        aim buy a1 49 @1.00
          aim a1 starts: 49 @1.00
        aim buy a2 50 @1.01
          aim a2 starts: 50 @1.01
        """);

    [Fact]
    public void The_stop_betters_its_own_side_unless_a_customer_joins_a_price_without_one() => Story.Tell("""
        buy b1 5 @1.00
        aim buy a1 50 @1.00 F
          rejected: stop-price-behind-book
        aim buy a1 50 @0.99
          rejected: stop-price-behind-book
        aim buy a1 50 @1.00
          aim a1 starts: 50 @1.00
        buy b2 5 @1.00 C series=B
        aim buy a2 50 @1.00 series=B
          rejected: stop-price-behind-book
        """);

    [Fact]
    public void No_auction_starts_in_a_crossed_market() => Story.Tell("""
        away 1.10 x 1.00
        aim buy a1 10 @1.05
          rejected: crossed-market
        """);

    [Fact]
    public void AIM_has_its_own_increment_and_size_limit() => Story.Tell("""
        class ticks=standard
        aim buy a1 10 @3.01
          aim a1 starts: 10 @3.01
        class ticks=standard aim-ticks=standard aim-max=10
        aim buy a2 10 @3.05 series=B
          rejected: off-tick
        aim buy a2 11 @3.10 series=B
          rejected: too-large-for-aim
        """);

    [Fact]
    public void The_contras_sum_to_the_agency_size_under_ids_of_their_own() => Story.Tell("""
        aim buy a1 10 @1.00 contras=c1:6,c2:3
          rejected: bad-contra
        aim buy a1 10 @1.00 contras=c1:10,c2:0
          rejected: bad-contra
        aim buy a1 11 @1.00 contras=a:1,b:1,c:1,d:1,e:1,f:1,g:1,h:1,i:1,j:1,k:1
          rejected: bad-contra
        aim buy a1 10 @1.00 contras=c1:6,c1:4
          rejected: duplicate-id
        aim buy a1 10 @1.00 contras=a1:10
          rejected: duplicate-id
        aim buy a1 10 @1.00 auto-match=1.01
          rejected: bad-instruction
        """);

    [Fact]
    public void Neither_order_can_be_changed_or_cancelled() => Story.Tell("""
        aim buy a1 10 @1.10
          aim a1 starts: 10 @1.10
        cancel a1
          rejected: in-auction
        modify a1c 5 @1.10 cancel-on-reject
          rejected: in-auction
        """);

    [Fact]
    public void A_small_auction_may_not_start_beside_another() => Story.Tell("""
        aim buy a1 50 @1.10
          aim a1 starts: 50 @1.10
        aim buy a2 49 @1.10
          rejected: auction-in-progress
        aim buy a3 49 @1.10 series=B
          aim a3 starts: 49 @1.10
        class small-overlap
        aim buy a2 49 @1.10
          aim a2 starts: 49 @1.10
        """);

    [Fact]
    public void A_sweep_takes_the_better_prices_on_the_book_first() => Story.Tell("""
        away 1.00 x 1.20
        sell s1 4 @1.08
        sell s2 4 @1.10
        aim buy a1 10 @1.21 sweep
          rejected: stop-price-outside-nbbo
        aim buy a1 10 @1.10 sweep
          trade 4 @1.08 a1 s1
          aim a1 starts: 6 @1.10
        wait 100
          aim a1 ends: caught-up
          trade 3 @1.10 a1 a1c
          trade 3 @1.10 a1 s2
          a1c cancelled 7: auction-ended
        """);

    [Fact]
    public void A_sweep_that_fills_needs_no_auction() => Story.Tell("""
        sell s1 10 @1.08
        aim buy a1 10 @1.10 sweep
          trade 10 @1.08 a1 s1
          a1c cancelled 10: auction-ended
        """);

    [Fact]
    public void An_ISO_may_be_stopped_outside_the_NBBO() => Story.Tell("""
        away 1.00 x 1.05
        aim buy a1 10 @1.10 iso
          aim a1 starts: 10 @1.10
        """);

    [Fact]
    public void Two_Priority_Customers_cross_at_once() => Story.Tell("""
        class ticks=standard
        away 1.00 x 1.20
        buy b1 1 @1.05 C
        aim buy a1 10 @1.12 contra=C
          rejected: off-tick
        aim buy a1 10 @1.25 contra=C
          rejected: stop-price-outside-nbbo
        aim sell a1 10 @1.05 contra=C
          rejected: customer-on-book
        aim buy a1 10 @1.20 contra=C
          trade 10 @1.20 a1 a1c
        """);

    [Theory]
    [InlineData(false, "class", "aim buy a1 10 @1.10")]
    [InlineData(true, "class show-price", "aim buy a1 10 @1.10")]
    [InlineData(false, "class show-price", "flex F call 10.01;aim buy a1 10 @1.10 period=3000")]
    public void The_notice_shows_the_price_if_the_class_says_so_but_never_in_FLEX(bool isShown, string settings, string lines)
    {
        var (matcher, cast) = (new Matcher(), new Cast());
        var narrator = new Narrator(cast);
        foreach (var command in Cast.SetUp().Concat($"{settings};{lines}".Split(';').Select(line => cast.Command(new(line)))))
            narrator.Tell(matcher.Handle(command, 0, 0));

        Assert.Equal(isShown, cast.Auctions["a1"].PricePublic == Flag.Yes);
    }
}
