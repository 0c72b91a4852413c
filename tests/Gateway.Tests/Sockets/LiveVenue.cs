using System.Net;
using System.Security.Cryptography.X509Certificates;
using Gavel.Engine;
using Gavel.Venue;
using Microsoft.Extensions.Logging.Abstractions;

namespace Gavel.Gateway.Tests;

/// <summary>A venue of real daemons in this process, on free loopback ports, with one class on each of two engines.</summary>
internal sealed class LiveVenue : IDisposable
{
    private readonly TempFolder _temp = new();
    private readonly List<IDisposable> _running = [];

    public LiveVenue(GatewayPlan? gateways = null)
    {
        var date = new DateOnly(2027, 1, 4);
        Chain[] chains = [GeneratedChain.Create("ONE", seed: 1, date), GeneratedChain.Create("TWO", seed: 2, date)];
        var written = VenueWriter.Write(
            _temp.PathOf("venue"), chains, date, FreePorts.FindBlock(), gateways: gateways ?? GatewayPlan.OneForBoe);
        var engines = written.Settings.Engines.Select(engine => engine with { RingSize = 4096 });
        Folder = written with { Settings = written.Settings with { Engines = [.. engines] } };
    }

    public VenueFolder Folder { get; private set; }

    public ListLogger Log { get; } = new();

    public int SeriesOn(int unit) => Folder.Series.First(series => Folder.Engine(unit).Classes.Contains(series.ClassSymbol)).Id;

    /// <summary>Changes the settings of the port to which <see cref="LogIn"/> gives this index, and returns them.</summary>
    public PortSettings ChangePort(int index, Func<PortSettings, PortSettings> change)
    {
        var ports = Folder.Settings.Ports.ToList();
        var place = ports.FindIndex(port => port.Listen.Equals(Access.Read(Folder.BotAccessFile).Ports[index].Endpoint));
        ports[place] = change(ports[place]);
        Folder = Folder with { Settings = Folder.Settings with { Ports = ports } };
        return ports[place];
    }

    /// <summary>Gives each daemon's link a loopback address of its own, as if it were on another machine.</summary>
    public void Spread()
    {
        var (settings, host) = (Folder.Settings, 1);
        IPEndPoint Moved(IPEndPoint link) => IPEndPoint.Parse($"127.0.0.{++host}:{link.Port}");
        settings = settings with
        {
            Engines = [.. settings.Engines.Select(engine => engine with { Link = Moved(engine.Link) })],
            Gateways = [.. settings.Gateways.Select(gateway => gateway with { Link = Moved(gateway.Link) })],
        };
        Folder = Folder with { Settings = settings };
    }

    public void StartAll()
    {
        StartEngine(1);
        StartEngine(2);
        StartGateway();
    }

    public EngineDaemon StartEngine(int id) => Start(new EngineDaemon(Folder, id, NullLogger.Instance));

    /// <summary>Returns once both engines have welcomed it.</summary>
    public GatewayDaemon StartGateway()
    {
        var before = Log.Lines.Count(IsWelcome);
        var gateway = Start(new GatewayDaemon(Folder, 1, Log));
        Wait.Until(() => Log.Lines.Count(IsWelcome) >= before + 2 && gateway.Ready.IsCompletedSuccessfully);
        return gateway;

        static bool IsWelcome(string line) => line.EndsWith("is up", StringComparison.Ordinal);
    }

    /// <summary>Logs in to one of the ports that have no rate limit.</summary>
    public LiveMember LogIn(int index = 0, X509Certificate2? trusted = null)
    {
        var port = Access.Read(Folder.BotAccessFile).Ports[index];
        var member = new LiveMember(port.Endpoint, trusted);
        _running.Add(member);
        member.Send(LoginOf(port.SessionId, port.Password));
        Assert.StartsWith("login A", member.Next(1)[0]);
        member.Expect("ReplayComplete");
        return member;
    }

    public void Dispose()
    {
        foreach (var running in Enumerable.Reverse(_running))
            running.Dispose();
        _temp.Dispose();
    }

    private T Start<T>(T daemon) where T : IDaemon
    {
        _running.Add(daemon);
        daemon.Start();
        return daemon;
    }
}
