namespace Gavel.Transport.Tests;

public sealed class BadDatagramTests : IDisposable
{
    private const int Joined = 2 * 65_536 - 128;
    private static readonly Wire A = new();
    private static readonly Wire B = new(Session: 8);
    private static readonly byte[] Good = A.Data(Joined, "x");

    private readonly ReceiverRig _rig = new();

    public static TheoryData<string, byte[]> Malformed => new()
    {
        { "empty", [] },
        { "shorter than any header", Good[..7] },
        { "shorter than a data header", Good[..31] },
        { "version 1", Wire.Patch(Good, 4, 0x0001_C001) },
        { "unknown type", Wire.Patch(Good, 4, 0x0007_0000) },
        { "a sender's frame", A.Status(0) },
        { "negative length", Wire.Patch(Good, 0, -64) },
        { "huge length", Wire.Patch(Good, 0, int.MaxValue) },
        { "length within the header", Wire.Patch(Good, 0, 31)[..32] },
        { "heartbeat with a body", Wire.Patch(Good, 0, 0) },
        { "pad of no length", Wire.Patch(A.Pad(Joined), 0, 0) },
        { "unaligned datagram", Good[..33] },
        { "cut-off frame", Good[..32] },
        { "trailing bytes", [.. Good, .. new byte[32]] },
        { "negative offset", Wire.Patch(Good, 8, -32) },
        { "unaligned offset", Wire.Patch(Good, 8, 65_409) },
        { "offset past the term", Wire.Patch(Good, 8, 65_536) },
        { "before the first term", Wire.Patch(Good, 20, 99) },
        { "frame across the term's end", A.Data(Joined, new string('x', 97)) },
        { "pad across the term's end", Wire.Patch(A.Pad(Joined), 0, 160) },
        { "frame after a pad", [.. Wire.Patch(A.Pad(Joined), 0, 64), .. A.Data(Joined + 64, "x")] },
        { "frames not consecutive", [.. Good, .. A.Data(Joined + 96, "")] },
        { "second frame of another session", [.. Good, .. B.Data(Joined + 64, "x")] },
        { "second frame of another stream", [.. Good, .. (A with { Stream = 1002 }).Data(Joined + 64, "x")] },
        { "second frame of another term", [.. Good, .. A.Data(Joined + 64 - 65_536, "x")] },
        { "second frame not data", [.. Good, .. Wire.Patch(A.Data(Joined + 64, "x"), 4, 0x0005_0000)] },
        { "longer than the MTU", A.Data(Joined + 128, new string('x', 1377)) },
        { "data over half a term ahead", A.Data(Joined + 32_768 - 32, "x") },
        { "heartbeat over half a term ahead", A.Heartbeat(Joined + 32_768 + 32) },
        { "heartbeat over a term behind", A.Heartbeat(Joined - 65_536 - 32) },
        { "short setup", B.Setup()[..39] },
        { "setup longer than its datagram", Wire.Patch(B.Setup(), 0, 41) },
        { "unaligned MTU", B.Setup(mtu: 1400) },
        { "MTU of a bare header", B.Setup(mtu: 32) },
        { "MTU over 65504", B.Setup(mtu: 65_536) },
        { "term too short", (B with { TermLength = 32_768 }).Setup() },
        { "term not a power of two", (B with { TermLength = 100_000 }).Setup() },
        { "setup at an unaligned offset", B.Setup(16) },
        { "setup before its first term", Wire.Patch(B.Setup(), 24, 99) },
    };

    public void Dispose() => _rig.Dispose();

    [Theory]
    [MemberData(nameof(Malformed))]
    public void A_malformed_datagram_is_counted_unanswered_and_changes_nothing(string fault, byte[] datagram)
    {
        _rig.Exchange(A.Setup(Joined));
        Assert.Empty(_rig.Exchange(datagram));
        Assert.True(_rig.Counters.InvalidDatagrams == 1, fault);

        Assert.Empty(_rig.Exchange(A.Data(Joined, "a")));
        Assert.Equal(["a"], _rig.Inbox.Texts);
    }

    [Fact]
    public void A_session_takes_nothing_from_another_address()
    {
        var stranger = _rig.Join(A).Network.Bind(3);
        foreach (var datagram in (byte[][])[A.Data(0, "x"), A.Heartbeat(0, 0xF0), A.Setup(), A.RoundTrip(0x80, 1, 0)])
            stranger.Send(datagram, _rig.Socket.Address);
        Assert.Empty(_rig.Exchange(A.Data(0, "a")));
        Assert.Empty(stranger.TakeAll());
        Assert.Equal(["a"], _rig.Inbox.Texts);
    }

