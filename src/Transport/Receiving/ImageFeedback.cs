using System.Runtime.InteropServices;

namespace Gavel.Transport;

/// <summary>
/// Tells one image's sender what it needs to know, when it is due: status messages, NAKs, or the image's rejection.
/// </summary>
internal sealed class ImageFeedback(Image image, IDatagramSocket socket, long receiverId)
{
    public const long MinNakIntervalNs = 250 * Nanos.PerMicrosecond;

    private const long MaxNakIntervalNs = 50 * Nanos.PerMillisecond;
    private const long StatusIntervalNs = 200 * Nanos.PerMillisecond;

    private long _nextStatusNs;
    private long _reportedPosition;
    private int _reportedWindow;
    private bool _reportedActive = true;
    private long _gapStart = -1;
    private long _gapNoticedNs;
    private long _nextNakNs = long.MaxValue;

    public Image Image => image;
    public long NextDueNs => Math.Min(_nextStatusNs, _nextNakNs);

    /// <summary>Makes a status message due by this time; by default at once.</summary>
    public void RequestStatus(long byNs = 0) => _nextStatusNs = Math.Min(_nextStatusNs, byNs);

    /// <param name="fairWindow">This sender's share of the socket's buffer.</param>
    public void Send(long nowNs, int fairWindow, int maxWindow)
    {
        SendNakIfDue(nowNs);
        var hasNews = image.Consumed - _reportedPosition > _reportedWindow / 4 || image.IsActive != _reportedActive;
        if (!hasNews && nowNs < _nextStatusNs)
            return;

        // With less than two datagrams of window, a sender could stall before a quarter of it was consumed.
        _reportedWindow = Math.Min(Math.Max(fairWindow, 2 * image.Mtu), Math.Min(maxWindow, image.Layout.TermLength / 2));
        (_reportedPosition, _reportedActive, _nextStatusNs) = (image.Consumed, image.IsActive, nowNs + StatusIntervalNs);
        if (image.IsRejected)
            SendError("A message is longer than the receiver accepts."u8);
        else
            SendStatus(isLeaving: !image.IsActive);
    }

    public void SendStatus(bool isLeaving)
    {
        var (layout, position) = (image.Layout, image.Consumed);
        var status = new StatusFrame(
            Frame.HeaderOf<StatusFrame>(FrameType.Status, isLeaving ? FrameFlags.ReceiverLeaving : (byte)0),
            layout.SessionId, layout.StreamId, layout.TermIdAt(position), layout.TermOffsetAt(position),
            _reportedWindow, receiverId);
        socket.SendFrame(status, image.Sender);
    }

    /// <summary>
    /// Asks for a new gap at once, then quickly again while others may be waiting for it, and ever more slowly.
    /// </summary>
    private void SendNakIfDue(long nowNs)
    {
        if (image.Rebuilt >= image.HighWaterMark || !image.IsActive)
        {
            _nextNakNs = long.MaxValue;
            return;
        }

        if (image.Rebuilt != _gapStart)
            (_gapStart, _gapNoticedNs, _nextNakNs) = (image.Rebuilt, nowNs, nowNs);
        if (nowNs < _nextNakNs)
            return;

        _nextNakNs = nowNs + Math.Clamp((nowNs - _gapNoticedNs) / 4, MinNakIntervalNs, MaxNakIntervalNs);
        var (layout, length) = (image.Layout, image.MeasureFirstGap());
        if (length == 0)
            return;

        var nak = new NakFrame(
            Frame.HeaderOf<NakFrame>(FrameType.Nak),
            layout.SessionId, layout.StreamId, layout.TermIdAt(_gapStart), layout.TermOffsetAt(_gapStart), length);
        socket.SendFrame(nak, image.Sender);
    }

    private void SendError(ReadOnlySpan<byte> reason)
    {
        Span<byte> datagram = stackalloc byte[ErrorFrame.Size + reason.Length];
        reason.CopyTo(datagram[ErrorFrame.Size..]);
        var error = new ErrorFrame(
            new FrameHeader(datagram.Length, 0, 0, FrameType.Error),
            image.Layout.SessionId, image.Layout.StreamId, receiverId, GroupTag: 0, ErrorFrame.ImageRejected, reason.Length);
        MemoryMarshal.Write(datagram, error);
        socket.Send(datagram, image.Sender);
    }
}
