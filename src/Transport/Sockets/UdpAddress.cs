using System.Buffers.Binary;
using System.Net;
using System.Net.Sockets;

namespace Gavel.Transport;

/// <summary>An IP address and port as a value, so that handling a datagram allocates nothing.</summary>
internal readonly record struct UdpAddress(UInt128 Host, ushort Port, bool IsV6, uint Scope)
{
    /// <summary>The length of the longer socket address, IPv6's.</summary>
    public const int MaxLength = 28;

    // After the family, socket addresses have the same layout on every system.
    private const int PortAt = 2;
    private const int V4HostAt = 4;
    private const int V6HostAt = 8;
    private const int ScopeAt = 24;

    public static UdpAddress From(IPEndPoint endPoint) =>
        Read(endPoint.Serialize().Buffer.Span, endPoint.AddressFamily == AddressFamily.InterNetworkV6);

    public static UdpAddress Read(ReadOnlySpan<byte> socketAddress, bool isV6) => new(
        isV6
            ? BinaryPrimitives.ReadUInt128BigEndian(socketAddress[V6HostAt..])
            : BinaryPrimitives.ReadUInt32BigEndian(socketAddress[V4HostAt..]),
        BinaryPrimitives.ReadUInt16BigEndian(socketAddress[PortAt..]),
        isV6,
        isV6 ? BitConverter.ToUInt32(socketAddress[ScopeAt..]) : 0);

    /// <summary>Fills in a socket address whose family is already set.</summary>
    public void Write(Span<byte> socketAddress)
    {
        BinaryPrimitives.WriteUInt16BigEndian(socketAddress[PortAt..], Port);
        if (IsV6)
        {
            BinaryPrimitives.WriteUInt128BigEndian(socketAddress[V6HostAt..], Host);
            BitConverter.TryWriteBytes(socketAddress[ScopeAt..], Scope);
        }
        else
        {
            BinaryPrimitives.WriteUInt32BigEndian(socketAddress[V4HostAt..], (uint)Host);
        }
    }

    public IPEndPoint ToEndPoint()
    {
        var template = new IPEndPoint(IsV6 ? IPAddress.IPv6Any : IPAddress.Any, 0);
        var socketAddress = template.Serialize();
        Write(socketAddress.Buffer.Span);
        return (IPEndPoint)template.Create(socketAddress);
    }

    public override string ToString() => ToEndPoint().ToString();
}
