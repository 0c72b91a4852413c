using System.Globalization;
using Gavel.Protocol;
using Gavel.Protocol.Pitch;
using Gavel.Transport;

namespace Gavel.Engine.Tests;

public sealed class AuctionFeedTests
{
    // 10:00:00 in New York, which is 36,000 seconds after that day's midnight, 1,799,038,800.
    private const long TenOClockNs = ManualClock.StartNs;
    private const long Ms = Nanos.PerMillisecond;

    private readonly FeedLog _log = new();
    private readonly UnsequencedFeed _feed = new(EngineRig.EngineId);

    public AuctionFeedTests()
    {
        _feed.Connect(_log);
        _feed.AdvanceTradingDate(20270104);
    }

    [Fact]
    public void The_time_precedes_the_first_event_of_each_second_and_a_private_price_is_zero()
    {
        _feed.KeepDay(TenOClockNs + 5);
        Announce(1, TenOClockNs + (950 * Ms), Flag.No);
        Announce(2, TenOClockNs + (2001 * Ms), Flag.Yes);

        Assert.Equal(
            [
                "day 20270104 from 1799038800 at 36000+5",
                "time 36000 1799074800",
                "notice 1 000010 type=B side=S 25@0.00 C +950000000..1050000000",
                "time 36002 1799074802",
                "notice 2 000010 type=B side=S 25@1.10 C +1000000..101000000",
            ],
            _log.Lines);
    }

    [Fact]
    public void The_time_does_not_go_back_for_a_trade_that_a_notice_overtook()
    {
        Announce(2, TenOClockNs + (1000 * Ms), Flag.No);
        _log.Lines.Clear();

        _feed.Report(auctionId: 1, Traded(3), TenOClockNs + (999 * Ms));
        _feed.Report(new AuctionEnded { AuctionId = 2, Cause = AuctionEndCause.Cancelled }, TenOClockNs + (1002 * Ms));
        _feed.Flush();

        Assert.Equal(["trade 1 3@1.05 +0", "cancel 2 +2000000"], _log.Lines);
    }

    [Theory]
    [InlineData(nameof(AuctionType.Sam), false, 'S')]
    [InlineData(nameof(AuctionType.Sum), false, 'T')]
    [InlineData(nameof(AuctionType.Sum), true, 'A')]
    [InlineData(nameof(AuctionType.Coa), false, 'C')]
    [InlineData(nameof(AuctionType.Coa), true, 'O')]
    [InlineData(nameof(AuctionType.Scoa), false, 'C')]
    [InlineData(nameof(AuctionType.ComplexAim), false, 'B')]
    [InlineData(nameof(AuctionType.ComplexSam), true, 'S')]
    public void Each_type_of_auction_has_its_letter(string type, bool isAllOrNone, char letter)
    {
        var auction = new AuctionStarted { Type = Enum.Parse<AuctionType>(type), AllOrNone = isAllOrNone ? Flag.Yes : Flag.No };

        _feed.Announce(auction, TenOClockNs);

        Assert.Contains($"type={letter}", Assert.Single(_log.Starting("notice")));
    }

    [Fact]
    public void An_auction_is_cancelled_on_the_feed_if_its_closing_trades_leave_something()
    {
        _feed.KeepDay(TenOClockNs);
        _log.Lines.Clear();

        _feed.Report(new AuctionEnded { AuctionId = 1, Leaves = 10, Cause = AuctionEndCause.Early }, TenOClockNs);
        _feed.Report(auctionId: 1, Traded(10), TenOClockNs);
        _feed.Report(new AuctionEnded { AuctionId = 2, Leaves = 10, Cause = AuctionEndCause.Early }, TenOClockNs);
        _feed.Report(auctionId: 2, Traded(9), TenOClockNs);
        _feed.EndRecord(TenOClockNs);
        _feed.EndRecord(TenOClockNs);
        _feed.Flush();

        Assert.Equal(["trade 1 10@1.05 +0", "trade 2 9@1.05 +0", "cancel 2 +0"], _log.Lines);
    }

    [Fact]
    public void Many_trades_are_split_over_datagrams_that_fit_the_network()
    {
        for (var i = 0; i < 500; i++)
            _feed.Report(auctionId: 1, Traded(1), TenOClockNs + (i * 10 * Ms));
        _feed.Flush();

        Assert.Equal(500, _log.Starting("trade").Count());
        Assert.All(_log.Datagrams, datagram => Assert.InRange(datagram.Length, UnitHeader.Size, 1472));
    }

