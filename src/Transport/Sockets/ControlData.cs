using System.Runtime.InteropServices;

namespace Gavel.Transport;

/// <summary>What Linux attaches to a received datagram.</summary>
/// <param name="Drops">How many datagrams the socket has dropped so far, modulo 2^32; null while there were none.</param>
internal readonly record struct ControlData(long StampNs, TimestampSource Source, uint? Drops)
{
    public const int SocketLevel = 1;
    public const int Timestamping = 37;
    public const int QueueOverflow = 40;

    /// <summary>Room for the stamps and the count of drops.</summary>
    public const int MaxLength = 96;

    private const int HeaderLength = 16;
    private const int StampsLength = 48;

    // A card's stamp precedes the kernel's by the time that the interrupt took, give or take the error between their clocks.
    private const long MaxHardwareLeadNs = Nanos.PerMillisecond;
    private const long MaxHardwareLagNs = 10 * Nanos.PerMicrosecond;

    /// <summary>Reads a list of <c>struct cmsghdr</c>: a length, a level, a type, then data padded to eight bytes.</summary>
    public static ControlData Parse(ReadOnlySpan<byte> control)
    {
        var found = default(ControlData);
        while (control.Length >= HeaderLength)
        {
            var length = (int)MemoryMarshal.Read<long>(control);
            if (length < HeaderLength || length > control.Length)
                break;

            var data = control[HeaderLength..length];
            found = (MemoryMarshal.Read<int>(control[8..]), MemoryMarshal.Read<int>(control[12..]), data.Length) switch
            {
                (SocketLevel, Timestamping, >= StampsLength) => found.WithBestOf(MemoryMarshal.Cast<byte, Libc.TimeSpec>(data)),
                (SocketLevel, QueueOverflow, >= sizeof(uint)) => found with { Drops = MemoryMarshal.Read<uint>(data) },
                _ => found,
            };
            control = control[Math.Min(control.Length, (length + 7) & ~7)..];
        }

        return found;
    }

    /// <summary>
    /// A card's clock may run free, or keep TAI. Only the kernel's stamp of the same datagram can show that it keeps system time.
    /// </summary>
    private ControlData WithBestOf(ReadOnlySpan<Libc.TimeSpec> stamps)
    {
        var (kernelNs, hardwareNs) = (stamps[0].Ns, stamps[2].Ns);
        if (kernelNs == 0)
            return this;
        return kernelNs - hardwareNs is >= -MaxHardwareLagNs and <= MaxHardwareLeadNs
            ? this with { StampNs = hardwareNs, Source = TimestampSource.Hardware }
            : this with { StampNs = kernelNs, Source = TimestampSource.Kernel };
    }
}
