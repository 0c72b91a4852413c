using Gavel.Protocol;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.OrderHandler;

/// <summary>A request of the order handler's own, which waits for a link however long that takes.</summary>
internal interface IDeferredRequest
{
    /// <summary>The link can take one request now.</summary>
    void Send();
}

/// <summary>
/// The link to one engine, at whichever of its replicas leads. It is up from the engine's welcome until anything breaks, and
/// takes requests only then. docs/protocols/links.md has the protocol. This part sends; the other hears.
/// </summary>
internal sealed partial class EngineLink
{
    /// <summary>More than the largest request, a cross with ten contras and a hundred leg prices.</summary>
    public const int MaxRequestLength = 2048;

    private const int RepliesPerAck = 4096;
    private const long HelloRetryNs = 100 * Nanos.PerMillisecond;

    private readonly int _gateway;
    private readonly IReadOnlyList<IMessageStream> _replicas;
    private readonly IClock _clock;
    private readonly Dictionary<ushort, Route> _routes = [];
    private readonly Queue<IDeferredRequest> _deferred = new();
    private readonly SentRequests _sent;
    private IMessageStream _stream;
    private int _connections;
    private bool _owesHello = true;
    private long _nextHelloNs;
    private long _nonce;
    private long _acknowledged;

    /// <param name="replicas">A stream to each address at which the engine may be.</param>
    public EngineLink(int unit, int gateway, IReadOnlyList<IMessageStream> replicas, IClock clock, Random random)
    {
        (Unit, _gateway, _replicas, _stream, _clock) = (unit, gateway, replicas, replicas[0], clock);
        _sent = new SentRequests(random, port => _routes[port]);
    }

    /// <summary>Raised when the link comes up or goes down.</summary>
    public event Action<EngineLink>? Changed;

    /// <summary>The engine's id.</summary>
    public int Unit { get; }

    public bool IsUp { get; private set; }

    /// <summary>Whether the link takes no request for now.</summary>
    public bool IsBackPressured => _sent.IsBackPressured;

    public long NextDeadlineNs => _owesHello ? (CanSayHello ? _nextHelloNs : long.MaxValue) : (IsBroken ? 0 : long.MaxValue);

    private bool IsBroken => !_stream.IsConnected || _stream.Connections != _connections;

    private bool CanSayHello => Run != 0 && _stream.IsConnected;

    public void Add(ushort port, Route route) => _routes.Add(port, route);

    /// <summary>Returns the key by which the request's route will hear of it.</summary>
    public long Send(ReadOnlySpan<byte> request)
    {
        if (!IsUp || IsBackPressured)
            throw new InvalidOperationException($"The link to engine {Unit} cannot take a request now.");
        var key = _sent.Add(request, _clock.NowNs);
        _sent.OfferTo(_stream);
        return key;
    }

    /// <summary>Queues a request ahead of all that members send from now on. Follow it with <see cref="SendDeferred"/>.</summary>
    public void Defer(IDeferredRequest request) => _deferred.Enqueue(request);

    /// <summary>Leaves requests waiting only if the link is down or full, so that no other can overtake them.</summary>
    public void SendDeferred()
    {
        while (IsUp && !IsBackPressured && _deferred.TryDequeue(out var request))
            request.Send();
    }

    public int DoWork()
    {
        if (!_owesHello && IsBroken)
            StartOver();
        if (!IsUp)
            return _owesHello && CanSayHello && _clock.NowNs >= _nextHelloNs ? SayHello() : 0;

        var work = _sent.OfferTo(_stream);
        SendDeferred();
        if (_heard.Last - _acknowledged < RepliesPerAck || !_stream.TryOffer(new LinkAck { LastReply = _heard.Last }))
            return work;
        _acknowledged = _heard.Last;
        return work + 1;
    }

    /// <summary>Takes the link down until a new hello is answered. Until that is said, replies in sequence still count.</summary>
    private void StartOver()
    {
        (_owesHello, _nextHelloNs) = (true, 0);
        SetUp(false);
    }

    private void SetUp(bool isUp)
    {
        if (IsUp == isUp)
            return;
        IsUp = isUp;
        Changed?.Invoke(this);
    }

    private int SayHello()
    {
        (_nonce, _speaker, _connections) = (_sent.NextNonce(), null, _stream.Connections);
        _nextHelloNs = _clock.NowNs + HelloRetryNs;
        foreach (var (port, route) in _routes)
        {
            var (run, last) = route.Position;
            var position = new LinkPosition { Nonce = _nonce, Port = port, HeardRun = run, LastSequence = (uint)last };
            if (last != 0 && !_stream.TryOffer(position))
                return 0;
        }

        _owesHello = !_stream.TryOffer(new LinkHello
        {
            Nonce = _nonce,
            Gateway = (byte)_gateway,
            Run = Run,
            HeardRun = _heard.Run,
            LastReply = _heard.Last,
        });
        return _owesHello ? 0 : 1;
    }
}
