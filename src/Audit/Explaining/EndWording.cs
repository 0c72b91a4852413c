using System.Globalization;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Audit;

/// <summary>Says why an auction ended when it did.</summary>
internal static class EndWording
{
    public static string Milliseconds(long ns) => string.Create(CultureInfo.InvariantCulture, $"{ns / 1e6:#,0.000} ms");

    /// <param name="backlog">What the matcher handled between the period's end and the execution.</param>
    public static string Why(AuctionRecord auction, IReadOnlyList<Traffic> backlog)
    {
        var grace = Milliseconds(auction.GraceUsedNs);
        var handled = Wording.Counted(backlog.Sum(traffic => traffic.Count), "message");
        return auction.Cause switch
        {
            null => "It is still running, or the engine stopped before it ended.",
            AuctionEndCause.CaughtUp when auction.GraceUsedNs == 0 =>
                "Its period ended with nothing in the queue that had been received in time, so it executed at once.",
            AuctionEndCause.CaughtUp when backlog.Count == 0 =>
                $"Its period ended with nothing in the queue. The engine made sure of that, and executed it {grace} later.",
            AuctionEndCause.CaughtUp =>
                $"When its period ended, the engine went on with {handled} received in time. It caught up after {grace}, "
                + "and executed the auction (Rule 5.25(c)).",
            AuctionEndCause.Ceiling when auction.Type.IsFlex() =>
                "A FLEX auction has no grace, so it executed when its period ended, without waiting for the queue.",
            AuctionEndCause.Ceiling =>
                $"The class's ceiling was reached before the engine had caught up with the period's end. It executed {grace} "
                + $"after that end, having handled {handled} meanwhile (Rule 5.25(c)).",
            AuctionEndCause.Early => $"It ended early, {When(auction)}, because {EarlyCause(auction)}.",
            _ => $"It was cancelled without an allocation, {When(auction)}, because {CancelCause(auction)}.",
        };
    }

    private static string When(AuctionRecord auction) => auction.ExecutedNs <= auction.EndNs
        ? $"{Milliseconds(auction.EndNs - auction.ExecutedNs)} before its period was up"
        : $"{Milliseconds(auction.GraceUsedNs)} into its grace";

    private static string EarlyCause(AuctionRecord auction) => auction switch
    {
        { EndedBy: { } firm, EndedIn.Kind: Template.QuoteUpdate } => $"of a quote from {firm}",
        { EndedBy: { } firm } => $"of an order from {firm}",
        { Type: AuctionType.Sum } when auction.Filled == auction.Quantity => "the exposed order was filled",
        { EndedIn.Kind: Template.StepDay or Template.Operate } => "the market closed",
        _ => "the market moved past its price",
    };

    private static string CancelCause(AuctionRecord auction) => auction.EndedIn.Kind switch
    {
        Template.StartEngine => "the engine restarted, and the queue that it had is lost",
        Template.CancelOrder or Template.MassCancel => "its order was cancelled",
        Template.ModifyOrder => "its order was changed",
        Template.Operate => "the operator halted or closed the class",
        Template.StepDay => "the market closed",
        Template.UnderlyingState => "the underlying was halted or reached a limit state",
        Template.AwayQuote when auction.Type == AuctionType.Sum => "the better price on another exchange went away",
        _ => "its order was cancelled, or could no longer trade",
    };
}
