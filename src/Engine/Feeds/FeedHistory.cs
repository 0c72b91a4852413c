using Gavel.Protocol;

namespace Gavel.Engine;

/// <summary>
/// Numbers a sequenced feed's messages, and keeps the latest for gap requests. The publisher's thread adds, and never waits.
/// Any thread may read: it copies first, and then looks whether the ring has come round meanwhile.
/// </summary>
/// <param name="count">How many messages came before, which it does not have.</param>
internal sealed partial class FeedHistory(long count = 0)
{
    private const int MaxMessages = 1_000_000;
    public const int MaxBytes = 32 << 20;

    private const int Slots = 1 << 20;

    // A message that begins near the end runs on past it, so that none is in two pieces. The pages cost nothing until used.
    private readonly byte[] _bytes = GC.AllocateUninitializedArray<byte>(MaxBytes + byte.MaxValue);
    private readonly long[] _starts = GC.AllocateUninitializedArray<long>(Slots);
    private long _first = count + 1;
    private long _count = count;
    private long _end;

    /// <summary>How many messages there have been. A message's number is the count that it made.</summary>
    public long Count => Volatile.Read(ref _count);

    /// <summary>For the publisher's thread.</summary>
    public uint NextSequence { get; private set; } = SequenceOf(count + 1);

    /// <summary>On the wire, 1 follows 4,294,967,295.</summary>
    public static uint SequenceOf(long number) => number == 0 ? 0 : (uint)((number - 1) % uint.MaxValue) + 1;

    /// <summary>The latest number that has this sequence. Less than 1 if none has had it.</summary>
    public long NumberOf(uint sequence)
    {
        var last = Count;
        return sequence == 0 ? 0 : last - (((long)SequenceOf(last) - sequence + uint.MaxValue) % uint.MaxValue);
    }

    public void Reserve()
    {
        Memory.Touch<byte>(_bytes);
        Memory.Touch<long>(_starts);
    }

    public void Add(ReadOnlySpan<byte> message)
    {
        _starts[(_count + 1) & (Slots - 1)] = _end;
        message.CopyTo(_bytes.AsSpan((int)(_end & (MaxBytes - 1))));
        Volatile.Write(ref _end, _end + message.Length);
        Volatile.Write(ref _count, _count + 1);
        NextSequence = NextSequence == uint.MaxValue ? 1 : NextSequence + 1;
    }

    /// <summary>Copies a message into a buffer of 255 bytes. Empty if it is yet to come, or is no longer kept.</summary>
    public ReadOnlySpan<byte> Read(long number, Span<byte> buffer)
    {
        if (number < _first || number > Count)
            return [];

        var start = _starts[number & (Slots - 1)];
        _bytes.AsSpan((int)(start & (MaxBytes - 1)), byte.MaxValue).CopyTo(buffer);
        Interlocked.MemoryBarrier();

        // The publisher may be writing one message beyond what it has counted.
        var isKept = Count - number < MaxMessages && Volatile.Read(ref _end) - start <= MaxBytes - byte.MaxValue;
        return isKept ? buffer[..buffer[0]] : [];
    }
}
