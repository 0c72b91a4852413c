using System.Buffers.Text;
using Gavel.Client;
using Gavel.Protocol;
using Gavel.Protocol.Boe;

namespace Gavel.Perf;

/// <summary>
/// Sends bids that go round the chain and rest. In the mixed flow, nine requests in twenty are such bids, nine cancel the bid of
/// 20,001 requests before, and two are immediate-or-cancel sells that trade.
/// </summary>
internal sealed class BoeMember : IMember
{
    private const int CancelLag = 20_001;
    private const int Cycle = 20;
    private const int IdLength = 12;

    private readonly BoeLine _session;
    private readonly Text8[] _symbols;
    private readonly bool _isMixed;
    private readonly ReplyHandler _take;
    private readonly BoeNewOrder _bid;
    private IAnswers _answers = null!;
    private long _firstResting;
    private long _next;

    public BoeMember(BoeLine session, IEnumerable<int> series, bool isMixed)
    {
        (_session, _isMixed, _take) = (session, isMixed, Take);
        _symbols = [.. series.Select(id => BoeText.Of<Text8>(FeedSymbol.Of(id)))];
        var sample = new Outbox();
        sample.AddOrder(new Order("0", "0", Client.Side.Buy, 1_000, 0.05m, Client.Capacity.Firm));
        _bid = BoeFrame.Read<BoeNewOrder>(sample.Written.Span);
    }

    public Line Line => _session.Line;

    public void Add(long number)
    {
        _next = number + 1;
        if (Cancels(number))
        {
            WriteId(number - CancelLag, ref _session.Outbox.Add<BoeCancelOrder>().OrigClOrdID);
            return;
        }

        ref var order = ref _session.Outbox.Add<BoeNewOrder>();
        order = _bid with { Header = order.Header };
        WriteId(number, ref order.ClOrdID);
        var sells = Sells(number);
        order.Symbol = _symbols[(sells ? number - (number % Cycle) : number) / (_isMixed ? 2 : 1) % _symbols.Length];
        if (sells)
            (order.Side, order.OrderQty, order.TimeInForce) = (BoeSide.Sell, 1, BoeTimeInForce.ImmediateOrCancel);
    }

    public int Flush() => _session.Flush();

    public int Receive(IAnswers answers)
    {
        _answers = answers;
        return _session.Receive(_take);
    }

    public void CancelAll()
    {
        _firstResting = _next;
        _session.Outbox.Add(new Client.MassCancel($"all-{_next}") { Quiet = true });
        _session.Await(message =>
            BoeFrame.TypeOf(message) is BoeMessageType.MassCancelAcknowledgment or BoeMessageType.MassCancelRejected);
    }

    public void Dispose() => _session.Dispose();

    private static void WriteId(long number, ref ClOrdId id) => Utf8Formatter.TryFormat(number, id, out _, new('D', IdLength));

    private static long NumberOf(in ClOrdId id) => Utf8Parser.TryParse(id, out long number, out _) ? number : -1;

    private bool Sells(long number) => _isMixed && number % Cycle is 2 or 3;

    private bool Cancels(long number) => _isMixed && number % 2 == 1 && number - CancelLag >= _firstResting && !Sells(number);

    private void Take(ReadOnlySpan<byte> message)
    {
        switch (BoeFrame.TypeOf(message))
        {
            case BoeMessageType.OrderAcknowledgement:
                _answers.Take(NumberOf(BoeFrame.Read<BoeOrderAcknowledgement>(message).ClOrdID), null);
                break;
            case BoeMessageType.OrderCancelled when NumberOf(BoeFrame.Read<BoeOrderCancelled>(message).ClOrdID) is var bid:
                if (!Sells(bid))
                    _answers.Take(bid + CancelLag, null);
                break;
            case BoeMessageType.OrderRejected when BoeFrame.Read<BoeOrderRejected>(message) is var no:
                _answers.Take(NumberOf(no.ClOrdID), no.Text.ToString());
                break;
            case BoeMessageType.CancelRejected when BoeFrame.Read<BoeCancelRejected>(message) is var no:
                _answers.Take(NumberOf(no.ClOrdID) + CancelLag, no.Text.ToString());
                break;

            // The wire floor sends the order itself back.
            case BoeMessageType.NewOrder:
                _answers.Take(NumberOf(BoeFrame.Read<BoeNewOrder>(message).ClOrdID), null);
                break;
        }
    }
}
