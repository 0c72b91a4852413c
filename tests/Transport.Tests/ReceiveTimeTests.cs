namespace Gavel.Transport.Tests;

/// <summary>Stories of two senders and one queue. The margin is 50 µs and the gap hold 5 ms.</summary>
public sealed class ReceiveTimeTests : IDisposable
{
    private static readonly Wire A = new();
    private static readonly Wire B = new(Stream: 1002);

    private readonly ReceiverRig _rig = new ReceiverRig().Join(A, B);

    public void Dispose() => _rig.Dispose();

    [Fact]
    public void Messages_keep_their_arrival_times_however_late_they_are_read()
    {
        _rig.At(100).Arrive(A.Data(0, "a")).At(200).Arrive(B.Data(0, "b")).At(300).Arrive(A.Data(64, "c"));
        Assert.Equal(3, _rig.At(900_000).Poll());
        Assert.Equal(["a@100", "b@200", "c@300"], _rig.Timeline);
        Assert.Equal(899_950, _rig.WatermarkUs);
    }

    [Fact]
    public void Without_stamps_the_time_is_that_of_the_read()
    {
        _rig.Socket.TimestampSource = TimestampSource.Clock;
        _rig.At(100).Arrive(A.Data(0, "a")).At(700).Poll();
        Assert.Equal(["a@700"], _rig.Timeline);
        Assert.Equal(650, _rig.WatermarkUs);
    }

    [Fact]
    public void A_message_in_fragments_is_received_with_its_last()
    {
        _rig.At(100).Arrive(A.Data(0, "a", 0x80)).At(200).Arrive(B.Data(0, "b")).At(300).Arrive(A.Data(64, "z", 0x40)).Poll();
        Assert.Equal(["b@200", "az@300"], _rig.Timeline);
    }

    [Fact]
    public void A_gap_holds_back_every_sender_and_its_repair_takes_the_stamp_of_the_frame_behind_it()
    {
        _rig.At(100).Arrive(B.Data(0, "before")).At(200).Arrive(A.Data(64, "behind")).At(300).Arrive(B.Data(64, "after"));
        _rig.RunUntil(4_000);
        Assert.Equal(["before@100"], _rig.Timeline);
        Assert.Equal(150, _rig.WatermarkUs);

        _rig.Exchange(A.Data(0, "lost"));
        Assert.Equal(["before@100", "lost@200", "behind@200", "after@300"], _rig.Timeline);
        Assert.Equal(4_000, ReceiverRig.Us(_rig.Inbox.All[1].RawStampNs));
        Assert.Equal((3_950, 1, 0), (_rig.WatermarkUs, _rig.Counters.Gaps, _rig.Counters.RaisedMessages));
    }

    [Fact]
    public void A_repair_counts_though_it_begins_with_a_frame_that_has_come_meanwhile()
    {
        _rig.At(100).Exchange(A.Data(128, "behind"));
        _rig.At(200).Exchange(A.Data(0, "delayed"));
        _rig.At(300).Exchange([[.. A.Data(0, "delayed"), .. A.Data(64, "lost")]]);
        Assert.Equal(["delayed@100", "lost@100", "behind@100"], _rig.Timeline);
    }

    [Fact]
    public void A_lost_last_datagram_takes_the_stamp_of_the_heartbeat_that_revealed_it()
    {
        _rig.At(1_000).Exchange(A.Heartbeat(64));
        _rig.At(1_500).Exchange(A.Heartbeat(64), A.Data(0, "lost"));
        Assert.Equal(["lost@1000"], _rig.Timeline);
    }

    [Fact]
    public void Each_of_two_gaps_takes_its_own_stamp()
    {
        _rig.At(100).Arrive(A.Data(64, "b")).At(200).Arrive(B.Data(0, "x")).At(300).Arrive(A.Data(192, "d")).Poll();
        _rig.At(400).Exchange(A.Data(128, "c"), A.Data(0, "a"));
        Assert.Equal(["a@100", "b@100", "x@200", "c@300", "d@300"], _rig.Timeline);
    }

