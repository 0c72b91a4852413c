using System.Net;

namespace Gavel.Transport;

/// <summary>Opens the ends of a daemon's links. A simulation overrides it, with its own network, ids and buffer sizes.</summary>
internal class LinkFactory
{
    public static LinkFactory Real { get; } = new();

    /// <summary>For the numbers that a gateway begins with. It must give other values at each start.</summary>
    public virtual Random Random => Random.Shared;

    public virtual Publication Publish(IPEndPoint receiver, int streamId, IClock clock, PublicationOptions? options = null) =>
        Publication.Open(receiver, streamId, clock, options);

    public virtual Subscription Subscribe(
        IDatagramSocket socket, IEnumerable<int> streamIds, EngineClock clock, SubscriptionOptions options) =>
        new(socket, streamIds, clock, options);
}
