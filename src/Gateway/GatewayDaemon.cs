using System.Net;
using System.Net.Sockets;
using Gavel.Transport;
using Gavel.Venue;
using Microsoft.Extensions.Logging;

namespace Gavel.Gateway;

/// <summary>One gateway of a venue, on a thread of its own. Making it binds its addresses.</summary>
internal sealed class GatewayDaemon : IDaemon
{
    private readonly VenueFolder _venue;
    private readonly int _id;
    private readonly ILogger _log;
    private readonly GatewayLoop _loop;
    private readonly DutyCycleRunner _runner;
    private GatewayReporter? _reporter;
    private bool _isDisposed;

    /// <exception cref="BadInputException">The venue has no such gateway, or one of its addresses cannot be used.</exception>
    public GatewayDaemon(VenueFolder venue, int id, ILogger log)
    {
        (_venue, _id, _log) = (venue, id, log);
        var settings = venue.Gateway(id);
        var clock = new EngineClock(SystemClock.Instance);
        _loop = new GatewayLoop(venue, id, BindLink(settings), clock, log);
        foreach (var session in _loop.Core.Sessions)
            Listen(session);

        var monitor = new LinkMonitor(_loop.Core.Router, _loop.Core.Clock, log, () => _loop.ForeignDatagrams);
        _runner = new DutyCycleRunner($"gateway-{id}", clock, settings.Idle, _loop, monitor) { Cpu = settings.Cpu };
        Ready = WhenReady(monitor.Ready, _runner.Completion);
    }

    public Task Ready { get; }

    public Task Completion => _runner.Completion;

    /// <summary>Returns once the hot path is compiled, which is done while the thread greets the engines.</summary>
    public void Start()
    {
        _log.Listening(_loop.Core.Sessions.Count, _venue.Settings.Engines.Count);
        _runner.Start();
        _reporter = new GatewayReporter(_venue, _id, _loop.Core, _log);
        _ = Ready.ContinueWith(_ => _reporter.Wake(), TaskScheduler.Default);
        if (_loop.Core.FixSessions.Count > 0)
            Rehearsal.PlayFix(Rehearsal.LimitNs, RehearsalStage.Rounds, Path.Combine(_venue.RunFolder, $"rehearsal-{_id}"));
        Rehearsal.PlayBoeOnce();
        HeapUse.StartAfresh();
    }

    /// <summary>Logs the members out, which cancels the orders of the ports that cancel on disconnect.</summary>
    public void Dispose()
    {
        if (Interlocked.Exchange(ref _isDisposed, true))
            return;
        _runner.Dispose();
        _loop.Dispose();
        _reporter?.Dispose();
    }

    private static async Task WhenReady(Task ready, Task completion)
    {
        await await Task.WhenAny(ready, completion);
        if (!ready.IsCompleted)
            throw new OperationCanceledException("The gateway was stopped before it was ready.");
    }

    private UdpSocket BindLink(GatewaySettings settings)
    {
        try
        {
            return UdpSocket.Bind(settings.Link);
        }
        catch (SocketException error)
        {
            throw Refusal($"gateways[{_venue.Settings.Gateways.ToList().IndexOf(settings)}].link", settings.Link, error);
        }
    }

    private void Listen(MemberSession session)
    {
        try
        {
            _loop.Listen(session);
        }
        catch (BadInputException)
        {
            _loop.Dispose();
            throw;
        }
        catch (SocketException error)
        {
            _loop.Dispose();
            var port = session.Settings;
            throw Refusal($"ports[{_venue.Settings.Ports.ToList().IndexOf(port)}].listen", port.Listen, error);
        }
    }

    private BadInputException Refusal(string setting, IPEndPoint address, SocketException error)
    {
        var isInUse = error.SocketErrorCode == SocketError.AddressAlreadyInUse;
        var cause = isInUse ? "is already in use" : $"cannot be used: {error.Message}";
        return new BadInputException($"{_venue.SettingsFile}: {setting}: the address {address} {cause}");
    }
}
