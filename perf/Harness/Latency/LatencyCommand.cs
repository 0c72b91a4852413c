using System.CommandLine;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.Perf;

/// <param name="FirstUs">Of the very first order. <paramref name="FirstThousandP99Us"/> is of those that follow it.</param>
internal sealed record LatencyResult(
    long Orders, double P50Us, double P99Us, double P999Us, double MaxUs, double FloorP50Us, double FloorP99Us,
    double FloorP999Us, double FirstUs, double FirstThousandP50Us, double FirstThousandP99Us, string Plot)
{
    public override string ToString() => $"""
        orders         {Orders:N0}
        µs                  p50      p99    p99.9
        Gavel          {P50Us,8:F1} {P99Us,8:F1} {P999Us,8:F1}   at most {MaxUs:F0}
        wire floor     {FloorP50Us,8:F1} {FloorP99Us,8:F1} {FloorP999Us,8:F1}
        ratio          {P50Us / FloorP50Us,8:F2} {P99Us / FloorP99Us,8:F2} {P999Us / FloorP999Us,8:F2}
        first 1,000    {FirstThousandP50Us,8:F1} {FirstThousandP99Us,8:F1}            the very first {FirstUs:F0}
        plot           {Plot}
        """;
}

/// <summary>From an order's due time to its acknowledgement, through real daemons, in turns with the wire floor.</summary>
internal static class LatencyCommand
{
    private const double RoundSeconds = 0.5;
    private const int WarmUpRounds = 3;
    private const int FirstOrders = 1_000;

    public static Command Create()
    {
        var rate = Measure.Number("--rate", 10, 200_000, 10_000, "Orders a second.");
        var seconds = Measure.Number("--seconds", 1, 3_600, 10, "How long the venue is timed, and the floor as long again.");
        var protocol = new Option<PortProtocol>("--protocol") { Description = "The member's protocol. The default is BOE." };
        var (folder, json) = (Latencies.FolderOption(), Measure.JsonOption());
        var command = new Command("latency", "Time orders to their acknowledgements, beside the wire floor.")
        {
            rate, seconds, protocol, folder, json,
        };
        var options = new VenueOptions(command);
        command.SetAction(parsed =>
        {
            using var venue = options.Open(parsed, withFix: parsed.GetValue(protocol) == PortProtocol.Fix);
            var result = Run(
                venue, parsed.GetValue(protocol), parsed.GetValue(rate), parsed.GetValue(seconds), parsed.GetValue(folder)!);
            Measure.Print(result, parsed.GetValue(json));
        });
        return command;
    }

    private static LatencyResult Run(BenchVenue venue, PortProtocol protocol, int rate, int seconds, string folder)
    {
        var idle = venue.Folder.Settings.Gateways[0].Idle;
        using var floor = new WireFloor(idle);
        var toFloor = new OpenLoop(floor.Member, idle);
        toFloor.Run(Math.Max(rate, 10_000), WarmUpRounds * RoundSeconds);
        Compiler.AwaitLull();

        // The load is warm before the venue starts, so that the first orders show the venue's own stalls.
        venue.StartAll();
        var (port, series) = (venue.Ports(protocol, PortRole.Order, count: 1)[0], venue.Folder.Series.Select(one => one.Id));
        using IMember member = protocol == PortProtocol.Fix
            ? new FixMember(port, series)
            : new BoeMember(BoeLine.LogIn(port), series, isMixed: false);
        var toVenue = new OpenLoop(member, idle);
        var first = toVenue.Run(rate, Math.Min(RoundSeconds, (double)FirstOrders / rate));

        var (ours, floors) = (Latencies.New(), Latencies.New());
        for (var round = -WarmUpRounds; round < seconds / RoundSeconds; round++)
        {
            member.CancelAll();
            var lost = toVenue.Run(rate, RoundSeconds, round < 0 ? null : ours).Lost
                + toFloor.Run(rate, RoundSeconds, round < 0 ? null : floors).Lost;
            if (lost > 0)
                throw new WrongResultException($"{lost:N0} orders were never answered.");
        }

        member.CancelAll();
        var title = $"{Wording.NameOf(protocol).ToUpperInvariant()} order to acknowledgement, {rate:N0} a second";
        return new LatencyResult(
            ours.TotalCount, ours.UsAt(50), ours.UsAt(99), ours.UsAt(99.9), ours.UsAt(100),
            floors.UsAt(50), floors.UsAt(99), floors.UsAt(99.9),
            Math.Round(first.FirstLatencyNs / 1e3, 1), first.Latencies.UsAt(50), first.Latencies.UsAt(99),
            Latencies.Write(folder, "latency", title, ("Gavel", ours), ("wire floor", floors)));
    }
}
