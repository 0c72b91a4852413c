using System.Net;
using System.Net.Sockets;

namespace Gavel.Transport;

/// <summary>Waits in <c>Socket.Select</c>, and is interrupted by a datagram that it sends to itself.</summary>
internal sealed class PortableWaitSet : WaitSet
{
    private readonly Socket _bell = new(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
    private readonly List<Socket> _reads = [];
    private readonly List<Socket> _writes = [];

    public PortableWaitSet()
    {
        _bell.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        _bell.Connect(_bell.LocalEndPoint!);
    }

    protected override void Block(long timeoutNs)
    {
        _reads.Clear();
        _writes.Clear();
        _reads.Add(_bell);
        foreach (var watch in Watches)
        {
            if (!watch.IsMuted)
                _reads.Add(watch.Socket);
        }

        foreach (var set in Sets)
            set.ListInterests(_reads, _writes);

        // Select counts whole milliseconds, so the last fraction of one is spent yielding.
        var timeoutMs = (int)Math.Min(timeoutNs / Nanos.PerMillisecond, 1_000);
        if (timeoutMs == 0)
            Thread.Yield();
        Socket.Select(_reads, _writes, null, timeoutMs * 1_000);

        foreach (var watch in Watches)
            watch.Report(_reads.Contains(watch.Socket));
        if (_reads.Contains(_bell))
            _bell.Receive(stackalloc byte[1]);
    }

    protected override void Interrupt() => _bell.Send("!"u8);

    protected override void Release() => _bell.Dispose();
}
