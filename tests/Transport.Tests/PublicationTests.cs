namespace Gavel.Transport.Tests;

public sealed class PublicationTests : IDisposable
{
    private static readonly Wire Wire = new();
    private static readonly string FullFrame = new('x', 1376);

    private readonly SenderRig _rig = new(Wire);

    private Publication Publication => _rig.Publication;

    public void Dispose() => _rig.Dispose();

    [Fact]
    public void It_sends_only_a_setup_every_100_ms_until_a_receiver_answers()
    {
        Assert.Equal([Wire.Setup()], _rig.Work());
        Assert.Equal(OfferResult.NotConnected, _rig.Offer("a"));
        Assert.Empty(_rig.Work(afterUs: 99_999));
        Assert.Equal([Wire.Setup()], _rig.Work(afterUs: 1));

        Assert.Equal([Wire.Heartbeat(0)], _rig.Exchange(Wire.Status(0)));
        Assert.Equal((true, 1), (Publication.IsConnected, Publication.Connections));
    }

    [Fact]
    public void Messages_offered_together_share_datagrams_up_to_the_mtu()
    {
        _rig.Connect().Offer("a", reserved: 42);
        Assert.Equal([[.. Wire.Data(0, "a", reserved: 42), .. Wire.Data(64, ""), .. Wire.Data(96, "b")]], _rig.Send("", "b"));
        Assert.Equal([1408, 128], _rig.Send(Enumerable.Repeat("c", 24)).Select(datagram => datagram.Length));
    }

    [Fact]
    public void A_long_message_goes_in_fragments()
    {
        Assert.Equal(
            [Wire.Data(0, FullFrame, 0x80), Wire.Data(1408, FullFrame, 0x00), Wire.Data(2816, "y", 0x40)],
            _rig.Connect().Send(FullFrame + FullFrame + "y"));
        Assert.Throws<ArgumentOutOfRangeException>(() => _rig.Offer(new string('x', 8193)));
    }

    [Fact]
    public void A_message_that_ends_with_its_term_needs_no_pad()
    {
        using var rig = new SenderRig(Wire, start: 65_472).Connect();
        Assert.Equal([Wire.Data(65_472, "a"), Wire.Data(65_536, "b")], rig.Send("a", "b"));
    }

    [Fact]
    public void All_fragments_move_to_the_next_term_behind_a_pad_and_term_ids_wrap()
    {
        var wire = Wire with { InitialTerm = int.MaxValue };
        using var rig = new SenderRig(wire, start: 64_128).Connect();
        Assert.Equal(
            [wire.Pad(64_128), wire.Data(65_536, FullFrame, 0x80), wire.Data(66_944, "y", 0x40)], rig.Send(FullFrame + "y"));
        Assert.Equal([wire.Pad(64_128)], rig.Exchange(wire.Nak(64_128, 1408)));
    }

    [Fact]
    public void It_sends_no_further_than_the_window_which_never_shrinks()
    {
        Assert.Equal([Wire.Data(0, "a")], _rig.Connect(window: 127).Send("a", "b", "c"));
        Assert.Equal([Wire.Data(64, "b")], _rig.Exchange(Wire.Status(64, window: 64), Wire.Status(0, window: 0)));
        Assert.Equal([Wire.Heartbeat(128)], _rig.Work(afterUs: 1000));
    }

    [Fact]
    public void It_pushes_back_once_half_a_term_is_waiting()
    {
        _rig.Connect(window: 0).Send(Enumerable.Repeat("a", 512));
        Assert.Equal(OfferResult.BackPressured, _rig.Offer("b"));

        _rig.Exchange(Wire.Status(0, window: 64));
        Assert.Equal(OfferResult.Accepted, _rig.Offer("b"));
    }

    [Fact]
    public void Heartbeats_follow_data_after_1_ms_and_back_off_to_250_ms()
    {
        _rig.Connect().Send("a");
        foreach (var intervalUs in (long[])[1_000, 4_000, 16_000, 64_000, 250_000, 250_000])
        {
            Assert.Equal(_rig.Network.Clock.NowNs + intervalUs * 1000, Publication.NextDeadlineNs);
            Assert.Equal([Wire.Heartbeat(64)], _rig.Work(intervalUs));
        }
    }

    [Fact]
    public void A_nak_brings_back_the_whole_frames_in_its_range_and_again_after_200_us()
    {
        _rig.Connect().Send("a", "b", "c");
        var nak = Wire.Nak(64, 127);
        Assert.Equal([Wire.Data(64, "b")], _rig.Exchange(nak, nak));
        Assert.Equal([Wire.Data(64, "b")], _rig.Exchange(nak));
    }

    [Fact]
    public void A_nak_is_not_served_from_a_payload_that_looks_like_a_frame()
    {
        _rig.Connect().Send(System.Text.Encoding.Latin1.GetString(Wire.Data(32, "forged")));
        Assert.Empty(_rig.Exchange(Wire.Nak(32, 64)));
    }

    [Fact]
    public void A_nak_is_not_served_from_an_overwritten_term()
    {
        _rig.Connect();
        for (var position = 0; position <= 65_536; position += 16_384)
        {
            _rig.Exchange(Wire.Status(position));
            _rig.Send(Enumerable.Repeat("a", 256));
        }

        Assert.Empty(_rig.Exchange(Wire.Nak(0, 64)));
        Assert.Equal([Wire.Data(65_536, "a")], _rig.Exchange(Wire.Nak(65_536, 64)));
    }

