using System.Net.Sockets;
using System.Runtime.InteropServices;

namespace Gavel.Transport;

/// <summary>
/// Many sockets, of which one system call finds those that need attention: <c>epoll</c> on Linux, <c>Socket.Select</c> elsewhere.
/// Add it to a <see cref="WaitSet"/> to be woken by any of them. One thread owns it.
/// </summary>
internal sealed class SocketSet : IDisposable
{
    private const int MaxReady = 256;
    private const int EpollAdd = 1;
    private const int EpollRemove = 2;
    private const int EpollChange = 3;

    // struct epoll_event, counted in ints: the events, then eight bytes of ours. Only x86-64 leaves out the padding between.
    private static readonly int EventSize = RuntimeInformation.ProcessArchitecture == Architecture.X64 ? 3 : 4;
    private static readonly int TokenAt = EventSize - 2;

    private readonly Dictionary<Socket, Interest> _interests = [];
    private readonly int[] _events = new int[MaxReady * EventSize];
    private readonly List<int> _ready = new(MaxReady);
    private readonly List<Socket> _reads = [];
    private readonly List<Socket> _writes = [];

    /// <summary>The epoll instance, or -1 where there is none.</summary>
    public int Descriptor { get; private set; } =
        Libc.IsAvailable ? Libc.Check(Libc.EpollCreate(Libc.CloseOnExec), "epoll_create1") : -1;

    /// <summary>Reports a socket whenever it can be read or accepted from, has failed, or was closed by its peer.</summary>
    /// <param name="token">What <see cref="Poll"/> calls it.</param>
    public void Add(Socket socket, int token)
    {
        var interest = new Interest(token, Reads: true, Writes: false);
        _interests.Add(socket, interest);
        Tell(EpollAdd, socket, interest);
    }

    /// <summary>Chooses what a socket is reported for. It costs nothing if that is no change.</summary>
    public void Watch(Socket socket, bool reads, bool writes)
    {
        var before = _interests[socket];
        var after = before with { Reads = reads, Writes = writes };
        if (after == before)
            return;
        _interests[socket] = after;
        Tell(EpollChange, socket, after);
    }

    /// <summary>Call it before closing the socket.</summary>
    public void Remove(Socket socket)
    {
        if (_interests.Remove(socket, out var interest))
            Tell(EpollRemove, socket, interest);
    }

    /// <summary>The tokens of sockets that are ready now, valid until the next call. It never blocks.</summary>
    public unsafe ReadOnlySpan<int> Poll()
    {
        if (Descriptor < 0)
            return PollPortably();

        _ready.Clear();
        fixed (int* events = _events)
        {
            var count = Libc.CheckCount(Libc.EpollWait(Descriptor, events, MaxReady, 0), "epoll_wait");
            for (var index = 0; index < count; index++)
                _ready.Add(events[index * EventSize + TokenAt]);
        }

        return CollectionsMarshal.AsSpan(_ready);
    }

    /// <summary>What <see cref="Poll"/> does off Linux.</summary>
    public ReadOnlySpan<int> PollPortably()
    {
        _ready.Clear();
        _reads.Clear();
        _writes.Clear();
        ListInterests(_reads, _writes);
        if (_reads.Count + _writes.Count > 0)
            Socket.Select(_reads, _writes, null, 0);

        foreach (var socket in _reads)
            _ready.Add(_interests[socket].Token);
        foreach (var socket in _writes)
        {
            if (!_reads.Contains(socket))
                _ready.Add(_interests[socket].Token);
        }

        return CollectionsMarshal.AsSpan(_ready);
    }

    public void ListInterests(List<Socket> reads, List<Socket> writes)
    {
        foreach (var (socket, interest) in _interests)
        {
            if (interest.Reads)
                reads.Add(socket);
            if (interest.Writes)
                writes.Add(socket);
        }
    }

    /// <summary>Leaves the sockets open.</summary>
    public void Dispose()
    {
        if (Descriptor >= 0)
            _ = Libc.Close(Descriptor);
        Descriptor = -1;
        _interests.Clear();
    }

    private unsafe void Tell(int operation, Socket socket, Interest interest)
    {
        if (Descriptor < 0)
            return;
        var request = stackalloc int[4];
        request[0] = (interest.Reads ? Libc.PollIn : 0) | (interest.Writes ? Libc.PollOut : 0);
        request[TokenAt] = interest.Token;
        Libc.Check(Libc.EpollControl(Descriptor, operation, (int)socket.Handle, request), "epoll_ctl");
    }

    private readonly record struct Interest(int Token, bool Reads, bool Writes);
}
