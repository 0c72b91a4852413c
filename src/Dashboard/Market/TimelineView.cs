using Gavel.Audit;

namespace Gavel.Dashboard;

/// <summary>What is known of an auction without reading the journal again. It grows while the auction runs.</summary>
/// <param name="HasMore">Whether the limit left out any responses or fills.</param>
internal sealed record TimelineView(
    AuctionSummary Auction, long ExecutedNs, string? EndedBy, IReadOnlyList<Party> Orders, IReadOnlyList<Party> Contras,
    IReadOnlyList<ResponseRecord> Responses, IReadOnlyList<FillRecord> Fills, bool HasMore)
{
    public const int MaxListed = 200;

    public static TimelineView Of(AuctionRecord auction, EngineMarket engine) => new(
        AuctionSummary.Of(auction, engine), auction.ExecutedNs, auction.EndedBy, [.. auction.Orders.Take(MaxListed)],
        [.. auction.Contras], [.. auction.Responses.Take(MaxListed)], [.. auction.Fills.Take(MaxListed)],
        Math.Max(auction.Responses.Count, auction.Fills.Count) > MaxListed);
}
