using System.Runtime.InteropServices;

namespace Gavel.Transport;

/// <summary>Begins a DATA or PAD frame. Alone, with a length of zero, it is a heartbeat.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct DataHeader(
    FrameHeader Header, int TermOffset, int SessionId, int StreamId, int TermId, long ReservedValue)
{
    public const int Size = 32;

    /// <summary>How far the frame advances the stream's position.</summary>
    public int StreamLength => Frame.Align(Header.Length);

    /// <summary>How much of a datagram it takes: only the header of a PAD travels.</summary>
    public int WireLength => Header.Type == FrameType.Pad ? Size : StreamLength;
}

/// <summary>A sender introduces its stream, and says where it stands.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct SetupFrame(
    FrameHeader Header, int TermOffset, int SessionId, int StreamId, int InitialTermId, int TermId,
    int TermLength, int Mtu, int Ttl);

/// <summary>A receiver says how much it has consumed, and how much more it has room for.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct StatusFrame(
    FrameHeader Header, int SessionId, int StreamId, int TermId, int TermOffset, int Window, long ReceiverId);

/// <summary>A receiver asks for a range of one term again.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct NakFrame(FrameHeader Header, int SessionId, int StreamId, int TermId, int TermOffset, int Length);

/// <summary>RTTM: either side asks for its timestamp to be echoed.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct RoundTripFrame(
    FrameHeader Header, int SessionId, int StreamId, long EchoTimestamp, long ReceptionDelta, long ReceiverId)
{
    public bool WantsReply => (Header.Flags & FrameFlags.PleaseReply) != 0;

    public RoundTripFrame Reply(long receiverId) =>
        this with { Header = Frame.HeaderOf<RoundTripFrame>(FrameType.RoundTrip), ReceptionDelta = 0, ReceiverId = receiverId };
}

/// <summary>A receiver refuses a stream. Its reason follows as text.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct ErrorFrame(
    FrameHeader Header, int SessionId, int StreamId, long ReceiverId, long GroupTag, int Code, int TextLength)
{
    public const int Size = 40;
    public const int MaxTextLength = 1023;
    public const int ImageRejected = 13;
}
