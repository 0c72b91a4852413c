using Gavel.Venue;

namespace Gavel.Gateway.Tests;

public class FuzzTests
{
    private const string Letters = "abcdef";

    /// <summary>The stand-in engine also checks that whatever reaches it is well formed.</summary>
    [Fact]
    public void Damaged_messages_harm_no_one_but_their_sender() => Fuzz.Run(usualCases: 2, random =>
    {
        var rig = new Rig();
        var (bystander, sender) = (rig.LogIn("BBBB"), rig.LogIn());
        var sessions = 1;
        for (var i = 0; i < 5000; i++)
        {
            var message = NextRequest(random, run: 0);
            for (var flips = random.Next(1, 4); flips > 0; flips--)
                message[random.Next(message.Length)] = (byte)(random.Next(2) == 0 ? random.Next(256) : random.Next('0', '5'));
            sender.Send(message.AsSpan(0, random.Next(50) == 0 ? random.Next(message.Length) : message.Length)).Take();
            if (!sender.IsEnded)
                continue;
            sender.HangUp();
            sender = rig.LogIn();
            sessions++;
        }

        Assert.InRange(sessions, 50, 2500);
        Assert.InRange(rig.Engine(1).Requests, 100, 5000);
        Assert.Equal(0, rig.Port.InFlight);
        bystander.Send(Buy("z") with { Symbol = Text8.From("none") }).Expect("rejected z Y: No such series");
    });

    [Fact]
    public void Random_bytes_in_a_right_frame_get_one_answer_each_whatever_the_type()
    {
        var random = new Random(3);
        var member = new Rig().LogIn();
        (int Type, int Length, int Counts)[] shapes =
        [
            (0x07D1, 205, 0), (0x07D2, 129, 0), (0x07D3, 128, 1), (0x07D5, 39, 1), (0x07D6, 195, 1), (0x07D8, 133, 2),
            (0x07DA, 42, 0), (0x07DB, 129, 0), (0x07DC, 72, 1), (0x07DE, 51, 0), (0x07DF, 64, 0),
            (0x07D7, 133, 1), (0x07E7, 204, 1), (0x07E1, 72, 1), (0x07E5, 66, 1), (0x07E4, 12, 0),
        ];

        foreach (var (type, length, counts) in random.GetItems(shapes, 2000))
        {
            var body = new byte[length - 12];
            random.NextBytes(body.AsSpan(0, body.Length - counts));
            Assert.Single(member.Send(Frame((BoeMessageType)type, body)).Take());
        }

        Assert.False(member.IsEnded);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Through_stalls_back_pressure_and_restarts_every_request_is_answered_once_and_no_name_leaks(int seed)
    {
        var (random, rig) = (new Random(seed), new Rig());
        var member = rig.LogIn();
        var run = 0;
        for (var round = 0; round < 40; round++)
        {
            for (var i = 0; i < 50; i++)
            {
                member.Send(NextRequest(random, run));
                Disturb(rig, random);
            }

            foreach (var engine in new[] { rig.Engine(1), rig.Engine(2) })
                (engine.IsHeld, engine.Room) = (false, int.MaxValue);
            rig.Run(ms: 300);
            Assert.Equal((50, 0), (member.Take().Count(IsAnswer), rig.Port.InFlight));
            if (random.Next(4) != 0)
                continue;
            rig.RestartGateway();
            member = rig.LogIn();
            run++;
        }

        foreach (var letter in Letters)
            member.Send(Cancel($"{letter}{run}")).Take();
        Assert.Equal(0, rig.Port.ListedNames);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Through_them_all_cancel_on_disconnect_leaves_exactly_the_last_sessions_orders(int seed)
    {
        var random = new Random(seed);
        var rig = new Rig(change: port => port with { CancelOnDisconnect = CancelOnDisconnect.All });
        var (member, session) = (rig.LogIn(), 0);
        for (var round = 0; round < 100; round++)
        {
            for (var i = 0; i < 30; i++)
            {
                member.Send(Buy($"{session}-{round}-{i}", series: random.Next(1, 3)));
                Disturb(rig, random);
                if (random.Next(10) != 0)
                    continue;
                rig.Core.BoeSessions[0].Member!.Close("the test hung up");
                (member, session) = (rig.LogIn(), session + 1);
            }

            foreach (var engine in new[] { rig.Engine(1), rig.Engine(2) })
                (engine.IsHeld, engine.Room) = (false, int.MaxValue);
            rig.Run(ms: 300);
            var acks = member.Take().Select(Replies.Describe)
                .Count(reply => reply.StartsWith($"ack {session}-", StringComparison.Ordinal));
            member.Send(CancelAll("AS", root: "ONE")).Send(CancelAll("AS", root: "TWO"));
            Assert.Equal(acks, member.Take().Sum(reply => reply.As<BoeMassCancelAcknowledgment>().CancelledOrderCount));
        }
    }

    private static bool IsAnswer(byte[] reply) => BoeFrame.TypeOf(reply) switch
    {
        BoeMessageType.OrderExecution or BoeMessageType.ServerHeartbeat => false,
        BoeMessageType.OrderCancelled => reply.As<BoeOrderCancelled>().CancelReason == BoeReason.User,
        _ => true,
    };

    private static void Disturb(Rig rig, Random random)
    {
        var engine = rig.Engine(random.Next(1, 3));
        switch (random.Next(40))
        {
            case 0:
                engine.Restart();
                break;
            case < 5:
                engine.IsHeld = !engine.IsHeld;
                break;
            case < 8:
                engine.Room = random.Next(8);
                break;
            case < 25:
                rig.Cycle();
                break;
        }
    }

    /// <summary>A gateway cannot refuse a name from before its run, so new names differ by run. Old ones are sought.</summary>
    private static byte[] NextRequest(Random random, int run)
    {
        string Name() => $"{Letters[random.Next(Letters.Length)]}{run}";
        string Target() => $"{Letters[random.Next(Letters.Length)]}{run - (random.Next(3) / 2)}";
        var (series, quantity, price) = (random.Next(1, 3), (uint)random.Next(1, 20), random.Next(98, 103) / 100.0);
        return random.Next(12) switch
        {
            < 3 => BytesOf(Buy(Name(), quantity, price, series)),
            < 5 => BytesOf(OrderTranslation.Widen(Sell(Name(), quantity, price, series))),
            < 8 => BytesOf(Modify(Target(), Name(), quantity, price)),
            < 11 => BytesOf(Cancel(Target())),
            _ => CrossOf(Aim(series), Agency(Name()), Contra(Name())),
        };
    }
}
