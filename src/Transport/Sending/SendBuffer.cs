using System.Runtime.InteropServices;

namespace Gavel.Transport;

/// <summary>
/// The last term's length of a stream, framed as it goes on the wire. A frame lies at its term offset, so a new term
/// overwrites the one before, and no frame wraps.
/// </summary>
internal sealed class SendBuffer(StreamLayout layout, int mtu, long startPosition)
{
    private readonly byte[] _bytes = Resident.Array<byte>(layout.TermLength);

    // One entry for each 32 bytes. A payload can imitate a header, so the bytes themselves cannot say where a frame starts.
    private readonly bool[] _isFrameStart = Resident.Array<bool>(layout.TermLength / Frame.Alignment);
    private readonly int _maxPayloadLength = mtu - DataHeader.Size;

    /// <summary>The position after the last frame.</summary>
    public long End { get; private set; } = startPosition;

    /// <summary>Frames a message, in fragments if it is long, unless it would end beyond the limit.</summary>
    public bool TryAppend(ReadOnlySpan<byte> message, long reservedValue, long limit)
    {
        var length = FramedLength(message.Length);
        var leftInTerm = layout.LeftInTermAt(End);
        var padLength = length > leftInTerm ? leftInTerm : 0;
        if (End + padLength + length > limit)
            return false;

        if (padLength > 0)
            Claim(layout.DataHeaderAt(End, FrameType.Pad, padLength, FrameFlags.Whole));

        var flags = FrameFlags.Begin;
        for (; message.Length > _maxPayloadLength; message = message[_maxPayloadLength..], flags = 0)
            AppendFrame(message[.._maxPayloadLength], flags, reservedValue);
        AppendFrame(message, (byte)(flags | FrameFlags.End), reservedValue);
        return true;
    }

    public bool HasFrameAt(long position) =>
        position < End && position >= End - layout.TermLength && _isFrameStart[layout.TermOffsetAt(position) / Frame.Alignment];

    /// <summary>The longest datagram that starts with the frame at a position and ends by the limit. It may be empty.</summary>
    /// <param name="next">The position after it, which a PAD can take beyond the limit.</param>
    public ReadOnlySpan<byte> DatagramAt(long position, long limit, out long next)
    {
        var room = Math.Min(Math.Min(limit, End) - position, Math.Min(mtu, layout.LeftInTermAt(position)));
        var bytes = _bytes.AsSpan(layout.TermOffsetAt(position));
        var length = 0;
        next = position;
        while (length < room && next - position == length)
        {
            var frame = MemoryMarshal.Read<DataHeader>(bytes[length..]);
            if (length + frame.WireLength > room)
                break;
            length += frame.WireLength;
            next += frame.StreamLength;
        }

        return bytes[..length];
    }

    private int FramedLength(int messageLength)
    {
        if (messageLength <= _maxPayloadLength)
            return Frame.Align(DataHeader.Size + messageLength);
        var (fullFrames, rest) = Math.DivRem(messageLength, _maxPayloadLength);
        return fullFrames * mtu + (rest > 0 ? Frame.Align(DataHeader.Size + rest) : 0);
    }

    private void AppendFrame(ReadOnlySpan<byte> payload, byte flags, long reservedValue)
    {
        var body = Claim(layout.DataHeaderAt(End, FrameType.Data, DataHeader.Size + payload.Length, flags, reservedValue));
        payload.CopyTo(body);
        body[payload.Length..].Clear();
    }

    /// <summary>Writes a header at the end, and gives the rest of its frame, filler included.</summary>
    private Span<byte> Claim(in DataHeader header)
    {
        var starts = _isFrameStart.AsSpan(header.TermOffset / Frame.Alignment, header.StreamLength / Frame.Alignment);
        starts.Clear();
        starts[0] = true;

        var frame = _bytes.AsSpan(header.TermOffset, header.StreamLength);
        MemoryMarshal.Write(frame, header);
        End += header.StreamLength;
        return frame[DataHeader.Size..];
    }
}
