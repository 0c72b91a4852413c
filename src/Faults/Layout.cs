using System.Net;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Faults;

/// <summary>A run's venue: one or two engines with a class each, one or two gateways, and four ports.</summary>
internal static class Layout
{
    public const string Password = "secret";
    public const int PeriodMs = 100;

    private static readonly string PasswordHash = Passwords.Hash(Password);

    public static VenueFolder Choose(Luck luck)
    {
        string[] symbols = luck.Chance(0.25) ? ["XYZ", "ABC"] : ["XYZ"];
        var gateways = luck.Between(1, 2);
        var ports = new[]
        {
            Port(1, "AAAA", 1) with { CancelOnDisconnect = CancelOnDisconnect.None },
            Port(2, "BBBB", gateways) with { CancelOnDisconnect = CancelOnDisconnect.None },
            Port(3, "CCCC", 1),
            Port(4, "DDDD", gateways) with { Role = PortRole.Quote },
        };
        var settings = new VenueSettings
        {
            TradingDate = new DateOnly(2027, 1, 15),
            Classes = [.. symbols.Select(symbol => Class(symbol, luck))],
            Engines = [.. symbols.Select((symbol, index) => Engine(index + 1, symbol, luck))],
            Gateways = [.. Enumerable.Range(1, gateways).Select(id => new GatewaySettings { Id = id, Link = Address(10 + id) })],
            Ports = ports,
            Firms = [.. ports.Select(port => new FirmSettings { Firm = port.Firm, AppointedEverywhere = true })],
        };
        var series = symbols.SelectMany(symbol => "CP".Select(kind => OsiSymbol.Parse($"{symbol}271217{kind}00100000")));
        var catalog = new SeriesCatalog(series.Select((osi, index) => new ListedSeries(index + 1, osi.Root, osi)));
        return new VenueFolder("/simulated", settings, catalog);
    }

    private static ClassSettings Class(string symbol, Luck luck) => new()
    {
        Symbol = Symbol.From(symbol),
        Allocation = luck.Of(BaseAlgorithm.PriceTime, BaseAlgorithm.ProRata),
        CustomerPriority = true,
        GraceMs = luck.Of(0, 10, 50, 900),
    };

    private static EngineSettings Engine(int id, string symbol, Luck luck) => new()
    {
        Id = id,
        Classes = [Symbol.From(symbol)],
        Link = Address(id),
        AuctionFeed = Address(id),
        RingSize = luck.Of(16, 1024),
        GapHoldMs = luck.Of(1, 5),
        Threading = luck.Of(ThreadingMode.Shared, ThreadingMode.Pipelined),
        Durability = luck.Of(Durability.Process, Durability.Disk),
        KeepSegments = luck.Between(0, 3),
    };

    private static PortSettings Port(ushort id, string firm, int gateway) => new()
    {
        Id = id,
        Gateway = gateway,
        Firm = Efid.From(firm),
        Listen = Address(10 + gateway),
        SessionId = firm,
        SessionSubId = "0001",
        PasswordHash = PasswordHash,
    };

    private static IPEndPoint Address(int host) => new(new IPAddress([127, 0, 0, (byte)host]), 1);
}
