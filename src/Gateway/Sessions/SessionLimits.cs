using Gavel.Transport;

namespace Gavel.Gateway;

/// <summary>The bounds that keep one connection from harming the others. docs/protocols states them for members.</summary>
internal static class SessionLimits
{
    /// <summary>The exchange's own silence before it sends a BOE heartbeat.</summary>
    public const long HeartbeatNs = Nanos.PerSecond;

    /// <summary>The time allowed for a whole message to come, the login included, and for each step of a logout.</summary>
    public const long TimeoutNs = 5 * Nanos.PerSecond;

    /// <summary>How often those two are looked at.</summary>
    public const long TimerIntervalNs = 100 * Nanos.PerMillisecond;

    /// <summary>What one connection may bring in one duty cycle, which is its turn among the others.</summary>
    public const int ReadLength = 16 * 1024;

    /// <summary>What may wait for a member to read it. Well above a whole replay.</summary>
    public const int MaxUnsentBytes = 16 << 20;

    public const int ReplayBytes = 4 << 20;

    /// <summary>How far over its rate limit a port may go, in messages of any kind, before it is logged out.</summary>
    public const int BoeFloodMessages = 100_000;
    public const int FixFloodMessages = 10_000;

    /// <summary>Connections to one port beside the one that is logged in. One more closes the oldest.</summary>
    public const int MaxOtherConnections = 8;

    /// <summary>How many of a port's logins and logouts are logged in one second, and how many of its refusals.</summary>
    public const int LogLinesPerSecond = 10;
}
