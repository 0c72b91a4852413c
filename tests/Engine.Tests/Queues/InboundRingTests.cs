using CsCheck;
using Gavel.Matching;

namespace Gavel.Engine.Tests;

public sealed class InboundRingTests
{
    [Fact]
    public void The_default_ring_holds_a_burst_of_250_000_orders()
    {
        var ring = new InboundRing(262_144);
        var order = new byte[80];

        var added = Enumerable.Range(0, 250_000).Count(i => ring.TryAdd(new Arrival(order, i, i, source: 1)));

        Assert.Equal((250_000, 250_000), (added, ring.Depth));
    }

    [Fact]
    public void A_full_ring_refuses_a_message_until_one_is_taken()
    {
        var ring = new InboundRing(2);
        Assert.True(ring.TryAdd(new Arrival([1], 1, 1, 1)));
        Assert.True(ring.TryAdd(new Arrival([2], 2, 2, 1)));
        Assert.False(ring.TryAdd(new Arrival([3], 3, 3, 1)));

        ring.Inbox.Refresh();
        ring.Inbox.Pop();

        Assert.True(ring.TryAdd(new Arrival([3], 3, 3, 1)));
    }

    [Fact]
    public void The_matcher_sees_messages_and_the_watermark_only_as_of_its_last_look()
    {
        var ring = new InboundRing(2);
        ring.Inbox.Refresh();
        ring.TryAdd(new Arrival([1], receivedNs: 10, rawStampNs: 9, source: 3));
        ring.WatermarkNs = 20;
        Assert.Equal((false, 0), (ring.Inbox.TryPeek(out _), ring.Inbox.WatermarkNs));

        ring.Inbox.Refresh();

        Assert.Equal((true, 20), (ring.Inbox.TryPeek(out var next), ring.Inbox.WatermarkNs));
        Assert.Equal((10, 9, 3), (next.ReceivedNs, next.RawStampNs, next.Source));
    }

    [Fact]
    public void Messages_of_any_lengths_come_out_whole_and_in_order() =>
        Gen.Select(Gen.Int[1, InboundRing.MaxMessageLength], Gen.Int[0, 2]).Array[100].Sample(iter: 30, assert: steps =>
        {
            var ring = new InboundRing(8);
            var expected = new Queue<byte[]>();
            foreach (var (index, (length, takes)) in steps.Index())
            {
                var message = new byte[length];
                message.AsSpan().Fill((byte)index);
                while (!ring.TryAdd(new Arrival(message, 0, 0, 1)))
                    TakeOne(ring, expected);
                expected.Enqueue(message);
                for (var i = 0; i < takes && expected.Count > 0; i++)
                    TakeOne(ring, expected);
            }
        });

    private static void TakeOne(InboundRing ring, Queue<byte[]> expected)
    {
        ring.Inbox.Refresh();
        Assert.True(ring.Inbox.TryPeek(out var next));
        Assert.True(next.Command.SequenceEqual(expected.Dequeue()));
        ring.Inbox.Pop();
    }
}
