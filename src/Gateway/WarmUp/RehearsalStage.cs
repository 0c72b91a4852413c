using System.Net;
using System.Net.Sockets;
using Gavel.Protocol;
using Gavel.Transport;
using Gavel.Venue;
using Microsoft.Extensions.Logging.Abstractions;

namespace Gavel.Gateway;

/// <summary>
/// A throwaway gateway on loopback, with a pretend engine behind it. It shares nothing with the real gateway but its code. The
/// caller's thread runs both, and plays the members.
/// </summary>
internal sealed class RehearsalStage : IDisposable
{
    /// <summary>Of the gateway, the engine, the series and the order port.</summary>
    public const int Id = 1;
    public const int QuotingPort = 2;

    // As gavel sets it, the runtime profiles a method after 500 calls, and optimizes it after as many calls again.
    private const int RoundsPerAct = 600;

    private static readonly IPEndPoint AnyLoopbackPort = new(IPAddress.Loopback, 0);

    private readonly EngineClock _clock = new(SystemClock.Instance);
    private readonly WaitSet _waits = WaitSet.Create();
    private readonly List<Socket> _members = [];
    private readonly byte[] _discarded = new byte[4096];
    private readonly PretendEngine _engine;
    private readonly GatewayLoop _gateway;
    private readonly long _endNs;

    /// <param name="folder">For a FIX session's store.</param>
    /// <param name="limitNs">If the machine is too busy to finish in this time, real orders do the rest of the warming.</param>
    public RehearsalStage(PortProtocol protocol, string folder, long limitNs)
    {
        _endNs = _clock.NowNs + limitNs;
        var (gatewaySocket, engineSocket) = (UdpSocket.Bind(AnyLoopbackPort), UdpSocket.Bind(AnyLoopbackPort));
        _engine = new PretendEngine(engineSocket, gatewaySocket.LocalEndPoint, _clock);
        var venue = new VenueFolder(folder, SettingsOf(engineSocket.LocalEndPoint, protocol), new SeriesCatalog([Series]));
        _gateway = new GatewayLoop(venue, Id, gatewaySocket, _clock, NullLogger.Instance);
        _gateway.Attach(_waits);
    }

    /// <summary>A debug build is compiled once.</summary>
    public static int Rounds => Compiler.Optimizes ? 2 * RoundsPerAct : 2;

    public static ListedSeries Series { get; } = new(Id, Symbol.From("WARM"), OsiSymbol.Parse("WARM270115C00100000"));

    public string Password { get; } = Passwords.Generate();

    public GatewayCore Core => _gateway.Core;

    /// <summary>A member's end of a connection. What comes back on it is discarded.</summary>
    public Socket Connect(MemberSession session)
    {
        _members.Add(new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true });
        _members[^1].Connect(_gateway.Listen(session));
        return _members[^1];
    }

    /// <summary>Returns the number of rounds that were begun in time.</summary>
    public int Play(int rounds, Func<bool> isLoggedIn, Action send, Func<bool> isAnswered)
    {
        RunUntil(() => isLoggedIn() && Core.Router.Links[0].IsUp);
        var played = 0;
        while (played < rounds && _clock.NowNs < _endNs)
        {
            send();
            RunUntil(isAnswered);
            _waits.Wait(Math.Min(0, _gateway.NextDeadlineNs));
            if (++played % RoundsPerAct == 0)
                Compiler.AwaitLull();
        }

        return played;
    }

    public void Dispose()
    {
        _waits.Dispose();
        _members.ForEach(member => member.Dispose());
        _gateway.Dispose();
        _engine.Dispose();
    }

    private void RunUntil(Func<bool> isDone)
    {
        while (!isDone() && _clock.NowNs < _endNs)
        {
            var work = _gateway.DoWork() + _engine.DoWork();
            foreach (var member in _members)
                work += member.Available > 0 ? member.Receive(_discarded) : 0;
            if (work == 0)
                Thread.Yield();
        }
    }

    private VenueSettings SettingsOf(IPEndPoint engineLink, PortProtocol protocol)
    {
        var orders = new PortSettings
        {
            Id = Id,
            Gateway = Id,
            Firm = Efid.From("WARM"),
            Listen = AnyLoopbackPort,
            SessionId = "WARM",
            SessionSubId = "0001",
            PasswordHash = Passwords.Hash(Password),
            MessagesPerSecond = 0,
        };
        return new VenueSettings
        {
            TradingDate = Series.Osi.ExpiryDate,
            Classes = [],
            Gateways = [],
            Engines = [new() { Id = Id, Classes = [Series.ClassSymbol], Link = engineLink, AuctionFeed = AnyLoopbackPort }],
            Ports = [orders with { Protocol = protocol }, orders with { Id = QuotingPort, Role = PortRole.Quote }],
        };
    }
}
