using System.Net.Sockets;

namespace Gavel.Transport;

/// <summary>
/// Everything that ends one thread's wait. A socket ends it for as long as it is readable, so its owner must read it.
/// That thread owns the set; only <see cref="Wake"/> may be called by others.
/// </summary>
internal abstract class WaitSet : IDisposable
{
    private const int Awake = 0;
    private const int Signalled = 1;
    private const int Blocked = 2;

    private readonly Lock _gate = new();
    private int _state;
    private bool _isDisposed;

    protected List<SocketWatch> Watches { get; } = [];
    protected List<SocketSet> Sets { get; } = [];

    /// <param name="portable">Uses only what .NET offers everywhere, as happens anyway off Linux.</param>
    public static WaitSet Create(bool portable = false) =>
        Libc.IsAvailable && !portable ? new LinuxWaitSet() : new PortableWaitSet();

    /// <summary>For a few sockets, since each costs time in every wait. Many belong in a <see cref="SocketSet"/>.</summary>
    public SocketWatch Add(Socket socket)
    {
        Watches.Add(new SocketWatch(socket));
        return Watches[^1];
    }

    public void Add(SocketSet sockets) => Sets.Add(sockets);

    public void Add(WakeSignal signal) => signal.ConnectTo(this);

    /// <summary>Ends the present wait, or else the next one.</summary>
    public void Wake()
    {
        if (Interlocked.Exchange(ref _state, Signalled) != Blocked)
            return;
        lock (_gate)
        {
            if (!_isDisposed)
                Interrupt();
        }
    }

    /// <summary>Blocks until something is ready or the time is up. It may return early. Closed sockets leave the set.</summary>
    public void Wait(long timeoutNs)
    {
        if (Interlocked.CompareExchange(ref _state, Blocked, Awake) == Awake)
        {
            Watches.RemoveAll(static watch => watch.Socket.SafeHandle.IsClosed);
            Block(Math.Max(0, timeoutNs));
        }

        Interlocked.Exchange(ref _state, Awake);
    }

    public void Dispose()
    {
        lock (_gate)
        {
            if (!_isDisposed)
                Release();
            _isDisposed = true;
        }
    }

    protected abstract void Block(long timeoutNs);

    protected abstract void Interrupt();

    protected abstract void Release();
}
