using Gavel.Audit;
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
        for (var (frame, more) = (1, true); more; frame++)
        {
            more = nextFrame();
            state.Auctions.News.ForEach(auction => Say(Describe(auction)));
            if (frame % EngineLoad.SlicesPerSecond == 0)
                Say(DescribeLoad(state));
        }
    }

    private static string Describe(AuctionRecord auction) =>
        $"  {DemoText.Name(auction)}, {DemoText.Order(auction)}: "
        + $"{DemoText.Cause(auction)}, grace used {Shown.Duration(auction.GraceUsedNs)}, "
        + $"responses {DemoText.Responses(auction)}, improved by {DemoText.Dollars(auction.ImprovementDollars)}";

    private static string Describe(EngineWatch engine, LoadSlice second) =>
        $"{engine.Classes} {second.Requests:N0} messages/s, queue up to {second.PeakDepth:N0}";

    private static string DescribeLoad(DemoState state)
    {
        var engines = state.Engines.Select(engine => Describe(engine, state.LastSecondOf(engine)));
        var roundTrip = Shown.Duration(state.Crowd.RoundTrips.NsAt(50));
        return $"{DemoText.Phase(state)}: {string.Join("; ", engines)}; order to answer p50 {roundTrip}";
    }
}
