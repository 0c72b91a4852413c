using System.Runtime.InteropServices;

namespace Gavel.Transport;

/// <summary>Checks each datagram that reaches a subscription, and hands it to its session.</summary>
internal sealed class DatagramDispatcher(
    IDatagramSocket socket, SessionTable sessions, ArrivalQueue arrivals, SubscriptionCounters counters)
{
    private const long AskAgainNs = 50 * Nanos.PerMillisecond;

    private (int StreamId, int SessionId, long UntilNs) _askedForSetup;

    public void Dispatch(ReadOnlySpan<byte> datagram, in UdpAddress from, long stampNs)
    {
        counters.Datagrams++;
        var isValid = Frame.TryReadHeader(datagram, out var header) && header.Type switch
        {
            FrameType.Data or FrameType.Pad => TryHandleData(datagram, from, stampNs),
            FrameType.Setup => Frame.TryReadControl(datagram, out SetupFrame setup) && TryHandle(setup, from, stampNs),
            FrameType.RoundTrip => Frame.TryReadControl(datagram, out RoundTripFrame request) && TryHandle(request, from),
            _ => false,
        };
        if (!isValid)
            counters.InvalidDatagrams++;
    }

    private bool TryHandleData(ReadOnlySpan<byte> datagram, in UdpAddress from, long stampNs)
    {
        if (datagram.Length % Frame.Alignment != 0 || !MemoryMarshal.TryRead(datagram, out DataHeader first))
            return false;

        var image = sessions.Find(first.StreamId, first.SessionId)?.Image;
        if (image is null && TurnsAway(first.StreamId, from))
            return true;
        if (image is null)
            AskForSetup(first, from, stampNs);
        if (image is not { IsActive: true })
        {
            counters.StrayDatagrams++;
            return true;
        }

        return from == image.Sender && TryAccept(image, datagram, first, stampNs);
    }

    private bool TryAccept(Image image, ReadOnlySpan<byte> datagram, in DataHeader first, long stampNs)
    {
        if (image.Buffer is null)
            sessions.Begin(image);

        var (rebuilt, highWaterMark) = (image.Rebuilt, image.HighWaterMark);
        switch (image.Accept(datagram, first, stampNs))
        {
            case Intake.Invalid:
                return false;
            case Intake.Duplicate:
                counters.DuplicateDatagrams++;
                break;
            case Intake.AcceptedBeyondGap:
                counters.Gaps++;
                break;
        }

        image.LastHeardNs = stampNs;
        if (rebuilt < image.PassedOver.Position && image.Rebuilt > rebuilt)
            arrivals.Add(image, Math.Min(image.Rebuilt, image.PassedOver.Position), image.PassedOver.StampNs);
        if (image.HighWaterMark > highWaterMark)
            arrivals.Add(image, image.HighWaterMark, stampNs);
        return true;
    }

    private bool TryHandle(in SetupFrame setup, in UdpAddress from, long stampNs)
    {
        if (TurnsAway(setup.StreamId, from))
            return true;

        var layout = new StreamLayout(setup.StreamId, setup.SessionId, setup.InitialTermId, setup.TermLength);
        if (!StreamLayout.IsValidTermLength(setup.TermLength) || !Frame.IsValidMtu(setup.Mtu)
            || !layout.TryGetPosition(setup.TermId, setup.TermOffset, out var joinPosition))
        {
            return false;
        }

        if (sessions.Find(setup.StreamId, setup.SessionId) is { } session)
        {
            // The answer to an earlier SETUP may have been lost. The image stays as it is.
            if (from != session.Image.Sender)
                return false;
            session.RequestStatus();
        }
        else if (sessions.IsSubscribedTo(setup.StreamId))
        {
            sessions.Admit(layout, from, setup.Mtu, joinPosition, stampNs);
        }
        else
        {
            counters.StrayDatagrams++;
        }

        return true;
    }

    private bool TryHandle(in RoundTripFrame request, in UdpAddress from)
    {
        if (sessions.Find(request.StreamId, request.SessionId)?.Image.Sender != from)
            return false;
        if (request.WantsReply && (request.ReceiverId == 0 || request.ReceiverId == sessions.ReceiverId))
            socket.SendFrame(request.Reply(sessions.ReceiverId), from);
        return true;
    }

    private bool TurnsAway(int streamId, in UdpAddress from)
    {
        var isForeign = sessions.IsForeign(streamId, from);
        if (isForeign)
            counters.ForeignDatagrams++;
        return isForeign;
    }

    /// <summary>
    /// The sender knew an earlier receiver at this address, or was timed out. One request serves for a whole burst.
    /// </summary>
    private void AskForSetup(in DataHeader data, in UdpAddress from, long stampNs)
    {
        var wasJustAsked = (data.StreamId, data.SessionId) == (_askedForSetup.StreamId, _askedForSetup.SessionId)
            && stampNs < _askedForSetup.UntilNs;
        if (wasJustAsked || (data.Header.Flags & FrameFlags.EndOfStream) != 0 || !sessions.IsSubscribedTo(data.StreamId))
            return;

        _askedForSetup = (data.StreamId, data.SessionId, stampNs + AskAgainNs);
        var header = Frame.HeaderOf<StatusFrame>(FrameType.Status, FrameFlags.SendSetup);
        socket.SendFrame(new StatusFrame(header, data.SessionId, data.StreamId, 0, 0, Window: 0, sessions.ReceiverId), from);
    }
}
