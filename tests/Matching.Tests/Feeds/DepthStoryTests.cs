using static Gavel.Matching.Tests.Story;

namespace Gavel.Matching.Tests.Feeds;

public sealed class DepthStoryTests
{
    [Fact]
    public void An_order_that_never_rests_is_never_added() => TellOnFeeds("""
        sell s 5 @1.00
          add #1 A S 5@1.00
        buy b 8 @1.00 C
          executed #1 5 x1 I
          add #2 A B 3@1.00 C
        sell i 9 @1.00 ioc iso
          executed #2 3 x2 S
        bust 1
          break x1
        """);

    [Fact]
    public void A_cut_keeps_its_place_and_any_other_change_is_a_modify() => TellOnFeeds("""
        buy b 10 @1.00
          add #1 A B 10@1.00
        modify b 7 @1.00
          reduce #1 by 3
        modify b 8 @1.01
          modify #1 8@1.01
        sell s 3 @1.05
          add #2 A S 3@1.05
        modify b 8 @1.05
          delete #1
          executed #2 3 x1 I
          add #1 A B 5@1.05
        cancel b
          delete #1
        """);

    [Fact]
    public void The_long_forms_begin_where_two_bytes_end() => TellOnFeeds("""
        sell a 65535 @655.35
          add #1 A S 65535@655.35
        sell b 1 @655.36
          add-long #2 A S 1@655.36
        modify a 65537 @655.35
          modify-long #1 65537@655.35
        modify a 1 @655.35
          reduce-long #1 by 65536
        """);

    [Fact]
    public void A_market_that_moves_past_its_own_offer_is_never_shown_crossed() => TellOnFeeds("""
        quote MM 10@1.00 x 10@1.10
          add #1 A B 10@1.00
          add #2 A S 10@1.10
        quote MM 10@1.01 x 6@1.10
          modify #1 10@1.01
          reduce #2 by 4
        quote MM 10@1.15 x 10@1.25
          delete #2
          modify #1 10@1.15
          add #2 A S 10@1.25
        mass-cancel MM
          delete #1
          delete #2
        """);

    [Fact]
    public void A_reserve_shows_only_its_display_and_reloads_under_a_new_id() => TellOnFeeds("""
        sell r 100 @1.00 show=10
          add #1 A S 10@1.00
        modify r 60 @1.00 show=10
        buy b 25 @1.00
          executed #1 10 x1 I
          trade A 15@1.00 x2 I
          add #3 A S 10@1.00
        modify r 60 @1.00 show=4
          reduce #3 by 6
        cancel r
          delete #3
        """);

    [Fact]
    public void A_stop_shows_nothing_until_it_is_triggered() => TellOnFeeds("""
        buy gone 5 @1.20 stop=1.10
        cancel gone
        buy t 5 @1.20 stop=1.10
        modify t 4 @1.20 stop=1.10
        last 1.10
          add #2 A B 4@1.20
        """);

    [Fact]
    public void An_all_or_none_order_shows_only_its_trade() => TellOnFeeds("""
        sell a 10 @1.00 aon
        buy b 10 @1.00
          trade A 10@1.00 x1 I
        """);

    [Fact]
    public void An_adjusted_order_shows_its_working_price_and_never_its_limit() => TellOnFeeds("""
        away 1.00 x 1.10
        buy b 5 @1.15 multi-adjust
          add #1 A B 5@1.09
        away 1.00 x 1.13
          modify #1 5@1.12
        """);

    [Fact]
    public void Responses_show_only_as_trades_and_the_stop_price_stays_private() => TellOnFeeds("""
        away 1.00 x 1.20
        aim buy a 10 @1.10
          auction A type=B B 10@0.00 ends=100000000
        respond r1 a 4 @1.05
        respond r2 a 4 @1.06
        cancel r2
        wait 100
          trade A 4@1.05 x1 a
          auction-trade 4@1.05
          trade A 6@1.10 x2 a
          auction-trade 6@1.10
        """);

    [Fact]
    public void A_halt_empties_the_book_and_the_queuing_book_stays_hidden_until_it_opens() => TellOnFeeds("""
        away 1.00 x 1.20
        buy b 30 @1.10 show=5
          add #1 A B 5@1.10
        halt
          delete #1
          status A HH
          status B HH
        sell s 10 market
        resume
          status A RH
          status B RH
          opened A H 10@1.10
          trade A 10@1.10 x1 O
          status A TH
          add #1 A B 5@1.10
        """);

    [Fact]
    public void The_day_ends_with_an_empty_book_and_a_carried_order_returns_at_the_next_opening() => TellOnFeeds("""
        buy day 5 @1.00
          add #1 A B 5@1.00
        buy gtc 5 @1.01 gtc all-hours
          add #2 A B 5@1.01
        end-day
          delete #1
          delete #2
          status A QH
          status B QH
          status A HH
          status B HH
          end-of-session
          complex: end-of-session
          flex: end-of-session
        queue global next-day
          status A HQ
        start
          status A HR
        compel
          opened A G 0@0.00
          status A HT
          add #2 A B 5@1.01
        """);

    [Fact]
    public void A_series_that_was_compelled_open_after_the_close_stops_at_the_end_of_the_day() => TellOnFeeds("""
        buy gtc 5 @1.01 gtc all-hours
          add #1 A B 5@1.01
        close
          delete #1
          status A QH
          status B QH
        compel
          opened A O 0@0.00
          status A TH
          add #1 A B 5@1.01
        end-day
          delete #1
          status A QH
          status A HH
          status B HH
          end-of-session
          complex: end-of-session
          flex: end-of-session
        """);
}
