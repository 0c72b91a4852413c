namespace Gavel.Gateway.Tests;

public class ReplayTests
{
    private readonly Rig _rig = new();

    [Fact]
    public void Each_unit_numbers_its_own_replies_and_rejections_have_no_number()
    {
        var member = _rig.LogIn();
        BoeNewOrderShort[] orders = [Buy("a"), Buy("b", series: 2), Buy("c", price: 1.005), Buy("d", series: 9), Buy("e")];

        var numbers = orders.Select(order => Replies.Number(Assert.Single(member.Send(order).Take())));

        Assert.Equal(["1#1", "2#1", "0#0", "0#0", "1#2"], numbers);
    }

    [Fact]
    public void Fills_during_a_disconnect_are_replayed_at_login()
    {
        TradeWhileAway();

        var member = _rig.Connect().Send(LoginOf("AAAA", Rig.Password, 'F', (1, 1), (2, 1)));

        member.Expect("login A 1#2 2#2", "fill a 4@1.00", "fill b 5@1.00", "ReplayComplete");
        member.Send(Cancel("a")).Expect("cancelled a U");
    }

    [Fact]
    public void Units_left_off_the_list_are_replayed_from_the_start_with_R()
    {
        TradeWhileAway();

        _rig.Connect().Send(LoginOf("AAAA", Rig.Password, 'R', (1, 2)))
            .Expect("login A 1#2 2#2", "ack b", "fill b 5@1.00", "ReplayComplete");
    }

    [Fact]
    public void Units_left_off_the_list_are_skipped_with_S()
    {
        TradeWhileAway();

        _rig.Connect().Send(LoginOf("AAAA", Rig.Password, 'S', (1, 1)))
            .Expect("login A 1#2 2#2", "fill a 4@1.00", "ReplayComplete");
    }

    [Fact]
    public void A_replayed_message_has_the_bytes_that_it_first_had()
    {
        var member = _rig.LogIn();
        var first = member.Send(Buy("a")).Send(Modify("a", "b")).Send(CrossOf(Aim(), Agency(), Contra())).Take();
        member.HangUp();

        Assert.Equal(first, _rig.Connect().Send(LoginOf("AAAA", Rig.Password, 'R')).Take()[1..^1]);
    }

    [Fact]
    public void Requests_are_rejected_until_ReplayComplete_has_left()
    {
        var member = _rig.Connect();
        member.WriteLimit = 0;
        member.Send(LoginOf("AAAA", Rig.Password)).Expect();
        member.Send(Buy("a")).Expect();

        member.WriteLimit = int.MaxValue;

        member.Expect("login A 1#0 2#0", "ReplayComplete", "rejected a y: Received before ReplayComplete");
        member.Send(Buy("a")).Expect("ack a");
    }

    [Fact]
    public void After_a_gateway_restart_the_numbers_go_on_and_older_replies_are_replayed()
    {
        TradeWhileAway();
        _rig.RestartGateway();

        var member = _rig.Connect().Send(LoginOf("AAAA", Rig.Password, 'F', (1, 1), (2, 0)));

        member.Expect("login A 1#2 2#2", "fill a 4@1.00", "ack b", "fill b 5@1.00", "ReplayComplete");
        Assert.Equal("1#3", Replies.Number(Assert.Single(member.Send(Buy("c")).Take())));
    }

    [Theory]
    [InlineData(0, "ack b", "fill b 5@1.00")]
    [InlineData(1, "fill b 5@1.00")]
    [InlineData(2)]
    [InlineData(3, "logout A: Unit 2 has reached only 2")]
    public void A_member_that_logs_in_before_an_engine_has_answered_gets_its_replay_then(uint received, params string[] replay)
    {
        TradeWhileAway();
        _rig.Engine(2).ReplyRoom = 3; // The announcement, the marker and the first reply.
        _rig.RestartGateway();
        var member = _rig.Connect().Send(LoginOf("AAAA", Rig.Password, 'F', (1, 2), (2, received)));
        member.Expect($"login A 1#2 2#{received}", "ReplayComplete");

        _rig.Engine(2).ReplyRoom = int.MaxValue;

        member.Expect(replay);
    }

    // A block holds 156 acknowledgements of 105 bytes, so the 313th takes the place of the first 156.
    [Theory]
    [InlineData(312, 0, true)]
    [InlineData(313, 0, false)]
    [InlineData(313, 155, false)]
    [InlineData(313, 156, true)]
    [InlineData(1000, 779, false)]
    [InlineData(1000, 780, true)]
    public void The_store_keeps_the_newest_and_knows_how_far_back_they_go(uint count, uint after, bool holds)
    {
        var store = StoreOf(Enumerable.Range(1, (int)count).Select(number => (uint)number));

        Assert.Equal(holds, store.Holds(unit: 1, after, count));
        if (holds)
            Assert.Equal(Enumerable.Range((int)after + 1, (int)(count - after)).Select(n => $"1#{n}"), Replay(store, after));
    }

    [Fact]
    public void The_store_does_not_vouch_for_a_run_with_a_gap()
    {
        var store = StoreOf([1, 2, 5, 6]);

        Assert.Equal([false, true, false], [store.Holds(1, after: 3, last: 6), store.Holds(1, 4, 6), store.Holds(1, 6, 7)]);
    }

    [Fact]
    public void The_store_drops_what_it_has_when_an_engine_begins_its_numbers_again() =>
        Assert.Equal(["1#1"], Replay(StoreOf([1, 2, 3, 1]), after: 0));

    [Fact]
    public void The_store_keeps_what_is_older_than_the_number_to_which_an_engine_goes_back() =>
        Assert.Equal(["1#1", "1#2", "1#3"], Replay(StoreOf([1, 2, 3, 4, 3]), after: 0));

    private static ReplayStore StoreOf(IEnumerable<uint> numbers)
    {
        var store = new ReplayStore(2 * ReplayStore.BlockLength);
        foreach (var number in numbers)
        {
            var message = BytesOf(new BoeOrderAcknowledgement(), number);
            message[6] = 1;
            store.Append(message);
        }

        return store;
    }

    private static List<string> Replay(ReplayStore store, uint after)
    {
        using var output = new ByteQueue(1024);
        store.Replay([null, after], output);
        return [.. Replies.Split(output).Select(Replies.Number)];
    }

    private void TradeWhileAway()
    {
        var member = _rig.LogIn();
        member.Send(Buy("a")).Send(Buy("b", series: 2)).Expect("ack a", "ack b");
        member.HangUp();
        _rig.LogIn("BBBB").Send(Sell("s", 4)).Send(Sell("t", 5, series: 2))
            .Expect("ack s", "fill s 4@1.00", "ack t", "fill t 5@1.00");
    }
}
