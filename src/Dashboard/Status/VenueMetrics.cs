using Gavel.Engine;
using Gavel.Transport;
using Gavel.Venue;
using Prometheus;

namespace Gavel.Dashboard;

/// <summary>
/// A venue's status as Prometheus reads it. Each scrape starts afresh, so that a daemon that is down has no figures but those
/// that say so, and a restart shows as a counter's reset.
/// </summary>
internal sealed class VenueMetrics(IMetricFactory metrics)
{
    public const string ContentType = "text/plain; version=0.0.4; charset=utf-8";

    private const string Counted = "_total";

    private static readonly (string Name, string Help, Func<EngineStatus, double> Value)[] EngineFigures =
    [
        ("messages_total", "Messages put in the queue.", engine => engine.Received),
        ("messages_refused_total", "Messages that were malformed, or not their sender's to send.", engine => engine.Refused),
        ("queue_depth", "Messages waiting for the matcher.", engine => engine.QueueDepth),
        ("queue_depth_peak", "The deepest that the queue has been.", engine => engine.PeakQueueDepth),
        ("ring_full_total", "Times that a message found the queue full.", engine => engine.RingFull),
        ("trades_total", "Trades in one series.", engine => engine.Trades),
        ("complex_trades_total", "Trades in packages.", engine => engine.ComplexTrades),
        ("auctions_total", "Auctions that have ended.", engine => engine.Auctions),
        ("auction_ceilings_total", "Auctions that ran out of grace.", engine => engine.Ceilings),
        ("responses_counted_total", "Responses that took part in their auction.", engine => engine.CountedResponses),
        ("responses_missed_total", "Timely responses still queued when their auction ended.", engine => engine.MissedResponses),
        ("responses_late_total", "Responses received after their period.", engine => engine.LateResponses),
        ("risk_trips_total", "Risk limits that were reached.", engine => engine.RiskTrips),
        ("link_gaps_total", "Times that a datagram was found to be missing.", engine => engine.Gaps),
        ("link_gaps_expired_total", "Gaps that were not repaired within their hold.", engine => engine.ExpiredGaps),
        ("socket_drops_total", "Datagrams dropped because the socket was full.", engine => engine.SocketDrops),
        ("stamps_raised_total", "Receive times raised to keep them in order.", engine => engine.RaisedStamps),
        ("replies_waiting", "Replies kept for gateways that are down or behind.", engine => engine.RepliesWaiting),
        ("replies_undelivered_total", "Replies that were given up.", engine => engine.RepliesUndelivered),
        ("feed_send_failures_total", "Feed datagrams that the system would not take.", engine => engine.FeedSendFailures),
    ];

    public static Task WriteAsync(VenueStatus status, Stream output, CancellationToken cancel)
    {
        var registry = Metrics.NewCustomRegistry();
        var metrics = new VenueMetrics(Metrics.WithCustomRegistry(registry));
        metrics.Add("healthy", "1 if every engine is served and every gateway is up.", status.Problems.Count == 0);
        foreach (var engine in status.Engines)
            metrics.Add(engine);
        foreach (var gateway in status.Gateways)
            metrics.Add(gateway);
        return registry.CollectAndExportAsTextAsync(output, cancel);
    }

    private void Add(EngineView process)
    {
        Label[] own = [new("engine", process.Engine), new("replica", process.Replica)];
        AddPulse("engine", process.Health, process.AgeMs, own);
        Add("engine_serving", "1 if this process takes the engine's orders.", process.Serving, own);
        if (process is not { Health: Health.Up, Status: { } status })
            return;

        Add("engine_journal_records_total", "Records in the journal, those of earlier runs too.", status.JournalRecords, own);
        Add("engine_journal_unsynced_bytes", "Journal not yet known to be on the disk.",
            Math.Max(0, status.JournalBytes - status.JournalSyncedBytes), own);
        if (status.Term is { } term)
            Add("engine_term", "Raft's term, which rises with each election.", term, own);
        if (process.Serving)
            AddTrading(status, own);
    }

    private void AddTrading(EngineStatus status, Label[] own)
    {
        foreach (var (name, help, value) in EngineFigures)
            Add($"engine_{name}", help, value(status), own);
        Add("engine_timestamp_source", "Who stamps the datagrams.", 1, [.. own, new("source", status.TimestampSource)]);
        AddTimes("engine_queue_wait_seconds", "From receipt to the matcher, in the latest busy second.",
            status.Recent?.QueueWait, own);
        AddTimes("engine_service_seconds", "Time in the matcher, in the latest busy second.", status.Recent?.Service, own);
        foreach (var times in status.Messages)
            Add("engine_commands_total", "Commands handled.", times.Count, [.. own, new("type", times.Type)]);
        foreach (var firm in status.Firms)
        {
            Add("engine_mass_cancels_total", "Mass cancels, purges and cancels on disconnect.",
                firm.MassCancels.Count + firm.Purges.Count + firm.Disconnects.Count, [.. own, new("firm", firm.Firm)]);
        }
    }

    private void Add(GatewayView gateway)
    {
        var own = new Label("gateway", gateway.Id);
        AddPulse("gateway", gateway.Health, gateway.AgeMs, [own]);
        if (gateway.Health != Health.Up)
            return;

        Add("gateway_engines_down", "Engines that do not answer the gateway.", gateway.EnginesDown.Count, own);
        foreach (var port in gateway.Ports)
        {
            Label[] labels =
            [
                own, new("port", port.Id), new("firm", port.Firm), new("protocol", Wording.NameOf(port.Protocol)),
                new("role", Wording.NameOf(port.Role)),
            ];
            Add("port_connected", "1 if a member is logged in.", port.Connected, labels);
            Add("port_logins_total", "Logins that were accepted.", port.Logins, labels);
            Add("port_refusals_total", "Connections that were turned away.", port.Refusals, labels);
            Add("port_requests_total", "Application messages, valid or not.", port.Requests, labels);
            Add("port_in_flight", "Requests that an engine has yet to answer.", port.InFlight, labels);
        }
    }

    private void AddPulse(string daemon, Health health, long? ageMs, Label[] labels)
    {
        Add($"{daemon}_up", "1 if it is running and its status is fresh.", health == Health.Up, labels);
        if (ageMs is { } ms)
            Add($"{daemon}_status_age_seconds", "Since it wrote its status.", ms / 1000.0, labels);
    }

    private void AddTimes(string name, string help, Percentiles? times, Label[] labels)
    {
        if (times is null)
            return;
        foreach (var (percentile, ns) in new[] { ("50", times.P50Ns), ("99", times.P99Ns), ("100", times.MaxNs) })
            Add(name, help, (double)ns / Nanos.PerSecond, [.. labels, new("percentile", percentile)]);
    }

    private void Add(string name, string help, bool isSo, params Label[] labels) => Add(name, help, isSo ? 1 : 0, labels);

    private void Add(string name, string help, double value, params Label[] labels)
    {
        string[] names = [.. labels.Select(label => label.Name)];
        string[] values = [.. labels.Select(label => $"{label.Value}")];
        if (name.EndsWith(Counted, StringComparison.Ordinal))
            metrics.CreateCounter($"gavel_{name}", help, names).WithLabels(values).IncTo(value);
        else
            metrics.CreateGauge($"gavel_{name}", help, names).WithLabels(values).Set(value);
    }

    private readonly record struct Label(string Name, object? Value);
}
