using Gavel.Protocol.Pitch;
using static Gavel.Client.Tests.Pitch;

namespace Gavel.Client.Tests;

public sealed class FeedUnitTests
{
    private readonly List<FeedEvent> _events = [];
    private FeedUnit _unit;

    public FeedUnitTests() => _unit = Connected(new());

    private string Book => Describe(_unit.BookOf(Symbol));

    [Fact]
    public void Orders_rank_by_price_and_then_time_and_only_a_flagged_modify_keeps_its_place()
    {
        Live(1, Add(1, 'B', 10, 1.00m), Add(2, 'B', 20, 1.00m), Add(3, 'B', 30, 1.00m), Add(4, 'B', 5, 1.05m),
            Add(5, 'S', 7, 1.20m));
        Live(6, Modify(1, 11, 1.00m), Modify(2, 19, 1.00m, PitchCodes.KeepsPriority), Execute(4, 5), Execute(5, 3));
        Live(10, Bytes(new ReduceSizeShort { OrderId = 3, CanceledQuantity = 4 }), Add(4, 'S', 1, 1.15m));

        Assert.Equal("1.00 #2:19 #3:26 #1:11 | 1.15 #4:1, 1.20 #5:4", Book);
        Assert.Equal([(5, 1.05m), (3, 1.20m)], _events.OfType<Traded>().Select(trade => (trade.Quantity, trade.Price)));
        Assert.True(_unit.IsInSync);
        Assert.Empty(Asked());
    }

    [Fact]
    public void A_gap_is_asked_for_once_and_what_waited_behind_it_is_applied_once()
    {
        Live(1, Add(1, 'B', 10, 1.00m));
        Live(4, Execute(2, 1));
        Live(5, Execute(2, 2));
        Assert.Equal(["gap 2+2"], Asked());
        Assert.False(_unit.BookOf(Symbol)!.IsInSync);

        _unit.OnDatagram(Block(2, Add(2, 'S', 9, 1.10m), Execute(1, 10), Execute(2, 1)), isResent: true);
        Live(5, Execute(2, 2));

        Assert.Equal("| 1.10 #2:6", Book);
        Assert.Equal([10, 1, 2], _events.OfType<Traded>().Select(trade => trade.Quantity));
        Assert.Equal([true, false, true], _events.OfType<SyncChanged>().Select(sync => sync.IsInSync));
    }

