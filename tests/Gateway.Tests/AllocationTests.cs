using Gavel.Transport;
using Gavel.Venue;
using Microsoft.Extensions.Logging.Abstractions;

namespace Gavel.Gateway.Tests;

public class AllocationTests
{
    [Fact]
    public void Nothing_is_allocated_from_the_read_to_the_write_once_warm()
    {
        var rig = new Rig();
        rig.LogIn().Send(Buy("old")).Send(Buy("older", series: 2)).Take();
        rig.RestartGateway();
        var member = rig.LogIn();
        var byOsi = OrderTranslation.Widen(Sell("s", 4, 1.01) with { ClearingFirm = Efid.From("AAA2") }) with
        {
            Symbol = Text8.From("ONE"),
            MaturityDate = 20270115,
            StrikePrice = Px(100),
            PutOrCall = BoePutOrCall.Call,
        };
        byte[] round =
        [
            .. BytesOf(Buy("a")), .. BytesOf(Modify("a", "b")), .. BytesOf(byOsi), .. BytesOf(Cancel("b")),
            .. BytesOf(Cancel("sought")), .. BytesOf(Buy("off-tick", price: 1.005)), .. BytesOf(Buy("invalid", quantity: 0)),
            .. BytesOf(Buy("unlisted", series: 9)),
            .. CrossOf(Aim(series: 2), Agency(), Contra() with { Capacity = Capacity.Customer }),
        ];
        Assert.Equal(13, member.Send(round).Take().Count);

        Play(rounds: 100);
        var before = GC.GetAllocatedBytesForCurrentThread();
        Play(rounds: 5000); // Enough for the replay store to wrap.
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);

        void Play(int rounds)
        {
            for (var i = 0; i < rounds; i++)
            {
                member.Send(round);
                rig.Stall(ms: 1);
                member.Received.Consume(member.Received.Length);
            }
        }
    }

    [Fact]
    public void Quotes_mass_cancels_purges_and_resets_allocate_nothing_once_warm()
    {
        var rig = new Rig();
        FakeMember[] members = [rig.LogIn("QUOT"), rig.LogIn("PURG")];
        byte[] quoting =
        [
            .. BytesOf(Reset("T", "ONE")), .. QuotesOf("q", Bid(10, 1.00), Offer(10, 1.10)), .. QuotesOf("r", Bid(5, 1.00)),
            .. QuotesOf("s", Bid(5, 1.00, series: 2)), .. BytesOf(Buy("a", series: 2)), .. QuotesOf("none"),
            .. BytesOf(CancelAll("FBL", root: "ONE")), .. BytesOf(CancelAll("AS")), .. BytesOf(Reset("T", "ONE")),
        ];
        var purging = PurgeOf("AI", groups: [1, 2]);

        Play(rounds: 100);
        var before = GC.GetAllocatedBytesForCurrentThread();
        Play(rounds: 1000);
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        members[0].Send(quoting).Expect(
            "quotes rejected none L", "reset r  ", "reset r Y", "quotes q AA", "quotes r R", "quote cancelled r Buy U/B",
            "quote cancelled q Sell U/B", "mass cancel m: 2", "quotes s A", "ack a", "mass cancel m: 2");

        void Play(int rounds)
        {
            for (var i = 0; i < rounds; i++)
            {
                members[0].Send(quoting);
                members[1].Send(purging);
                rig.Settle();
                rig.Stall(ms: 100);
                foreach (var member in members)
                    member.Received.Consume(member.Received.Length);
            }
        }
    }

    [Fact]
    public void Nor_is_anything_allocated_with_real_sockets_and_a_real_engine()
    {
        using var venue = new LiveVenue();
        venue.StartEngine(1);
        var (clock, link) = (new EngineClock(SystemClock.Instance), UdpSocket.Bind(venue.Folder.Gateway(1).Link));
        using var gateway = new GatewayLoop(venue.Folder, gateway: 1, link, clock, NullLogger.Instance);
        var access = Access.Read(venue.Folder.BotAccessFile).Ports[0];
        var session = gateway.Core.BoeSessions.Single(session => session.Settings.Listen.Equals(access.Endpoint));
        using var member = new LiveMember(gateway.Listen(session));
        var allocated = 0L;
        member.Send(LoginOf(access.SessionId, access.Password));
        WorkUntil(() => session.Member is not null && gateway.Core.Router.Links[0].IsUp);
        member.Next(2);

        Play(rounds: 50);
        allocated = 0;
        Play(rounds: 100);
        Assert.Equal(0, allocated);

        void Play(int rounds)
        {
            for (var i = 0; i < rounds; i++)
            {
                var last = session.ClientSequence + 2;
                member.Send([.. BytesOf(Buy("a", series: venue.SeriesOn(1))), .. BytesOf(Cancel("a"))]);
                WorkUntil(() => session.ClientSequence == last && session.Port.InFlight == 0);
                member.Expect("ack a", "cancelled a U");
            }
        }

        void WorkUntil(Func<bool> isDone) => Wait.Until(() =>
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            while (gateway.DoWork() > 0)
                continue;
            allocated += GC.GetAllocatedBytesForCurrentThread() - before;
            return isDone();
        });
    }
}