    public static TheoryData<string, byte[]> BadControl => new()
    {
        { "empty", [] },
        { "short status", Wire.Status(64)[..35] },
        { "version 1", Wire.Patch(Wire.Status(64), 4, 0x0003_0001) },
        { "longer than its datagram", Wire.Patch(Wire.Status(64), 0, 37) },
        { "negative length", Wire.Patch(Wire.Status(64), 0, -36) },
        { "another session", (Wire with { Session = 8 }).Status(64) },
        { "another stream", (Wire with { Stream = 8 }).Nak(0, 64) },
        { "status over half a term ahead", Wire.Status(64 + 32_768 + 32) },
        { "status before the first term", Wire.Patch(Wire.Status(0), 16, 99) },
        { "NAK of no length", Wire.Nak(0, 0) },
        { "NAK at a negative offset", Wire.Patch(Wire.Nak(0, 64), 20, -32) },
        { "NAK past the term", Wire.Patch(Wire.Nak(0, 64), 20, 65_536) },
        { "NAK of what was never sent", Wire.Nak(64, 64) },
        { "error text longer than its frame", Wire.Patch(Wire.Error("no"), 36, 3) },
        { "data", Wire.Data(0, "a") },
    };

    [Theory]
    [MemberData(nameof(BadControl))]
    public void Bad_control_frames_are_counted_and_change_nothing(string fault, byte[] datagram)
    {
        _rig.Connect(window: 64).Send("a", "b");
        Assert.Empty(_rig.Exchange(datagram));
        Assert.True(Publication is { IsConnected: true, Counters.InvalidDatagrams: 1 }, fault);
    }

    [Fact]
    public void Control_frames_from_another_address_are_ignored()
    {
        _rig.Connect().Network.Bind(3).Send(Wire.Error("go away"), _rig.Socket.Address);
        _rig.Exchange();
        Assert.True(Publication.IsConnected);
    }

    [Fact]
    public void A_restarted_receiver_is_given_the_present_position_and_the_owner_can_tell()
    {
        _rig.Connect().Send("a");
        Assert.Equal([Wire.Setup(64)], _rig.Exchange(Wire.SetupRequest(), Wire.SetupRequest()));
        Assert.False(Publication.IsConnected);

        _rig.Exchange(Wire.Status(64, receiver: 9));
        Assert.Equal((true, 2), (Publication.IsConnected, Publication.Connections));
    }

    [Fact]
    public void A_receiver_silent_for_5_s_is_gone_until_it_answers_a_heartbeat()
    {
        _rig.Connect().Work(afterUs: 4_999_999);
        Assert.True(Publication.IsConnected);
        _rig.Work(afterUs: 1);
        Assert.False(Publication.IsConnected);

        Assert.Equal([Wire.Heartbeat(0)], _rig.Work(afterUs: 250_000));
        _rig.Exchange(Wire.Status(0));
        Assert.Equal((true, 2), (Publication.IsConnected, Publication.Connections));
    }

    [Fact]
    public void A_sender_that_was_itself_held_up_keeps_its_receiver()
    {
        _rig.Connect().Network.Advance(6 * Nanos.PerSecond);
        _rig.Exchange(Wire.Status(0));
        Assert.Equal((true, 1), (Publication.IsConnected, Publication.Connections));
    }

    [Fact]
    public void An_error_frame_disconnects()
    {
        _rig.Connect().Exchange(Wire.Error("not you"));
        Assert.Equal((false, 0), (Publication.IsConnected, Publication.Counters.InvalidDatagrams));
    }

    [Fact]
    public void A_round_trip_request_is_echoed_and_an_answer_is_not()
    {
        Assert.Equal([Wire.RoundTrip(0, echo: 123, receiver: 9)], _rig.Connect().Exchange(Wire.RoundTrip(0x80, 123, 9)));
        Assert.Empty(_rig.Exchange(Wire.RoundTrip(0, 123, 9)));
    }

    [Fact]
    public void Disposing_sends_the_rest_and_then_the_end()
    {
        _rig.Connect().Offer("a");
        Publication.Dispose();
        Assert.Equal([Wire.Data(0, "a"), Wire.Heartbeat(64, 0xE0)], _rig.Peer.TakeAll());
        Assert.Equal(OfferResult.NotConnected, _rig.Offer("b"));
    }

    [Fact]
    public void A_datagram_that_the_system_did_not_take_is_sent_later()
    {
        _rig.Connect().Socket.RefusesToSend = true;
        Assert.Empty(_rig.Send("a"));
        _rig.Socket.RefusesToSend = false;
        Assert.Equal([Wire.Data(0, "a")], _rig.Work(afterUs: 200));
    }

    [Fact]
    public void The_socket_is_read_once_in_200_us_however_many_cycles_run()
    {
        var readsBefore = _rig.Connect().Socket.Reads;
        for (var cycle = 0; cycle < 100; cycle++)
        {
            _rig.Offer("a");
            _rig.Work(afterUs: 10);
        }

        Assert.Equal(5, _rig.Socket.Reads - readsBefore);
    }

    [Theory]
    [InlineData(1400, 65_536, "MTU")]
    [InlineData(65_504, 65_536, "MTU")]
    [InlineData(1408, 100_000, "term length")]
    public void Bad_options_are_refused_by_name(int mtu, int termLength, string name)
    {
        var options = new PublicationOptions { Mtu = mtu, TermLength = termLength };
        var error = Assert.Throws<ArgumentException>(
            () => new Publication(_rig.Socket, _rig.Peer.LocalEndPoint, 1, _rig.Network.Clock, options));
        Assert.Contains(name, error.Message, StringComparison.Ordinal);
    }
}
