using Gavel.Protocol;
using Gavel.Transport;

namespace Gavel.Faults;

/// <summary>Rule 5.25(c), judged by when the network delivered each response, and not by the engine's own stamps.</summary>
internal static class AuctionPromise
{
    public static void Check(World world, SimulatedEngine engine, History history, int graceMs)
    {
        foreach (var (id, auction) in history.Auctions)
        {
            var waitNs = auction.Cause == AuctionEndCause.Ceiling ? graceMs * Nanos.PerMillisecond : 0;
            if (auction.Cause is null)
                throw new FaultFoundException($"auction {id} never ended");
            if (auction.Cause is AuctionEndCause.CaughtUp or AuctionEndCause.Ceiling && auction.EndedNs < auction.EndNs + waitNs)
                throw new FaultFoundException($"auction {id} ended too soon, as {auction.Cause}");
            world.Count($"auctions ended as {auction.Cause}");
        }

        Dictionary<string, (long EarliestNs, long LatestNs)> spans = [];
        engine.Runs.ForEach(run => run.AddTo(spans));
        foreach (var (id, request) in history.Handled)
        {
            // One that came in fragments is not followed.
            if (!spans.TryGetValue(id, out var span))
                continue;
            if (history.Auctions.TryGetValue(request.AuctionId, out var auction))
                world.Count(Judge(id, request, auction, span));
            if (request.ReceivedNs < span.EarliestNs || request.ReceivedNs > span.LatestNs)
                throw new FaultFoundException($"{id} has the receive time {request.ReceivedNs}, outside {span}");
        }
    }

    private static string Judge(string id, Handled response, Auction auction, (long EarliestNs, long LatestNs) span)
    {
        var (isTimely, isLate) = (span.LatestNs < auction.EndNs, span.EarliestNs >= auction.EndNs);
        var wasHeard = response.Record < auction.EndRecord && response.Refusal != Reason.Late;
        if (isLate && response.Refusal is not (Reason.Late or Reason.UnknownAuction))
            throw new FaultFoundException($"the response {id} was late, and its refusal is {response.Refusal}");
        if (isTimely && !wasHeard && auction.Cause == AuctionEndCause.CaughtUp)
            throw new FaultFoundException($"the response {id} was in time and did not count, though its auction caught up");
        if (response.Refusal == Reason.Missed && auction.Cause != AuctionEndCause.Ceiling)
            throw new FaultFoundException($"the response {id} was missed, though its auction ended as {auction.Cause}");
        return isLate ? "responses late" : !isTimely ? "responses too close to call"
            : wasHeard ? "responses in time and heard" : "responses in time but cut off";
    }
}
