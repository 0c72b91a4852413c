using Gavel.Audit;
using Gavel.Simulation;
using Gavel.Venue;

namespace Gavel.Cli;

/// <summary>How the demo's views and summary word their figures.</summary>
internal static class DemoText
{
    public static string Dollars(decimal amount) => $"${amount:N0}";

    public static string Phase(DemoState state) => state.Crowd.Phase switch
    {
        CrowdPhase.Opening => "making markets",
        CrowdPhase.Trading => $"trading, {Math.Floor(state.Crowd.TimeTraded.TotalSeconds)} of {state.Duration.TotalSeconds} s",
        _ => "closing",
    };

    public static string Name(AuctionRecord auction) => $"{AuctionNames.Of(auction.Type)} {auction.Series}";

    public static string Cause(AuctionRecord ended) => Wording.NameOf(ended.Cause!.Value);

    public static string Order(AuctionRecord auction) =>
        $"{Wording.NameOf(auction.Side)} {auction.Quantity} @ {auction.Price}";

    /// <summary>Those counted, then any that were not: "3, 1 late".</summary>
    public static string Responses(AuctionRecord auction) =>
        $"{auction.Counted}{IfAny(auction.Missed, "missed")}{IfAny(auction.Late, "late")}";

    private static string IfAny(int count, string what) => count > 0 ? $", {count} {what}" : "";
}
