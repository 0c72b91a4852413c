using Gavel.Matching;
using Gavel.Protocol;

namespace Gavel.Audit;

/// <summary>What started an auction: an order, by its member's name for it. A SCOA's rounds share their first order.</summary>
internal readonly record struct AuctionOrigin(ushort Port, ClOrdId Order, AuctionType Type, int Round);

/// <summary>
/// Knows one matcher's recent auctions by their origins. Ids will not do across matchers: they shift for good as soon as one
/// refuses a cross, or exposes an order, that another does not.
/// </summary>
internal sealed class AuctionOrigins(Matcher matcher)
{
    /// <summary>This many are kept, and beyond them those that a timely response could still name.</summary>
    private const int Kept = 4_096;

    private readonly Dictionary<long, AuctionOrigin> _origins = [];
    private readonly Dictionary<AuctionOrigin, long> _ids = [];
    private readonly PriorityQueue<long, long> _byEnd = new();
    private readonly Dictionary<long, HashSet<long>> _bundles = [];

    /// <summary>Lower ids are of auctions from before the recording, which every matcher numbers alike.</summary>
    public long FirstId { get; private set; } = long.MaxValue;

    public AuctionOrigin? OriginOf(long auctionId) => _origins.TryGetValue(auctionId, out var origin) ? origin : null;

    public long? Find(in AuctionOrigin origin) => _ids.TryGetValue(origin, out var id) ? id : null;

    /// <summary>Call it with a command's events, before the matcher handles another.</summary>
    public void Note(ReadOnlySpan<byte> events, long queueNs)
    {
        (long Id, HashSet<long>? Orders) lastRound = default;
        foreach (var message in new MessageList(events))
        {
            var template = Schema.TemplateOf(message);
            var endedId = template == Template.AuctionEnded ? SbeReader.View<AuctionEnded>(message).AuctionId : 0;
            if (template == Template.AuctionStarted)
                Start(message, lastRound, queueNs);
            else if (endedId != 0 && _bundles.Remove(endedId, out var orders))
                lastRound = (endedId, orders);
        }
    }

    private void Start(ReadOnlySpan<byte> message, (long Id, HashSet<long>? Orders) lastRound, long queueNs)
    {
        var reader = new SbeReader(message);
        var started = reader.Read<AuctionStarted>();
        FirstId = Math.Min(FirstId, started.AuctionId);
        if (matcher.FindAuction(started.AuctionId) is not { Order: var order })
            return;

        var origin = new AuctionOrigin(order.Port, order.ClOrdId, started.Type, Round: 1);
        if (started.Type == AuctionType.Scoa)
        {
            var bundle = _bundles[started.AuctionId] = [];
            for (var left = reader.ReadGroup<AuctionStarted.OrdersEntry>(); left > 0; left--)
                bundle.Add(reader.ReadEntry<AuctionStarted.OrdersEntry>().OrderId);
            if (lastRound.Orders?.Contains(order.Id) == true && OriginOf(lastRound.Id) is { } last)
                origin = last with { Round = last.Round + 1 };
        }

        (_origins[started.AuctionId], _ids[origin]) = (origin, started.AuctionId);
        _byEnd.Enqueue(started.AuctionId, started.EndNs);
        ForgetEndedBefore(queueNs - (AuctionLimits.PeriodPlusGraceMs * Limits.NsPerMs));
    }

    private void ForgetEndedBefore(long timeNs)
    {
        while (_byEnd.Count > Kept && _byEnd.TryPeek(out var id, out var endNs) && endNs < timeNs)
        {
            _origins.Remove(_byEnd.Dequeue(), out var origin);
            if (Find(origin) == id)
                _ids.Remove(origin);
        }
    }
}
