using System.Net;
using System.Net.Sockets;
using Gavel.Client;
using Gavel.Protocol.Pitch;
using Gavel.Venue;

namespace Gavel.Engine.Tests;

/// <summary>A running engine's depth feed, by unicast. It reaches a reader through a relay that can lose datagrams.</summary>
public sealed class LiveFeedTests : IDisposable
{
    private readonly int _block = FreePorts.FindBlock();
    private readonly UdpClient _relay = new(new IPEndPoint(IPAddress.Loopback, 0));
    private readonly List<byte[]> _sent = [];
    private readonly EngineRig _rig;
    private bool _loses;

    public LiveFeedTests() => _rig = new EngineRig
    {
        UsesRealClock = true,
        DepthFeed = new FeedSettings((IPEndPoint)_relay.Client.LocalEndPoint!, GapsTo: At(1), Recovery: At(2)),
    }.Start();

    public void Dispose()
    {
        _rig.Dispose();
        _relay.Dispose();
    }

    [Fact]
    public void A_late_joiner_gets_the_book_fills_a_gap_and_follows_a_restart()
    {
        Trade(Requests.Buy("a", 5, 1.00m), Requests.Buy("b", 7, 1.00m), Requests.Sell("c", 9, 1.10m));
        using var reader = new FeedReader([new FeedAddress(FeedType.Depth, EngineRig.EngineId, At(0))
        {
            Gaps = At(1),
            Recovery = At(2),
            Login = new BoeLogin("", 0, "FRM1", "0001", "secret"),
        }]);
        Until(() => Words(reader) == "5@1.00 7@1.00 9@1.10");
        Assert.Equal(MarketStatus.Trading, reader.GetBook("XYZ270115C00100000")!.Status);
        while (reader.Events.TryRead(out _))
        {
        }

        _loses = true;
        Trade(Requests.Sell("d", 6, 1.00m, port: 2));
        _loses = false;
        Trade(Requests.Buy("e", 1, 0.95m));
        Until(() => Words(reader) == "6@1.00 1@0.95 9@1.10");

        // A spin would not have told of the trades.
        List<int> traded = [];
        while (reader.Events.TryRead(out var news))
            traded.AddRange(news is Traded trade ? [trade.Quantity] : []);
        Assert.Equal([5, 1], traded);

        _rig.Start();
        Trade(Requests.Cancel("c"));
        Until(() => Words(reader) == "6@1.00 1@0.95");
        AssertThatTheJournalGivesWhatWasSent();
    }

    private static string Words(FeedReader reader) => reader.GetBook("000001") is { IsInSync: true } book
        ? string.Join(' ', book.Bids.Concat(book.Asks)
            .SelectMany(at => at.Orders.Select(one => $"{one.Quantity}@{at.Price:0.00}")))
        : "";

    private void AssertThatTheJournalGivesWhatWasSent()
    {
        _rig.Stop();
        Until(() => true);
        var folder = new JournalFolder(_rig.JournalFolder);
        folder.Snapshots().ForEach(next => File.Delete(folder.SnapshotPath(next)));
        var history = EngineRig.Recover(_rig.JournalFolder, _rig.Venue.Engine(EngineRig.EngineId), _rig.Venue)
            .Feeds[FeedKind.Depth]!.History;

        Assert.Equal(history.Count, _sent.Count);
        Assert.Equal(_sent, _sent.Select((_, index) => history.Read(index + 1, new byte[byte.MaxValue]).ToArray()));
    }

    private IPEndPoint At(int offset) => new(IPAddress.Loopback, _block + offset);

    /// <summary>Returns once the feed has told of each request.</summary>
    private void Trade(params byte[][] requests)
    {
        foreach (var request in requests)
        {
            var before = BookMessages();
            _rig.Gateway.Send(request);
            Until(() => BookMessages() > before);
        }

        int BookMessages() => _sent.Count(message => message[1] is >= 0x21 and <= 0x29);
    }

    private void Until(Func<bool> condition) => _rig.Until(() =>
    {
        for (IPEndPoint? sender = null; _relay.Available > 0;)
            Relay(_relay.Receive(ref sender));
        return condition();
    });

    private void Relay(byte[] datagram)
    {
        var block = new PitchReader(datagram);
        if (block.Header is { Sequence: > 0, Count: > 0 })
        {
            Assert.Equal(_sent.Count + 1, (int)block.Header.Sequence);
            foreach (var message in block)
                _sent.Add(message.Bytes.ToArray());
        }

        if (!_loses)
            _relay.Send(datagram, At(0));
    }
}
