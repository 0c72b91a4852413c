using System.Net;
using System.Net.Sockets;
using Gavel.Transport;

namespace Gavel.Faults;

/// <summary>Unwinds the stack of a process that has died in the middle of a call.</summary>
internal sealed class CrashException : Exception;

/// <summary>A machine with one daemon: its clocks, its sockets, and the fuse that ends the daemon within a system call.</summary>
internal sealed class Host(World world, string name, IPAddress address) : LinkFactory, ISystemClock
{
    public const long UsualTickNs = 50;

    private readonly List<FakeSocket> _senders = [];
    private readonly int _window = world.Luck.Of(4096, 32_768);
    private long _wallOffsetNs;
    private int _lastPort = 40_000;

    public string Name => name;

    public IPAddress Address => address;

    /// <summary>Nothing that a dead process does has any effect.</summary>
    public bool IsDead { get; private set; } = true;

    /// <summary>The process dies at this many system calls from now. Zero is never.</summary>
    public int Fuse { get; set; }

    /// <summary>How long it takes to read a clock. That is how work takes time, while datagrams go on arriving.</summary>
    public long TickNs { get; set; } = UsualTickNs;

    public long LastStepNs { get; private set; }

    public override Random Random { get; } = new(world.Luck.Id());

    public FakeSocket? Link { get; private set; }

    /// <summary>Whether a status message or a NAK waits for one of the publications.</summary>
    public bool HasFeedback => _senders.Exists(static socket => socket.HasWaiting);

    public long MonotonicNs => Tick().MonotonicNs;

    public long WallNs => Tick().WallNs + _wallOffsetNs;

    public void StepClock(long ns) => (_wallOffsetNs, LastStepNs) = (_wallOffsetNs + ns, world.NowNs);

    public void Boot() => IsDead = false;

    public void Halt()
    {
        (IsDead, Fuse, TickNs) = (true, 0, UsualTickNs);
        Link?.Stamp = null;
        _senders.Clear();
    }

    /// <summary>Burns the fuse down by one call. True if the process dies in this one.</summary>
    public bool DiesNow()
    {
        if (Fuse == 0 || --Fuse > 0)
            return false;
        Halt();
        return true;
    }

    /// <param name="arrivals">Is told of all that reaches the socket.</param>
    public IDatagramSocket BindLink(IPEndPoint local, Arrivals? arrivals = null)
    {
        Link = world.Network.Bind(local);
        Link.Stamp = datagram =>
        {
            arrivals?.Note(datagram);
            return world.Network.System.WallNs + _wallOffsetNs;
        };
        return new MortalSocket(this, Link, arrivals);
    }

    public override Publication Publish(IPEndPoint receiver, int streamId, IClock clock, PublicationOptions? options = null)
    {
        _senders.Add(world.Network.Bind(new IPEndPoint(address, ++_lastPort)));
        options = (options ?? new()) with
        {
            SessionId = world.Luck.Id(),
            InitialTermId = world.Luck.Id(),
            TermLength = StreamLayout.MinTermLength,
            Mtu = world.Luck.Of(256, PublicationOptions.EthernetMtu),
        };
        return new Publication(new MortalSocket(this, _senders[^1], null), receiver, streamId, clock, options);
    }

    public override Subscription Subscribe(
        IDatagramSocket socket, IEnumerable<int> streamIds, EngineClock clock, SubscriptionOptions options)
    {
        options = options with { ReceiverId = world.Luck.Id(), Window = _window, MaxWaitingDatagrams = 2048, MaxDatagram = 2048 };
        return base.Subscribe(socket, streamIds, clock, options);
    }

    private FakeSystemClock Tick()
    {
        world.Network.Advance(TickNs);
        return world.Network.System;
    }

    private sealed class MortalSocket(Host host, FakeSocket socket, Arrivals? arrivals) : IDatagramSocket
    {
        public IPEndPoint LocalEndPoint => socket.LocalEndPoint;
        public TimestampSource TimestampSource => socket.TimestampSource;
        public int ReceiveBufferBytes => socket.ReceiveBufferBytes;
        public long ReceiveDrops => 0;
        public Socket? Waitable => null;

        public void Receive(DatagramBatch batch)
        {
            socket.Receive(batch);
            arrivals?.NoteRead(batch.IsDrained);
        }

        public bool Send(ReadOnlySpan<byte> datagram, in UdpAddress to) =>
            host.DiesNow() ? throw new CrashException() : host.IsDead || socket.Send(datagram, to);

        public void Dispose() => socket.Dispose();
    }
}