    [Theory]
    [InlineData(128 << 20, 1408, 1 << 20, 1 << 20)]
    [InlineData(65_536, 32_800, 1 << 20, 1 << 20)]
    [InlineData(65_536, 4128, 4096, 1 << 20)]
    [InlineData(65_536, 4128, 1 << 20, 4096)]
    public void A_setup_that_asks_for_too_much_is_refused(int termLength, int mtu, int window, int socketBufferBytes)
    {
        using var rig = new ReceiverRig(new SubscriptionOptions { Window = window }, socketBufferBytes);
        Assert.Empty(rig.Exchange((A with { TermLength = termLength }).Setup(mtu: mtu)));
        Assert.Equal(1, rig.Counters.RefusedSetups);
    }

    [Fact]
    public void A_flood_of_setups_neither_displaces_a_live_sender_nor_keeps_out_a_new_one()
    {
        _rig.Join(A);
        for (var session = 100; session < 1_100; session++)
            _rig.Exchange(new Wire(session).Setup());

        _rig.Join(B).Exchange(A.Data(0, "a"), B.Data(0, "b"));
        Assert.Equal(["a", "b"], _rig.Inbox.Texts);
    }

    [Fact]
    public void Sessions_that_fill_a_stream_keep_others_out_of_it_only_until_they_go_quiet()
    {
        var otherStream = A with { Stream = 1002 };
        _rig.Join(new Wire(101), new Wire(102), new Wire(103), new Wire(104)).Exchange(new Wire(104).Data(64, "junk"));
        Assert.Empty(_rig.Exchange(A.Setup()));
        Assert.Equal([otherStream.Status(0)], _rig.Exchange(otherStream.Setup()));

        _rig.RunUntil(1_000_001);
        _rig.Join(A).Exchange(A.Data(0, "a"));
        Assert.Equal(["a"], _rig.Inbox.Texts);
    }

    [Fact]
    public void Fuzzed_datagrams_of_one_sender_do_no_harm_to_another() => Fuzz.Run(usualCases: 3, random =>
    {
        using var rig = new ReceiverRig();
        var honest = new Wire(Stream: 1002);
        var stranger = rig.Join(honest).Network.Bind(3);
        for (var round = 0; round < 3_000; round++)
        {
            var (wire, position) = (new Wire(Session: round / 50), 32 * random.Next(12));
            for (var count = 0; count < 5; count++)
            {
                var sample = random.Next(6) switch
                {
                    0 => wire.Setup(),
                    1 => wire.Heartbeat(position, (byte)(random.Next(20) == 0 ? 0xE0 : 0xC0)),
                    2 => wire.Pad(position),
                    3 => honest.Data(round * 64, "forged"),
                    _ => wire.Data(position, new string('x', random.Next(200)), (byte)random.Next(256)),
                };
                stranger.Send(Mutate(sample, random), rig.Socket.Address);
            }

            rig.At(round * 1000).Exchange(honest.Data(round * 64, $"{round}"));
        }

        rig.RunUntil(3_100_000);
        var delivered = rig.Inbox.All.Where(delivery => (delivery.StreamId, delivery.SessionId) == (1002, honest.Session));
        Assert.Equal(
            Enumerable.Range(0, 3_000).Select(round => ($"{round}", round * 1000L)),
            delivered.Select(delivery => (delivery.Text, ReceiverRig.Us(delivery.ReceivedNs))));
    });

    [Fact]
    public void Fuzzed_control_frames_never_make_a_sender_send_anything_but_its_own_frames() => Fuzz.Run(usualCases: 1, random =>
    {
        using var rig = new SenderRig(A).Connect();
        var frames = rig.Send(Enumerable.Repeat("a", 20))[0];
        for (var round = 0; round < 10_000; round++)
        {
            byte[][] samples = [A.Status(0), A.Nak(32 * random.Next(50), random.Next(2000)), A.Error("no"), A.SetupRequest()];
            var sent = rig.Exchange(Mutate(samples[random.Next(samples.Length)], random));
            foreach (var data in sent.Where(datagram => Wire.TypeOf(datagram) == 1 && datagram.Length > 32))
                Assert.Equal(0, frames.AsSpan().IndexOf(data) % 64);
        }

        Assert.NotEqual(0, rig.Publication.Counters.RetransmittedDatagrams);
    });

    private static byte[] Mutate(byte[] datagram, Random random)
    {
        int[] edges = [0, 1, -1, 31, 32, -32, 64, 65_504, 65_536, 1 << 30, int.MaxValue, int.MinValue, random.Next()];
        return random.Next(5) switch
        {
            0 => Wire.Patch(datagram, 4 * random.Next(Math.Min(10, datagram.Length / 4)), edges[random.Next(edges.Length)]),
            1 => datagram[..random.Next(datagram.Length)],
            2 => [.. datagram, .. datagram[..random.Next(datagram.Length + 1)]],
            3 when random.Next(2) == 0 => random.Damage(datagram),
            _ => datagram,
        };
    }
}
