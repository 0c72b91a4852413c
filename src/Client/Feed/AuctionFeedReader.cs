using System.Net;
using System.Net.Sockets;
using Gavel.Protocol;
using Gavel.Protocol.Pitch;

namespace Gavel.Client;

/// <summary>
/// Listens to a PITCH auction feed, without blocking. The feed is unsequenced, so a lost notice stays lost. One thread owns it.
/// </summary>
internal sealed class AuctionFeedReader : IDisposable
{
    private const int SocketBufferBytes = 1024 * 1024;

    private readonly byte[] _datagram = new byte[ushort.MaxValue];
    private readonly DateTime?[] _secondByUnit = new DateTime?[byte.MaxValue + 1];
    private readonly Queue<AuctionNotice> _noticesOfLastDatagram = new();
    private readonly Dictionary<int, Leg[]> _legsByInstrument = [];

    /// <param name="feed">A multicast group, or the address of this host to which the feed is sent.</param>
    /// <param name="networkInterface">The address of the interface on which to join a group.</param>
    public AuctionFeedReader(IPEndPoint feed, IPAddress networkInterface)
    {
        Socket = new Socket(feed.AddressFamily, SocketType.Dgram, ProtocolType.Udp) { Blocking = false };
        try
        {
            Socket.ReceiveBufferSize = SocketBufferBytes;
            if (IsMulticast(feed.Address))
                Join(feed, networkInterface);
            else
                Socket.Bind(feed);
        }
        catch (SocketException failure)
        {
            Socket.Dispose();
            throw new IOException($"Cannot listen to the auction feed at {feed}: {failure.Message}.", failure);
        }
    }

    /// <summary>Only to wait on.</summary>
    public Socket Socket { get; }

    public bool TryReceive(out AuctionNotice notice)
    {
        while (!_noticesOfLastDatagram.TryDequeue(out notice))
        {
            var length = Socket.Receive(_datagram, SocketFlags.None, out var error);
            if (error == SocketError.WouldBlock)
                return false;
            if (error != SocketError.Success)
                throw new SocketException((int)error);
            Read(_datagram.AsSpan(0, length));
        }

        return true;
    }

    /// <summary>In the exchange's order; a positive ratio buys. Null until the instrument's definition has been read.</summary>
    public IReadOnlyList<Leg>? LegsOf(int instrument) => _legsByInstrument.GetValueOrDefault(instrument);

    public void Dispose() => Socket.Dispose();

    private static bool IsMulticast(IPAddress address) => IPNetwork.Parse("224.0.0.0/4").Contains(address);

    private static TimeSpan Nanoseconds(long ns) => TimeSpan.FromTicks(ns / TimeSpan.NanosecondsPerTick);

    /// <summary>Null for a type that this release does not know.</summary>
    private static AuctionType? TypeOf(byte code, int series) => (char)code switch
    {
        'B' => SeriesIds.IsComplex(series) ? AuctionType.ComplexAim : AuctionType.Aim,
        'S' => SeriesIds.IsComplex(series) ? AuctionType.ComplexSam : AuctionType.Sam,
        'C' or 'O' => AuctionType.Coa,
        'T' or 'A' => AuctionType.Sum,
        _ => null,
    };

    private void Join(IPEndPoint group, IPAddress networkInterface)
    {
        Socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReuseAddress, true);
        // Bound to the group, the socket hears nothing else that comes to the port. Windows allows only a local address.
        Socket.Bind(OperatingSystem.IsWindows() ? new IPEndPoint(networkInterface, group.Port) : group);
        var membership = new MulticastOption(group.Address, networkInterface);
        Socket.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.AddMembership, membership);
    }

    /// <summary>An instrument with a leg that is no series is passed over.</summary>
    private void Define(in ComplexInstrumentDefinition definition, ReadOnlySpan<ComplexLeg> legs)
    {
        if (!FeedSymbol.TryRead(definition.ComplexId, out var id))
            return;

        var read = new Leg[legs.Length];
        for (var i = 0; i < legs.Length; i++)
        {
            var symbol = legs[i].Symbol[..FeedSymbol.Length];
            if (legs[i].SecurityType != PitchCodes.Option || !FeedSymbol.TryRead(symbol, out var series))
                return;
            read[i] = new Leg(series, legs[i].Ratio);
        }

        _legsByInstrument[id] = read;
    }

    private void Read(ReadOnlySpan<byte> datagram)
    {
        var block = new PitchReader(datagram);
        ref var second = ref _secondByUnit[block.Header.Unit];
        foreach (var message in block)
        {
            if (message.TryRead(out Time time))
            {
                second = DateTime.UnixEpoch.AddSeconds(time.EpochTime);
            }
            else if (message.TryRead(out var definition, out var legs))
            {
                Define(definition, legs);
            }
            else if (message.TryRead(out AuctionNotification auction) && FeedSymbol.TryRead(auction.Symbol, out var series)
                && TypeOf(auction.AuctionType, series) is { } type)
            {
                _noticesOfLastDatagram.Enqueue(new AuctionNotice(
                    auction.AuctionId,
                    type,
                    series,
                    auction.Side == PitchCodes.Buy ? Side.Buy : Side.Sell,
                    (int)auction.Contracts,
                    auction.Price,
                    Period: Nanoseconds((long)auction.AuctionEndOffset - auction.TimeOffset),
                    End: second + Nanoseconds(auction.AuctionEndOffset)));
            }
        }
    }
}
