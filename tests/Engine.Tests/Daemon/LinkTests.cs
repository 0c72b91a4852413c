using System.Net;
using Gavel.Protocol;
using Gavel.Transport;
using Gavel.Venue;
using static Gavel.Engine.Tests.Requests;

namespace Gavel.Engine.Tests;

public sealed class LinkTests
{
    public static TheoryData<string> Modes => [.. Enum.GetNames<ThreadingMode>()];

    [Fact]
    public void Each_reply_goes_to_its_ports_gateway_with_the_ports_next_number_and_a_rejection_takes_none()
    {
        using var rig = new EngineRig().Start();
        Assert.Equal(new() { [1] = 0, [2] = 0 }, rig.Gateway.Welcome);

        rig.Gateway.Send(Buy("b", 5, 1.00m), Buy("bad", 0, 1.00m), Buy("b2", 1, 0.90m, port: 2));
        rig.UntilReplies(3);
        rig.OtherGateway.Send(Sell("s", 2, 1.00m, port: 3));
        rig.Until(() => rig.Gateway.Replies.Count == 4 && rig.OtherGateway.Replies.Count == 2);

        Assert.Equal(
            [
                new(1, 1, "accepted b"),
                new(1, 0, "rejected bad BadQuantity"),
                new(2, 1, "accepted b2"),
                new(1, 2, "executed b 2@1.00"),
            ],
            rig.Gateway.Replies);
        Assert.Equal([new(3, 1, "accepted s"), new(3, 2, "executed s 2@1.00")], rig.OtherGateway.Replies);
    }

    [Fact]
    public void Junk_and_messages_that_a_gateway_may_not_send_are_counted_and_harm_no_one()
    {
        using var rig = new EngineRig().Start();
        var auction = rig.StartAuction();
        var random = new Random(1);
        for (var length = 0; length < 100; length++)
            rig.Gateway.Socket.Send(random.GetItems<byte>([0, 1, 32, 255], length), UdpAddress.From(rig.Venue.Engine(7).Link));

        byte[][] forbidden =
        [
            [],
            [1, 2, 3],
            Buy("cut short", 1, 1.00m)[..^1],
            Buy("another's port", 1, 1.00m, port: 3),
            Buy("no such port", 1, 1.00m, port: 9),
            Cross(contras: 200),
            Encode(new EndAuction { AuctionId = auction }),
            Encode(new StartEngine { Unit = 9 }),
            Encode(new AwayQuote { Series = 1 }),
            Encode(new OrderAccepted { Port = 1, Side = Side.Buy }),
            Encode(new LinkHello { Gateway = 2 }),
            Encode(new LinkHello { Gateway = 55 }),
        ];
        rig.Gateway.Send([.. forbidden, Respond("good", auction, 1.05m)]);
        rig.UntilReplies(1);

        var status = rig.Stop();
        Assert.Equal(["accepted good"], rig.Gateway.Story);
        Assert.Empty(rig.OtherGateway.Replies);
        Assert.Equal((forbidden.Length, 100, 0), (status.Refused, status.JunkDatagrams, status.Auctions));
    }

    [Theory]
    [MemberData(nameof(Modes))]
    public void A_full_ring_pushes_back_is_counted_and_loses_nothing(string mode)
    {
        using var rig = new EngineRig { Threading = Enum.Parse<ThreadingMode>(mode), RingSize = 64 }.Start();
        var ids = Enumerable.Range(1, 1000).Select(number => $"b{number}").ToList();

        rig[Stage.Matcher].Hold();
        rig.Gateway.Send(ids.Select(id => Buy(id, 1, 1.00m)));
        rig.Until(() => rig.Status is { QueueDepth: 64, RingFull: 1 });
        rig[Stage.Matcher].Release();
        rig.UntilAsTimePasses(() => rig.Gateway.Replies.Count == ids.Count);

        Assert.Equal(ids.Select((id, index) => new Reply(1, index + 1, $"accepted {id}")), rig.Gateway.Replies);
        Assert.Equal((0, 64), (rig.Stop().QueueDepth, rig.Status.PeakQueueDepth));
    }

    [Theory]
    [MemberData(nameof(Modes))]
    public void An_engine_stops_with_a_full_queue_and_has_answered_exactly_what_it_journalled(string mode)
    {
        using var rig = new EngineRig { Threading = Enum.Parse<ThreadingMode>(mode), RingSize = 16 }.Start();
        rig[Stage.Journal].Hold();
        rig.Gateway.Send(Buy("handled", 1, 1.00m));
        rig.Settle();
        rig[Stage.Matcher].Hold();
        rig.Gateway.Send(Enumerable.Range(1, 100).Select(number => Buy($"b{number}", 1, 1.00m)));
        rig.Settle();

        var status = rig.Stop();

        rig.UntilReplies(1);
        Assert.Equal((false, 16), (status.Running, status.QueueDepth));
        Assert.Equal(["accepted handled"], rig.Gateway.Story);
        Assert.Single(rig.Journalled<OrderAccepted>(Template.OrderAccepted));
    }

