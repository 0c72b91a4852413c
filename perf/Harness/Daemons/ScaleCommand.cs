using System.CommandLine;
using System.Diagnostics;
using Gavel.Client;
using Gavel.Engine;
using Gavel.Transport;
using Gavel.Venue;
using FeedSymbol = Gavel.Protocol.FeedSymbol;

namespace Gavel.Perf;

internal sealed record ScaleSize(
    int Series, long Quotes, double EngineStartSeconds, double GatewayStartSeconds, long EngineMb, long GatewayMb,
    long EngineNsPerQuote, long EngineNsPerOrder, long GatewayNsPerOrder, long SnapshotPauseMs, long MassCancelled,
    long MassCancelMs)
{
    public override string ToString() => $"""
        {Series:N0} series and {Quotes:N0} resting quotes
          engine   ready in {EngineStartSeconds:F1} s, {EngineMb:N0} MiB; CPU {EngineNsPerOrder:N0} ns an order,
                   {EngineNsPerQuote:N0} a quote entry; its last snapshot paused it for {SnapshotPauseMs:N0} ms
          gateway  ready in {GatewayStartSeconds:F1} s, {GatewayMb:N0} MiB; CPU {GatewayNsPerOrder:N0} ns an order
          one firm's mass cancel of {MassCancelled:N0} quotes is answered in {MassCancelMs:N0} ms
        """;
}

internal sealed record ScaleResult(ScaleSize Tenth, ScaleSize Full)
{
    public override string ToString() => $"{Tenth}\n{Full}";
}

/// <summary>
/// One engine and one gateway with very many series and quotes, and with a tenth of them. The timed requests hop about the whole
/// venue, so that no cache can hold what they touch.
/// </summary>
internal static class ScaleCommand
{
    private const int PerUpdate = QuoteUpdate.MaxQuotes;
    private const int TimedUpdates = 100_000;
    private const int UpdatesInFlight = 2_000;
    private const int TimedOrders = 3_000_000;
    private const int MostQuoters = 6;

    public static Command Create()
    {
        var series = Measure.Number("--series", 10_000, 4_000_000, 2_000_000, "How many are listed, at least.");
        var quotes = Measure.Number("--quotes", 1_000, 10_000_000, 5_000_000, "About how many rest.");
        var json = Measure.JsonOption();
        var command = new Command("scale", "Measure memory, start-up and cost in a very large venue.") { series, quotes, json };
        command.SetAction(parsed =>
        {
            ScaleSize At(int divisor) => Run(parsed.GetValue(series) / divisor, parsed.GetValue(quotes) / divisor);
            Measure.Print(new ScaleResult(At(10), At(1)), parsed.GetValue(json));
        });
        return command;
    }

    private static ScaleSize Run(int series, int quotes)
    {
        // A snapshot of so much outlasts a gateway's patience, so the receiver needs a thread of its own to go on answering.
        using var venue = new BenchVenue(Chains(series), settings => settings with
        {
            Engines = [settings.Engines[0] with { Threading = ThreadingMode.Pipelined }],
        });
        var updates = BotPrices.Read(venue.Folder).GroupBy(one => one.Series.ClassSymbol)
            .SelectMany(ofClass => ofClass.SelectMany(SidesOf).Chunk(PerUpdate)).ToArray();
        new Random(1).Shuffle(updates);
        var (engineStart, gatewayStart) = (venue.Start("engine").Time, venue.Start("gateway").Time);

        // Each firm quotes the whole venue, until there are enough.
        List<BoeLine> quoters = [];
        var resting = 0L;
        var ports = venue.Ports(PortProtocol.Boe, PortRole.Quote, MostQuoters);
        foreach (var port in ports.TakeWhile(_ => quotes - resting >= PerUpdate))
        {
            quoters.Add(BoeLine.LogIn(port));
            resting += Quote(quoters[^1], updates.Take((int)(quotes - resting) / PerUpdate));
        }

        var (meter, standing) = (new DaemonMeter(venue.Folder), Math.Min(updates.Length, quotes / PerUpdate));
        var perQuote = meter.Since(Quote(quoters[0], Enumerable.Range(0, TimedUpdates).Select(i => updates[i % standing])));
        var perOrder = WhileReading(quoters, () => Order(venue));
        var (cancelled, cancelTime) = CancelAll(quoters[0]);
        quoters.ForEach(quoter => quoter.Dispose());
        return new ScaleSize(
            venue.Folder.Series.Count, resting, Math.Round(engineStart.TotalSeconds, 1), Math.Round(gatewayStart.TotalSeconds, 1),
            perOrder[0].MemoryMb, perOrder[1].MemoryMb, perQuote[0].CpuNsPerMessage, perOrder[0].CpuNsPerMessage,
            perOrder[1].CpuNsPerMessage, EngineStatus.TryRead(venue.Folder, 1)!.SnapshotPauseNs / Nanos.PerMillisecond,
            cancelled, (long)cancelTime.TotalMilliseconds);
    }