    [Fact]
    public void A_heartbeat_shows_a_lost_tail_which_is_asked_for_in_hundreds_three_times_and_then_by_a_spin()
    {
        Live(1, Add(1, 'B', 10, 1.00m));
        Live(152);
        Serve(new SpinImageAvailable { Sequence = 151 });
        for (var attempt = 1; attempt <= FeedUnit.MaxAttempts; attempt++)
        {
            Assert.Equal(["gap 2+100", "gap 102+50"], Asked());
            _unit.Tick(attempt * FeedUnit.GapPatienceMs);
        }

        Assert.Equal(["spin 151"], Asked());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_late_joiner_or_a_huge_gap_takes_a_spin_and_applies_only_what_is_newer(int heardBefore)
    {
        if (heardBefore > 0)
            Live(1, Add(9, 'S', 1, 2.00m));
        Live(5000, Execute(1, 1), Execute(1, 2));
        Serve(new SpinImageAvailable { Sequence = 5000 });
        Assert.Equal(["spin 5000"], Asked());

        Spin(5000, Add(1, 'B', 9, 1.00m));

        Assert.Equal("1.00 #1:7 |", Book);
        Assert.Equal((true, 5001, 0), (_unit.IsInSync, _unit.Sequence, _unit.HeldCount));
    }

    [Theory]
    [InlineData("refused gap")]
    [InlineData("unknown order")]
    [InlineData("numbers go back")]
    [InlineData("service lost")]
    [InlineData("too much held")]
    public void What_cannot_be_repaired_is_out_of_sync_until_a_spin(string fault)
    {
        _unit = Connected(new() { MaxHeldMessages = 2 });
        Live(1, Add(1, 'B', 10, 1.00m), Execute(1, 1));
        switch (fault)
        {
            case "refused gap":
                Live(4);
                Serve(new GapResponse { Sequence = 3, Count = 1, Status = RecoveryCodes.OutOfRange });
                break;
            case "unknown order": Live(3, Execute(7, 1)); break;
            case "numbers go back": Live(2); break;
            case "too much held": Live(4, Execute(1, 1), Execute(1, 1), Execute(1, 1)); break;
            default:
                _unit.OnRecoveryLost();
                LogIn();
                break;
        }

        Assert.False(_unit.IsInSync);
        Assert.InRange(_unit.HeldCount, 0, 2);
        Serve(new SpinImageAvailable { Sequence = 6 });
        Assert.Equal("spin 6", Asked()[^1]);
        Spin(6, Add(2, 'S', 5, 1.10m));
        Assert.Equal(("| 1.10 #2:5", true), (Book, _unit.IsInSync));
    }

    [Fact]
    public void A_silent_feed_is_out_of_sync_until_it_is_heard_again()
    {
        Live(1, Add(1, 'B', 10, 1.00m));
        _unit.Tick(FeedUnit.SilenceMs);
        Assert.False(_unit.IsInSync);
        Live(2);
        Assert.True(_unit.IsInSync);
    }

    [Fact]
    public void Without_a_recovery_service_it_carries_on_past_a_gap_and_says_so_until_the_unit_is_cleared()
    {
        _unit = new FeedUnit(FeedType.Depth, 1, new FeedMarket(_events.Add, new()), canRecover: false);
        Live(1, Add(1, 'B', 10, 1.00m));
        Live(3, Execute(1, 4));
        Assert.Equal(("1.00 #1:6 |", false), (Book, _unit.IsInSync));
        Live(4, Bytes(default(UnitClear)));
        Assert.Equal(("|", true), (Book, _unit.IsInSync));
    }

    [Fact]
    public void An_auction_that_two_feeds_announce_is_one_event_and_junk_is_passed_over()
    {
        var market = new FeedMarket(_events.Add, new());
        var datagram = Convert.FromHexString(string.Concat(
            "4400 03 01 00000000", // 68 bytes, three messages, unit 1, unsequenced
            "0A 20 00000000 3C000000", // Time: 60 s after 1970
            "03 77 00", // no such type
            "2F AD 0065CD1D 303030303130 0700000000000000", // at 500 ms, series "000010", auction 7
            "42 53 F82A000000000000 0A000000", // AIM, sell, 1.10, 10 contracts
            "43 20202020 0046C323 20202020").Replace(" ", "", StringComparison.Ordinal)); // ends at 600 ms
        foreach (var feed in new[] { FeedType.Auction, FeedType.Depth })
        {
            var unit = new FeedUnit(feed, 1, market, canRecover: false);
            unit.OnDatagram([0xFF, 0xFF, 0x01]);
            unit.OnDatagram(datagram);
        }

        var expected = new AuctionNotice(7, AuctionKind.Aim, "000010", Side.Sell, 10, 1.10m)
        {
            Unit = 1,
            Time = DateTimeOffset.FromUnixTimeMilliseconds(60_500),
            Period = TimeSpan.FromMilliseconds(100),
            IsCustomer = true,
        };
        Assert.Equal(expected, Assert.Single(_events));
    }

    private FeedUnit Connected(FeedReaderOptions options)
    {
        _unit = new FeedUnit(FeedType.Depth, 1, new FeedMarket(_events.Add, options), canRecover: true);
        LogIn();
        return _unit;
    }

    private void LogIn()
    {
        _unit.OnRecoveryConnected();
        Serve(new LoginResponse { Status = RecoveryCodes.Accepted });
        Serve(default(InstrumentDefinitionFinished));
    }

    private void Live(uint sequence, params byte[][] messages) => _unit.OnDatagram(Block(sequence, messages));

    /// <summary>A byte at a time, as TCP may.</summary>
    private void Serve<T>(T message) where T : unmanaged, IPitchMessage =>
        Array.ForEach(Block(0, Bytes(message)), one => _unit.OnRecoveryBytes([one]));

    private void Spin(uint sequence, params byte[][] orders)
    {
        Serve(new SpinResponse { Sequence = sequence, Status = RecoveryCodes.Accepted });
        _unit.OnRecoveryBytes(Block(0, orders));
        Assert.False(_unit.IsInSync);
        Serve(new SpinFinished { Sequence = sequence });
    }

    private List<string> Asked()
    {
        List<string> asked = [];
        while (_unit.TryTakeRequest(out var block))
        {
            foreach (var message in new PitchReader(block))
            {
                if (message.TryRead(out GapRequest gap))
                    asked.Add($"gap {gap.Sequence}+{gap.Count}");
                else if (message.TryRead(out SpinRequest spin))
                    asked.Add($"spin {spin.Sequence}");
            }
        }

        return asked;
    }
}
