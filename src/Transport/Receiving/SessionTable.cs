using System.Runtime.InteropServices;

namespace Gavel.Transport;

/// <summary>
/// A subscription's sessions: admits them within its limits, shares the socket's buffer among them, and retires them.
/// </summary>
internal sealed class SessionTable(
    IDatagramSocket socket, IEnumerable<int> streamIds, SubscriptionOptions options, SubscriptionCounters counters)
{
    /// <summary>One is live as a rule; the others are its predecessors, until they time out.</summary>
    private const int MaxSessionsPerStream = 4;
    private const int MaxTermLength = 64 << 20;

    /// <summary>
    /// Linux charges a socket 832 bytes for a small datagram: about eight times what a lone order takes of the window.
    /// </summary>
    private const int BufferBytesPerWindowByte = 8;

    /// <summary>Four heartbeats. A session so quiet may lose its place, and one that has ended is then dropped.</summary>
    private const long QuietNs = Nanos.PerSecond;

    private readonly Dictionary<int, List<ImageFeedback>> _streams =
        streamIds.Distinct().ToDictionary(id => id, _ => new List<ImageFeedback>());
    private readonly List<ImageFeedback> _all = [];
    private readonly Stack<ReceiveBuffer> _spareBuffers = [];
    private readonly int _socketBufferBytes = socket.ReceiveBufferBytes;
    private int _buffersInUse;

    public long ReceiverId { get; } = options.ReceiverId ?? Random.Shared.NextInt64(1, long.MaxValue);

    /// <summary>When <see cref="Serve"/> is next needed, if nothing arrives or is delivered.</summary>
    public long NextDueNs { get; private set; } = long.MaxValue;

    public bool IsSubscribedTo(int streamId) => _streams.ContainsKey(streamId);

    public bool IsForeign(int streamId, in UdpAddress sender) =>
        options.Senders?.GetValueOrDefault(streamId)?.Contains(sender) == false;

    public ImageFeedback? Find(int streamId, int sessionId)
    {
        foreach (var session in CollectionsMarshal.AsSpan(_streams.GetValueOrDefault(streamId)))
        {
            if (session.Image.Layout.SessionId == sessionId)
                return session;
        }

        return null;
    }

    /// <summary>
    /// Admits a new session of a subscribed stream, if it asks for no more than the limits and there is a place.
    /// </summary>
    public void Admit(in StreamLayout layout, in UdpAddress sender, int mtu, long joinPosition, long stampNs)
    {
        var stream = _streams[layout.StreamId];
        var maxMtu = Math.Min(Math.Min(options.Window, layout.TermLength / 2), _socketBufferBytes);
        if (layout.TermLength > MaxTermLength || mtu > maxMtu || !TryMakeRoom(stream, stampNs))
        {
            counters.RefusedSetups++;
            return;
        }

        var image = new Image(layout, sender, mtu, joinPosition, options.MaxMessageLength) { LastHeardNs = stampNs };
        var session = new ImageFeedback(image, socket, ReceiverId);
        stream.Add(session);
        _all.Add(session);
        counters.Sessions++;
    }

    /// <summary>
    /// Gives an image its memory. That waits for the sender's second datagram, so a SETUP alone costs almost none.
    /// </summary>
    public void Begin(Image image)
    {
        image.Buffer = _spareBuffers.TryPop(out var spare) ? spare : new ReceiveBuffer(options.Window);
        _buffersInUse++;
    }

    /// <summary>Sends what is due to each sender, and drops the sessions that are over.</summary>
    /// <param name="readUpToNs">Silence is measured up to here, since the receiver may be the one that is behind.</param>
    public void Serve(long nowNs, long readUpToNs)
    {
        var fairWindow = _socketBufferBytes / BufferBytesPerWindowByte / Math.Max(1, _buffersInUse);
        NextDueNs = long.MaxValue;
        for (var index = _all.Count - 1; index >= 0; index--)
        {
            var session = _all[index];
            if (IsOver(session.Image, readUpToNs))
            {
                Drop(session);
                continue;
            }

            session.Send(nowNs, fairWindow, options.Window);
            NextDueNs = Math.Min(NextDueNs, session.NextDueNs);
        }
    }

    /// <summary>Tells every sender that this receiver is going, and drops them all.</summary>
    public void Leave()
    {
        while (_all is [.., var session])
        {
            session.SendStatus(isLeaving: true);
            Drop(session);
        }
    }

    private bool IsOver(Image image, long readUpToNs)
    {
        var hasEnded = image.IsFinished || image.IsRevoked;
        return !image.HasUndelivered && readUpToNs - image.LastHeardNs > (hasEnded ? QuietNs : options.SenderTimeoutNs);
    }

    /// <summary>
    /// A full stream gives up the quietest of its sessions that never began, are over, or have gone quiet. So junk cannot
    /// displace a live sender, and keeps no place that it does not keep using.
    /// </summary>
    private bool TryMakeRoom(List<ImageFeedback> stream, long nowNs)
    {
        if (stream.Count < MaxSessionsPerStream)
            return true;

        ImageFeedback? quietest = null;
        foreach (var session in stream)
        {
            var image = session.Image;
            var hasGoneQuiet = !image.HasUndelivered && nowNs - image.LastHeardNs > QuietNs;
            var isSpare = image.Buffer is null || !image.IsActive || hasGoneQuiet;
            if (isSpare && (quietest is null || image.LastHeardNs < quietest.Image.LastHeardNs))
                quietest = session;
        }

        if (quietest is not null)
            Drop(quietest);
        return quietest is not null;
    }

    private void Drop(ImageFeedback session)
    {
        var image = session.Image;
        _streams[image.Layout.StreamId].Remove(session);
        _all.Remove(session);
        if (image.Buffer is { } buffer)
        {
            buffer.Clear();
            _spareBuffers.Push(buffer);
            _buffersInUse--;
        }

        (image.IsClosed, image.Buffer) = (true, null);
    }
}
