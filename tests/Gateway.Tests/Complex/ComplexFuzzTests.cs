namespace Gavel.Gateway.Tests;

public class ComplexFuzzTests
{
    /// <summary>The headers and counts are spared, so that the session lasts and the damage reaches the matcher.</summary>
    [Fact]
    public void Every_damaged_complex_request_is_answered_and_no_name_leaks() => Fuzz.Run(usualCases: 3, random =>
    {
        var rig = new Rig();
        var member = rig.LogIn().Send(Vertical);
        var packages = 0;
        for (var i = 0; i < 5000; i++)
        {
            var (message, first, end) = NextRequest(random, rig.Engine(1).LastAuctionId);
            for (var flips = random.Next(3); flips > 0; flips--)
                message[random.Next(first, end)] = (byte)(random.Next(2) == 0 ? random.Next(256) : random.Next('0', '7'));

            var replies = member.Send(message).Take().ConvertAll(Replies.Describe);

            Assert.Equal((true, 0), (replies.Count > 0, rig.Port.InFlight));
            packages += replies.Count(reply => reply.StartsWith("package", StringComparison.Ordinal));
            rig.Stall(ms: random.Next(40));
        }

        rig.Run(ms: 2000);
        member.Send(CancelAll("AS")).Take();
        Assert.InRange(packages, 100, int.MaxValue);
        Assert.Equal((false, 0), (member.IsEnded, rig.Port.ListedNames));
    });

    /// <summary>With the range of its bytes that may be damaged.</summary>
    private static (byte[] Message, int First, int End) NextRequest(Random random, long auctionId)
    {
        string Name() => $"{random.Next(30)}";
        double Near(int cents) => random.Next(cents - 20, cents + 21) / 100.0;
        var (quantity, side) = ((uint)random.Next(1, 20), random.Next(2) == 0 ? BoeSide.Buy : BoeSide.Sell);
        var order = BuySpread(Name(), quantity, Near(115), random.GetItems(["", "BL", "P"], 1)[0]) with { Side = side };
        return random.Next(12) switch
        {
            0 => (Vertical, 39, 93),
            < 4 => (BytesOf(order), 32, 201),
            4 => (BytesOf(order with { OrdType = BoeOrdType.StopLimit, StopPx = Px(Near(115)) }), 160, 201),
            5 => (BytesOf(order with { AuctionID = auctionId }), 32, 126),
            6 => (MultilegOf(ComplexAim() with { Price = Px(Near(115)) }), 32, 131),
            7 => (BytesOf(Modify(Name(), Name(), quantity, Near(115))), 60, 86),
            8 => (BytesOf(Cancel(Name())), 36, 42),
            9 => (BytesOf(Buy(Name(), quantity, Near(305)) with { Side = side }), 77, 93),
            _ => (BytesOf(Buy(Name(), quantity, Near(190), series: 3) with { Side = side }), 77, 93),
        };
    }
}
