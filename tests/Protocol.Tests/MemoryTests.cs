using System.Runtime.CompilerServices;

namespace Gavel.Protocol.Tests;

public sealed class MemoryTests
{
    [Theory]
    [InlineData(12)]
    [InlineData(3_000)]
    public void A_flat_map_holds_what_a_dictionary_does(int keys)
    {
        var (random, truth, map) = (new Random(keys), new Dictionary<long, int>(), default(FlatMap<long, int>));
        for (var step = 0; step < 50_000; step++)
        {
            // A long and its upper half have the same hash code, so keys collide in pairs.
            var key = (long)random.Next(keys) << (32 * random.Next(2));
            ref var found = ref map.Find(key);
            Assert.Equal(truth.GetValueOrDefault(key, -1), Unsafe.IsNullRef(ref found) ? -1 : found);
            if (random.Next(2) == 0)
                map.FindOrAdd(key, out _) = truth[key] = step;
            else if (truth.Remove(key))
                map.Remove(ref found);
        }

        Assert.Equal(truth.Count, map.Count);
        Assert.Equal(truth.Keys.Order(), map.Slots.ToArray().Where(slot => !slot.IsFree).Select(slot => slot.Key).Order());
    }

    [Fact]
    public void A_flat_queue_keeps_its_order_as_it_wraps_grows_and_empties()
    {
        var (random, truth, queue) = (new Random(1), new Queue<long>(), new FlatQueue<long>());
        for (var step = 0L; step < 120_000; step++)
        {
            // It gains for 50,000 steps, which takes it outside the managed heap, and then loses.
            if (random.Next(4) < (step < 50_000 ? 3 : 1))
            {
                truth.Enqueue(step);
                queue.Enqueue(step);
                Assert.Equal(step, queue[truth.Count - 1]);
            }
            else if (truth.TryDequeue(out var oldest))
            {
                Assert.Equal(oldest, queue.Dequeue());
            }
        }

        Assert.Equal(truth.Count, queue.Count);
        Assert.Throws<ArgumentOutOfRangeException>(() => queue[queue.Count]);
        Assert.Throws<ArgumentOutOfRangeException>(() => new FlatQueue<long>().Dequeue());
    }

    [Fact]
    public void A_value_that_is_added_where_another_was_begins_as_the_default()
    {
        var map = default(FlatMap<long, int>);
        map.FindOrAdd(1, out _) = 7;
        map.Remove(ref map.Find(1));

        Assert.Equal((0, false), (map.FindOrAdd(1, out var wasThere), wasThere));
    }

    [Theory]
    [InlineData(100)]
    [InlineData(3 << 20)]
    public void A_block_is_zeroed_and_stays_where_it_is(int length)
    {
        var block = new Block<byte>(length);
        var span = block.Span;
        Assert.Equal((length, -1), (span.Length, span.IndexOfAnyExcept((byte)0)));

        span[^1] = 1;
        GC.Collect();
        GC.WaitForPendingFinalizers();

        Assert.Equal(1, block.Span[^1]);
        block.KeepAlive();
    }
}
