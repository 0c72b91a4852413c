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
    private readonly Dictionary<int, long> _lastByPort = [];
    private long _run;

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
    public bool CanSend => _requests.IsConnected && _run != 0;
    public bool HasUnsent => _requests.HasUnsent;

    /// <summary>That of the latest hello or request.</summary>
    public long LastNumber { get; set; }

    /// <summary>What came ahead of the welcome.</summary>
    public List<Reply> Missed { get; } = [];
    public List<Reply> Replies { get; } = [];
    public IEnumerable<string> Story => Replies.Select(reply => reply.Text);

    /// <summary>Each port's last sequence number, as of the welcome; null before it.</summary>
    public Dictionary<int, long>? Welcome { get; private set; }
    public long LastAuctionId { get; private set; }

    /// <summary>Sends the messages at once, as far as the engine's window allows.</summary>
    public void Send(params IEnumerable<byte[]> messages)
    {
        foreach (var message in messages)
        {
            var isRequest = Schema.IsWellFormed(message) && Schema.TemplateOf(message).IsRequest();
            Assert.Equal(OfferResult.Accepted, _requests.Offer(message, isRequest ? ++LastNumber : 0));
        }

        _requests.DoWork();
    }

    public void SayHello() => Send(Requests.Encode(new LinkHello { Nonce = ++LastNumber, Gateway = (byte)Id, Run = _run }));

    public void Pump()
    {
        while (!IsFrozen && _requests.DoWork() + _replies.Poll(this) > 0)
        {
        }
    }

    public bool OnMessage(in InboundMessage message)
    {
        var template = Schema.TemplateOf(message.Bytes);
        if (template == Template.LinkOpen)
            _run = SbeReader.Read<LinkOpen>(message.Bytes).Run;
        else if (template == Template.LinkMarker)
            ReadMarker(new SbeReader(message.Bytes));
        else if (template == Template.LinkWelcome)
            Welcome = new(_lastByPort);
        else if (template != Template.LinkApplied)
            Keep(message.Bytes, ReplyNumbers.Of(message.ReservedValue).Sequence);
        return true;
    }

    public void Dispose()
    {
        _requests.Dispose();
        _replies.Dispose();
    }

    private void ReadMarker(SbeReader reader)
    {
        Assert.Equal(LastNumber, reader.Read<LinkMarker>().Nonce);
        for (var left = reader.ReadGroup<LinkMarker.PortsEntry>(); left > 0; left--)
        {
            var entry = reader.ReadEntry<LinkMarker.PortsEntry>();
            _lastByPort[entry.Port] = entry.LastSequence;
        }
    }

    private void Keep(ReadOnlySpan<byte> message, uint sequence)
    {
        var reply = new Reply(MessageKinds.PortOf(message), sequence, Describe(message));
        (Welcome is null ? Missed : Replies).Add(reply);
        if (sequence != 0)
            _lastByPort[reply.Port] = sequence;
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