    [Fact]
    public void After_its_hold_a_gap_delays_only_its_own_sender_whose_messages_are_then_raised()
    {
        _rig.At(100).Exchange(A.Data(64, "behind"));
        _rig.At(200).Arrive(B.Data(0, "b")).RunUntil(5_099);
        Assert.Empty(_rig.Timeline);
        _rig.RunUntil(5_100);
        Assert.Equal(["b@200"], _rig.Timeline);

        _rig.At(6_000).Exchange(A.Data(128, "more"), B.Data(64, "c"));
        Assert.Equal(["b@200", "c@6000"], _rig.Timeline);

        _rig.At(7_000).Poll();
        _rig.At(7_010).Exchange(A.Data(0, "lost"));
        Assert.Equal(["b@200", "c@6000", "lost@6950", "behind@6950", "more@6950"], _rig.Timeline);
        Assert.Equal((1, 3), (_rig.Counters.ExpiredGaps, _rig.Counters.RaisedMessages));
    }

    [Fact]
    public void A_receiver_that_was_held_up_counts_the_hold_from_when_it_notices_the_gap()
    {
        _rig.At(100).Arrive(A.Data(64, "behind")).At(200).Arrive(B.Data(0, "b")).At(50_000).Poll();
        _rig.RunUntil(54_999);
        Assert.Equal(50, _rig.WatermarkUs);

        _rig.Exchange(A.Data(0, "lost"));
        Assert.Equal(["lost@100", "behind@100", "b@200"], _rig.Timeline);
    }

    [Fact]
    public void A_receiver_held_up_after_its_nak_was_lost_still_gets_to_ask_again()
    {
        _rig.At(100).Exchange(A.Data(64, "behind"));
        Assert.Equal([A.Nak(0, 64)], _rig.At(50_000).Exchange());
        _rig.At(50_100).Exchange(A.Data(0, "lost"));
        Assert.Equal(["lost@100", "behind@100"], _rig.Timeline);
    }

    [Fact]
    public void A_repair_that_came_in_time_counts_although_it_lay_behind_a_backlog()
    {
        _rig.At(100).Exchange(A.Data(64, "behind"));
        _rig.Arrive([.. Enumerable.Range(0, 320).Select(index => B.Data(64 * index, "b"))]).At(200).Arrive(A.Data(0, "lost"));
        for (var poll = 1; poll <= 11; poll++)
            _rig.At(poll * 1_000).Poll();
        Assert.Equal(["lost@100", "behind@100", .. Enumerable.Repeat("b@100", 320)], _rig.Timeline);
    }

    [Fact]
    public void With_no_hold_a_gap_never_delays_another_sender()
    {
        using var rig = new ReceiverRig(new SubscriptionOptions { GapHoldNs = 0 }).Join(A, B);
        rig.At(100).Exchange(A.Data(64, "behind"), B.Data(0, "b"));
        Assert.Equal(["b"], rig.Inbox.Texts);
        rig.Exchange(A.Data(0, "lost"));
        Assert.Equal(["b", "lost", "behind"], rig.Inbox.Texts);
    }

    [Fact]
    public void Refused_messages_keep_their_stamps_and_hold_the_watermark()
    {
        _rig.Inbox.Capacity = 1;
        _rig.At(100).Arrive(A.Data(0, "a")).At(200).Arrive(A.Data(64, "b")).At(300).Arrive(B.Data(0, "c")).RunUntil(20_000);
        Assert.Equal(150, _rig.WatermarkUs);

        _rig.Inbox.Capacity = 3;
        _rig.RunUntil(20_100);
        Assert.Equal(["a@100", "b@200", "c@300"], _rig.Timeline);
        Assert.Equal((20_050, 0), (_rig.WatermarkUs, _rig.Counters.RaisedMessages));
    }

    [Fact]
    public void Datagrams_that_the_queue_has_no_room_for_wait_in_the_socket_with_their_stamps()
    {
        using var rig = new ReceiverRig(new SubscriptionOptions { MaxWaitingDatagrams = 64 }).Join(A);
        rig.Inbox.Capacity = 0;
        for (var index = 0; index < 200; index++)
            rig.At(1_000 + index).Exchange(A.Data(64 * index, "a"));
        rig.Inbox.Capacity = 200;
        rig.RunUntil(2_000);
        Assert.Equal(Enumerable.Range(1_000, 200).Select(us => $"a@{us}"), rig.Timeline);
    }

