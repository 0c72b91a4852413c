using System.Net;
using Gavel.OrderHandler;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.Gateway.Tests;

/// <summary>
/// A gateway's core on a virtual clock, between fake members and two engines. The sessions AAAA and BBBB are those firms' order
/// ports, which do not cancel on disconnect. QUOT and PURG are AAAA's quoting and purge ports.
/// </summary>
internal sealed class Rig : IClock
{
    public const string Password = "s3cretWord";

    /// <summary>2027-01-04 14:30:00 UTC.</summary>
    public const long StartNs = 1_799_073_000 * Nanos.PerSecond;

    private static readonly IPEndPoint Nowhere = new(IPAddress.Loopback, 0);
    private static readonly string PasswordHash = Passwords.Hash(Password);

    private readonly List<(FakeMember Member, Connection Connection)> _connections = [];
    private readonly StandInEngine[] _engines;
    private readonly VenueFolder _venue;
    private readonly Random _random = new(1);
    private readonly int _replicas;

    /// <param name="change">Changes the settings of each of AAAA's ports.</param>
    /// <param name="fixFolder">Adds the ports of a <see cref="FixRig"/>, with their stores here.</param>
    public Rig(
        int messagesPerSecond = 0, Func<PortSettings, PortSettings>? change = null, bool sum = false, string? fixFolder = null,
        int replicas = 1, int keptReplyBytes = 16 << 20)
    {
        (_replicas, KeptReplyBytes) = (replicas, keptReplyBytes);
        change ??= port => port;
        var own = PortOf(1, "AAAA") with { OtherEfids = [Efid.From("AAA2")], MessagesPerSecond = messagesPerSecond };
        ListedSeries[] series =
        [
            new(1, Symbol.From("ONE"), OsiSymbol.Parse("ONE270115C00100000")),
            new(2, Symbol.From("TWO"), OsiSymbol.Parse("TWOW270219P00007500")),
            new(3, Symbol.From("ONE"), OsiSymbol.Parse("ONE270115C00110000")),
        ];
        var settings = new VenueSettings
        {
            TradingDate = new DateOnly(2027, 1, 4),
            Classes = [],
            Gateways = [],
            Engines = [.. series[..2].Select(EngineOf)],
            Ports =
            [
                change(own),
                PortOf(2, "BBBB"),
                change(own with { Id = 3, SessionId = "QUOT", Role = PortRole.Quote }),
                change(own with { Id = 4, SessionId = "PURG", Role = PortRole.Purge }),
                .. fixFolder is null ? [] : FixPorts(own with { Protocol = PortProtocol.Fix }, change),
            ],
        };
        _venue = new VenueFolder(fixFolder ?? "", settings, new SeriesCatalog(series));
        var classes = series.GroupBy(one => one.ClassSymbol);
        _engines = [.. classes.Select((listed, i) => new StandInEngine(i + 1, [.. listed], settings.Ports, this, sum))];
        Core = NewCore();
        Settle();
    }

    public long NowNs { get; private set; } = StartNs;

    public GatewayCore Core { get; private set; }

    public int KeptReplyBytes { get; }

    public IReadOnlyList<PortSettings> Ports => _venue.Settings.Ports;

    public ListLogger Log { get; } = new();

    /// <summary>AAAA's port.</summary>
    public OrderPort Port => Core.Sessions[0].Port;

    public SymbolLookup Symbols => new(_venue.Series, new SeriesUnits(_venue.Settings.Engines, _venue.Series));

    public StandInEngine Engine(int unit) => _engines[unit - 1];

    public FakeMember Connect(string firm = "AAAA")
    {
        var member = new FakeMember(this);
        _connections.Add((member, Core.Switchboard.Open(Core.Sessions.Single(s => s.Settings.SessionId == firm), member)));
        return member;
    }

    /// <summary>Logs in without a replay.</summary>
    public FakeMember LogIn(string firm = "AAAA")
    {
        var member = Connect(firm).Send(LoginOf(firm, Password));
        Assert.Equal(BoeLoginStatus.Accepted, member.Take()[0].As<BoeLoginResponse>().LoginResponseStatus);
        return member;
    }

    public void RestartGateway()
    {
        Core.Dispose();
        KillGateway();
    }

    /// <summary>Starts a new gateway, and gives the old one no chance to end its sessions.</summary>
    public void KillGateway()
    {
        _connections.Clear();
        foreach (var session in Core.FixSessions)
            session.Dispose();
        Core = NewCore();
        Settle();
    }

    /// <summary>Lets time pass with the gateway awake.</summary>
    public void Run(int ms)
    {
        Settle();
        for (var left = ms; left > 0; left -= 100)
            Stall(Math.Min(left, 100));
    }

    /// <summary>Lets time pass in one step.</summary>
    public void Stall(int ms)
    {
        NowNs += ms * Nanos.PerMillisecond;
        Settle();
    }

    public void Settle()
    {
        while (Cycle() > 0)
            continue;
    }

    public int Cycle()
    {
        var work = Core.BeginCycle();
        foreach (var engine in _engines)
            work += engine.DoWork();
        foreach (var (member, connection) in _connections)
        {
            if (!member.IsReady)
                continue;
            connection.OnReady();
            work++;
        }

        return work + Core.EndCycle();
    }

    private static EngineSettings EngineOf(ListedSeries series) =>
        new() { Id = series.Id, Classes = [series.ClassSymbol], Link = Nowhere, AuctionFeed = Nowhere };

    private static PortSettings PortOf(ushort id, string firm) => new()
    {
        Id = id,
        Gateway = 1,
        Firm = Efid.From(firm),
        Listen = Nowhere,
        SessionId = firm,
        SessionSubId = "0001",
        PasswordHash = PasswordHash,
        MessagesPerSecond = 0,
        CancelOnDisconnect = CancelOnDisconnect.None,
    };

    private static PortSettings[] FixPorts(PortSettings own, Func<PortSettings, PortSettings> change) =>
    [
        change(own with { Id = 5, SessionId = "FIXA" }),
        PortOf(6, "BBBB") with { Protocol = PortProtocol.Fix, SessionId = "FIXB" },
        change(own with { Id = 7, SessionId = "FIXP", Role = PortRole.Purge }),
        change(own with { Id = 8, SessionId = "FIXD", Role = PortRole.Drop }),
    ];

    private GatewayCore NewCore()
    {
        Array.ForEach(_engines, engine => engine.OnGatewayStarted());
        return new(_venue, gateway: 1, unit => Engine(unit).Replicas(_replicas), this, _random, Log);
    }
}
