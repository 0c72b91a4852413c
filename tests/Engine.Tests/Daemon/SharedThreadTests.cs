using static Gavel.Engine.Tests.Requests;

namespace Gavel.Engine.Tests;

/// <summary>The stages share a thread, and a backlog stands ahead of a response. The matcher takes 512 commands a turn.</summary>
public sealed class SharedThreadTests
{
    [Theory]
    [InlineData(99, true)]
    [InlineData(101, false)]
    public void Replies_wait_for_the_matcher_only_in_an_auctions_grace(int atMs, bool areSentMeanwhile) =>
        Assert.Equal(areSentMeanwhile, RepliesBeforeTheLastTurn(backlog: 2_000, atMs) > 0);

    /// <summary>The 32 batches hold 4 MiB, and an order's record takes over 200 bytes.</summary>
    [Fact]
    public void They_wait_no_longer_than_the_ring_of_batches_has_room() =>
        Assert.NotEqual(0, RepliesBeforeTheLastTurn(backlog: 30_000, atMs: 101));

    private static int RepliesBeforeTheLastTurn(int backlog, int atMs)
    {
        using var rig = new EngineRig { RingSize = 32_768 }.Start();
        var auction = rig.StartAuction();
        rig[Stage.Matcher].Hold();
        foreach (var orders in Enumerable.Range(0, backlog).Chunk(500))
        {
            rig.Gateway.Send(orders.Select(number => Buy($"{number}", 1, 0.50m)));
            rig.Settle();
        }

        rig.Gateway.Send(Respond("timely", auction, 1.05m));
        rig.Settle();
        rig.Clock.AdvanceMs(atMs);
        rig.Settle();

        var (handled, replies) = (0, -1);
        rig[Stage.Matcher].AfterTurn = steps =>
        {
            if (handled > backlog)
                return;
            rig.Pump();
            if ((handled += steps) > backlog)
                Volatile.Write(ref replies, rig.Gateway.Replies.Count);
        };
        rig[Stage.Matcher].Release();
        Wait.Until(() => Volatile.Read(ref replies) >= 0);

        rig.UntilAsTimePasses(() => rig.Gateway.Story.Contains("executed timely 10@1.05"));
        Assert.Equal(backlog, rig.Gateway.Story.TakeWhile(text => text != "accepted timely").Count());
        return replies;
    }
}
