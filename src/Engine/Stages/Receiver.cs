using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>Moves what each stream may carry from the socket into the queue, and publishes the watermark behind it.</summary>
internal sealed class Receiver : IDutyCycle, IMessageHandler
{
    private readonly Subscription _subscription;
    private readonly IClock _clock;
    private readonly InboundRing _ring;
    private readonly StageSignals _signals;
    private readonly byte[] _gatewayByPort = new byte[ushort.MaxValue + 1];
    private readonly RequestGate[] _gateByGateway = new RequestGate[JournalRecord.MarketDataSource];
    private long _lastPollNs;
    private bool _isPushingBack;

    public Receiver(
        Subscription subscription, VenueSettings venue, LinkState links, IClock clock, InboundRing ring, StageSignals signals)
    {
        (_subscription, _clock, _ring, _signals) = (subscription, clock, ring, signals);
        foreach (var port in venue.Ports)
            _gatewayByPort[port.Id] = (byte)port.Gateway;
        foreach (var gateway in venue.Gateways)
            _gateByGateway[gateway.Id] = new RequestGate(links);
    }

    /// <summary>Without one, no operator's command is admitted.</summary>
    public OperatorDesk? Operators { get; init; }

    public long Refused { get; private set; }
    public long OutOfSequence { get; private set; }
    public long RingFull { get; private set; }
    public long PeakDepth { get; private set; }

    public long NextDeadlineNs
    {
        get
        {
            var wantedNs = _signals.WantedWatermarkNs;
            var pollAtNs = wantedNs == long.MaxValue ? wantedNs : wantedNs + _subscription.Options.WatermarkMarginNs;

            // If that poll has been made, a gap or a full ring holds the watermark, and the subscription knows when to retry.
            return Math.Min(_subscription.NextDeadlineNs, pollAtNs > _lastPollNs ? pollAtNs : long.MaxValue);
        }
    }

    public void Attach(WaitSet waits)
    {
        waits.Add(_signals.Receiver);
        _subscription.Attach(waits);
    }

    public int DoWork()
    {
        _lastPollNs = _clock.NowNs;
        var messages = _subscription.Poll(this);
        _ring.WatermarkNs = _subscription.WatermarkNs;

        if (messages > 0)
            PeakDepth = Math.Max(PeakDepth, _ring.Depth);
        if (messages > 0 || _subscription.WatermarkNs >= _signals.WantedWatermarkNs)
            _signals.Matcher.Set();
        return messages;
    }

    public bool OnMessage(in InboundMessage message)
    {
        if (message.StreamId == LinkStreams.Operator)
            return OnOperatorRequest(message);

        var source = JournalRecord.MarketDataSource;
        if (message.StreamId == LinkStreams.MarketData)
            _subscription.Confirm(message);
        else
            source = LinkStreams.GatewayOf(message.StreamId);

        if (!MaySend(source, message.Bytes))
        {
            if (source != JournalRecord.MarketDataSource)
                _gateByGateway[source].PassOver(message);
            Refused++;
            return true;
        }

        return source == JournalRecord.MarketDataSource
            ? TryQueue(new Arrival(message.Bytes, message.ReceivedNs, message.RawStampNs, source))
            : OnGatewayMessage(message, source);
    }

    private bool OnGatewayMessage(in InboundMessage message, int gateway)
    {
        var gate = _gateByGateway[gateway];
        if (!gate.Admits(message))
        {
            OutOfSequence++;
            return true;
        }

        var number = Schema.TemplateOf(message.Bytes).IsRequest() ? message.ReservedValue : 0;
        var isAdded = TryQueue(new Arrival(message.Bytes, message.ReceivedNs, message.RawStampNs, gateway, number));
        if (isAdded)
            gate.Pass(message);
        return isAdded;
    }

    private bool OnOperatorRequest(in InboundMessage message)
    {
        _subscription.Confirm(message);
        var request = new OperatorRequest(message.Bytes);
        if (Operators is null || !Operators.Admits(request))
        {
            Refused++;
            return true;
        }

        var arrival = new Arrival(request.Command, message.ReceivedNs, message.RawStampNs, JournalRecord.OperatorSource);
        var isAdded = TryQueue(arrival);
        if (!isAdded)
            Operators.Defer(request.Command);
        return isAdded;
    }

    private bool TryQueue(in Arrival arrival)
    {
        var isAdded = _ring.TryAdd(arrival);
        if (!isAdded && !_isPushingBack)
            RingFull++;
        _isPushingBack = !isAdded;
        return isAdded;
    }

    private bool MaySend(int source, ReadOnlySpan<byte> message)
    {
        if (message.Length > InboundRing.MaxMessageLength || !Schema.IsWellFormed(message))
            return false;
        var template = Schema.TemplateOf(message);
        if (source == JournalRecord.MarketDataSource)
            return template.IsMarketData();
        if (template.IsRequest())
            return _gatewayByPort[MessageKinds.PortOf(message)] == source;
        return template is Template.LinkPosition or Template.LinkAck
            || (template == Template.LinkHello && SbeReader.Read<LinkHello>(message).Gateway == source);
    }
}
