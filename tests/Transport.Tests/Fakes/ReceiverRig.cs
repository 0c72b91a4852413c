namespace Gavel.Transport.Tests;

/// <summary>A real subscription, to which a test plays the senders. Times are microseconds since the rig was made.</summary>
internal sealed class ReceiverRig : IDisposable
{
    public ReceiverRig(SubscriptionOptions? options = null, int socketBufferBytes = 64 << 20)
    {
        (Socket, Peer) = (Network.Bind(1), Network.Bind(2));
        Socket.ReceiveBufferBytes = socketBufferBytes;
        options = (options ?? new SubscriptionOptions()) with { ReceiverId = Wire.ReceiverId };
        Subscription = new Subscription(Socket, [Wire.StreamId, Wire.StreamId + 1], Network.Clock, options);
    }

    public FakeNetwork Network { get; } = new();
    public FakeSocket Socket { get; }
    public FakeSocket Peer { get; }
    public Subscription Subscription { get; }
    public Inbox Inbox { get; } = new();
    public SubscriptionCounters Counters => Subscription.Counters;
    public long WatermarkUs => Us(Subscription.WatermarkNs);

    /// <summary>Each message so far, as its text and receive time: "a@100".</summary>
    public string[] Timeline => [.. Inbox.All.Select(delivery => $"{delivery.Text}@{Us(delivery.ReceivedNs)}")];

    private long NowUs { get; set; }

    public static long Us(long engineNs) => (engineNs - FakeSystemClock.StartNs) / 1000;

    /// <summary>Takes senders through their handshakes, and forgets the answers.</summary>
    public ReceiverRig Join(params Wire[] senders)
    {
        foreach (var sender in senders)
            Exchange(sender.Setup(), sender.Heartbeat(0));
        return this;
    }

    /// <summary>Lets time pass without a poll.</summary>
    public ReceiverRig At(long us)
    {
        Network.Advance((us - NowUs) * 1000);
        NowUs = us;
        return this;
    }

    /// <summary>Lets time pass, polling at each deadline that the subscription asks for, and at the end.</summary>
    public void RunUntil(long us)
    {
        while (NowUs < us)
        {
            var dueUs = Us(Math.Max(Subscription.NextDeadlineNs, FakeSystemClock.StartNs));
            At(Math.Clamp(dueUs, NowUs + 1, us)).Poll();
        }
    }

    public ReceiverRig Arrive(params byte[][] datagrams)
    {
        foreach (var datagram in datagrams)
            Peer.Send(datagram, Socket.Address);
        return this;
    }

    public int Poll() => Subscription.Poll(Inbox);

    /// <summary>Lets datagrams arrive, polls, and gives what the subscription has sent back.</summary>
    public byte[][] Exchange(params byte[][] datagrams)
    {
        Arrive(datagrams).Poll();
        return Peer.TakeAll();
    }

    public void Dispose() => Subscription.Dispose();
}
