using Gavel.Protocol;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.OrderHandler;

/// <summary>Why some of an engine's replies will never reach the members, or should not have.</summary>
internal enum LinkLoss
{
    /// <summary>The gateway fell further behind than the engine keeps replies.</summary>
    FellBehind,

    /// <summary>The engine has lost the end of its journal, after it had sent the replies.</summary>
    WentBack,
}

// What the engine sends: its announcement, then for each hello a marker, what was missed and the welcome, then live replies.
internal sealed partial class EngineLink
{
    private long _highestRun;

    // Who sent the marker that answers the latest hello. Nobody else is listened to.
    private (int StreamId, int SessionId)? _speaker;
    private LinkMarker _marker;
    private uint _count;

    // Nothing, while replies come by port.
    private ReplyPosition _heard;

    public event Action<EngineLink, LinkLoss>? Lost;

    /// <summary>The replica that is followed, from 1.</summary>
    public int Replica { get; private set; } = 1;

    public bool HasReplicas => _replicas.Count > 1;

    /// <summary>The run that it announced; zero until one has.</summary>
    public long Run { get; private set; }

    private bool IsByPort => _heard.Run == 0;

    /// <summary>Takes a well-formed message. False if it is of the wrong kind, or for no port of this gateway.</summary>
    public bool TryTake(in InboundMessage message, SeriesUnits series)
    {
        var (template, numbers) = (Schema.TemplateOf(message.Bytes), ReplyNumbers.Of(message.ReservedValue));
        if (template == Template.LinkOpen)
            Follow(LinkStreams.ReplicaOf(message.StreamId), SbeReader.Read<LinkOpen>(message.Bytes).Run);
        else if (template == Template.LinkMarker)
            OnMarker(message);
        else if ((message.StreamId, message.SessionId) != _speaker)
            return true;
        else if (numbers.Count != ++_count)
            OnGap();
        else if (template == Template.LinkWelcome)
            OnWelcome();
        else
            return TryDeliver(template, message.Bytes, numbers.Sequence, series);
        return true;
    }

    private void Follow(int replica, long run)
    {
        if (replica != Replica && run < _highestRun)
            return; // It has been deposed, and may not know.
        StartOver();
        (Replica, _stream, _speaker) = (replica, _replicas[replica - 1], null);
        (Run, _highestRun) = (run, Math.Max(_highestRun, run));
    }

    private void OnGap()
    {
        _speaker = null;
        StartOver();
    }

    private void OnMarker(in InboundMessage message)
    {
        var reader = new SbeReader(message.Bytes);
        var marker = reader.Read<LinkMarker>();

        // A hello of the gateway's last run, if it came late, has taken the place of ours.
        if (!_sent.IsOwn(marker.Nonce) && LinkStreams.ReplicaOf(message.StreamId) == Replica)
            OnGap();
        if (marker.Nonce != _nonce || _owesHello || _speaker is not null)
            return;

        if (marker.ByPort == Flag.Yes && (marker.WentBack == Flag.Yes || !IsByPort))
            Lost?.Invoke(this, marker.WentBack == Flag.Yes ? LinkLoss.WentBack : LinkLoss.FellBehind);
        (_speaker, _marker, _count) = ((message.StreamId, message.SessionId), marker, 0);
        _heard = marker.ByPort == Flag.Yes ? default : new ReplyPosition(Run, marker.LastReply);

        Dictionary<ushort, uint> lastSequences = [];
        for (var left = reader.ReadGroup<LinkMarker.PortsEntry>(); left > 0; left--)
        {
            var entry = reader.ReadEntry<LinkMarker.PortsEntry>();
            lastSequences[entry.Port] = entry.LastSequence;
        }

        foreach (var (port, route) in _routes)
            route.OnMarker(marker, lastSequences.TryGetValue(port, out var last) ? new ReplyPosition(Run, last) : null);
    }

    private void OnWelcome()
    {
        if (IsByPort)
            (_heard, _acknowledged) = (new ReplyPosition(Run, _marker.LastReply), 0);
        _sent.Release(_marker.LastRequest);
        if (_owesHello || IsUp)
            return;

        _sent.Retry(_clock.NowNs);
        foreach (var route in _routes.Values)
            route.OnWelcome();
        SetUp(true);
        _sent.OfferTo(_stream);
        SendDeferred();
    }

    private bool TryDeliver(Template template, ReadOnlySpan<byte> message, uint sequence, SeriesUnits series)
    {
        if (!IsByPort)
            _heard = _heard with { Last = _heard.Last + 1 };
        if (template == Template.AddSeries)
            return series.TryAdd(Unit, ListedSeries.Of(SbeReader.Read<AddSeries>(message)));
        if (template == Template.LinkApplied)
        {
            _sent.Release(SbeReader.Read<LinkApplied>(message).LastRequest);
            SendDeferred();
            return true;
        }

        if (!template.IsReply() || template.IsSequenced() != (sequence != 0))
            return false;
        if (!_routes.TryGetValue(MessageKinds.PortOf(message), out var route))
            return false;
        route.OnReply(message, sequence, IsByPort);
        return true;
    }
}
