using Gavel.Protocol;
using Gavel.Protocol.Pitch;
using Gavel.Venue;

namespace Gavel.Engine.Tests;

public sealed class FeedStoreTests
{
    private readonly byte[] _buffer = new byte[byte.MaxValue];

    [Fact]
    public void A_copy_is_of_the_moment_it_began_however_the_table_changes_meanwhile()
    {
        var (random, table, truth) = (new Random(1), new SeriesTable<(int Key, int Value)>(), new Dictionary<int, int>());
        for (var round = 0; round < 4; round++)
        {
            var (expected, copy) = (truth.Select(pair => (pair.Key, pair.Value)).Order().ToList(), new List<(int, int)>?[1024]);
            table.BeginCopy(copy);
            for (var changes = 0; table.IsCopying || changes < 5_000; changes++)
            {
                var key = random.Next(3_000);
                if (changes % 10 == 0)
                    table.CopySome(values: 1);
                if (random.Next(3) == 0)
                    Assert.Equal(truth.Remove(key), table.Remove(key, key, out _));
                else if (truth.ContainsKey(key) && random.Next(2) == 0)
                    table.Find(key, key).Value = ++truth[key];
                else
                    table.FindOrAdd(key, key, out _) = (key, truth[key] = changes);
            }

            Assert.Equal(expected, copy.SelectMany(part => part ?? []).Order());
            Assert.Equal(truth.Count, table.Count);
        }
    }

    // A million of 14 bytes fit. Of 200 bytes, (32 MiB - 255) / 200 = 167,770 do.
    [Theory]
    [InlineData(14, 1_100_000, 1_000_000)]
    [InlineData(200, 200_000, 167_770)]
    public void The_history_keeps_a_million_messages_or_32_MiB(int length, int count, int kept)
    {
        var (history, message) = (new FeedHistory(), new byte[length]);
        message[0] = (byte)length;
        for (var number = 1; number <= count; number++)
        {
            BitConverter.TryWriteBytes(message.AsSpan(length - 4), number);
            history.Add(message);
        }

        for (var number = count - kept + 1; number <= count; number++)
        {
            if (BitConverter.ToInt32(history.Read(number, _buffer)[^4..]) != number)
                Assert.Fail($"Message {number} has changed.");
        }

        Assert.True(history.Read(count - kept, _buffer).IsEmpty);
        Assert.True(history.Read(count + 1, _buffer).IsEmpty);
    }

    [Fact]
    public void The_sequence_goes_round_to_one_in_a_new_block()
    {
        var (history, sink) = (new FeedHistory(count: uint.MaxValue - 3L), new Datagrams());
        var feed = new Feed(unit: 1, history);
        feed.Connect(sink);

        // A TimeReference and a Time come first.
        for (var i = 0; i < 3; i++)
            feed.Add(default(DeleteOrder), ManualClock.StartNs);
        feed.Flush();

        Assert.Equal([(uint.MaxValue - 2, 3), (1, 2)], sink.Headers);
        Assert.Equal((uint.MaxValue, uint.MaxValue + 2L, 3u),
            (history.NumberOf(uint.MaxValue), history.NumberOf(2), feed.NextToSend));
    }

    [Fact]
    public void Publishing_a_books_changes_allocates_nothing()
    {
        var (feeds, events) = (new FeedSet(unit: 1, Enum.GetValues<FeedKind>(), series: []), new MessageBuffer());
        var shown = new OrderShown { OrderId = 1, DisplayId = 1, Series = 1, Quantity = 10, Price = Price.Cents(100) };
        events.Add<OrderShown>() = shown;
        events.Add<OrderShown>() = shown with { OrderId = 2, DisplayId = 2, Customer = Flag.Yes };
        events.Add<OrderWithdrawn>() = new() { OrderId = 1, Series = 1 };
        events.Add<OrderShown>() = shown with { Quantity = 20 };
        events.Add<OrderShrunk>() = new() { OrderId = 1, Series = 1, Quantity = 5 };
        events.Add<Trade>() = new() { BuyOrderId = 1, SellOrderId = 3, Series = 1, Quantity = 8, AuctionId = 1 };
        events.Add<QuoteCancelled>() = new() { OrderId = 2, Series = 1 };
        var command = Requests.Encode(default(OtherTraffic));

        long allocated = 0;
        for (var second = 0; second < 1_000; second++)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            feeds.Publish(command, events.Written, ManualClock.StartNs + (second * 1_000_000_000L));
            feeds.DoWork();
            allocated += second < 10 ? 0 : GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // A TimeReference, and each second a Time, two adds, a modify, a cut, an execution, two trades and a delete.
        Assert.Equal((0, 9_001), (allocated, feeds[FeedKind.Depth]!.History.Count));
    }
}

/// <summary>Notes the sequence and the count of each datagram.</summary>
internal sealed class Datagrams : IFeedSink
{
    public List<(uint Sequence, int Count)> Headers { get; } = [];
    public long Sent => Headers.Count;

    public void Send(ReadOnlySpan<byte> datagram)
    {
        var header = new PitchReader(datagram).Header;
        Headers.Add((header.Sequence, header.Count));
    }
}
