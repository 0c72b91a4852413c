using Gavel.Protocol;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.OrderHandler;

/// <summary>What carries the links: a publication to each replica of each engine, and one subscription for all replies.</summary>
internal sealed class AeronLinks : IDisposable
{
    /// <summary>An engine that sends no status message for this long is unavailable.</summary>
    private const long EngineTimeoutNs = 3 * Nanos.PerSecond;

    private readonly Publication[] _requests;
    private readonly ILookup<int, IMessageStream> _requestsByUnit;
    private readonly Subscription _replies;

    /// <param name="socket">Bound to the gateway's link address. It is closed with this.</param>
    public AeronLinks(
        IDatagramSocket socket, int gateway, IReadOnlyList<EngineSettings> engines, EngineClock clock, LinkFactory links)
    {
        var replicas = engines.SelectMany(engine => engine.Processes()).ToList();
        var senders = replicas.ToDictionary(
            one => LinkStreams.FromEngine(one.Id, one.Replica), one => HostList.Of(one.Link.Address));

        // Replies need no common order, so one engine's lost datagram holds up no other's.
        _replies = links.Subscribe(socket, senders.Keys, clock, new SubscriptionOptions { GapHoldNs = 0, Senders = senders });

        var options = new PublicationOptions { Source = socket.LocalEndPoint.Address, ReceiverTimeoutNs = EngineTimeoutNs };
        _requests = [.. replicas.Select(one => links.Publish(one.Link, LinkStreams.FromGateway(gateway), clock, options))];
        _requestsByUnit = replicas.Zip(_requests).ToLookup(pair => pair.First.Id, IMessageStream (pair) => pair.Second);
    }

    /// <summary>Datagrams that named an engine's stream, and came from another address than that engine's.</summary>
    public long ForeignDatagrams => _replies.Counters.ForeignDatagrams;

    public long NextDeadlineNs
    {
        get
        {
            var deadlineNs = _replies.NextDeadlineNs;
            foreach (var requests in _requests)
                deadlineNs = Math.Min(deadlineNs, requests.NextDeadlineNs);
            return deadlineNs;
        }
    }

    public IReadOnlyList<IMessageStream> StreamsTo(int unit) => [.. _requestsByUnit[unit]];

    public void Attach(WaitSet waits)
    {
        _replies.Attach(waits);
        foreach (var requests in _requests)
            requests.Attach(waits);
    }

    public int Receive(OrderRouter router) => _replies.Poll(router);

    /// <summary>Sends what was offered since the last call, many requests to a datagram.</summary>
    public int Send()
    {
        var work = 0;
        foreach (var requests in _requests)
            work += requests.DoWork();
        return work;
    }

    public void Dispose()
    {
        foreach (var requests in _requests)
            requests.Dispose();
        _replies.Dispose();
    }
}
