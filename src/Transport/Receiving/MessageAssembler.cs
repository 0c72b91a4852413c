namespace Gavel.Transport;

internal enum Assembled
{
    /// <summary>The frame completes no message.</summary>
    Nothing,
    Message,
    TooLong,
}

/// <summary>Joins one session's fragments, which it is given in order. Its room grows to the longest message seen.</summary>
internal sealed class MessageAssembler(int maxMessageLength)
{
    private const int NotBegun = -1;

    private byte[] _bytes = [];
    private int _length = NotBegun;

    /// <summary>That of the message's first frame.</summary>
    public long ReservedValue { get; private set; }

    /// <summary>A frame that completes a message may be given again, until <see cref="Reset"/> says that it was taken.</summary>
    public Assembled Add(in HeldFrame frame, ReadOnlySpan<byte> payload, out ReadOnlySpan<byte> message)
    {
        message = payload;
        if ((frame.Flags & FrameFlags.Begin) != 0)
            (_length, ReservedValue) = (0, frame.ReservedValue);

        // A receiver that joins in the middle of a message never sees its beginning.
        if (_length == NotBegun)
            return Assembled.Nothing;

        var length = _length + payload.Length;
        if (length > maxMessageLength)
            return Assembled.TooLong;
        if ((frame.Flags & FrameFlags.Whole) == FrameFlags.Whole)
            return Assembled.Message;

        if (length > _bytes.Length)
            Array.Resize(ref _bytes, Math.Min(2 * length, maxMessageLength));
        payload.CopyTo(_bytes.AsSpan(_length));
        message = _bytes.AsSpan(0, length);
        if ((frame.Flags & FrameFlags.End) != 0)
            return Assembled.Message;

        _length = length;
        return Assembled.Nothing;
    }

    public void Reset() => _length = NotBegun;
}