    [Fact]
    public void The_time_reference_is_repeated_at_midnight_and_not_before()
    {
        const long MidnightNs = TenOClockNs + (14 * 3600 * Nanos.PerSecond);

        foreach (var nowNs in new[] { TenOClockNs, MidnightNs - 1, MidnightNs, MidnightNs + Nanos.PerSecond })
            _feed.KeepDay(nowNs);

        Assert.Equal(["day 20270104 from 1799038800 at 36000+0", "day 20270104 from 1799125200 at 0+0"], _log.Starting("day"));
    }

    [Theory]
    [InlineData("2027-03-14T06:59:59Z", "01:59:59", "2027-03-14T05:00:00Z")]
    [InlineData("2027-03-14T07:00:00Z", "03:00:00", "2027-03-14T05:00:00Z")]
    [InlineData("2027-11-07T05:59:59Z", "01:59:59", "2027-11-07T04:00:00Z")]
    [InlineData("2027-11-07T06:00:00Z", "01:00:00", "2027-11-07T04:00:00Z")]
    public void The_time_is_New_Yorks_wall_clock_across_daylight_saving(string utc, string wallClock, string midnightUtc)
    {
        var moment = DateTimeOffset.Parse(utc, CultureInfo.InvariantCulture);
        var timeOfDay = TimeSpan.Parse(wallClock, CultureInfo.InvariantCulture);
        var midnight = DateTimeOffset.Parse(midnightUtc, CultureInfo.InvariantCulture);

        Assert.Equal(timeOfDay.TotalSeconds, EasternTime.SecondsSinceMidnight(moment.ToUnixTimeSeconds()));
        Assert.Equal(midnight.ToUnixTimeSeconds(), EasternTime.MidnightBefore(moment.ToUnixTimeSeconds()));
        Assert.Equal(timeOfDay, TimeZoneInfo.ConvertTime(moment, EasternTime.BuiltInZone()).TimeOfDay);
    }

    [Fact]
    public void The_symbols_go_round_gently_with_a_heartbeat_for_each_second_of_silence()
    {
        var series = Enumerable.Range(1, 200).Select(id => EngineRig.Listed(id, $"XYZ270115C{id * 1000:D8}")).ToList();
        var loop = new SymbolLoop(_log, EngineRig.EngineId, new SymbolTable(series));

        loop.Tick(TenOClockNs);
        Assert.Equal(4 * 38, _log.Lines.Count);
        for (var tick = 1; tick < 40; tick++)
            loop.Tick(TenOClockNs + (tick * 250 * Ms));
        Assert.Equal((200, 9), (_log.Starting("symbol").Count(), _log.Starting("heartbeat").Count()));
        Assert.Equal("symbol 00003E XYZ   270115C00200000 XYZ", _log.Lines[199]);

        loop.Tick(TenOClockNs + (10_000 * Ms));
        Assert.Equal("symbol 000001 XYZ   270115C00001000 XYZ", _log.Lines[209]);
    }

    [Fact]
    public void A_running_engine_announces_an_auction_and_reports_its_trade_but_not_the_books()
    {
        using var rig = new EngineRig().Start();
        var auction = rig.StartAuction();
        rig.Gateway.Send(Requests.Respond("r", auction, 1.05m), Requests.Buy("b", 1, 0.50m), Requests.Sell("s", 1, 0.50m));
        rig.UntilReplies(5);

        rig.Clock.AdvanceMs(101);
        rig.Until(() => rig.Feed.Starting("trade").Any() && rig.Feed.Starting("symbol").Any());

        Assert.Equal("day 20270104 from 1799038800 at 36000+0", rig.Feed.Lines[0]);
        Assert.StartsWith($"notice {auction} 000001 type=B side=B 10@0.00 C", Assert.Single(rig.Feed.Starting("notice")));
        Assert.StartsWith($"trade {auction} 10@1.05", Assert.Single(rig.Feed.Starting("trade")));
    }

    private static Print Traded(int quantity) => new(Series: 1, ExecId: 0, quantity, Price.Cents(105), Condition: 0);

    private void Announce(long id, long timeNs, Flag pricePublic) => _feed.Announce(
        new AuctionStarted
        {
            AuctionId = id,
            EndNs = timeNs + (100 * Ms),
            Price = Price.Cents(110),
            Series = 62,
            Quantity = 25,
            Side = Side.Sell,
            Customer = Flag.Yes,
            PricePublic = pricePublic,
        },
        timeNs);
}
