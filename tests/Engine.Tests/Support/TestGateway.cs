using System.Net;
using Gavel.Protocol;
using Gavel.Transport;

namespace Gavel.Engine.Tests;

/// <param name="Text">Such as <c>executed r1 10@1.05</c>.</param>
internal sealed record Reply(ushort Port, long Sequence, string Text);

/// <summary>A gateway's end of the links. It has no thread, and acts only in a send or a <see cref="Pump"/>.</summary>
internal sealed class TestGateway : IMessageHandler, IDisposable
{
    private const long NeverNs = 3600 * Nanos.PerSecond;

    private readonly EngineClock _clock = new(SystemClock.Instance);
    private readonly Publication _requests;
    private readonly Subscription _replies;

    public TestGateway(int id, IPEndPoint engine, ISystemClock? stamps)
    {
        var inbound = UdpSocket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        (Id, Link) = (id, inbound.LocalEndPoint);
        Socket = new StampingSocket(UdpSocket.BindToReach(engine), stamps, isEngine: false);
        _requests = new(Socket, engine, LinkStreams.FromGateway(id), _clock, new() { ReceiverTimeoutNs = NeverNs });
        var options = new SubscriptionOptions { GapHoldNs = 0, SenderTimeoutNs = NeverNs };
        _replies = new(inbound, [LinkStreams.FromEngine(EngineRig.EngineId)], _clock, options);
    }

    public int Id { get; }
    public IPEndPoint Link { get; }
    public StampingSocket Socket { get; }

    /// <summary>It neither reads nor answers, like a process that is down or stuck.</summary>
    public bool IsFrozen { get; set; }
    public bool CanSend => _requests.IsConnected;
    public bool HasUnsent => _requests.HasUnsent;

    public List<Reply> Replies { get; } = [];
    public IEnumerable<string> Story => Replies.Select(reply => reply.Text);

    /// <summary>Each port's last sequence number, as of the welcome; null before it.</summary>
    public Dictionary<int, long>? Welcome { get; private set; }
    public long LastAuctionId { get; private set; }

    /// <summary>Sends the messages at once, as far as the engine's window allows.</summary>
    public void Send(params IEnumerable<byte[]> messages)
    {
        foreach (var message in messages)
            Assert.Equal(OfferResult.Accepted, _requests.Offer(message));
        _requests.DoWork();
    }

    public void SayHello() => Send(Requests.Encode(new LinkHello { Nonce = 77, Gateway = (byte)Id }));

    public void Pump()
    {
        while (!IsFrozen && _requests.DoWork() + _replies.Poll(this) > 0)
        {
        }
    }

    public bool OnMessage(in InboundMessage message)
    {
        if (Schema.TemplateOf(message.Bytes) == Template.LinkWelcome)
            ReadWelcome(new SbeReader(message.Bytes));
        else
            Replies.Add(new Reply(MessageKinds.PortOf(message.Bytes), message.ReservedValue, Describe(message.Bytes)));
        return true;
    }

    public void Dispose()
    {
        _requests.Dispose();
        _replies.Dispose();
    }

    private void ReadWelcome(SbeReader reader)
    {
        var welcome = reader.Read<LinkWelcome>();
        Assert.Equal((77, EngineRig.EngineId), ((int)welcome.Nonce, (int)welcome.Unit));
        Welcome = [];
        for (var left = reader.ReadGroup<LinkWelcome.PortsEntry>(); left > 0; left--)
        {
            var entry = reader.ReadEntry<LinkWelcome.PortsEntry>();
            Welcome.Add(entry.Port, entry.LastSequence);
        }
    }

    private string Describe(ReadOnlySpan<byte> reply)
    {
        switch (Schema.TemplateOf(reply))
        {
            case Template.CrossAccepted:
                LastAuctionId = SbeReader.Read<CrossAccepted>(reply).AuctionId;
                return "accepted cross";
            case Template.OrderAccepted:
                return $"accepted {SbeReader.Read<OrderAccepted>(reply).ClOrdId}";
            case Template.OrderExecuted:
                var fill = SbeReader.Read<OrderExecuted>(reply);
                return $"executed {fill.ClOrdId} {fill.Quantity}@{fill.Price}";
            case Template.OrderCancelled:
                var cancel = SbeReader.Read<OrderCancelled>(reply);
                return $"cancelled {cancel.ClOrdId} {cancel.Reason}";
            case Template.Rejected:
                var rejection = SbeReader.Read<Rejected>(reply);
                return $"rejected {rejection.ClOrdId} {rejection.Reason}";
            case var other:
                return other.ToString();
        }
    }
}
