using System.CommandLine;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.Perf;

/// <param name="Lost">Requests of all the trials that were never answered.</param>
internal sealed record ThroughputResult(
    long MessagesPerSecond, long Lost, int Seconds, double P50Us, double P99Us, IReadOnlyList<DaemonCost> Daemons, string Plot)
{
    public override string ToString() => string.Join('\n', [
        $"sustained   {MessagesPerSecond:N0} messages a second for {Seconds} s, {Lost:N0} lost",
        $"latency     p50 {P50Us / 1e3:F1} ms, p99 {P99Us / 1e3:F1} ms",
        .. Daemons,
        $"plot        {Plot}",
    ]);
}

/// <summary>
/// Overloads the venue to see about what it can do, and then offers ever lower rates until it sustains one: everything is
/// answered, half of it promptly, and no backlog is left at the end.
/// </summary>
internal static class ThroughputCommand
{
    private const double WarmUpRate = 100_000;
    private const int FloodMessages = 2_000_000;
    private const double StepDown = 0.9;
    private const int MostTrials = 30;
    private const long PromptNs = 100 * Nanos.PerMillisecond;

    public static Command Create()
    {
        var rate = Measure.Number("--rate", 0, 10_000_000, 0, "The rate to try first. With 0, what an overload gets through.");
        var seconds = Measure.Number("--seconds", 1, 600, 5, "How long a rate must be sustained.");
        var (folder, json) = (Latencies.FolderOption(), Measure.JsonOption());
        var command = new Command("throughput", "Find the highest rate that real daemons sustain.")
        {
            rate, seconds, folder, json,
        };
        var options = new VenueOptions(command);
        command.SetAction(parsed =>
        {
            using var venue = options.Open(parsed);
            var result = Run(venue, parsed.GetValue(rate), parsed.GetValue(seconds), parsed.GetValue(folder)!);
            Measure.Print(result, parsed.GetValue(json));
        });
        return command;
    }

    private static ThroughputResult Run(BenchVenue venue, double rate, int seconds, string folder)
    {
        venue.StartAll();
        var session = BoeLine.LogIn(venue.Ports(PortProtocol.Boe, PortRole.Order, count: 1)[0]);
        using var member = new BoeMember(session, venue.Folder.Series.Select(one => one.Id), isMixed: true);
        var load = new OpenLoop(member, venue.Folder.Settings.Gateways[0].Idle);
        var lost = load.Run(rate > 0 ? Math.Min(rate, WarmUpRate) : WarmUpRate, seconds: 1).Lost;
        if (rate == 0 && load.Flood(FloodMessages) is var flood)
            (lost, rate) = (lost + flood.Lost, flood.AnswersPerSecond);

        for (var trial = 0; trial < MostTrials; trial++)
        {
            var costs = new DaemonMeter(venue.Folder);
            var round = load.Run(rate, seconds);
            lost += round.Lost;
            if (!IsSustained(round))
            {
                rate = Math.Min(StepDown * rate, round.AnswersPerSecond);
                continue;
            }

            var daemons = costs.Since(round.Count);
            member.CancelAll();
            var plot = Latencies.Write(folder, "throughput", $"{rate:N0} messages a second", ("Gavel", round.Latencies));
            return new((long)rate, lost, seconds, round.Latencies.UsAt(50), round.Latencies.UsAt(99), daemons, plot);
        }

        throw new WrongResultException($"The venue sustained no rate down to {rate:N0} a second, and lost {lost:N0} requests.");
    }

    private static bool IsSustained(Round round) =>
        round.Lost == 0 && round.LastLatencyNs < PromptNs && round.Latencies.GetValueAtPercentile(50) < PromptNs;
}