    [Fact]
    public void A_gap_at_the_head_of_a_full_queue_still_expires()
    {
        using var rig = new ReceiverRig(new SubscriptionOptions { MaxWaitingDatagrams = 64 }).Join(A, B);
        rig.At(100).Exchange(A.Data(64, "behind"));
        rig.At(200).Arrive(B.Data(0, "b")).RunUntil(5_200);
        Assert.Equal(["b@200"], rig.Timeline);
    }

    [Theory]
    [InlineData(4_980)]
    [InlineData(1_000)]
    public void A_stamp_out_of_order_is_raised_and_counted_and_kept_as_the_raw_stamp(long stampUs)
    {
        _rig.At(5_000).Arrive(A.Data(0, "a"));
        _rig.Socket.Arrive(B.Data(0, "b"), _rig.Peer.Address, FakeSystemClock.StartNs + stampUs * 1000);
        _rig.Poll();
        Assert.Equal(["a@5000", "b@5000"], _rig.Timeline);
        Assert.Equal((stampUs, 1), (ReceiverRig.Us(_rig.Inbox.All[1].RawStampNs), _rig.Counters.RaisedMessages));
    }

    [Fact]
    public void A_socket_that_was_not_drained_gives_a_watermark_from_the_last_stamp_read()
    {
        for (var index = 1; index <= 40; index++)
            _rig.At(100 * index).Arrive(A.Data(64 * (index - 1), "a"));

        Assert.Equal(32, _rig.At(10_000).Poll());
        Assert.Equal(3_150, _rig.WatermarkUs);
        Assert.True(_rig.Subscription.NextDeadlineNs <= _rig.Network.Clock.NowNs);
        Assert.Equal((8, 9_950), (_rig.Poll(), _rig.WatermarkUs));
    }

    [Fact]
    public void One_poll_delivers_at_most_4096_frames_and_the_watermark_waits_for_the_rest()
    {
        var wire = new Wire(Session: 9, TermLength: 1 << 20);
        _rig.Exchange(wire.Setup(mtu: 32_000));
        for (var index = 0; index < 5; index++)
        {
            var frames = Enumerable.Range(1000 * index, 1000).SelectMany(number => wire.Data(32 * number, ""));
            _rig.At(1_000 + 100 * index).Arrive([[.. frames]]);
        }

        Assert.Equal((4096, 1_350), (_rig.At(9_000).Poll(), _rig.WatermarkUs));
        Assert.Equal((904, 8_950), (_rig.Poll(), _rig.WatermarkUs));
    }

    [Theory]
    [InlineData(3_600_000)]
    [InlineData(-3_600_000)]
    [InlineData(50)]
    [InlineData(-50)]
    public void A_step_between_stamping_and_reading_changes_no_receive_time(long stepMs)
    {
        _rig.At(1_000).Arrive(A.Data(0, "before")).Network.System.Step(stepMs * Nanos.PerMillisecond);
        _rig.At(2_000).Arrive(A.Data(64, "after")).At(3_000).Poll();
        _rig.At(200_000).Arrive(A.Data(128, "later")).At(300_000).Poll();
        Assert.Equal(["before@1000", "after@2000", "later@200000"], _rig.Timeline);
        Assert.Equal((299_950, 1), (_rig.WatermarkUs, _rig.Counters.ClockSteps));
    }

    [Theory]
    [InlineData(+2, "before@3000", "after@6000")]
    [InlineData(-2, "before@5000", "after@5000")]
    public void A_step_too_small_to_place_makes_messages_early_and_never_late(long stepMs, string before, string after)
    {
        _rig.At(5_000).Arrive(A.Data(0, "before")).Network.System.Step(stepMs * Nanos.PerMillisecond);
        _rig.At(6_000).Arrive(A.Data(64, "after")).At(20_000).Poll();
        Assert.Equal([before, after], _rig.Timeline);
    }

    [Fact]
    public void A_stamp_from_a_step_that_was_undone_unseen_is_not_late()
    {
        _rig.At(1_000).Arrive(A.Data(0, "a")).Network.System.Step(Nanos.PerSecond);
        _rig.At(2_000).Arrive(A.Data(64, "b")).Network.System.Step(-Nanos.PerSecond);
        _rig.At(3_000).Arrive(A.Data(128, "c")).At(4_000).Poll();
        Assert.Equal(["a@1000", "b@1000", "c@3000"], _rig.Timeline);
    }
}
