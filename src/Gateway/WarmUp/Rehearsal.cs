using System.Net;
using System.Net.Sockets;
using Gavel.Protocol;
using Gavel.Transport;
using Gavel.Venue;
using Microsoft.Extensions.Logging.Abstractions;

namespace Gavel.Gateway;

/// <summary>
/// Runs a throwaway gateway on loopback, between two pretend members and a pretend engine, so that the first real order
/// does not wait for the compiler. It shares nothing with the real gateway but its code.
/// </summary>
internal static class Rehearsal
{
    public const int Id = 1;
    public const int QuotingPort = 2;

    // As gavel sets it, the runtime profiles a method after 500 calls, and optimizes it after as many calls again.
    private const int Acts = 2;
    public const int RoundsPerAct = 600;

    /// <summary>On a machine too busy to finish in this time, the rest of the warming is left to real orders.</summary>
    private const long LimitNs = 5 * Nanos.PerSecond;

    private static readonly IPEndPoint AnyLoopbackPort = new(IPAddress.Loopback, 0);
    private static readonly Lazy<int> Once = new(() => Run(LimitNs, Rounds));

    /// <summary>A debug build is compiled once.</summary>
    public static int Rounds => Compiler.Optimizes ? Acts * RoundsPerAct : 2;

    public static ListedSeries Series { get; } = new(Id, Symbol.From("WARM"), OsiSymbol.Parse("WARM270115C00100000"));

    public static int Instrument => SeriesIds.Created(Id, isComplex: true, isFlex: false, number: 1);

    public static void RunOnce() => _ = Once.Value;

    /// <summary>Returns the number of rounds that were played to their end.</summary>
    public static int Run(long limitNs, int wanted = Acts * RoundsPerAct)
    {
        var clock = new EngineClock(SystemClock.Instance);
        var endNs = clock.NowNs + limitNs;
        var password = Passwords.Generate();
        using var gatewaySocket = UdpSocket.Bind(AnyLoopbackPort);
        using var engineSocket = UdpSocket.Bind(AnyLoopbackPort);
        using var engine = new PretendEngine(engineSocket, gatewaySocket.LocalEndPoint, clock);
        var venue = VenueAt(engineSocket.LocalEndPoint, password);
        using var gateway = new GatewayLoop(venue, Id, gatewaySocket, clock, NullLogger.Instance);
        var (orders, quotes) = (gateway.Core.Sessions[0], gateway.Core.Sessions[1]);
        using var orderSocket = Connect(gateway.Listen(orders));
        using var quoteSocket = Connect(gateway.Listen(quotes));
        var (trader, maker) = (new PretendMember(orderSocket), new PretendMember(quoteSocket));

        using var waits = WaitSet.Create();
        gateway.Attach(waits);

        trader.LogIn(orders.Settings, password);
        maker.LogIn(quotes.Settings, password);
        PlayUntil(() => orders.Member is not null && quotes.Member is not null && gateway.Core.Router.Links[0].IsUp);
        var rounds = 0;
        for (; rounds < wanted && clock.NowNs < endNs; rounds++)
        {
            trader.SendOrders();
            maker.SendQuotes();
            PlayUntil(() => IsAnswered(orders, trader) && IsAnswered(quotes, maker));
            waits.Wait(Math.Min(0, gateway.NextDeadlineNs));
            if ((rounds + 1) % RoundsPerAct == 0)
                Compiler.AwaitLull();
        }

        return rounds;

        void PlayUntil(Func<bool> isDone)
        {
            while (!isDone() && clock.NowNs < endNs)
            {
                if (gateway.DoWork() + engine.DoWork() + trader.DiscardReplies() + maker.DiscardReplies() == 0)
                    Thread.Yield();
            }
        }
    }

    private static bool IsAnswered(Session session, PretendMember member) =>
        session.ClientSequence == member.Sent && session.Port.InFlight == 0;

    private static Socket Connect(IPEndPoint port)
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        socket.Connect(port);
        return socket;
    }

    private static PortSettings PortOf(ushort id, PortRole role, string password) => new()
    {
        Id = id,
        Gateway = Id,
        Role = role,
        Firm = Efid.From("WARM"),
        Listen = AnyLoopbackPort,
        SessionId = "WARM",
        SessionSubId = "0001",
        PasswordHash = Passwords.Hash(password),
    };

    public static VenueFolder VenueAt(IPEndPoint engineLink, string password) => new(
        Path: "",
        new VenueSettings
        {
            TradingDate = Series.Osi.ExpiryDate,
            Classes = [],
            Gateways = [],
            Engines = [new() { Id = Id, Classes = [Series.ClassSymbol], Link = engineLink, AuctionFeed = AnyLoopbackPort }],
            Ports = [PortOf(Id, PortRole.Order, password), PortOf(QuotingPort, PortRole.Quote, password)],
        },
        new SeriesCatalog([Series]));
}
