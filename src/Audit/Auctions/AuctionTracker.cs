using Gavel.Matching;
using Gavel.Protocol;

namespace Gavel.Audit;

/// <summary>
/// Gathers a recording's records into auctions. A late response can come at any time, so an auction is held after its end, and
/// handed on only when <paramref name="held"/> others have ended and no timely response to it can still be queued.
/// </summary>
/// <param name="finished">Gets each auction once, in the order in which they ended.</param>
internal sealed class AuctionTracker(Names names, Action<AuctionRecord> finished, int held = 2_000) : IRecorder
{
    private readonly Dictionary<long, AuctionRecord> _byId = [];
    private readonly Queue<AuctionRecord> _held = new();
    private readonly RecordParties _parties = new(names);
    private long _number = -1;

    /// <summary>Called as each auction starts.</summary>
    public Action<AuctionRecord>? Started { get; init; }

    /// <summary>Called as each auction ends. Its fills, and responses that it did not count, may follow.</summary>
    public Action<AuctionRecord>? Ended { get; init; }

    /// <summary>Those that have not ended.</summary>
    public IEnumerable<AuctionRecord> Running => _byId.Values.Where(auction => auction.Cause is null);

    /// <summary>Those that have ended and have not been handed on, oldest first.</summary>
    public IReadOnlyCollection<AuctionRecord> Held => _held;

    public AuctionRecord? Find(long id) => _byId.GetValueOrDefault(id);

    public void Record(in Arrival arrival, long handledNs, ReadOnlySpan<byte> events)
    {
        _number++;
        _parties.Forget();
        var kind = Schema.TemplateOf(arrival.Command);
        if (kind == Template.NewOrder && SbeReader.Read<NewOrder>(arrival.Command) is { AuctionId: not 0 } response)
            Find(response.AuctionId)?.Add(ResponseOf(response, arrival.ReceivedNs, handledNs, events));

        foreach (var message in new MessageList(events))
            Take(message, kind, handledNs, events);

        // Only a message from the queue shows how far the queue has got.
        while (_held.Count > held && (kind.IsRequest() || kind == Template.OtherTraffic) && IsSettled(arrival.ReceivedNs))
            HandOn();
    }

    /// <summary>Hands on all that have ended. Call it after the last record.</summary>
    public void Finish()
    {
        while (_held.Count > 0)
            HandOn();
    }

    private bool IsSettled(long receivedNs) => receivedNs >= Math.Min(_held.Peek().EndNs, _held.Peek().ExecutedNs);

    private void HandOn()
    {
        var auction = _held.Dequeue();
        _byId.Remove(auction.Id);
        finished(auction);
    }

    private ResponseRecord ResponseOf(in NewOrder response, long receivedNs, long handledNs, ReadOnlySpan<byte> events)
    {
        var (orderId, reason) = (0L, Reason.None);
        foreach (var message in new MessageList(events))
        {
            if (Schema.TemplateOf(message) == Template.OrderAccepted)
                orderId = SbeReader.Read<OrderAccepted>(message).OrderId;
            else if (Schema.TemplateOf(message) == Template.Rejected)
                reason = SbeReader.Read<Rejected>(message).Reason;
        }

        var fate = reason switch
        {
            Reason.None => Fate.Counted,
            Reason.Missed => Fate.Missed,
            Reason.Late => Fate.Late,
            _ => Fate.Rejected,
        };
        var party = new Party(orderId, names.Order(response.ClOrdId), names.Firm(response.Efid));
        return new ResponseRecord(_number, party, response.Quantity, response.Price, receivedNs, handledNs, fate, reason);
    }

    private void Take(ReadOnlySpan<byte> message, Template command, long nowNs, ReadOnlySpan<byte> events)
    {
        switch (Schema.TemplateOf(message))
        {
            case Template.AuctionStarted:
                Start(new SbeReader(message), nowNs, events);
                break;
            case Template.AuctionEnded:
                End(SbeReader.Read<AuctionEnded>(message), command, nowNs);
                break;
            case Template.Trade when SbeReader.Read<Trade>(message) is { AuctionId: not 0 } trade:
                Fill(trade, nowNs, events);
                break;
            case Template.ComplexTrade when new SbeReader(message).Read<ComplexTrade>() is { AuctionId: not 0 } package:
                Fill(AsTrade(package), nowNs, events);
                break;
        }
    }

    private static Trade AsTrade(in ComplexTrade package) => new()
    {
        AuctionId = package.AuctionId,
        BuyOrderId = package.BuyOrderId,
        SellOrderId = package.SellOrderId,
        Series = package.Series,
        Price = package.Price,
        Quantity = package.Quantity,
        Kind = package.Kind,
    };

    private void Start(SbeReader notice, long nowNs, ReadOnlySpan<byte> events)
    {
        var start = notice.Read<AuctionStarted>();
        var auction = new AuctionRecord(start, nowNs, names.ClassOf(start.Series), names.Series(start.Series))
        {
            IsInPercent = names.IsInPercent(start.Series),
        };
        for (var left = notice.ReadGroup<AuctionStarted.OrdersEntry>(); left > 0; left--)
            auction.Orders.Add(_parties.Of(notice.ReadEntry<AuctionStarted.OrdersEntry>().OrderId, events));
        auction.Contras.AddRange(_parties.ContrasOf(start.AuctionId, events));
        _byId[auction.Id] = auction;
        Started?.Invoke(auction);
    }

    private void End(in AuctionEnded end, Template command, long nowNs)
    {
        if (Find(end.AuctionId) is not { } auction)
            return;
        auction.End(end, nowNs, end.EndedBy.IsEmpty ? null : names.Firm(end.EndedBy), (command, _number));
        _held.Enqueue(auction);
        Ended?.Invoke(auction);
    }

    private void Fill(in Trade trade, long nowNs, ReadOnlySpan<byte> events)
    {
        // The fills of the legs follow the package's own.
        if (Find(trade.AuctionId) is not { } auction || trade.Series != auction.SeriesId)
            return;
        var (ownId, otherId) = auction.Side == Side.Buy
            ? (trade.BuyOrderId, trade.SellOrderId)
            : (trade.SellOrderId, trade.BuyOrderId);
        var own = _parties.Of(ownId, events);

        // A stop order was named only when it was entered, which may be long before.
        if (auction.Orders.FindIndex(order => order.OrderId == ownId) is >= 0 and var index)
            auction.Orders[index] = own;

        var source = trade.Kind == TradeKind.Legging ? Source.Legs
            : auction.Contras.Exists(contra => contra.OrderId == otherId) ? Source.Initiator
            : auction.Responses.Exists(response => response.Party.OrderId == otherId) ? Source.Response
            : Source.Book;
        var other = source == Source.Legs ? null : _parties.Of(otherId, events);
        auction.Add(new FillRecord(nowNs, trade.Quantity, trade.Price, own, other, source)
        {
            IsCustomer = _parties.IsCustomer(otherId),
        });
    }
}
