using System.Net;
using Gavel.Protocol;
using Gavel.Simulation;
using Gavel.Transport;
using Gavel.Venue;
using static Gavel.Engine.Tests.Requests;

namespace Gavel.Engine.Tests;

public sealed class MarketDataPortTests
{
    private static readonly TimeSpan Briefly = TimeSpan.FromMilliseconds(100);
    private static readonly AwayQuote Away = new() { Series = 1, Bid = Price.Cents(100), Ask = Price.Cents(120) };

    [Fact]
    public void Every_kind_of_market_data_is_journalled_in_order_ahead_of_a_later_order()
    {
        using var rig = new EngineRig { UsesRealClock = true }.Start();
        using var client = new MarketDataClient(rig.Venue, Wait.Patience);
        var lines = new StringReader("""
            {"op":"away","series":"XYZ270115C00100000","bid":1.00,"ask":1.20}
            {"op":"last","series":"000002","px":4.10}
            {"op":"underlying","class":"XYZ","last":99.5}
            {"op":"limitState","class":"XYZ","state":"normal"}
            {"op":"feed","stale":false}
            """);

        Assert.Equal(5, MarketDataPlayer.Play(new MarketDataReader(rig.Venue, lines, "lines"), client, speed: null));
        rig.Gateway.Send(Buy("b", 1, 1.25m));
        rig.UntilReplies(2);
        rig.Stop();

        Assert.Equal(
            [Template.AwayQuote, Template.LastSale, Template.UnderlyingPrice, Template.UnderlyingState, Template.FeedState],
            rig.CommandsFrom(JournalRecord.MarketDataSource));
        Assert.Equal(Price.Cents(119), Assert.Single(rig.Journalled<OrderRestated>(Template.OrderRestated)).WorkingPrice);
        Assert.True(JournalAudit.Run(rig.JournalFolder).IsIdentical);
    }

    [Fact]
    public void The_port_admits_nothing_but_market_data()
    {
        using var rig = new EngineRig { UsesRealClock = true }.Start();
        var clock = new EngineClock(SystemClock.Instance);
        using var stream = Publication.Open(rig.Venue.Engine(EngineRig.EngineId).Link, LinkStreams.MarketData, clock);
        byte[][] forbidden =
        [
            Buy("order", 1, 1.00m),
            Encode(new LinkHello { Gateway = JournalRecord.MarketDataSource }),
            Encode(new StartEngine { Unit = 9 }),
            Encode(new StepDrillThrough { Series = 1 }),
            Encode(Away)[..^1],
        ];

        Wait.Until(() => stream.DoWork() == 0 && stream.IsConnected);
        foreach (var message in forbidden.Append(Encode(Away)))
            Assert.Equal(OfferResult.Accepted, stream.Offer(message));
        Wait.Until(() => stream.DoWork() == 0 && stream.IsDelivered);
        rig.Gateway.Send(Buy("behind them", 1, 1.00m));
        rig.UntilReplies(1);

        Assert.Equal(forbidden.Length, rig.Stop().Refused);
        Assert.Equal([Template.AwayQuote], rig.CommandsFrom(JournalRecord.MarketDataSource));
    }

    [Fact]
    public async Task A_flush_waits_until_a_full_queue_has_taken_everything()
    {
        using var rig = new EngineRig { UsesRealClock = true, RingSize = 16 }.Start();
        using var client = new MarketDataClient(rig.Venue, Wait.Patience);
        rig[Stage.Matcher].Hold();
        for (var i = 0; i < 100; i++)
            client.Send(Away);

        var flush = Task.Factory.StartNew(
            client.Flush, TestContext.Current.CancellationToken, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        rig.Until(() => rig.Status is { QueueDepth: 16, RingFull: > 0 });
        Assert.False(flush.IsCompleted);
        rig[Stage.Matcher].Release();
        await flush;

        Assert.Equal(100, rig.Stop().Received - rig.CommandsFrom(1).Count - rig.CommandsFrom(2).Count);
    }

    [Fact]
    public void An_engine_that_is_down_is_named()
    {
        using var rig = new EngineRig { UsesRealClock = true }.Start();
        rig[Stage.Receiver].Hold();
        using var client = new MarketDataClient(rig.Venue, Briefly);

        var failure = Assert.Throws<IOException>(() => client.Send(Away));

        Assert.StartsWith($"engine 7 at {rig.Venue.Engine(7).Link} does not answer", failure.Message);
    }

    [Fact]
    public void A_receiver_that_restarts_while_something_is_unconfirmed_is_not_believed()
    {
        var clock = new EngineClock(SystemClock.Instance);
        var socket = UdpSocket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        var engine = new EngineSettings { Id = 1, Classes = [], Link = socket.LocalEndPoint, AuctionFeed = null! };
        using var link = new EngineStream(engine, LinkStreams.MarketData, "market data", clock, Wait.Patience);

        // They share the socket, which the second closes.
        var first = new Subscription(socket, [LinkStreams.MarketData], clock);
        using var second = new Subscription(socket, [LinkStreams.MarketData], clock);
        var (current, refusals) = (first, new Refusals());
        using var runner = new DutyCycleRunner("test", clock, IdleStrategy.Backoff, link, new Poller(() => current, refusals));
        runner.Start();

        link.Send(Encode(Away));
        Wait.Until(() => refusals.HasAny);
        Volatile.Write(ref current, second);

        Assert.Contains("may have missed market data", Assert.Throws<MissedMessagesException>(link.Flush).Message);
    }

    private sealed class Refusals : IMessageHandler
    {
        private volatile bool _hasAny;

        public bool HasAny => _hasAny;

        public bool OnMessage(in InboundMessage message)
        {
            _hasAny = true;
            return false;
        }
    }

    private sealed class Poller(Func<Subscription> subscription, IMessageHandler handler) : IDutyCycle
    {
        public long NextDeadlineNs => 0;

        public int DoWork()
        {
            Thread.Sleep(1);
            return subscription().Poll(handler);
        }
    }
}
