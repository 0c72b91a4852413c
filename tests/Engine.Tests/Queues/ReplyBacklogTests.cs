namespace Gavel.Engine.Tests;

public sealed class ReplyBacklogTests
{
    [Fact]
    public void Megabytes_of_replies_come_out_in_order_with_their_numbers_time_and_again()
    {
        var backlog = new ReplyBacklog(limitBytes: 8 << 20);
        for (var round = 0; round < 2; round++)
        {
            for (uint i = 0; i < 3_000; i++)
                Assert.True(backlog.TryAdd(Reply(i), i));
            for (uint i = 0; i < 3_000; i++)
            {
                Assert.True(backlog.Peek(out var sequence).SequenceEqual(Reply(i)));
                Assert.Equal(i, sequence);
                backlog.Pop();
            }

            Assert.Equal(0, backlog.Count);
        }
    }

    [Fact]
    public void At_its_limit_it_refuses_a_reply_until_one_has_left()
    {
        var backlog = new ReplyBacklog(limitBytes: 250);
        Assert.True(backlog.TryAdd(new byte[100], 1));
        Assert.True(backlog.TryAdd(new byte[100], 2));
        Assert.False(backlog.TryAdd(new byte[100], 3));

        backlog.Pop();

        Assert.True(backlog.TryAdd(new byte[100], 4));
    }

    private static byte[] Reply(uint i) => Enumerable.Repeat((byte)i, 900 + (int)(i % 200)).ToArray();
}
