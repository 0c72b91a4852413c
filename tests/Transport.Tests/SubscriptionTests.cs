using System.Net;

namespace Gavel.Transport.Tests;

public sealed class SubscriptionTests : IDisposable
{
    private static readonly Wire A = new();

    private readonly ReceiverRig _rig = new();

    public void Dispose() => _rig.Dispose();

    [Fact]
    public void A_setup_is_answered_with_its_position_and_a_window_of_at_most_half_a_term()
    {
        Assert.Equal([A.Status(131_136, window: 32_768)], _rig.Exchange(A.Setup(131_136)));
        _rig.Exchange(A.Data(131_136, "a", reserved: 42));
        Assert.Equal([new Delivery("a", 1001, 7, 42, FakeSystemClock.StartNs, FakeSystemClock.StartNs)], _rig.Inbox.All);
    }

    [Fact]
    public void A_repeated_setup_is_answered_and_resets_nothing()
    {
        _rig.Join(A).Exchange(A.Data(0, "a"));
        Assert.Equal([A.Status(64)], _rig.Exchange(A.Setup(), A.Data(0, "a")));
        Assert.Equal(["a"], _rig.Inbox.Texts);
    }

    [Fact]
    public void A_stream_that_is_not_subscribed_to_gets_no_answer()
    {
        var other = A with { Stream = 5 };
        Assert.Empty(_rig.Exchange(other.Setup(), other.Data(0, "a"), other.Heartbeat(64)));
        Assert.Equal(3, _rig.Counters.StrayDatagrams);
    }

    [Fact]
    public void A_sender_that_is_not_admitted_gets_no_answer_and_no_session_and_opens_no_gap()
    {
        var elsewhere = HostList.Of(IPAddress.Parse("192.0.2.1"));
        using var rig = new ReceiverRig(new() { Senders = new Dictionary<int, HostList> { [Wire.StreamId] = elsewhere } });

        Assert.Empty(rig.Exchange(A.Setup(), A.Heartbeat(0), A.Data(0, "a"), A.Data(128, "c")));

        Assert.Equal((4, 0, 0), (rig.Counters.ForeignDatagrams, rig.Counters.Sessions, rig.Counters.Gaps));
        Assert.Empty(rig.Inbox.All);
    }

    [Theory]
    [InlineData("10.1.2.0/24", "10.1.2.255", true)]
    [InlineData("10.1.2.0/24", "10.1.3.0", false)]
    [InlineData("10.1.2.3/32", "10.1.2.2", false)]
    [InlineData("0.0.0.0/0", "10.1.2.3", true)]
    [InlineData("0.0.0.0/0", "::1", false)]
    [InlineData("::/0", "2001:db8::1", true)]
    public void A_host_list_holds_the_addresses_of_its_networks(string network, string source, bool holds) => Assert.Equal(
        holds, new HostList([IPNetwork.Parse(network)]).Contains(UdpAddress.From(new(IPAddress.Parse(source), 9))));

    [Fact]
    public void An_unknown_session_is_asked_for_its_setup_once_a_burst_unless_it_is_ending()
    {
        Assert.Empty(_rig.Exchange(A.Heartbeat(0, 0xE0)));
        Assert.Equal([A.SetupRequest()], _rig.Exchange(A.Data(0, "a"), A.Data(64, "b")));
        Assert.Equal([A.SetupRequest()], _rig.At(100_000).Exchange(A.Heartbeat(128)));
        Assert.Empty(_rig.Inbox.All);
    }

    [Fact]
    public void Status_goes_out_after_a_quarter_of_the_window_and_every_200_ms()
    {
        _rig.Join(A);
        for (var position = 0; position < 8192; position += 1024)
            Assert.Empty(_rig.Exchange(A.Data(position, new string('x', 992))));
        Assert.Equal([A.Status(8256)], _rig.Exchange(A.Data(8192, "a")));

        Assert.Empty(_rig.At(199_999).Exchange());
        Assert.Equal([A.Status(8256)], _rig.At(200_000).Exchange());
    }

    [Fact]
    public void Senders_share_what_the_socket_can_hold_of_small_datagrams()
    {
        var b = A with { Session = 8 };
        using var rig = new ReceiverRig(socketBufferBytes: 160_000).Join(A, b);
        Assert.Equal([b.Status(0, window: 10_000), A.Status(0, window: 10_000)], rig.At(200_000).Exchange());
    }

    [Fact]
    public void Fragments_are_joined_and_those_without_a_beginning_dropped()
    {
        _rig.Join(A).Exchange(A.Data(0, "lost", 0x00), A.Data(64, "end", 0x40));
        _rig.Exchange(A.Data(128, "a", 0x80, reserved: 5), A.Data(256, "c", 0x40), A.Data(192, "b", 0x00), A.Data(320, ""));
        Assert.Equal([("abc", 5L), ("", 0L)], _rig.Inbox.All.Select(delivery => (delivery.Text, delivery.ReservedValue)));
    }