    [Fact]
    public void A_stuck_gateway_holds_up_no_other_and_gets_everything_in_order_once_it_reads_again()
    {
        // Enough fills to exhaust the stuck gateway's window and its publication's buffer.
        const int Bursts = 6, BurstSize = 5_000;
        using var rig = new EngineRig { RingSize = 8192 }.Start();
        rig.OtherGateway.Send(Sell("s", 999_999, 1.00m, port: 3));
        rig.Until(() => rig.OtherGateway.Replies.Count == 1);
        rig.OtherGateway.IsFrozen = true;

        for (var burst = 1; burst <= Bursts; burst++)
        {
            rig.Gateway.Send(Enumerable.Repeat(Buy("b", 1, 1.00m), BurstSize));
            rig.UntilAsTimePasses(() => rig.Gateway.Replies.Count == 2 * burst * BurstSize);
        }

        rig.Until(() => rig.Status.RepliesWaiting > 0);
        rig.OtherGateway.IsFrozen = false;
        rig.UntilAsTimePasses(() => rig.OtherGateway.Replies.Count == 1 + (Bursts * BurstSize));

        var sequences = rig.OtherGateway.Replies.Select(reply => (int)reply.Sequence);
        Assert.Equal(Enumerable.Range(1, 1 + (Bursts * BurstSize)), sequences);
        Assert.Equal(0, rig.Stop().RepliesUndelivered);
    }

    [Fact]
    public void A_gateway_that_was_down_gets_what_it_missed_even_from_a_later_run()
    {
        using var rig = new EngineRig().Start();
        rig.OtherGateway.Send(Sell("s", 100, 1.00m, port: 3));
        rig.Until(() => rig.OtherGateway.Replies.Count == 1);
        rig.StartAlone();
        rig.OtherGateway.IsFrozen = true;
        rig.Connect(rig.Gateway);
        rig.Gateway.Send(Buy("b", 1, 1.00m), Buy("c", 2, 1.00m));
        rig.Until(() => rig.Status is { RepliesWaiting: 2, RepliesUndelivered: 0 });

        rig.Start();

        Assert.Equal(
            [new(3, 1, "accepted s"), new(3, 2, "executed s 1@1.00"), new(3, 3, "executed s 2@1.00")], rig.OtherGateway.Missed);
    }

    [Fact]
    public void A_drop_port_that_is_added_gets_later_fills_only_and_no_number_shifts()
    {
        using var rig = new EngineRig().Start();
        rig.Gateway.Send(Buy("b", 5, 1.00m), Sell("s", 1, 1.00m, port: 2));
        rig.UntilReplies(4);
        rig.Ports = [.. rig.Ports, EngineRig.Port(4, gateway: 2) with { Firm = FirmOf(1), Role = PortRole.Drop }];
        rig.Start().Gateway.Send(Sell("t", 2, 1.00m, port: 2));
        rig.UntilReplies(3);
        rig.Stop();
        Array.ForEach(Directory.GetFiles(rig.JournalFolder, "*snap*"), File.Delete);

        rig.Start();

        Assert.Equal([new(4, 1, "executed b 2@1.00")], rig.OtherGateway.Missed);
    }

    [Theory]
    [InlineData(1001, "127.0.0.2")]
    [InlineData(LinkStreams.MarketData, "127.0.0.1")]
    [InlineData(LinkStreams.Operator, "127.0.0.1")]
    public void A_stream_from_an_address_that_is_not_its_own_is_dropped_and_counted(int streamId, string source)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It needs several loopback addresses.");
        using var rig = new EngineRig { UsesRealClock = true, Outsiders = [IPNetwork.Parse("127.0.0.2/32")] }.Start();
        var (link, clock) = (rig.Venue.Engine(EngineRig.EngineId).Link, new EngineClock(SystemClock.Instance));
        using var stranger = Publication.Open(link, streamId, clock, new() { Source = IPAddress.Parse(source) });
        using var listed = Publication.Open(link, LinkStreams.MarketData, clock, new() { Source = IPAddress.Parse("127.0.0.2") });

        rig.Until(() => stranger.DoWork() + listed.DoWork() == 0 && listed.IsConnected && rig.Status.ForeignDatagrams > 0);

        Assert.False(stranger.IsConnected);
    }

    [Fact]
    public void Requests_are_taken_only_after_a_hello_and_without_a_gap_or_a_repeat()
    {
        using var rig = new EngineRig();
        rig.StartAlone();
        rig.UntilAsTimePasses(() => rig.Gateway.CanSend);
        rig.Gateway.Send(Buy("early", 1, 1.00m));
        rig.Connect(rig.Gateway);

        foreach (var (id, number) in new[] { ("first", 3), ("repeat", 3), ("gap", 5), ("second", 4) })
        {
            rig.Gateway.LastNumber = number - 1;
            rig.Gateway.Send(Buy(id, 1, 1.00m));
        }

        rig.UntilReplies(2);
        Assert.Equal(["accepted first", "accepted second"], rig.Gateway.Story);
        Assert.Equal(3, rig.Stop().OutOfSequence);
    }

    [Fact]
    public void Once_warm_no_stage_allocates()
    {
        using var rig = new EngineRig().Start();
        long AllocatedAfterRound()
        {
            var auction = rig.StartAuction();
            byte[][] trading = [Buy("b", 2, 1.00m), Sell("s", 1, 1.00m), Cancel("b"), Cancel("unknown")];
            rig.Gateway.Send([Respond("r", auction, 1.05m), .. Enumerable.Repeat(trading, 100).SelectMany(round => round)]);
            rig.UntilAsTimePasses(() => rig.Gateway.Replies.Count >= 601);
            rig.Clock.AdvanceMs(500);
            rig.UntilAsTimePasses(() => rig.Gateway.Replies.Count == 604);
            return Enum.GetValues<Stage>().Sum(stage => rig[stage].AllocatedBytes);
        }

        AllocatedAfterRound();

        // Now and then the runtime itself allocates on a thread, so one clean round in several is the proof.
        var totals = Enumerable.Range(0, 5).Select(_ => AllocatedAfterRound()).ToList();
        Assert.True(totals.Distinct().Count() < totals.Count, $"Every round allocated: {string.Join(", ", totals)}");
    }
}
