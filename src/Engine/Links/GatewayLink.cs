using Gavel.Protocol;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>
/// The way back to one gateway, for one run. It never makes the publisher wait: replies lie in the <see cref="LinkState"/>, and
/// leave from there as fast as the gateway takes them. The journal's thread owns it.
/// </summary>
internal sealed class GatewayLink(int gateway, LinkState state, IMessageStream stream)
{
    private const int MaxPerRound = 4096;

    private readonly long _runBefore = state.Run;
    private readonly Dictionary<ushort, LinkPosition> _positions = [];
    private MessageLog.Cursor _sent = state.LogOfLink(gateway)?.Messages is { } kept ? kept.After(kept.Last) : default;
    private IEnumerator<bool>? _catchUp;
    private Phase _phase;
    private int _connections;
    private uint _count;
    private long _skipped;

    private enum Phase
    {
        Announcing,
        AwaitingHello,
        Sending,
    }

    public int Gateway => gateway;

    /// <summary>This run's replies that are kept, and have yet to be sent.</summary>
    public long Waiting => Replies is { } replies ? replies.Last - Math.Max(_sent.Last, replies.Dropped) : 0;

    /// <summary>Those that had to make room before they were sent. The sequenced ones may still go by port.</summary>
    public long Undelivered => _skipped + Overtaken;

    /// <summary>How many of the gateway's hellos have shown replies that are no longer in the journal.</summary>
    public long TimesAhead { get; private set; }

    /// <summary>The gateway is there, and has not yet been offered everything.</summary>
    public bool IsSending => stream.IsConnected && _phase == Phase.Sending && (_catchUp is not null || Waiting > 0);

    private MessageLog? Replies => state.LogOfLink(gateway)?.Messages;

    private long Overtaken => Math.Max(0, (Replies?.Dropped ?? 0) - _sent.Last);

    /// <summary>Takes a command of this gateway's, once the state has noted it.</summary>
    public void Take(ReadOnlySpan<byte> command)
    {
        var template = Schema.TemplateOf(command);
        if (template == Template.LinkHello)
            Answer(SbeReader.Read<LinkHello>(command));
        else if (template == Template.LinkPosition)
            _positions[SbeReader.View<LinkPosition>(command).Port] = SbeReader.Read<LinkPosition>(command);
    }

    /// <summary>Offers the stream what is due. Returns how many messages it took.</summary>
    public int Send()
    {
        if (!stream.IsConnected || state.Run == _runBefore)
            return 0;
        if (stream.Connections != _connections || (_phase == Phase.Sending && Overtaken > 0))
            (_phase, _connections) = (Phase.Announcing, stream.Connections);
        if (_phase == Phase.Announcing && stream.TryOffer(new LinkOpen { Run = state.Run }))
        {
            _phase = Phase.AwaitingHello;
            return 1;
        }

        var sent = 0;
        while (_phase == Phase.Sending && sent < MaxPerRound && TrySendNext())
            sent++;
        return sent;
    }

    private void Answer(LinkHello hello)
    {
        if (hello.Run != state.Run)
        {
            _phase = Phase.Announcing;
            return;
        }

        var missed = new Resumption(state, hello, port => _positions.TryGetValue(port, out var at) && at.Nonce == hello.Nonce
            ? new ReplyPosition(at.HeardRun, at.LastSequence)
            : default);
        if (missed.WentBack)
            TimesAhead++;
        _skipped += Overtaken;
        _sent = Replies!.After(missed.LinkAfter);
        (_catchUp, _count, _phase) = (CatchUp(missed), 0, Phase.Sending);
    }

    private bool TrySendNext()
    {
        if (_catchUp?.MoveNext() == true)
            return _catchUp.Current;
        _catchUp = null;
        return _sent.Last < Replies!.Last && TrySend(Replies, ref _sent);
    }

    /// <summary>Each step offers one message, and says whether it was taken.</summary>
    private IEnumerator<bool> CatchUp(Resumption missed)
    {
        while (!Counted(stream.Offer(missed.Marker) == OfferResult.Accepted))
            yield return false;
        foreach (var series in missed.Series)
        {
            while (!Counted(stream.TryOffer(series, new ReplyNumbers(_count, 0).ReservedValue)))
                yield return false;
        }

        foreach (var (port, after, last) in missed.Ports)
        {
            // A busy port's oldest replies may make room for new ones meanwhile.
            for (var cursor = port.After(Math.Max(after, port.Dropped)); Math.Max(cursor.Last, port.Dropped) < last;)
            {
                cursor = cursor.Last < port.Dropped ? port.After(port.Dropped) : cursor;
                yield return TrySend(port, ref cursor);
            }
        }

        while (_sent.Last < missed.WelcomeAfter)
            yield return TrySend(Replies!, ref _sent);
        while (!Counted(stream.TryOffer(default(LinkWelcome), new ReplyNumbers(_count, 0).ReservedValue)))
            yield return false;
        yield return true;
    }

    private bool TrySend(MessageLog from, ref MessageLog.Cursor cursor)
    {
        var next = cursor;
        var reply = from.Read(ref next, out var sequence);
        if (!Counted(stream.Offer(reply, new ReplyNumbers(_count, (uint)sequence).ReservedValue) == OfferResult.Accepted))
            return false;
        cursor = next;
        return true;
    }

    private bool Counted(bool isTaken)
    {
        if (isTaken)
            _count++;
        return isTaken;
    }
}
