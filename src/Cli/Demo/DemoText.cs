using Gavel.Protocol;
using Gavel.Simulation;
using Gavel.Venue;

namespace Gavel.Cli;

/// <summary>How the demo's views and summary word their figures.</summary>
internal static class DemoText
{
    /// <summary>In the unit that suits it: 850 ns, 42 µs, 3.1 ms.</summary>
    public static string Duration(long? ns) => ns switch
    {
        null => "-",
        < 1_000 => $"{ns} ns",
        < 1_000_000 => $"{ns / 1_000} µs",
        < 100_000_000 => $"{ns / 1e6:0.0} ms",
        _ => $"{ns / 1e6:N0} ms",
    };

    public static string Duration(TimeSpan? time) => Duration(time?.Ticks * TimeSpan.NanosecondsPerTick);

    public static string Dollars(decimal amount) => $"${amount:N0}";

    public static string Phase(DemoState state) => state.Crowd.Phase switch
    {
        CrowdPhase.Opening => "making markets",
        CrowdPhase.Trading => $"trading, {Math.Floor(state.Crowd.TimeTraded.TotalSeconds)} of {state.Duration.TotalSeconds} s",
        _ => "closing",
    };

    /// <summary>As traders write it: SPXW 05Jan24 4700 C. A spread has no room for its expiry: SPXW 4700/4725 C.</summary>
    public static string Series(AuctionOutcome auction, SeriesCatalog catalog)
    {
        List<OsiSymbol> legs = [];
        foreach (var id in auction.Instrument?.Legs.Select(leg => leg.Series) ?? [auction.Start.Series])
        {
            if (catalog.TryFind(id, out var series))
                legs.Add(series.Osi);
        }

        var strikes = string.Join('/', legs.Select(leg => $"{leg.Strike.ToDollars():0.###}").Distinct());
        var kinds = string.Join('/', legs.Select(leg => leg.PutOrCall.ToString()[0]).Distinct());
        return legs switch
        {
            [] => FeedSymbol.Of(auction.Start.Series),
            [var only] => $"{only.Root} {only.ExpiryDate:ddMMMyy} {strikes} {kinds}",
            _ => $"{legs[0].Root} {strikes} {kinds}",
        };
    }

    public static string Order(AuctionOutcome auction) =>
        $"{Wording.NameOf(auction.Start.Side)} {auction.Start.Quantity} @ {auction.Start.Price}";

    /// <summary>Those counted, then any that were not: "3, 1 late".</summary>
    public static string Responses(AuctionOutcome auction) =>
        $"{auction.End.Responses}{IfAny(auction.Missed, "missed")}{IfAny(auction.Late, "late")}";

    private static string IfAny(int count, string what) => count > 0 ? $", {count} {what}" : "";
}
