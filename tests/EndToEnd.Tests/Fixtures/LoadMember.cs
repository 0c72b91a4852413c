using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Net.Sockets;
using Gavel.Client;
using Gavel.Venue;

namespace Gavel.EndToEnd.Tests;

/// <summary>One member of a <see cref="Load"/>. It sends a few hundred orders a second, and logs in again when it must.</summary>
internal sealed class LoadMember : IDisposable
{
    private const int MaxOrders = 100_000;

    private readonly Relay? _relay;
    private readonly Firm _firm;
    private readonly ConcurrentQueue<Report> _told = new();
    private readonly ConcurrentDictionary<string, int> _quantities = new();
    private readonly Task _reading;
    private readonly Task _trading;
    private volatile bool _stopped;
    private volatile int _sent;
    private volatile int _mark;
    private volatile int _acknowledgedSinceMark;

    public LoadMember(string firm, Workbench bench, Func<Socket>? newSocket)
    {
        Port = bench.Venue.Settings.Ports
            .First(port => port.SessionId == firm && port is { Protocol: PortProtocol.Boe, Role: PortRole.Order }).Id;
        _relay = newSocket is null ? null : new Relay(bench.LoginOf(firm), newSocket);
        var options = new BoeClientOptions { Timeout = Wait.Patience, MaxReconnectDelay = TimeSpan.FromSeconds(0.1) };
        _firm = new Firm(_relay?.Login ?? bench.LoginOf(firm), options);
        _reading = Task.Run(ReadAsync);
        _trading = Task.Run(() => TradeAsync(firm));
    }

    public ushort Port { get; }

    public TimeSpan LongestSilence { get; private set; }

    public int AcknowledgedSinceMark => _reading.IsFaulted ? throw _reading.Exception : _acknowledgedSinceMark;

    public IEnumerable<Fill> Fills => _told.OfType<Fill>();

    /// <summary>Its numbered reports, in the order in which they came, and any word that some are lost.</summary>
    public List<string> Numbered => [.. _told.Where(report => report.Sequence != 0 || report is ReportsLost).Select(Describe)];

    /// <summary>The orders and crosses of which it was told that they did not reach the engine.</summary>
    public IEnumerable<string> NeverTaken => _told
        .Where(report => report is Rejected { Reason: ReasonCode.EngineUnavailable } or Unanswered { MayHaveActed: false })
        .Where(report => report.Request is Order or Cross).Select(report => report.Id);

    public void Mark() => (_mark, _acknowledgedSinceMark) = (_sent, 0);

    public void StopTrading()
    {
        _stopped = true;
        _trading.GetAwaiter().GetResult();
    }

    /// <summary>Returns once the engine has cancelled all, every request is answered, and every auction is over.</summary>
    public void CancelAll()
    {
        for (var attempt = 0; !_told.Any(report => report is MassCancelled); attempt++)
        {
            Assert.True(attempt < 600, $"The book was never emptied: {_told.LastOrDefault()}");
            Wait.Until(() => _firm.Client.TrySend(new MassCancel($"all{attempt}")));
            Wait.Until(() => _told.Any(report => report.Request?.Id == $"all{attempt}"));
            Thread.Sleep(100);
        }

        Wait.Until(() => _firm.InFlight == 0);
        Wait.Until(() => !Open().Any());
    }

    /// <summary>Each order was acknowledged at most once, and its fills count down from its quantity.</summary>
    public void CheckOrders()
    {
        Assert.Distinct(_told.Where(report => report is Accepted or CrossAccepted).Select(report => report.Id));
        foreach (var fills in Fills.GroupBy(fill => fill.Id))
        {
            var leaves = _quantities[fills.Key];
            Assert.All(fills, fill => Assert.Equal(leaves -= fill.Quantity, fill.Leaves));
        }
    }

    public void Dispose()
    {
        _stopped = true;
        _firm.Dispose();
        _relay?.Dispose();
    }

    private static string Describe(Report report) => $"{report.Id} " + report switch
    {
        Accepted order => $"is {order.OrderId}",
        CrossAccepted cross => $"is in auction {cross.AuctionId}",
        Fill fill => $"traded {fill.Quantity} @ {fill.Price:0.00} in {fill.ExecutionId}, leaves {fill.Leaves}",
        Cancelled => "cancelled",
        Restated => "restated",
        _ => report.ToString(),
    };

    private IEnumerable<string> Open() => _told.Where(report => report is Accepted or CrossAccepted).Select(report => report.Id)
        .Concat(_told.OfType<CrossAccepted>().Select(cross => $"{cross.Id}c"))
        .Except(_told.Where(report => report is Cancelled or Fill { Leaves: 0 }).Select(report => report.Id));

    private async Task ReadAsync()
    {
        long last = 0;
        await foreach (var report in _firm.Client.Reports.ReadAllAsync())
        {
            _told.Enqueue(report);
            if (report is not Accepted)
                continue;

            if (last != 0 && Stopwatch.GetElapsedTime(last) is var silence && silence > LongestSilence)
                LongestSilence = silence;
            last = Stopwatch.GetTimestamp();
            if (int.Parse(report.Id.AsSpan(4), CultureInfo.InvariantCulture) > _mark)
                _acknowledgedSinceMark++;
        }
    }

    /// <summary>Orders that often cross in the call, cancels of recent ones, and now and then an AIM in the empty put.</summary>
    private async Task TradeAsync(string firm)
    {
        var random = new Random(Port);
        while (!_stopped && _sent < MaxOrders)
        {
            var (id, side, quantity) = ($"{firm}{++_sent}", Enum.GetValues<Side>()[random.Next(2)], random.Next(1, 10));
            _quantities[id] = _quantities[$"{id}c"] = quantity;
            _firm.Client.TrySend(random.Next(20) switch
            {
                0 => new Cross(id, $"{id}c", Firm.Put, side, quantity, 4.10m),
                1 or 2 => new Cancel($"{firm}{_sent - random.Next(1, 10)}"),
                _ => Firm.Limit(id, side, quantity, 1.08m + (random.Next(5) / 100m)),
            });
            if (_sent % 4 == 0)
                await Task.Delay(10);
        }
    }
}
