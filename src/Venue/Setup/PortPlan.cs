using System.Net;

namespace Gavel.Venue;

/// <summary>Where a new venue's addresses lie in its block of ports.</summary>
internal readonly record struct PortPlan(int Base)
{
    public const int DefaultBase = 30_000;
    public const int Size = 100;
    public const int MinBase = 1024;
    public const int MaxBase = IPEndPoint.MaxPort + 1 - Size;
    public const int MaxEngines = 6;
    public const int MaxBoeGateways = 8;

    public IPEndPoint Dashboard => Loopback(80);

    public IPEndPoint GatewayLink(int id) => Loopback(id - 1);

    public IPEndPoint SamplePort(PortRole role, int index) => Loopback(10 + (3 * (int)role) + index);

    public IPEndPoint SampleFixPort(PortRole role, int index) => Loopback(index + role switch
    {
        PortRole.Order => 20,
        PortRole.Drop => 23,
        _ => 26,
    });

    public IPEndPoint BotPort(PortRole role, int index) => Loopback(index + role switch
    {
        PortRole.Order => 30,
        PortRole.Quote => 84,
        _ => 90,
    });

    public IPEndPoint EngineLink(int id, int replica = 1) => Loopback(40 + (MaxEngines * (replica - 1)) + id - 1);

    /// <summary>
    /// Each replica takes gap requests on a loopback address of its own, which a frozen leader therefore cannot hold.
    /// macOS has only the one.
    /// </summary>
    public ReplicaSettings Replica(int id, int replica) => new(EngineLink(id, replica), EngineLink(id, replica))
    {
        RecoveryHost = OperatingSystem.IsMacOS() ? null : new IPAddress([127, 0, 0, (byte)replica]),
    };

    public IPEndPoint AuctionFeed(int id) => Group(25, FeedOffset(id));

    public IPEndPoint OpeningFeed(int id) => Group(24, FeedOffset(id) + 1);

    public FeedSettings SequencedFeed(int id, FeedKind kind)
    {
        var index = kind - FeedKind.Depth;
        var offset = FeedOffset(id) + index;
        return new FeedSettings(Group(21 + index, offset), Group(121 + index, offset), Loopback(offset));
    }

    private static int FeedOffset(int id) => 60 + (3 * (id - 1));

    /// <summary>In the range that routers keep within a site.</summary>
    private IPEndPoint Group(int number, int offset) => new(new IPAddress([239, 255, 5, (byte)number]), Base + offset);

    private IPEndPoint Loopback(int offset) => new(IPAddress.Loopback, Base + offset);
}
