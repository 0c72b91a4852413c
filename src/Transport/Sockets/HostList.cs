using System.Net;

namespace Gavel.Transport;

/// <summary>Machines and networks, against which a datagram's source is checked without allocating.</summary>
internal sealed class HostList(IEnumerable<IPNetwork> networks)
{
    private readonly (UdpAddress Base, int HostBits)[] _networks =
    [
        .. networks.Select(network => (UdpAddress.From(new IPEndPoint(network.BaseAddress, 0)),
            BitsOf(network.BaseAddress) - network.PrefixLength)),
    ];

    public static HostList Of(IPAddress host) => new([Only(host)]);

    public static IPNetwork Only(IPAddress host) => new(host, BitsOf(host));

    public bool Contains(in UdpAddress source)
    {
        foreach (var (first, hostBits) in _networks)
        {
            if (first.IsV6 == source.IsV6 && (hostBits == 128 || (first.Host ^ source.Host) >> hostBits == 0))
                return true;
        }

        return false;
    }

    private static int BitsOf(IPAddress address) => 8 * address.GetAddressBytes().Length;
}