    [Fact]
    public void A_refused_message_of_several_fragments_comes_again_whole()
    {
        _rig.Join(A).Inbox.Capacity = 0;
        _rig.Exchange(A.Data(0, "a", 0x80), A.Data(64, "b", 0x40));
        _rig.Inbox.Capacity = 1;
        _rig.Poll();
        Assert.Equal(["ab"], _rig.Inbox.Texts);
    }

    [Fact]
    public void Only_the_first_gap_is_asked_for_at_once_and_every_250_us()
    {
        Assert.Equal([A.Nak(0, 64)], _rig.Join(A).Exchange(A.Data(64, "b"), A.Heartbeat(256)));
        Assert.Empty(_rig.At(249).Exchange());
        Assert.Equal([A.Nak(0, 64)], _rig.At(250).Exchange());
        Assert.Equal([A.Nak(128, 128)], _rig.Exchange(A.Data(0, "a")));
    }

    [Fact]
    public void A_gap_is_asked_for_up_to_the_end_of_its_term_and_a_pad_fills_it()
    {
        var wire = A with { InitialTerm = int.MaxValue };
        _rig.Exchange(wire.Setup(61_440));
        Assert.Equal([wire.Nak(61_440, 4096)], _rig.Exchange(wire.Data(65_600, "b")));
        Assert.Equal([wire.Nak(65_536, 64)], _rig.Exchange(wire.Pad(61_440)));
        _rig.Exchange(wire.Data(65_536, "a"));
        Assert.Equal(["a", "b"], _rig.Inbox.Texts);
    }

    [Fact]
    public void A_datagram_whose_first_frame_is_held_is_a_duplicate()
    {
        _rig.Join(A).Exchange(A.Data(0, "a"), A.Data(128, "c"), A.Data(0, "x"), A.Data(128, "x"), A.Data(64, "b"));
        Assert.Equal(["a", "b", "c"], _rig.Inbox.Texts);
        Assert.Equal(2, _rig.Counters.DuplicateDatagrams);
    }

    [Fact]
    public void The_end_of_a_stream_is_acknowledged_only_after_its_gaps_are_repaired()
    {
        Assert.Equal([A.Nak(0, 64)], _rig.Join(A).Exchange(A.Heartbeat(64, 0xE0)));
        Assert.Equal([A.Status(64, flags: 0x40)], _rig.Exchange(A.Data(0, "a")));
        _rig.RunUntil(1_300_000);
        Assert.Equal(Enumerable.Repeat(A.Status(64, flags: 0x40), 5), _rig.Peer.TakeAll());
        Assert.Equal(long.MaxValue, _rig.Subscription.NextDeadlineNs);
    }

    [Fact]
    public void A_revoked_stream_stops_without_repair()
    {
        Assert.Equal([A.Status(0, flags: 0x40)], _rig.Join(A).Exchange(A.Data(64, "b"), A.Heartbeat(128, 0xF0)));
        _rig.Exchange(A.Data(0, "a"));
        Assert.Empty(_rig.Inbox.All);
    }

    [Fact]
    public void A_sender_silent_for_10_s_is_dropped()
    {
        _rig.Join(A).RunUntil(10_000_000);
        Assert.NotEqual(long.MaxValue, _rig.Subscription.NextDeadlineNs);
        _rig.RunUntil(10_200_000);
        Assert.Equal(long.MaxValue, _rig.Subscription.NextDeadlineNs);
    }

    [Fact]
    public void What_a_dead_sender_left_is_kept_until_the_handler_takes_it()
    {
        _rig.Join(A).Inbox.Capacity = 0;
        _rig.Exchange(A.Data(0, "a"));
        _rig.At(20_000_000).Poll();
        _rig.Inbox.Capacity = 1;
        _rig.Poll();
        Assert.Equal(["a@0"], _rig.Timeline);
    }

    [Fact]
    public void A_round_trip_request_is_answered_if_it_is_for_this_receiver_or_any()
    {
        var answers = _rig.Join(A).Exchange(
            A.RoundTrip(0x80, 1, Wire.ReceiverId), A.RoundTrip(0x80, 2, 0), A.RoundTrip(0x80, 3, 99), A.RoundTrip(0, 4, 0));
        Assert.Equal([A.RoundTrip(0, 1, Wire.ReceiverId), A.RoundTrip(0, 2, Wire.ReceiverId)], answers);
    }

    [Fact]
    public void A_message_over_the_limit_rejects_its_session_which_gets_errors_in_place_of_status()
    {
        using var rig = new ReceiverRig(new SubscriptionOptions { MaxMessageLength = 3 }).Join(A);
        var error = A.Error("A message is longer than the receiver accepts.");
        Assert.Equal([error], rig.Exchange(A.Data(0, "abc"), A.Data(64, "de", 0x80), A.Data(128, "fg", 0x40), A.Data(192, "h")));
        Assert.Equal([error], rig.At(200_000).Exchange());
        Assert.Equal(["abc"], rig.Inbox.Texts);
    }

    [Fact]
    public void Disposing_tells_the_senders()
    {
        _rig.Join(A).Dispose();
        Assert.Equal([A.Status(0, flags: 0x40)], _rig.Peer.TakeAll());
    }
}
