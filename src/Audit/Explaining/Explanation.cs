namespace Gavel.Audit;

/// <summary>One auction's timeline. Its names are the keys of <c>gavel explain --json</c>.</summary>
/// <param name="Why">Why it ended when it did, as a sentence or two.</param>
/// <param name="EndedAtNs">From its start, like every time here. Null while it runs.</param>
/// <param name="Backlog">What the matcher handled between the period's end and the execution.</param>
/// <param name="WithMissed">Null if it missed none.</param>
internal sealed record Explanation(
    AuctionRow Auction,
    string Why,
    long? EndedAtNs,
    IReadOnlyList<Traffic> Backlog,
    IReadOnlyList<ExplainedResponse> Responses,
    IReadOnlyList<AllocationStep> Allocation,
    Alternative? WithMissed);

/// <summary>So many messages of one type from one firm. Market data and the engine's own commands have no firm.</summary>
internal sealed record Traffic(string Message, string Firm, long Count);

/// <param name="Fate"><c>counted</c>, <c>missed</c>, <c>late</c> or <c>rejected</c>.</param>
/// <param name="Reason">Only of a rejected one.</param>
/// <param name="Ahead">What the matcher finished or took while this waited, most first.</param>
internal sealed record ExplainedResponse(
    string Order, string Firm, int Qty, decimal Px, string Received, long ReceivedAtNs, long WaitNs, string Fate, string? Reason,
    int Filled, IReadOnlyList<Traffic> Ahead);

/// <param name="Auctioned">The auctioned order that traded; a SCOA has several.</param>
/// <param name="With">Who took the other side, and in what standing.</param>
/// <param name="Left">What was left of the auction after this step.</param>
internal sealed record AllocationStep(
    long AtNs, int Qty, decimal Px, string Auctioned, string With, string? Order, string? Firm, int Left,
    decimal ImprovementDollars);

/// <summary>The same auction, allocated by the matcher with its missed responses in it.</summary>
/// <param name="GainDollars">The price improvement beyond what it really gave.</param>
internal sealed record Alternative(IReadOnlyList<AllocationStep> Allocation, decimal ImprovementDollars, decimal GainDollars);
