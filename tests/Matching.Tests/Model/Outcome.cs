namespace Gavel.Matching.Tests.Model;

/// <summary>
/// The words in which the matcher's events and the reference model's are compared. Orders are numbered as they are accepted.
/// </summary>
internal static class Outcome
{
    private const long OrdersPerUnit = 1_000_000_000_000_000;

    public static string Accepted(long order) => $"#{order} accepted";

    public static string Rejected(Reason reason) => $"rejected: {reason}";

    public static string Modified(long order, int leaves) => $"#{order} modified, {leaves} open";

    public static string Cancelled(long order, int quantity, Reason reason) => $"cancel #{order} {quantity}: {reason}";

    public static string Restated(long order, Restatement why, int leaves, decimal price) =>
        why == Restatement.Decremented ? $"#{order} {why} to {leaves}" : $"#{order} {why} {leaves} @{price:0.00##}";

    public static string Traded(long buy, long sell, int quantity, decimal price, bool inAuction) =>
        $"trade {quantity} @{price:0.00##} #{buy} #{sell}{(inAuction ? " in auction" : "")}";

    public static string Quoted(long order, QuoteResult result, Reason reason) => $"quote #{order} {result} {reason}";

    public static string Triggered(long order) => $"#{order} triggered";

    public static string Tripped(Efid efid, RiskScope scope, RiskKind kind) => $"{efid} trips {scope} {kind}";

    public static string MassCancelled(int count) => $"{count} cancelled in all";

    public static string Started(AuctionType type, long order, int quantity, decimal price) =>
        $"{type} starts for #{order} {quantity} @{price:0.00##}";

    public static string Ended(AuctionType type, AuctionEndCause cause) => $"{type} ends: {cause}";

    public static List<string> Of(List<Message> events) => Tidy(events.SelectMany(Lines));

    /// <summary>The rules give no order to cancels that happen together, so each run of them is sorted.</summary>
    public static List<string> Tidy(IEnumerable<string> lines)
    {
        var (tidy, cancels) = (new List<string>(), new SortedSet<string>(StringComparer.Ordinal));
        foreach (var line in lines)
        {
            if (line.StartsWith("cancel", StringComparison.Ordinal) && cancels.Add(line))
                continue;
            tidy.AddRange([.. cancels, line]);
            cancels.Clear();
        }

        return [.. tidy, .. cancels];
    }

    private static long Number(long orderId) => orderId % OrdersPerUnit;

    private static IEnumerable<string> Lines(Message message) => message.Body switch
    {
        OrderAccepted e => [Accepted(Number(e.OrderId))],
        CrossAccepted => message.All<CrossAccepted.OrdersEntry>().Select(e => Accepted(Number(e.OrderId))),
        QuotesAnswered => message.All<QuotesAnswered.EntriesEntry>().Select(e => Quoted(Number(e.OrderId), e.Result, e.Reason)),
        Protocol.Rejected e => [Rejected(e.Reason)],
        OrderModified e => [Modified(Number(e.OrderId), e.Leaves)],
        OrderCancelled e => [Cancelled(Number(e.OrderId), e.Quantity, e.Reason)],
        OrderCancelledQuietly e => [Cancelled(Number(e.OrderId), e.Quantity, e.Reason)],
        QuoteCancelled e => [Cancelled(Number(e.OrderId), e.Quantity, e.Reason)],
        OrderRestated e => [Restated(Number(e.OrderId), e.Why, e.Leaves, e.WorkingPrice.ToDollars())],
        Trade e => [Traded(Number(e.BuyOrderId), Number(e.SellOrderId), e.Quantity, e.Price.ToDollars(), e.AuctionId != 0)],
        StopTriggered e => [Triggered(Number(e.OrderId))],
        RiskTripped e => [Tripped(e.Efid, e.Scope, e.Kind)],
        Protocol.MassCancelled e => [MassCancelled(e.Count)],
        AuctionStarted e =>
            [Started(e.Type, Number(message.All<AuctionStarted.OrdersEntry>()[0].OrderId), e.Quantity, e.Price.ToDollars())],
        AuctionEnded e => [Ended(e.Type, e.Cause)],
        _ => [],
    };
}
