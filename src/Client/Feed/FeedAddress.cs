using System.Net;

namespace Gavel.Client;

/// <summary>Where one feed of one matching unit is found. <see cref="AccessFile"/> reads these from a file.</summary>
/// <param name="Type">Which feed it is.</param>
/// <param name="Unit">The matching unit that sends it.</param>
/// <param name="Endpoint">A multicast group, or the address of this host to which the feed is sent.</param>
public sealed record FeedAddress(FeedType Type, int Unit, IPEndPoint Endpoint)
{
    /// <summary>The address of the interface on which to join groups. By default the system chooses.</summary>
    public IPAddress Interface { get; init; } = IPAddress.Any;

    /// <summary>Where messages that are sent again arrive: a group, or an address of this host.</summary>
    public IPEndPoint? Gaps { get; init; }

    /// <summary>
    /// The TCP address for gap requests and spins. Without one, a book that has missed a message stays out of sync.
    /// </summary>
    public IPEndPoint? Recovery { get; init; }

    /// <summary>Where else that service may be, if the unit has replicas. A reader tries each address in turn.</summary>
    public IReadOnlyList<IPEndPoint> StandbyRecovery { get; init; } = [];

    /// <summary>
    /// The BOE port whose session and password open <see cref="Recovery"/>. From a file, it is the file's first.
    /// </summary>
    public BoeLogin? Login { get; init; }
}

/// <summary>The PITCH feeds. Depth, complex and FLEX are sequenced, and can be recovered.</summary>
public enum FeedType
{
    /// <summary>Auction notices and their trades.</summary>
    Auction,

    /// <summary>The expected prices of openings, and their results.</summary>
    Opening,

    /// <summary>Every displayed order and every trade in the listed series.</summary>
    Depth,

    /// <summary>The same in complex instruments.</summary>
    Complex,

    /// <summary>FLEX instruments, auctions and trades. It has no book.</summary>
    Flex,
}
