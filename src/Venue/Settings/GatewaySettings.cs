using System.Net;
using Gavel.Transport;

namespace Gavel.Venue;

internal sealed record GatewaySettings
{
    /// <summary>1 to 99.</summary>
    public required int Id { get; init; }

    /// <summary>The UDP socket at which the engines' replies arrive.</summary>
    public required IPEndPoint Link { get; init; }
    public IdleStrategy Idle { get; init; } = IdleStrategy.Backoff;
    public int? Cpu { get; init; }
}
