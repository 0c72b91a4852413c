using System.Net;
using Gavel.Protocol;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.Gateway;

/// <summary>The engine of the <see cref="Rehearsal"/>: it has no book, and agrees to everything.</summary>
internal sealed class PretendEngine(IDatagramSocket socket, IPEndPoint gateway, EngineClock clock) : IMessageHandler, IDisposable
{
    private const ushort Port = RehearsalStage.Id;
    private const ushort QuotingPort = RehearsalStage.QuotingPort;
    private const int RequestsPerReceipt = 16;

    private readonly Subscription _requests = new(socket, [LinkStreams.FromGateway(RehearsalStage.Id)], clock);
    private readonly Publication _replies = Publication.Open(gateway, LinkStreams.FromEngine(RehearsalStage.Id), clock);
    private readonly MessageBuffer _answers = new(capacity: 1024);
    private readonly uint[] _sequenceByPort = new uint[QuotingPort + 1];
    private bool _isOpen;
    private uint _count;
    private long _lastOrderId;

    public int DoWork()
    {
        _isOpen = _isOpen || _replies.TryOffer(new LinkOpen { Run = 1 });
        return _requests.Poll(this) + _replies.DoWork();
    }

    public bool OnMessage(in InboundMessage message)
    {
        if (!_replies.IsConnected)
            return false;
        _answers.Clear();
        if (Schema.IsWellFormed(message.Bytes))
            Answer(message.Bytes);
        if (message.ReservedValue % RequestsPerReceipt == 1)
            _answers.Add<LinkApplied>().LastRequest = message.ReservedValue;
        foreach (var answer in new MessageList(_answers.Written))
        {
            var isNumbered = Schema.TemplateOf(answer).IsReply() && Schema.TemplateOf(answer).IsSequenced();
            var sequence = isNumbered ? ++_sequenceByPort[MessageKinds.PortOf(answer)] : 0;
            _replies.Offer(answer, new ReplyNumbers(_count++, sequence).ReservedValue);
        }

        return true;
    }

    public void Dispose()
    {
        _replies.Dispose();
        _requests.Dispose();
    }

    private void Answer(ReadOnlySpan<byte> request)
    {
        switch (Schema.TemplateOf(request))
        {
            case Template.LinkHello:
                var marker = new LinkMarker { Nonce = SbeReader.Read<LinkHello>(request).Nonce };
                var ports = _answers.Add<LinkMarker, LinkMarker.PortsEntry>(marker, count: 2);
                (ports[0].Port, ports[1].Port, _count) = (Port, QuotingPort, 0);
                _answers.Add<LinkWelcome>();
                break;
            case Template.NewOrder:
                AnswerOrder(SbeReader.Read<NewOrder>(request));
                break;
            case Template.DefineInstrument:
                var defined = new InstrumentDefined { Port = Port, ClOrdId = SbeReader.Read<DefineInstrument>(request).ClOrdId };
                _answers.Add<InstrumentDefined, InstrumentDefined.LegsEntry>(defined, count: 2);
                break;
            case Template.ModifyOrder:
                var modify = SbeReader.Read<ModifyOrder>(request);
                _answers.Add<OrderModified>() = new()
                {
                    Port = Port,
                    ClOrdId = modify.ClOrdId,
                    OrigClOrdId = modify.OrigClOrdId,
                    OrderId = _lastOrderId,
                };
                break;
            case Template.CancelOrder:
                Cancel(SbeReader.Read<CancelOrder>(request).ClOrdId, Reason.User);
                break;
            case Template.NewCross:
                var cross = SbeReader.Read<NewCross>(request);
                var accepted = new CrossAccepted { Port = Port, CrossId = cross.CrossId };
                ref var agency = ref _answers.Add<CrossAccepted, CrossAccepted.OrdersEntry>(accepted, count: 1)[0];
                (agency.ClOrdId, agency.OrderId) = (cross.ClOrdId, ++_lastOrderId);
                Cancel(cross.ClOrdId, Reason.MassCancel);
                break;
            case Template.QuoteUpdate:
                AnswerQuote(SbeReader.Read<QuoteUpdate>(request).Id);
                break;
            case Template.MassCancel:
                var sweep = SbeReader.Read<MassCancel>(request);
                _answers.Add<OrderCancelledQuietly>().Port = sweep.Port;
                _answers.Add<MassCancelled>() = new() { Port = sweep.Port, Kind = sweep.Kind, Id = sweep.Id };
                break;
        }
    }

    private void Cancel(in ClOrdId id, Reason reason) =>
        _answers.Add<OrderCancelled>() = new() { Port = Port, ClOrdId = id, OrderId = _lastOrderId, Reason = reason };

    private void AnswerOrder(in NewOrder order)
    {
        var (id, series) = (order.ClOrdId, order.Series);
        _answers.Add<OrderAccepted>() = new() { Port = Port, ClOrdId = id, OrderId = ++_lastOrderId, Series = series };
        if (order.TimeInForce != TimeInForce.ImmediateOrCancel)
            return;
        _answers.Add<OrderExecuted>() = new()
        {
            Port = Port,
            ClOrdId = id,
            OrderId = _lastOrderId,
            Series = series,
            Quantity = order.Quantity,
            ContraEfid = order.Efid,
            ContraCapacity = Capacity.Firm,
        };
        if (SeriesIds.IsComplex(series))
            _answers.Add<LegExecuted>() = new() { Port = Port, ClOrdId = id, ContraCapacity = Capacity.Firm };
    }

    private void AnswerQuote(in ClOrdId id)
    {
        var answer = new QuotesAnswered { Port = QuotingPort, Id = id };
        _answers.Add<QuotesAnswered, QuotesAnswered.EntriesEntry>(answer, count: 1)[0].Result = QuoteResult.New;
        _answers.Add<OrderExecuted>() = new() { Port = QuotingPort, Quote = Flag.Yes, ContraCapacity = Capacity.Firm };
        _answers.Add<QuoteCancelled>() = new() { Port = QuotingPort, Reason = Reason.MassCancel };
    }
}
