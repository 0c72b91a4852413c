namespace Gavel.Audit.Tests;

public sealed class QueueDepthTests
{
    private const long Ms = 1_000_000;

    [Fact]
    public void Follows_the_queue_between_arrivals()
    {
        var queue = new QueueDepth();
        foreach (var (receivedMs, handledMs) in new[] { (1, 1), (1, 4), (2, 6), (2, 6), (5, 7), (9, 10) })
            queue.Add(receivedMs * Ms, handledMs * Ms);
        queue.Finish();

        Assert.Equal([0, 1, 3, 3, 2, 3, 1, 0, 0, 1, 0], Enumerable.Range(0, 11).Select(ms => queue.Depths[ms * Ms]));
        Assert.Equal((1 * Ms, 7 * Ms, 3), (queue.Deepest.StartNs, queue.Deepest.EndNs, queue.Deepest.Peak));
    }

    [Fact]
    public void A_queue_deeper_than_its_memory_is_too_high_by_less_than_a_group()
    {
        // One comes every 0.1 ms and waits 20 ms, so 200 are waiting. Fewer than 64 groups hold those in fours.
        var queue = new QueueDepth(capacity: 64);
        for (var ns = 0L; ns < 1_000 * Ms; ns += Ms / 10)
            queue.Add(ns, ns + (20 * Ms));
        queue.Add(2_000 * Ms, 2_001 * Ms);
        queue.Finish();

        Assert.InRange(queue.Deepest.Peak, 200, 203);
        Assert.Equal((0, 1), (queue.Depths[1_500 * Ms], queue.Depths[2_000 * Ms]));
    }

    [Fact]
    public void Buckets_merge_as_the_span_grows_and_lose_nothing()
    {
        const long hour = 3_600_000 * Ms;
        var (sums, peaks) = (TimeBuckets.OfSums(), TimeBuckets.OfPeaks());
        for (var second = 36_000 - 1; second >= 0; second--)
        {
            sums.Add(second * 1_000 * Ms, 2);
            peaks.Add(second * 1_000 * Ms, second);
        }

        // Ten hours are 600 minutes.
        Assert.Equal((600, 60_000 * Ms), (sums.Count, sums.WidthNs));
        Assert.Equal((120, 3_659), (sums[hour], peaks[hour]));
    }
}
