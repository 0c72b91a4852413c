namespace Gavel.Matching.Tests;

/// <summary>The second restart and the wait show that each auction ends only once.</summary>
public class InterruptedAuctionTests
{
    private const string Flex = "flex F call 10.01";

    [Theory]
    [InlineData("#", "aim", "aim", "")]
    [InlineData("#", "sam", "sam", "")]
    [InlineData(Markets.Spread, "aim", "complex-aim", "")]
    [InlineData(Markets.Spread, "sam", "complex-sam", "")]
    [InlineData(Flex, "aim", "flex-aim", " period=3000")]
    [InlineData(Flex, "sam", "flex-sam", " period=3000")]
    public void A_cross_is_cancelled_with_its_responses(string market, string verb, string type, string period) =>
        Story.Tell(market, $"""
            {verb} buy a1 500 @1.15{period}
              {type} a1 starts: 500 @1.15
            respond r1 a1 500 @1.10
            down 3000
            restart
              {type} a1 ends: cancelled
              a1 cancelled 500: auction-cancelled
              a1c cancelled 500: auction-cancelled
              r1 cancelled 500: auction-cancelled
            restart
            wait 5000
            """);

    [Fact]
    public void A_FLEX_auction_with_no_time_left_is_cancelled() => Story.Tell(Flex, """
        buy b1 10 @1.15 period=3000
          flex b1 starts: 10 @1.15
        respond r1 b1 10 @1.10
        down 3000
        restart
          flex b1 ends: cancelled
          b1 cancelled 10: auction-cancelled
          r1 cancelled 10: auction-cancelled
        restart
        wait 5000
        """);

    [Theory]
    [InlineData("", "flex", "")]
    [InlineData("sam ", "flex-sam", "\n  a1c cancelled 500: auction-ended")]
    [InlineData("aim ", "flex-aim", "\n  a1c cancelled 500: auction-ended")]
    public void One_with_time_left_goes_on_with_its_responses(string verb, string type, string contra) => Story.Tell(Flex, $"""
        {verb}buy a1 500 @1.15 period=3000
          {type} a1 starts: 500 @1.15
        respond r1 a1 200 @1.10
        down 2999
        restart
        respond r2 a1 300 @1.12
        wait 1
          {type} a1 ends: caught-up
          trade 200 @1.10 a1 r1
          trade 300 @1.12 a1 r2{contra}
        restart
        wait 5000
        """);

    [Theory]
    [InlineData("class sum\naway 1.00 x 1.15", "", "sum b1 starts: 10 @1.15", "\n  b1 rests @1.14")]
    [InlineData(Markets.Spread, " coa", "coa b1 starts: 10 @1.15", "")]
    [InlineData(Markets.Spread, " stop=1.00", "b1 triggered\n  scoa b1 starts: 10 @1.15", "")]
    public void An_order_that_was_auctioned_by_itself_enters_the_book(
        string market, string terms, string start, string repricing) => Story.Tell(market, $"""
        buy b1 10 @1.15{terms}
          {start}
        respond r1 b1 10 @1.16
        restart
          {TypeIn(start)} b1 ends: cancelled{repricing}
          r1 cancelled 10: auction-cancelled
        restart
        wait 5000
        cancel b1
          b1 cancelled 10: user
        """);

    [Theory]
    [InlineData("class sum\naway 1.00 x 1.15", "", "sum b1 starts: 10 @1.15")]
    [InlineData(Markets.Spread, " coa", "coa b1 starts: 10 @1.15")]
    [InlineData(Markets.Spread, " stop=1.00", "b1 triggered\n  scoa b1 starts: 10 @1.15")]
    public void Its_firms_instruction_for_a_halt_applies_to_it_and_not_to_what_rests(string market, string terms, string start) =>
        Story.Tell(market, $"""
            firm X on-halt=cancel-day
            buy b0 10 @1.01 firm=X
            buy b1 10 @1.15 firm=X{terms}
              {start}
            restart
              b1 cancelled 10: halt
              {TypeIn(start)} b1 ends: cancelled
            restart
            wait 5000
            """);

    [Fact]
    public void The_order_of_one_SUM_makes_no_trade_in_another() => Story.Tell("""
        class sum
        away 1.00 x 1.10
        buy b1 10 @1.10
          sum b1 starts: 10 @1.10
        sell s1 5 @1.00 aon
          sum s1 starts: 5 @1.00
        restart
          sum b1 ends: cancelled
          b1 rests @1.09
          sum s1 ends: cancelled
          trade 5 @1.09 b1 s1
        """);

    private static string TypeIn(string start) => start.Split(' ')[^5];
}
