using System.Net;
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
