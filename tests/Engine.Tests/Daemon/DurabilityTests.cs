using Gavel.Protocol;
using Gavel.Venue;
using static Gavel.Engine.Tests.Requests;

namespace Gavel.Engine.Tests;

public sealed class DurabilityTests
{
    [Theory]
    [InlineData("Shared")]
    [InlineData("Pipelined")]
    public void Until_a_record_is_written_nothing_of_it_leaves_but_the_auction_notice(string mode)
    {
        using var rig = new EngineRig { Threading = Enum.Parse<ThreadingMode>(mode) }.Start();
        var (isWriting, mayWrite) = (new TaskCompletionSource(), new TaskCompletionSource());
        rig.Journal.BeforeWrite = () =>
        {
            isWriting.TrySetResult();
            mayWrite.Task.Wait(Wait.Patience);
        };

        rig.Gateway.Send(Cross());
        rig.Until(() => isWriting.Task.IsCompleted && rig.Feed.Starting("notice").Any());
        rig.Pump();
        var repliesBeforeWrite = rig.Gateway.Replies.Count;
        mayWrite.SetResult();
        rig.UntilReplies(1);

        Assert.Equal(0, repliesBeforeWrite);
        Assert.Equal(["accepted cross"], rig.Gateway.Story);
    }

    [Theory]
    [InlineData("Shared")]
    [InlineData("Pipelined")]
    public void A_failed_write_stops_the_engine_with_nothing_released(string mode)
    {
        using var rig = new EngineRig { Threading = Enum.Parse<ThreadingMode>(mode) }.Start();
        rig.StartAuction();
        var full = new IOException("No space left on device");
        rig.Journal.BeforeWrite = () =>
        {
            rig.Journal.BeforeWrite = null;
            throw full;
        };

        rig.Clock.AdvanceMs(101);
        rig.Until(() => rig.Daemon.Completion.IsCompleted);
        rig.Pump();

        Assert.Same(full, rig.Daemon.Completion.Exception?.InnerException);
        Assert.Empty(rig.Gateway.Replies);
        Assert.Empty(rig.Feed.Starting("trade"));
        Assert.Empty(rig.Journalled<Trade>(Template.Trade));
        Assert.False(rig.Status.Running);
    }

    [Fact]
    public void The_start_of_a_run_is_synced_before_it_serves_and_the_rest_in_the_background()
    {
        using var rig = new EngineRig();
        rig.StartAlone();
        Assert.Equal(rig.Journal.Length, rig.Journal.SyncedLength);

        rig.Connect(rig.Gateway);
        rig.Gateway.Send(Buy("b", 1, 1.00m));
        rig.UntilReplies(1);

        rig.Until(() => rig.Journal.SyncedLength == rig.Journal.Length);
    }

    [Theory]
    [InlineData("Shared")]
    [InlineData("Pipelined")]
    public void With_disk_durability_nothing_is_released_until_it_is_synced(string mode)
    {
        using var rig = new EngineRig { Threading = Enum.Parse<ThreadingMode>(mode), Durability = Durability.Disk }.Start();
        var (isSyncing, maySync) = (new TaskCompletionSource(), new TaskCompletionSource());
        rig.Journal.BeforeSync = () =>
        {
            isSyncing.TrySetResult();
            maySync.Task.Wait(Wait.Patience);
        };

        rig.Gateway.Send(Buy("first", 1, 1.00m));
        rig.Until(() => isSyncing.Task.IsCompleted);
        rig.Gateway.Send(Buy("second", 1, 1.00m));
        rig.Settle();
        rig.Pump();
        var repliesBeforeSync = rig.Gateway.Replies.Count;
        maySync.SetResult();
        rig.UntilReplies(2);

        Assert.Equal(0, repliesBeforeSync);
        Assert.Equal(["accepted first", "accepted second"], rig.Gateway.Story);
    }

    [Fact]
    public void A_failed_sync_stops_the_engine()
    {
        using var rig = new EngineRig().Start();
        rig.Journal.BeforeSync = () => throw new IOException("Input/output error");

        rig.Gateway.Send(Buy("b", 1, 1.00m));
        rig.Until(() => rig.Daemon.Completion.IsCompleted);

        Assert.Equal("Input/output error", rig.Daemon.Completion.Exception?.InnerException?.Message);
    }

    [Fact]
    public void While_the_journal_is_stalled_the_matcher_fills_its_batches_then_waits_and_nothing_is_lost()
    {
        // At about 200 bytes a record, these are more than the ring's 32 batches of 128 KiB hold.
        const int Bursts = 6, BurstSize = 5_000;
        using var rig = new EngineRig { Threading = ThreadingMode.Pipelined, RingSize = 32_768 }.Start();
        rig[Stage.Journal].Hold();
        for (var burst = 0; burst < Bursts; burst++)
        {
            rig.Gateway.Send(Enumerable.Range(burst * BurstSize, BurstSize).Select(number => Buy($"b{number}", 1, 1.00m)));
            rig.Until(() => !rig.Gateway.HasUnsent);
        }

        rig.Settle();
        rig.Until(() => rig.Status is { Received: 2 + (Bursts * BurstSize), QueueDepth: > 0 and < 25_000 });
        rig[Stage.Journal].Release();
        rig.UntilAsTimePasses(() => rig.Gateway.Replies.Count == Bursts * BurstSize);

        Assert.Equal(Enumerable.Range(0, Bursts * BurstSize).Select(number => $"accepted b{number}"), rig.Gateway.Story);
    }
}
