namespace Gavel.Transport;

/// <summary>A received datagram. Its bytes are valid until the batch is filled again.</summary>
/// <param name="StampNs">Its arrival on the system's wall clock; zero if the source is the reader's clock.</param>
internal readonly record struct Datagram(ReadOnlyMemory<byte> Bytes, UdpAddress From, long StampNs, TimestampSource Source);

/// <summary>Reusable room for the datagrams of one read. One thread owns it.</summary>
internal sealed class DatagramBatch
{
    public const int MaxCapacity = 64;

    /// <summary>Holds any UDP datagram. The odd size keeps the slots' first bytes out of one another's cache sets.</summary>
    public const int FullSlotLength = 65_536 + 192;

    private readonly byte[] _slots;
    private readonly Datagram[] _datagrams;

    /// <param name="slotLength">A longer datagram is cut to this length.</param>
    public DatagramBatch(int capacity, int slotLength = FullSlotLength)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(capacity);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(capacity, MaxCapacity);
        SlotLength = slotLength;
        _slots = GC.AllocateUninitializedArray<byte>(capacity * slotLength, pinned: true);
        _datagrams = new Datagram[capacity];
    }

    public int Capacity => _datagrams.Length;
    public int SlotLength { get; }
    public int Count { get; private set; }

    /// <summary>The socket was found empty during this read. Otherwise more may be waiting.</summary>
    public bool IsDrained { get; set; }

    public ref Datagram this[int index] => ref _datagrams.AsSpan(0, Count)[index];

    /// <summary>Where a socket puts the bytes of one datagram. The memory never moves.</summary>
    public Memory<byte> Slot(int index) => _slots.AsMemory(index * SlotLength, SlotLength);

    public void Clear() => (Count, IsDrained) = (0, false);

    public void Add(in Datagram datagram) => _datagrams[Count++] = datagram;
}
