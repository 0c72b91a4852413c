using System.Numerics;

namespace Gavel.Transport;

/// <summary>Names one incarnation of a stream, and converts between its positions and the wire's term ids and offsets.</summary>
internal readonly record struct StreamLayout(int StreamId, int SessionId, int InitialTermId, int TermLength)
{
    public const int MinTermLength = 64 << 10;
    public const int MaxTermLength = 1 << 30;

    public int MaxMessageLength => Math.Min(TermLength / 8, 16 << 20);

    public static bool IsValidTermLength(int length) =>
        length is >= MinTermLength and <= MaxTermLength && BitOperations.IsPow2(length);

    /// <summary>False unless a frame could start there. Term ids wrap, so they are subtracted in 32 bits.</summary>
    public bool TryGetPosition(int termId, int termOffset, out long position)
    {
        position = (long)unchecked(termId - InitialTermId) * TermLength + termOffset;
        return position >= 0 && (uint)termOffset < (uint)TermLength && termOffset % Frame.Alignment == 0;
    }

    public int TermIdAt(long position) =>
        unchecked(InitialTermId + (int)(position >> BitOperations.TrailingZeroCount(TermLength)));

    public int TermOffsetAt(long position) => (int)position & (TermLength - 1);

    public int LeftInTermAt(long position) => TermLength - TermOffsetAt(position);

    public DataHeader DataHeaderAt(long position, FrameType type, int length, byte flags, long reservedValue = 0) => new(
        new FrameHeader(length, 0, flags, type), TermOffsetAt(position), SessionId, StreamId, TermIdAt(position), reservedValue);
}
