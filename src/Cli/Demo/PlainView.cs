using Gavel.Venue;

namespace Gavel.Cli;

/// <summary>For a pipe or a log: a line for each auction as it ends, and one for the load every second.</summary>
internal sealed class PlainView(TextWriter output) : IDemoView
{
    public void Say(string line) => output.WriteLine(line);

    /// <summary>Without the token, because this may be going to a log.</summary>
    public void Offer(DashboardAccess dashboard, string accessFile) =>
        Say($"The dashboard is at {dashboard.Url}; its token is in {accessFile}");

    public void Show(DemoState state, Func<bool> nextFrame)
    {
        var auctionsShown = 0;
        for (var (frame, more) = (1, true); more; frame++)
        {
            more = nextFrame();
            for (; auctionsShown < state.Tally.Auctions.Count; auctionsShown++)
                Say(Describe(state.Tally.Auctions[auctionsShown], state.Venue.Series));
            if (frame % EngineLoad.SlicesPerSecond == 0)
                Say(DescribeLoad(state));
        }
    }

    private static string Describe(AuctionOutcome auction, SeriesCatalog catalog) =>
        $"  {AuctionNames.Of(auction.Start.Type)} {DemoText.Series(auction, catalog)}, {DemoText.Order(auction)}: "
        + $"{Wording.NameOf(auction.End.Cause)}, grace used {DemoText.Duration(auction.End.GraceUsedNs)}, "
        + $"responses {DemoText.Responses(auction)}, improved by {DemoText.Dollars(auction.ImprovementDollars)}";

    private static string Describe(EngineWatch engine, LoadSlice second) =>
        $"{engine.Classes} {second.Requests:N0} messages/s, queue up to {second.PeakDepth:N0}";

    private static string DescribeLoad(DemoState state)
    {
        var engines = state.Engines.Select(engine => Describe(engine, state.LastSecondOf(engine)));
        var roundTrip = DemoText.Duration(state.Crowd.RoundTrips.At(50));
        return $"{DemoText.Phase(state)}: {string.Join("; ", engines)}; order to answer p50 {roundTrip}";
    }
}
