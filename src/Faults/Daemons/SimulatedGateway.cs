using Gavel.Gateway;
using Gavel.OrderHandler;
using Gavel.Transport;
using Gavel.Venue;
using Microsoft.Extensions.Logging.Abstractions;

namespace Gavel.Faults;

/// <summary>The real BOE sessions, order handler and links. Only TCP is replaced, by <see cref="Line"/>.</summary>
internal sealed class SimulatedGateway : Daemon
{
    private readonly VenueFolder _venue;
    private readonly GatewaySettings _settings;
    private readonly List<(Line Line, Connection Connection)> _lines = [];
    private readonly Thread _thread;
    private EngineClock? _clock;
    private AeronLinks? _links;
    private GatewayCore? _core;

    public SimulatedGateway(World world, VenueFolder venue, GatewaySettings settings)
        : base(world, new Host(world, $"gateway {settings.Id}", settings.Link.Address))
    {
        (_venue, _settings) = (venue, settings);
        _thread = new Thread(this, () => Math.Min(_core!.NextDeadlineNs, _links!.NextDeadlineNs), HasInput, Turn);
        world.Actors.Add(_thread);
    }

    protected override EngineClock Clock => _clock!;

    /// <summary>Null if nothing listens.</summary>
    public Line? Connect(PortSettings port)
    {
        if (!IsRunning)
            return null;
        var line = new Line();
        _lines.Add((line, _core!.Switchboard.Open(_core.Sessions.First(session => session.Settings.Id == port.Id), line)));
        return line;
    }

    public override void Dispose()
    {
        _core?.Dispose();
        _links?.Dispose();
    }

    protected override void Open()
    {
        _clock = new EngineClock(Host);
        _links = new AeronLinks(Host.BindLink(_settings.Link), _settings.Id, _venue.Settings.Engines, _clock, Host);
        _core = new GatewayCore(_venue, _settings.Id, _links.StreamsTo, _clock, Host.Random, NullLogger.Instance);
        _thread.IsWoken = true;
    }

    protected override void Finish() => Dispose();

    protected override void Close(bool cutsPower)
    {
        _lines.ForEach(open => open.Line.Cut(losesUnread: cutsPower));
        _lines.ForEach(open => open.Connection.Dispose());
        _lines.Clear();
        (_core, _links) = (null, null);
    }

    private bool HasInput() => Host.Link!.HasWaiting || Host.HasFeedback || _lines.Exists(static open => open.Line.IsReady);

    /// <summary>The steps of <see cref="GatewayLoop.DoWork"/>.</summary>
    private void Turn(Thread thread)
    {
        var work = _core!.BeginCycle() + _links!.Receive(_core.Router);
        _lines.RemoveAll(static open => open.Connection.IsClosed);
        foreach (var (line, connection) in _lines)
        {
            if (!line.IsReady)
                continue;
            connection.OnReady();
            work++;
        }

        thread.IsWoken = work + _links.Send() + _core.EndCycle() > 0;
    }
}
