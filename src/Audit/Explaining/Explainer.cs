using System.Globalization;
using Gavel.Protocol;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.Audit;

/// <summary>
/// Explains one auction in up to three plays: to find it, to see what its responses waited behind, and, if it missed any, to
/// allocate it with them.
/// </summary>
internal static class Explainer
{
    /// <summary>A late response is looked for until the queue has got this far past the auction.</summary>
    private const long LateForNs = 60 * Nanos.PerSecond;

    /// <summary>Null if the recording does not hold its start.</summary>
    public static Explanation? Explain(Recording recording, long auctionId, IProgress<double>? progress = null)
    {
        var near = recording.From(auctionId, withState: false);
        if (Find(near, auctionId, progress) is not { } auction)
            return null;

        var queue = new QueueAhead(near, auction);
        near.Play(queue, progress, () => queue.IsDone);
        var responses = auction.Responses.Select(response => Show(response, auction, queue, near.Names));
        return new Explanation(
            AuctionRow.Of(auction, near.Names),
            EndWording.Why(auction, queue.Backlog),
            auction.Cause is null ? null : auction.ExecutedNs - auction.StartNs,
            queue.Backlog,
            [.. responses],
            StepsOf(auction),
            auction.Missed == 0 ? null : WithMissed(recording.From(auctionId, withState: true), auction, progress));
    }

    /// <summary>The auction that has this id or, failing that, the latest in which an order of this id was auctioned.</summary>
    /// <exception cref="BadInputException">There is none.</exception>
    public static Explanation Explain(IReadOnlyList<Recording> recordings, string id, IProgress<double>? progress = null)
    {
        if (long.TryParse(id, NumberStyles.None, CultureInfo.InvariantCulture, out var auctionId)
            && recordings.FirstOrDefault(one => one.Unit == Matching.Ids.UnitOf(auctionId)) is { } recording
            && Explain(recording, auctionId, progress) is { } found)
        {
            return found;
        }

        var (latest, holder) = recordings.Select(one => (Auction: LatestWith(id, one, progress), Recording: one))
            .MaxBy(one => one.Auction?.StartNs ?? long.MinValue);
        var trimmed = recordings.Any(one => one.IsPartial) ? ", in what has been kept of the journals" : "";
        return (latest is null ? null : Explain(holder, latest.Id, progress)) ?? throw new BadInputException(
            $"no auction has the id {Wording.Quote(id)}, or an order of that id{trimmed}; \"gavel auctions\" lists them");
    }

    private static AuctionRecord? Find(Recording recording, long id, IProgress<double>? progress)
    {
        AuctionRecord? found = null;
        var isDone = false;
        var tracker = new AuctionTracker(recording.Names, finished: auction => isDone |= auction == found)
        {
            Started = auction =>
            {
                found = auction.Id == id ? auction : found;
                isDone |= auction.Id > id && (found is null || (found.Cause is not null && IsLongAfter(auction, found)));
            },
        };
        recording.Play(tracker, progress, () => isDone);
        return found;
    }

    private static bool IsLongAfter(AuctionRecord later, AuctionRecord ended) =>
        ended.Cause != AuctionEndCause.Ceiling && later.StartNs > ended.ExecutedNs + LateForNs;

    private static AuctionRecord? LatestWith(string order, Recording recording, IProgress<double>? progress)
    {
        AuctionRecord? latest = null;
        var tracker = new AuctionTracker(recording.Names, Offer, held: 0) { Started = Offer };
        recording.Play(tracker, progress);
        tracker.Finish();
        return latest;

        void Offer(AuctionRecord auction)
        {
            if (auction.Id > (latest?.Id ?? 0) && auction.Orders.Exists(party => party.Order == order))
                latest = auction;
        }
    }

    private static Alternative WithMissed(Recording recording, AuctionRecord auction, IProgress<double>? progress)
    {
        var fair = SecondChance.Run(recording, auction, progress);
        return new Alternative(StepsOf(fair), fair.ImprovementDollars, fair.ImprovementDollars - auction.ImprovementDollars);
    }

    private static ExplainedResponse Show(ResponseRecord response, AuctionRecord auction, QueueAhead queue, Names names) => new(
        response.Party.Order,
        response.Party.Firm,
        response.Quantity,
        response.Price.ToDollars(),
        names.Time(response.ReceivedNs),
        response.ReceivedNs - auction.StartNs,
        response.WaitNs,
        Wording.NameOf(response.Fate),
        response.Fate == Fate.Rejected ? response.Reason.Describe() : null,
        auction.Fills.Where(fill => fill.Other?.OrderId == response.Party.OrderId).Sum(fill => fill.Quantity),
        queue.AheadOf(response));

    private static List<AllocationStep> StepsOf(AuctionRecord auction)
    {
        var left = auction.Quantity;
        return auction.Fills.ConvertAll(fill => new AllocationStep(
            fill.TimeNs - auction.StartNs,
            fill.Quantity,
            fill.Price.ToDollars(),
            fill.Auctioned.Order,
            StandingOf(fill),
            fill.Other?.Order,
            fill.Other?.Firm,
            left -= fill.Quantity,
            auction.ImprovementOf(fill.Price, fill.Quantity)));
    }

    private static string StandingOf(FillRecord fill) => fill.Source switch
    {
        Source.Initiator => "initiator",
        Source.Legs => "legs",
        Source.Response => fill.IsCustomer ? "Priority Customer's response" : "response",
        _ => fill.IsCustomer ? "Priority Customer on the book" : "book",
    };
}
