using Gavel.Venue;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Logging;

namespace Gavel.Dashboard;

/// <summary>
/// The operator's web server. It learns of the venue from its files alone, and only when it is asked, so no daemon waits for it.
/// </summary>
internal sealed class DashboardDaemon : IDaemon
{
    private static readonly TimeSpan StopPatience = TimeSpan.FromSeconds(2);

    private readonly TaskCompletionSource _ready = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource _stopped = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly VenueFolder _venue;
    private readonly DashboardSettings _settings;
    private readonly ILogger _log;
    private readonly WebApplication _server;
    private readonly MarketRoutes _market;

    /// <exception cref="BadInputException">The venue has no dashboard, or its certificate cannot be used.</exception>
    public DashboardDaemon(VenueFolder venue, ILogger log)
    {
        (_venue, _log) = (venue, log);
        _settings = venue.Settings.Dashboard
            ?? throw new BadInputException($"{venue.SettingsFile}: there is no \"dashboard\"; see docs/configuration.md");
        _server = WebServer.Create(_settings, venue.Path);

        // Whatever is added after the gate needs the token.
        _server.Use(new Replies(log).GuardAsync);
        _server.Use(new PageFiles().ServeAsync);
        _server.Use(new HealthCheck(venue).ServeAsync);
        _server.Use(new TokenGate(_settings.TokenHash, log).AdmitAsync);

        var api = _server.MapGroup("/api");
        StatusRoutes.Map(_server, api, venue);
        new CtlRoute(venue.Path, log).Map(api);
        (_market = new MarketRoutes(venue)).Map(api);
    }

    public Task Ready => _ready.Task;

    public Task Completion => _stopped.Task;

    /// <exception cref="BadInputException">Its address cannot be used.</exception>
    public void Start()
    {
        WebServer.Start(_server, $"{_venue.SettingsFile}: dashboard.listen: the address {_settings.Listen}");
        _log.Listening(_settings.Url);
        if (_settings.IsExposed)
            _log.Exposed(_settings.Listen);
        _ready.SetResult();
    }

    public void Dispose()
    {
        if (!_stopped.TrySetResult())
            return;
        using var patience = new CancellationTokenSource(StopPatience);
        _server.StopAsync(patience.Token).GetAwaiter().GetResult();
        ((IDisposable)_server).Dispose();
        _market.Dispose();
    }
}
