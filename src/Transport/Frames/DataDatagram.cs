using System.Runtime.InteropServices;

namespace Gavel.Transport;

/// <summary>Checks a datagram of DATA and PAD frames as a whole, before any of it is used.</summary>
internal static class DataDatagram
{
    /// <summary>
    /// How far the datagram advances the stream, or -1 unless it holds exactly some whole, consecutive frames of one term of
    /// one session, of which only the last may be a PAD.
    /// </summary>
    /// <param name="first">Its first header, whose term offset is known to be valid.</param>
    public static int Measure(ReadOnlySpan<byte> datagram, in DataHeader first, int termLength)
    {
        var termOffset = first.TermOffset;
        while (!datagram.IsEmpty)
        {
            if (!MemoryMarshal.TryRead(datagram, out DataHeader frame))
                return -1;

            var isSound = frame.Header is { Version: 0, Type: FrameType.Data or FrameType.Pad, Length: >= DataHeader.Size }
                && (frame.SessionId, frame.StreamId, frame.TermId) == (first.SessionId, first.StreamId, first.TermId)
                && frame.TermOffset == termOffset
                && frame.Header.Length <= termLength - termOffset
                && frame.WireLength <= datagram.Length
                && (frame.Header.Type == FrameType.Data || datagram.Length == DataHeader.Size);
            if (!isSound)
                return -1;

            termOffset += frame.StreamLength;
            datagram = datagram[frame.WireLength..];
        }

        return termOffset - first.TermOffset;
    }
}