    private static List<Chain> Chains(int series)
    {
        List<Chain> chains = [];
        for (var listed = 0; listed < series; listed += chains[^1].Series.Count)
            chains.Add(GeneratedChain.Create($"X{chains.Count}", seed: chains.Count, new(2027, 1, 4)));
        return chains;
    }

    private static IEnumerable<Quote> SidesOf(SeriesPrice price) => new Quote[]
    {
        new(FeedSymbol.Of(price.Series.Id), Side.Buy, 10, price.Bid.ToDollars()),
        new(FeedSymbol.Of(price.Series.Id), Side.Sell, 10, price.Ask.ToDollars()),
    }.Where(quote => quote.Price > 0);

    /// <summary>Returns how many quotes were taken.</summary>
    private static long Quote(BoeLine session, IEnumerable<Quote[]> updates)
    {
        var taken = 0L;
        foreach (var flight in updates.Chunk(UpdatesInFlight))
        {
            Array.ForEach(flight, quotes => session.Outbox.Add(new QuoteUpdate("q", quotes)));
            var left = flight.Length;
            session.Await(message =>
            {
                var report = ReportReader.Read(message);
                if (report is Rejected)
                    throw new WrongResultException($"The venue rejected a request: {report}");
                taken += report is QuotesAnswered answer ? answer.Results.Count - answer.RejectedCount : 0;
                return report is QuotesAnswered && --left == 0;
            });
        }

        return taken;
    }

    /// <summary>A gateway drops a member that leaves its fills unread.</summary>
    private static T WhileReading<T>(List<BoeLine> sessions, Func<T> measure)
    {
        var measuring = Task.Run(measure);
        while (Task.WaitAny([measuring], millisecondsTimeout: 20) < 0)
            sessions.ForEach(session => session.Receive(_ => { }));
        return measuring.GetAwaiter().GetResult();
    }

    private static (long Count, TimeSpan Time) CancelAll(BoeLine session)
    {
        var (count, started) = (-1L, Stopwatch.GetTimestamp());
        session.Outbox.Add(new MassCancel("all") { Quiet = true });
        session.Await(message => ReportReader.Read(message) is MassCancelled answer && (count = answer.Count) >= 0);
        return (count, Stopwatch.GetElapsedTime(started));
    }

    private static List<DaemonCost> Order(BenchVenue venue)
    {
        // Only where an order of the load rests beside the quotes, and its sell takes one lot of the best bid.
        var series = BotPrices.Read(venue.Folder).Where(one => one.Bid.WholeCents is > 5 and < 50)
            .Select(one => one.Series.Id).ToArray();
        new Random(2).Shuffle(series);
        var meter = new DaemonMeter(venue.Folder);
        var port = venue.Ports(PortProtocol.Boe, PortRole.Order, count: 1)[0];
        using var member = new BoeMember(BoeLine.LogIn(port), series, isMixed: true);
        return meter.Since(new OpenLoop(member, IdleStrategy.Backoff).Flood(TimedOrders).Answered);
    }
}
