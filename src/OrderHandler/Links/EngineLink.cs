using Gavel.Protocol;
using Gavel.Transport;

namespace Gavel.OrderHandler;

/// <summary>The stream that carries requests to one engine, in order.</summary>
internal interface IRequestStream
{
    bool IsConnected { get; }

    /// <summary>How many times it has become connected. A change means that what was sent before may never arrive.</summary>
    int Connections { get; }

    OfferResult Offer(ReadOnlySpan<byte> message);
}

/// <summary>A request of the order handler's own, which waits for a link however long that takes.</summary>
internal interface IDeferredRequest
{
    /// <summary>The link can take one request now.</summary>
    void Send();
}

/// <summary>
/// The link to one engine. It is up from the engine's welcome until the stream fails, and carries requests only then.
/// The hello waits its turn in the engine's queue, so a welcome also says that everything sent before it has been dealt with.
/// </summary>
internal sealed class EngineLink(int unit, int gateway, IRequestStream stream)
{
    public const long HelloIntervalNs = 100 * Nanos.PerMillisecond;

    /// <summary>More than the largest request, a cross with ten contras and a hundred leg prices.</summary>
    public const int MaxRequestLength = 2048;

    private readonly byte[] _held = new byte[MaxRequestLength];
    private readonly Queue<IDeferredRequest> _deferred = new();
    private int _heldLength;
    private long _nonce = Random.Shared.NextInt64();
    private long _nextHelloNs;
    private int _connections;

    /// <summary>The engine's id.</summary>
    public int Unit => unit;

    public bool IsUp { get; private set; }

    /// <summary>Whether the stream has refused a request. The link holds it, and takes no other until it has gone.</summary>
    public bool IsBackPressured => _heldLength > 0;

    /// <summary>Raised when the link comes up or goes down.</summary>
    public event Action<EngineLink>? Changed;

    public long NextDeadlineNs => IsUp ? (IsBroken ? 0 : long.MaxValue) : (stream.IsConnected ? _nextHelloNs : long.MaxValue);

    private bool IsBroken => !stream.IsConnected || stream.Connections != _connections;

    public void Send(ReadOnlySpan<byte> request)
    {
        if (!IsUp || IsBackPressured)
            throw new InvalidOperationException($"The link to engine {unit} cannot take a request now.");
        if (stream.Offer(request) == OfferResult.Accepted)
            return;
        request.CopyTo(_held);
        _heldLength = request.Length;
    }

    /// <summary>Queues a request ahead of all that members send from now on. Follow it with <see cref="SendDeferred"/>.</summary>
    public void Defer(IDeferredRequest request) => _deferred.Enqueue(request);

    /// <summary>Leaves requests waiting only if the link is down or full, so that no other can overtake them.</summary>
    public void SendDeferred()
    {
        while (IsUp && !IsBackPressured && _deferred.TryDequeue(out var request))
            request.Send();
    }

    public int DoWork(long nowNs)
    {
        if (IsBroken)
            StartOver();
        if (!IsUp)
            return stream.IsConnected && nowNs >= _nextHelloNs ? SayHello(nowNs) : 0;
        if (!IsBackPressured || stream.Offer(_held.AsSpan(0, _heldLength)) != OfferResult.Accepted)
            return 0;
        _heldLength = 0;
        SendDeferred();
        return 1;
    }

    /// <summary>Brings the link up, if this is the first answer to its latest hello.</summary>
    public bool TryAccept(in LinkWelcome welcome)
    {
        if (IsUp || welcome.Nonce != _nonce || welcome.Unit != unit)
            return false;
        IsUp = true;
        Changed?.Invoke(this);
        return true;
    }

    /// <summary>Takes the link down until the engine has answered a new hello.</summary>
    private void StartOver()
    {
        _connections = stream.Connections;
        _heldLength = 0;
        _nonce++;
        _nextHelloNs = 0;
        if (!IsUp)
            return;
        IsUp = false;
        Changed?.Invoke(this);
    }

    private int SayHello(long nowNs)
    {
        var writer = new SbeWriter(_held);
        writer.Write(new LinkHello { Nonce = _nonce, Gateway = (byte)gateway });
        _nextHelloNs = nowNs + HelloIntervalNs;
        return stream.Offer(writer.Written) == OfferResult.Accepted ? 1 : 0;
    }
}
