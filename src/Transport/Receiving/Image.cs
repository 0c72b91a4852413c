using System.Runtime.InteropServices;

namespace Gavel.Transport;

internal enum Intake
{
    Accepted,

    /// <summary>Accepted, and it showed that data before it is missing.</summary>
    AcceptedBeyondGap,
    Duplicate,
    Invalid,
}

/// <summary>
/// What a receiver has of one session of one stream. Its positions keep this order:
/// <see cref="Consumed"/>, <see cref="Rebuilt"/>, <see cref="HighWaterMark"/>.
/// </summary>
internal sealed class Image(StreamLayout layout, UdpAddress sender, int mtu, long joinPosition, int maxMessageLength)
{
    private long _endOfStream = long.MaxValue;

    public StreamLayout Layout => layout;
    public UdpAddress Sender => sender;
    public int Mtu => mtu;
    public MessageAssembler Assembler { get; } = new(Math.Min(maxMessageLength, layout.MaxMessageLength));

    /// <summary>Null until the sender follows its SETUP with something, and again once the image is closed.</summary>
    public ReceiveBuffer? Buffer { get; set; }

    /// <summary>Everything below has been delivered.</summary>
    public long Consumed { get; set; } = joinPosition;

    /// <summary>Everything below has arrived.</summary>
    public long Rebuilt { get; private set; } = joinPosition;

    /// <summary>The sender is known to have sent everything below.</summary>
    public long HighWaterMark { get; private set; } = joinPosition;

    /// <summary>Other senders have stopped waiting for what lies below this position, which had arrived by this time.</summary>
    public (long Position, long StampNs) PassedOver { get; set; } = (joinPosition, 0);

    public long LastHeardNs { get; set; }

    /// <summary>The receiver refuses this session, because one of its messages was too long.</summary>
    public bool IsRejected { get; set; }

    /// <summary>It was dropped from the session table.</summary>
    public bool IsClosed { get; set; }
    public bool IsRevoked { get; private set; }

    /// <summary>The sender ended the stream, and all of it has been delivered.</summary>
    public bool IsFinished => Consumed >= _endOfStream;

    /// <summary>Messages may still come of it.</summary>
    public bool IsActive => !IsClosed && !IsRevoked && !IsRejected && !IsFinished;

    public bool HasUndelivered => IsActive && Consumed < Rebuilt;

    /// <summary>Takes a heartbeat or a datagram of frames. It changes nothing unless all of it is sound.</summary>
    public Intake Accept(ReadOnlySpan<byte> datagram, in DataHeader first, long stampNs)
    {
        if (!layout.TryGetPosition(first.TermId, first.TermOffset, out var position))
            return Intake.Invalid;
        if (first.Header is { Length: 0, Type: FrameType.Data } && datagram.Length == DataHeader.Size)
            return AcceptHeartbeat(position, first.Header.Flags);

        var buffer = Buffer!;
        var length = DataDatagram.Measure(datagram, first, layout.TermLength);
        var room = Math.Min(buffer.Capacity, layout.TermLength / 2);
        if (length < 0 || datagram.Length > mtu || position + datagram.Length > Consumed + room)
            return Intake.Invalid;
        if (!StoreNew(buffer, datagram, position, stampNs))
            return Intake.Duplicate;

        while (buffer.Holds(Rebuilt))
            Rebuilt = buffer[Rebuilt].End;
        return RaiseHighWaterMark(position, position + length);
    }

    /// <summary>The length of the gap at <see cref="Rebuilt"/>, as far as it lies in one term and there is room for it.</summary>
    public int MeasureFirstGap()
    {
        var buffer = Buffer!;
        var limit = Math.Min(Math.Min(HighWaterMark, Consumed + buffer.Capacity), Rebuilt + layout.LeftInTermAt(Rebuilt));
        var end = Rebuilt;
        while (end < limit && !buffer.Holds(end))
            end += Frame.Alignment;
        return (int)(end - Rebuilt);
    }

    private Intake AcceptHeartbeat(long position, byte flags)
    {
        // A PAD that has arrived can take the high-water mark further than half a term ahead.
        var furthest = Math.Max(Consumed + layout.TermLength / 2, HighWaterMark);
        if (position < Consumed - layout.TermLength || position > furthest)
            return Intake.Invalid;

        if ((flags & FrameFlags.EndOfStream) != 0 && position >= HighWaterMark)
        {
            _endOfStream = position;
            IsRevoked = (flags & FrameFlags.Revoked) != 0;
        }

        return RaiseHighWaterMark(position, position);
    }

    private Intake RaiseHighWaterMark(long start, long end)
    {
        var intake = start > HighWaterMark ? Intake.AcceptedBeyondGap : Intake.Accepted;
        HighWaterMark = Math.Max(HighWaterMark, end);
        return intake;
    }

    /// <summary>A repair may begin with frames that have come meanwhile. False if all have.</summary>
    private bool StoreNew(ReceiveBuffer buffer, ReadOnlySpan<byte> datagram, long position, long stampNs)
    {
        var hasNew = false;
        while (!datagram.IsEmpty)
        {
            var frame = MemoryMarshal.Read<DataHeader>(datagram);
            var (length, isPad) = (frame.Header.Length, frame.Header.Type == FrameType.Pad);
            if (position >= Rebuilt && !buffer.Holds(position))
            {
                hasNew = true;
                var held = new HeldFrame(position, stampNs, frame.ReservedValue, length, frame.Header.Flags, isPad);
                buffer.Put(held, isPad ? [] : datagram[DataHeader.Size..length]);
            }

            position += frame.StreamLength;
            datagram = datagram[frame.WireLength..];
        }

        return hasNew;
    }
}
