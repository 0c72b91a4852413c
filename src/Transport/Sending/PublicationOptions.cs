using System.Net;

namespace Gavel.Transport;

internal sealed record PublicationOptions
{
    public const int EthernetMtu = 1408;
    public const int LoopbackMtu = 16 << 10;

    /// <summary>The address by which the receiver knows the sender, whatever others its machine has. Null is any.</summary>
    public IPAddress? Source { get; init; }

    /// <summary>The longest datagram: a multiple of 32. Null chooses by whether the receiver is on loopback.</summary>
    public int? Mtu { get; init; }

    /// <summary>
    /// A power of two from 64 KiB to 1 GiB, and the size of the publication's buffer. Half of it may wait to be sent,
    /// and an eighth of it is the longest message.
    /// </summary>
    public int TermLength { get; init; } = 4 << 20;

    /// <summary>
    /// Null picks one at random, as each incarnation of a stream should. A simulation sets it to be repeatable.
    /// </summary>
    public int? SessionId { get; init; }

    /// <summary>Null picks one at random.</summary>
    public int? InitialTermId { get; init; }

    /// <summary>The position at which the stream begins: a multiple of 32.</summary>
    public long StartPosition { get; init; }

    /// <summary>The receiver counts as gone after this long without a status message.</summary>
    public long ReceiverTimeoutNs { get; init; } = 5 * Nanos.PerSecond;

    /// <summary>Checks the options, and gives the MTU in force.</summary>
    public int CheckedMtu(IPEndPoint receiver)
    {
        var mtu = Mtu ?? (IPAddress.IsLoopback(receiver.Address) ? LoopbackMtu : EthernetMtu);
        if (!StreamLayout.IsValidTermLength(TermLength))
            throw new ArgumentException($"The term length must be a power of two from 64 KiB to 1 GiB, not {TermLength}.");
        if (!Frame.IsValidMtu(mtu) || mtu > TermLength / 2)
            throw new ArgumentException($"The MTU must be a multiple of 32 from 64 to 65504, up to half a term, not {mtu}.");
        if (StartPosition < 0 || StartPosition % Frame.Alignment != 0)
            throw new ArgumentException($"The start position must be a multiple of 32 and not negative, not {StartPosition}.");
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(ReceiverTimeoutNs);
        return mtu;
    }
}
