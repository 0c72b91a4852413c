using System.Net;

namespace Gavel.Venue;

/// <summary>Where a new venue's addresses lie in its block of ports.</summary>
internal readonly record struct PortPlan(int Base)
{
    public const int DefaultBase = 30_000;
    public const int Size = 100;
    public const int MinBase = 1024;
    public const int MaxBase = IPEndPoint.MaxPort + 1 - Size;
    public const int MaxEngines = 20;

    /// <summary>In the range that routers keep within a site.</summary>
    private static readonly IPAddress FeedGroup = IPAddress.Parse("239.255.5.25");

    public IPEndPoint GatewayLink => Loopback(0);

    public IPEndPoint SamplePort(PortRole role, int index) => Loopback(10 + (3 * (int)role) + index);

    public IPEndPoint BotPort(PortRole role, int index) => Loopback(index + role switch
    {
        PortRole.Order => 30,
        PortRole.Quote => 84,
        _ => 90,
    });

    public IPEndPoint EngineLink(int id) => Loopback(40 + id - 1);

    public IPEndPoint AuctionFeed(int id) => new(FeedGroup, Base + 60 + id - 1);

    private IPEndPoint Loopback(int offset) => new(IPAddress.Loopback, Base + offset);
}
