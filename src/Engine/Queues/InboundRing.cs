using Disruptor;
using Gavel.Matching;

namespace Gavel.Engine;

/// <summary>
/// The engine's one queue. The receiver's thread writes it and the matcher's reads it. Slots are small, and the bytes lie in
/// an arena beside them, so that a deep ring does not cost the largest message's length in every slot.
/// </summary>
internal sealed class InboundRing
{
    public const int MaxMessageLength = 4096;
    private const int ArenaBytesPerSlot = 128;

    private readonly ValueRingBuffer<Slot> _slots;
    private readonly byte[] _arena;
    private readonly Sequence _taken = new();
    private readonly Sequence _watermarkNs = new(0);

    // Positions count every byte ever used. Only the receiver's thread touches them.
    private long _position;
    private long _positionLimit;

    /// <param name="size">A power of two.</param>
    public InboundRing(int size)
    {
        // Nothing waits on the ring itself, and this strategy makes publishing free.
        _slots = ValueRingBuffer<Slot>.CreateSingleProducer(() => default, size, new BusySpinWaitStrategy());
        _slots.AddGatingSequences(_taken);

        // Clearing touches every page now, so that the first burst meets no page faults.
        _arena = new byte[Math.Clamp((long)size * ArenaBytesPerSlot, 2 * MaxMessageLength, 1 << 30)];
        _arena.AsSpan().Clear();
        Inbox = new Reader(this);
    }

    public Reader Inbox { get; }

    /// <summary>How many messages have ever been added.</summary>
    public long Added => _slots.Cursor + 1;

    public long Depth => Math.Max(0, _slots.Cursor - _taken.Value);

    /// <summary>Set it only after adding every message that was received before it.</summary>
    public long WatermarkNs
    {
        get => _watermarkNs.Value;
        set => _watermarkNs.SetValue(value);
    }

    /// <summary>False if the ring is full.</summary>
    public bool TryAdd(in Arrival arrival)
    {
        var length = arrival.Command.Length;
        ArgumentOutOfRangeException.ThrowIfGreaterThan(length, MaxMessageLength);

        var bytesToEnd = _arena.Length - IndexOf(_position);
        var position = length <= bytesToEnd ? _position : _position + bytesToEnd;
        if (!ArenaHasRoomTo(position + length) || !_slots.TryNext(out var sequence))
            return false;

        arrival.Command.CopyTo(_arena.AsSpan(IndexOf(position)));
        _position = position + length;
        _slots[sequence] = new Slot(
            arrival.ReceivedNs, arrival.RawStampNs, position, length, arrival.Source, arrival.LinkSequence);
        _slots.Publish(sequence);
        return true;
    }

    private int IndexOf(long position) => (int)(position & (_arena.Length - 1));

    private bool ArenaHasRoomTo(long position)
    {
        if (position <= _positionLimit)
            return true;
        var oldest = _taken.Value + 1;
        _positionLimit = (oldest <= _slots.Cursor ? _slots[oldest].Position : _position) + _arena.Length;
        return position <= _positionLimit;
    }

    private readonly record struct Slot(
        long ReceivedNs, long RawStampNs, long Position, int Length, int Source, long LinkSequence);

    /// <summary>
    /// The matcher's side. It shows the queue as it stood at the last <see cref="Refresh"/>, so a clock reading taken after
    /// that is never earlier than the receive time of a message that it shows.
    /// </summary>
    internal sealed class Reader(InboundRing ring) : IInbox
    {
        private long _next;
        private long _last = -1;

        public long WatermarkNs { get; private set; }

        public void Refresh()
        {
            // In this order, the watermark vouches for no message that is not shown.
            WatermarkNs = ring.WatermarkNs;
            _last = ring._slots.Cursor;
        }

        public bool TryPeek(out Arrival next)
        {
            if (_next > _last)
            {
                next = default;
                return false;
            }

            ref readonly var slot = ref ring._slots[_next];
            var command = ring._arena.AsSpan(ring.IndexOf(slot.Position), slot.Length);
            next = new Arrival(command, slot.ReceivedNs, slot.RawStampNs, slot.Source, slot.LinkSequence);
            return true;
        }

        public void Pop() => ring._taken.SetValue(_next++);
    }
}
