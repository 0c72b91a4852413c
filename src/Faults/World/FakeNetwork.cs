using System.Net;
using System.Net.Sockets;
using Gavel.Transport;

namespace Gavel.Faults;

/// <summary>An in-memory network with its own time. It stamps each datagram on arrival, as the kernel does.</summary>
internal sealed class FakeNetwork
{
    private readonly Dictionary<UdpAddress, FakeSocket> _sockets = [];
    private readonly PriorityQueue<(byte[] Bytes, UdpAddress From, UdpAddress To), (long DueNs, long Number)> _inFlight = new();
    private long _sent;

    public FakeNetwork() => Clock = new EngineClock(System);

    public FakeSystemClock System { get; } = new();
    public EngineClock Clock { get; }

    /// <summary>The delay of each copy of a datagram that is to arrive: none loses it, and two duplicate it.</summary>
    public Func<byte[], long[]> DelaysNs { get; set; } = _ => [0];

    /// <summary>Whether a datagram that is sent now from one address can reach the other.</summary>
    public Func<UdpAddress, UdpAddress, bool> Connects { get; set; } = (_, _) => true;

    /// <summary>When the next datagram arrives, on the monotonic clock.</summary>
    public long NextArrivalNs => _inFlight.TryPeek(out _, out var due) ? due.DueNs : long.MaxValue;

    public FakeSocket Bind(int port) => Bind(new IPEndPoint(IPAddress.Loopback, port));

    /// <summary>Binding an address again replaces its socket, as a restarted process would.</summary>
    public FakeSocket Bind(IPEndPoint local)
    {
        var socket = new FakeSocket(this, local);
        return _sockets[socket.Address] = socket;
    }

    public void Advance(long ns)
    {
        var untilNs = System.MonotonicNs + ns;
        while (_inFlight.TryPeek(out var datagram, out var due) && due.DueNs <= untilNs)
        {
            _inFlight.Dequeue();
            System.Advance(due.DueNs - System.MonotonicNs);
            _sockets.GetValueOrDefault(datagram.To)?.Arrive(datagram.Bytes, datagram.From, System.WallNs);
        }

        System.Advance(untilNs - System.MonotonicNs);
    }

    public void Send(byte[] bytes, UdpAddress from, UdpAddress to)
    {
        foreach (var delayNs in Connects(from, to) ? DelaysNs(bytes) : [])
            _inFlight.Enqueue((bytes, from, to), (System.MonotonicNs + delayNs, _sent++));
        Advance(0);
    }
}

internal sealed class FakeSocket(FakeNetwork network, IPEndPoint local) : IDatagramSocket
{
    private readonly Queue<Datagram> _waiting = [];

    public UdpAddress Address { get; } = UdpAddress.From(local);
    public IPEndPoint LocalEndPoint => local;
    public TimestampSource TimestampSource { get; set; } = TimestampSource.Kernel;
    public int ReceiveBufferBytes { get; set; } = 64 << 20;
    public long ReceiveDrops => 0;
    public Socket? Waitable => null;

    /// <summary>How many times it was read: each would have been a system call.</summary>
    public int Reads { get; private set; }
    public bool RefusesToSend { get; set; }
    public bool HasWaiting => _waiting.Count > 0;

    /// <summary>Sees each datagram as it arrives, and gives its stamp. Without one, that is the network's wall time.</summary>
    public Func<byte[], long>? Stamp { get; set; }

    public void Arrive(byte[] bytes, UdpAddress from, long stampNs)
    {
        stampNs = Stamp?.Invoke(bytes) ?? stampNs;
        _waiting.Enqueue(new Datagram(bytes, from, TimestampSource == TimestampSource.Clock ? 0 : stampNs, TimestampSource));
    }

    public void Receive(DatagramBatch batch)
    {
        Reads++;
        batch.Clear();
        while (batch.Count < batch.Capacity && _waiting.TryDequeue(out var datagram))
            batch.Add(datagram with { Bytes = datagram.Bytes[..Math.Min(datagram.Bytes.Length, batch.SlotLength)] });
        batch.IsDrained = batch.Count < batch.Capacity;
    }

    public bool Send(ReadOnlySpan<byte> datagram, in UdpAddress to)
    {
        if (!RefusesToSend)
            network.Send(datagram.ToArray(), Address, to);
        return !RefusesToSend;
    }

    /// <summary>Everything that has arrived since the last call.</summary>
    public byte[][] TakeAll()
    {
        var all = _waiting.Select(datagram => datagram.Bytes.ToArray()).ToArray();
        _waiting.Clear();
        return all;
    }

    public void Dispose() => _waiting.Clear();
}
