using Gavel.OrderHandler;
using Gavel.Venue;
using Microsoft.Extensions.Logging;

namespace Gavel.Gateway;

/// <summary>
/// What a port keeps from one connection to the next, in either protocol: who is connected, and how fast it sends.
/// The gateway's thread owns it.
/// </summary>
/// <param name="floodMessages">How far over its rate limit the port may go, in messages of any kind.</param>
internal abstract class MemberSession(PortSettings settings, long floodMessages, CycleClock clock, ILogger log)
{
    public const string Flood = "Flood: far more messages than the rate limit";

    private readonly RateWindow _flood = new(PortRules.RateLimitOf(settings) is > 0 and var limit ? limit + floodMessages : 0);

    public PortSettings Settings { get; } = settings;

    public CycleClock Clock { get; } = clock;

    public abstract OrderPort Port { get; }

    public Lobby Lobby { get; } = new();

    public SessionLog Log { get; } = new(settings.Id, clock, log);

    /// <summary>Any thread may read it.</summary>
    public PortStatus Status => Log.StatusWith(Port);

    /// <summary>Whether one more message would be one too many.</summary>
    public bool IsFlooded => _flood.IsFull(Clock.NowNs);

    /// <summary>Counts a message of any kind towards a flood.</summary>
    public void CountMessage() => _flood.Count(Clock.NowNs);

    public abstract Connection Connect(IMemberSocket socket, Switchboard switchboard);

    /// <summary>Sends the member nothing more. Its numbered reports are kept for its return.</summary>
    public abstract void Detach();

    /// <summary>The member is gone, by logout or otherwise.</summary>
    public void OnLoggedOut(string peer, string cause)
    {
        Detach();
        Port.EndSession();
        Log.LoggedOut(peer, cause);
    }
}
