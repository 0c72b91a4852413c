using Gavel.Protocol;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.OrderHandler;

/// <summary>What carries the links: a publication to each engine, and one subscription for all their replies.</summary>
internal sealed class AeronLinks : IDisposable
{
    /// <summary>An engine that sends no status message for this long is unavailable.</summary>
    public const long EngineTimeoutNs = 3 * Nanos.PerSecond;

    private readonly Dictionary<int, Publication> _requestsByUnit;
    private readonly Subscription _replies;

    /// <param name="socket">Bound to the gateway's link address. It is closed with this.</param>
    public AeronLinks(
        IDatagramSocket socket, int gateway, IReadOnlyList<EngineSettings> engines, EngineClock clock, LinkFactory? links = null)
    {
        links ??= LinkFactory.Real;

        // Replies need no common order, so one engine's lost datagram holds up no other's.
        var streamIds = engines.Select(engine => LinkStreams.FromEngine(engine.Id));
        _replies = links.Subscribe(socket, streamIds, clock, new SubscriptionOptions { GapHoldNs = 0 });

        var options = new PublicationOptions { ReceiverTimeoutNs = EngineTimeoutNs };
        _requestsByUnit = engines.ToDictionary(
            engine => engine.Id, engine => links.Publish(engine.Link, LinkStreams.FromGateway(gateway), clock, options));
    }

    public long NextDeadlineNs
    {
        get
        {
            var deadlineNs = _replies.NextDeadlineNs;
            foreach (var requests in _requestsByUnit.Values)
                deadlineNs = Math.Min(deadlineNs, requests.NextDeadlineNs);
            return deadlineNs;
        }
    }

    public IRequestStream StreamTo(int unit) => new RequestStream(_requestsByUnit[unit]);

    public void Attach(WaitSet waits)
    {
        _replies.Attach(waits);
        foreach (var requests in _requestsByUnit.Values)
            requests.Attach(waits);
    }

    public int Receive(OrderRouter router) => _replies.Poll(router);

    /// <summary>Sends what was offered since the last call, many requests to a datagram.</summary>
    public int Send()
    {
        var work = 0;
        foreach (var requests in _requestsByUnit.Values)
            work += requests.DoWork();
        return work;
    }

    public void Dispose()
    {
        foreach (var requests in _requestsByUnit.Values)
            requests.Dispose();
        _replies.Dispose();
    }

    private sealed class RequestStream(Publication publication) : IRequestStream
    {
        public bool IsConnected => publication.IsConnected;

        public int Connections => publication.Connections;

        public OfferResult Offer(ReadOnlySpan<byte> message) => publication.Offer(message);
    }
}
