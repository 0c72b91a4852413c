using System.Runtime.InteropServices;
using Gavel.Protocol.Tests.Sbe;

namespace Gavel.Protocol.Tests.Messages;

/// <summary>Bytes of version 0, from the reference tool. Journals hold such bytes: later versions must read them.</summary>
public class GavelSchemaTests
{
    [Fact]
    public void An_order_of_the_first_version_is_read()
    {
        var bytes = ReferenceBytes.NewOrder;
        Assert.True(Schema.IsWellFormed(bytes));
        Assert.Equal((Template.NewOrder, 7), (Schema.TemplateOf(bytes), (int)MessageKinds.PortOf(bytes)));

        var order = SbeReader.Read<NewOrder>(bytes);
        Assert.Equal(
            "7 Sell MarketMaker order-1 MM01 21038 1.05 99 10 Limit ImmediateOrCancel",
            $"{order.Port} {order.Side} {order.Capacity} {order.ClOrdId} {order.Efid} {order.Series} {order.Price} "
            + $"{order.AuctionId} {order.Quantity} {order.Type} {order.TimeInForce}");
        Assert.Equal(Instructions.PostOnly | Instructions.Expose | Instructions.OwnDrillBuffer, order.Instructions);
        Assert.Equal(
            "513 CancelBack CancelBoth Efid x DPM1 3 4 2 1.15",
            $"{order.CustomGroup} {order.LockHandling} {order.Mtp.Mode} {order.Mtp.Level} {(char)order.Mtp.Group} "
            + $"{order.Preferred} {order.MinQuantity} {order.MaxFloor} {order.DisplayRange} {order.StopPrice}");
        Assert.Equal((Sessions.RegularAndCurb, 1_799_073_000_000_000_000), (order.Sessions, order.ExpireNs));
        Assert.Equal((StopTrigger.UnderlyingBelow, 25, 25_000), (order.Trigger, order.DrillBufferCents, order.MaxContracts));
        Assert.False(order.HasLegCount);
    }

    [Fact]
    public void A_reply_of_the_first_version_with_a_gap_and_a_group_is_read()
    {
        Assert.True(Schema.IsWellFormed(ReferenceBytes.CrossAccepted));

        var reader = new SbeReader(ReferenceBytes.CrossAccepted);
        var cross = reader.Read<CrossAccepted>();
        Assert.Equal(
            "7 cross-1 3 10 2000 1000 99 1.10",
            $"{cross.Port} {cross.CrossId} {cross.Series} {cross.Quantity} {cross.TimeNs} {cross.ReceivedNs} "
            + $"{cross.AuctionId} {cross.Price}");

        Assert.Equal(2, reader.ReadGroup<CrossAccepted.OrdersEntry>());
        foreach (var expected in (string[])["a1 BRK 1 10 Buy", "c1 BRK 2 10 Sell"])
        {
            var order = reader.ReadEntry<CrossAccepted.OrdersEntry>();
            Assert.Equal(expected, $"{order.ClOrdId} {order.Efid} {order.OrderId} {order.Quantity} {order.Side}");
        }
    }

    [Fact]
    public void Every_request_and_reply_begins_with_its_port() => Assert.All(
        Enum.GetValues<Template>().Where(template => template.IsRequest() || template.IsReply()),
        template =>
        {
            var message = typeof(Template).Assembly.GetType($"Gavel.Protocol.{template}")!;
            Assert.Equal(typeof(ushort), message.GetField("Port")?.FieldType);
            Assert.Equal(0, Marshal.OffsetOf(message, "Port"));
        });
}
