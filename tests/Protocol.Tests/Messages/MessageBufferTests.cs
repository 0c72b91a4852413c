namespace Gavel.Protocol.Tests.Messages;

public class MessageBufferTests
{
    [Fact]
    public void Messages_come_back_whole_and_in_order_after_the_buffer_has_grown()
    {
        var buffer = new MessageBuffer(capacity: 1);
        buffer.Add<EndAuction>().AuctionId = 5;
        buffer.Add<OtherTraffic>();
        buffer.Add<AuctionStarted, AuctionStarted.OrdersEntry>(new AuctionStarted { AuctionId = 6 }, 2)[1].OrderId = 8;

        var messages = MessagesOf(buffer);
        Assert.All(messages, message => Assert.True(Schema.IsWellFormed(message)));
        Assert.Equal(
            [Template.EndAuction, Template.OtherTraffic, Template.AuctionStarted],
            messages.Select(message => Schema.TemplateOf(message)));
        Assert.Equal(5, SbeReader.Read<EndAuction>(messages[0]).AuctionId);

        var reader = new SbeReader(messages[2]);
        Assert.Equal((6, 2), (reader.Read<AuctionStarted>().AuctionId, reader.ReadGroup<AuctionStarted.OrdersEntry>()));
        Assert.Equal(0, reader.ReadEntry<AuctionStarted.OrdersEntry>().OrderId);
        Assert.Equal(8, reader.ReadEntry<AuctionStarted.OrdersEntry>().OrderId);
    }

    [Fact]
    public void A_cleared_buffer_is_empty_and_its_next_message_is_zeroed()
    {
        var buffer = new MessageBuffer();
        buffer.Add<EndAuction>().AuctionId = -1;
        buffer.Clear();

        Assert.Empty(MessagesOf(buffer));
        Assert.Equal(0, buffer.Add<EndAuction>().AuctionId);
    }

    [Fact]
    public void A_batch_no_larger_than_an_earlier_one_allocates_nothing()
    {
        var buffer = new MessageBuffer(capacity: 1);
        Fill();

        var before = GC.GetAllocatedBytesForCurrentThread();
        Fill();
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());

        void Fill()
        {
            buffer.Clear();
            for (var i = 0; i < 100; i++)
                buffer.Add<Trade>().ExecId = i;
        }
    }

    private static List<byte[]> MessagesOf(MessageBuffer buffer)
    {
        List<byte[]> messages = [];
        foreach (var message in new MessageList(buffer.Written))
            messages.Add(message.ToArray());
        return messages;
    }
}
