using static Gavel.Matching.Tests.Story;

namespace Gavel.Matching.Tests.Feeds;

public sealed class ComplexStoryTests
{
    /// <summary>The spread's SBBO is 0.90 x 1.10.</summary>
    private const string Spread = """
        series C call 55
          status C TH
        quote MM 10@2.00 x 10@2.10
          add #1 A B 10@2.00
          add #2 A S 10@2.10
        quote MM 10@1.00 x 10@1.10 series=C
          add #3 C B 10@1.00
          add #4 C S 10@1.10
        complex S A -C
          complex: define S 1A -1C
          complex: status S TH

        """;

    [Fact]
    public void A_resting_spread_that_legs_executes_on_its_feed_and_its_legs_on_theirs() => TellOnFeeds(Spread + """
        buy b 6 @1.05
          complex: add #5 S B 6@1.05
        sell s 4 @2.05 series=A
          add #6 A S 4@2.05
          executed #6 4 x2 j
          executed #3 4 x3 j
          complex: executed #5 4 x1 j
        """);

    [Fact]
    public void A_package_prints_its_legs_on_the_depth_feed_and_leaves_their_books_alone() => TellOnFeeds(Spread + """
        sell s 3 @1.10
          complex: add #5 S S 3@1.10
        buy b 2 @1.10
          trade A 2@2.10 x2 f
          trade C 2@1.00 x3 f
          complex: executed #5 2 x1 f
        """);

    [Fact]
    public void An_earlier_order_that_is_pushed_back_to_a_later_ones_price_is_shown_ahead_of_it() => TellOnFeeds(Spread + """
        buy b1 1 @1.08 complex-only M
          complex: add #5 S B 1@1.08
        buy b2 1 @1.05 complex-only M
          complex: add #6 S B 1@1.05
        quote MM - x 10@2.05 series=A
          modify #2 10@2.05
          complex: modify #5 1@1.05
          complex: modify #6 1@1.05
        """);

    [Fact]
    public void A_credit_has_a_negative_price() => TellOnFeeds("""
        series C call 55
          status C TH
        complex S A -2C
          complex: define S 1A -2C
          complex: status S TH
        buy b 1 @-0.35
          complex: add #1 S B 1@-0.35
        modify b 1 @-327.69
          complex: modify-long #1 1@-327.69
        """);

    [Fact]
    public void Flex_has_definitions_auctions_and_trades_but_no_book() => TellOnFeeds("""
        flex F call 10.01
          flex: define F 270123 C 00010.010 EP
          flex: status F TH
        buy b 10 @1.25 period=300000
          flex: auction F type=F B 10@0.00 ends=300000
        respond r b 6 @1.20
        wait 300000
          flex: trade F 6@1.20 x1 I
          flex: auction-trade 6@1.20
          flex: auction-cancel
        complex S F -A
          flex: define S B 1F -1A
          flex: status S TH
        """);
}
