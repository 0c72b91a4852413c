using System.CommandLine;
using Gavel.Simulation;
using Gavel.Venue;

namespace Gavel.Cli;

internal static class BotsCommand
{
    private const int MaxSeconds = 7 * 24 * 60 * 60;

    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(5);

    public static Command Create()
    {
        var folder = CommonOptions.VenueFolder();
        var seconds = CommonOptions.Number("--seconds", 1, MaxSeconds, "Trade for this long. By default until Ctrl-C.");
        var command = new Command("bots", "Run simulated makers, traders and responders against a running venue.")
        {
            folder, seconds,
        };
        command.SetAction(parsed => Run(
            parsed.GetRequiredValue(folder),
            parsed.GetValue(seconds) is { } given ? TimeSpan.FromSeconds(given) : TimeSpan.MaxValue));
        return command;
    }

    private static void Run(string folder, TimeSpan duration)
    {
        var venue = VenueFolder.Open(folder);
        using var stop = new StopSignal();
        using var crowd = Crowd.LogIn(venue, stop.Token);
        Console.WriteLine($"Logged in. Making markets in {crowd.Market.SeriesCount:N0} series.");

        var figures = crowd.Figures;
        using (new Timer(_ => Console.WriteLine(Describe(figures)), null, ProgressInterval, ProgressInterval))
            crowd.Run(duration, stop.Token);
        Console.WriteLine($"Logged out after {Describe(figures)}");
    }

    private static string Describe(CrowdFigures figures) =>
        $"{figures.TimeTraded.TotalSeconds:N0} s: {figures.Requests:N0} requests, {figures.Quotes:N0} quotes, "
        + $"{figures.Fills:N0} fills, {figures.Auctions:N0} auctions, {figures.Rejections:N0} rejections";
}
