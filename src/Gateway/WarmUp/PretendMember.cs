using System.Net.Sockets;
using Gavel.Protocol;
using Gavel.Protocol.Boe;
using Gavel.Venue;

namespace Gavel.Gateway;

/// <summary>A member of the <see cref="Rehearsal"/>: it sends the common kinds of request, over and over.</summary>
internal sealed class PretendMember(Socket socket)
{
    private const uint Quantity = 10;

    private static readonly Price Limit = Price.Cents(100);
    private static readonly Text8 Feed = BoeText.SymbolOf(RehearsalStage.Series.Id);
    private static readonly Text8 Spread =
        BoeText.SymbolOf(SeriesIds.Created(RehearsalStage.Id, isComplex: true, isFlex: false, number: 1));

    private readonly byte[] _bytes = new byte[4096];
    private int _length;

    /// <summary>The application messages sent.</summary>
    public uint Sent { get; private set; }

    public void LogIn(PortSettings port, string password)
    {
        ref var login = ref BoeFrame.Write<BoeLoginRequest>(_bytes);
        (login.SessionId, login.SessionSubId) = (Text4.From(port.SessionId), Text4.From(port.SessionSubId));
        (login.Password, login.ReplayInstruction) = (Text10.From(password), BoeReplayInstruction.Skip);
        socket.Send(_bytes.AsSpan(0, BoeFrame.SizeOf<BoeLoginRequest>()));
    }

    public void SendOrders()
    {
        _length = 0;
        ref var order = ref Add<BoeNewOrderShort>();
        (order.ClOrdID, order.Symbol, order.Side, order.Capacity) = (ClOrdId.From("a"), Feed, BoeSide.Buy, Capacity.Firm);
        (order.OrderQty, order.Price) = (Quantity, Limit);

        ref var modify = ref Add<BoeModifyOrder>();
        (modify.OrigClOrdID, modify.ClOrdID) = (ClOrdId.From("a"), ClOrdId.From("b"));
        (modify.OrderQty, modify.Price) = (Quantity, Limit);
        Add<BoeCancelOrder>().OrigClOrdID = ClOrdId.From("b");
        Add<BoeCancelOrder>().OrigClOrdID = ClOrdId.From("unknown");

        AddOrderByOsiSymbol(RehearsalStage.Series.Osi);
        AddCross();
        AddComplexRequests();
        socket.Send(_bytes.AsSpan(0, _length));
    }

    public void SendQuotes()
    {
        _length = 0;
        ref var update = ref Add<BoeQuoteUpdateShort, BoeQuoteShort>(1, out var quotes);
        (update.QuoteUpdateID, update.SendTime, update.QuoteCnt) = (Text16.From("q"), 1, 1);
        update.PostingInstruction = BoePostingInstruction.PostOnly;
        quotes[0] = new() { QuoteSymbol = BoeText.QuoteSymbolOf(RehearsalStage.Series.Id), Side = BoeSide.Buy };

        ref var cancel = ref Add<BoeMassCancelOrder>();
        (cancel.MassCancelID, cancel.MassCancelInst, cancel.SendTime) = (ClOrdId.From("m"), Text8.From("AB"), 1);
        socket.Send(_bytes.AsSpan(0, _length));
    }

    private void AddOrderByOsiSymbol(OsiSymbol osi)
    {
        ref var order = ref Add<BoeNewOrder>();
        (order.ClOrdID, order.Side, order.Capacity) = (ClOrdId.From("c"), BoeSide.Sell, Capacity.Firm);
        (order.OrderQty, order.Price, order.TimeInForce) = (Quantity, Limit, BoeTimeInForce.ImmediateOrCancel);
        (order.Symbol, order.MaturityDate) = (Text8.From(osi.Root.ToString()), (uint)osi.Expiry);
        (order.StrikePrice, order.PutOrCall) = (osi.Strike, BoePutOrCall.Call);
    }

    private void AddCross()
    {
        ref var cross = ref Add<BoeNewOrderCross, BoeCrossAllocation>(2, out var sides);
        (cross.CrossID, cross.CrossType, cross.CrossPrioritization) = (ClOrdId.From("x"), BoeCrossType.Aim, BoeSide.Buy);
        (cross.Symbol, cross.OrderQty, cross.Price, cross.AllocCnt) = (Feed, Quantity, Limit, 2);
        sides[0] = new() { ClOrdID = ClOrdId.From("d"), Side = BoeSide.Buy, AllocQty = Quantity, Capacity = Capacity.Customer };
        sides[1] = new() { ClOrdID = ClOrdId.From("e"), Side = BoeSide.Sell, AllocQty = Quantity, Capacity = Capacity.Firm };
    }

    private void AddComplexRequests()
    {
        ref var instrument = ref Add<BoeNewComplexInstrument, BoeLeg>(2, out var legs);
        (instrument.ClOrdID, instrument.LegCnt) = (ClOrdId.From("i"), 2);
        (legs[0], legs[1]) = (BoeLeg.Of(RehearsalStage.Series.Id, ratio: 1), BoeLeg.Of(RehearsalStage.Series.Id, ratio: -1));

        ref var order = ref Add<BoeNewComplexOrderShort>();
        (order.ClOrdID, order.Symbol, order.Side, order.Capacity) = (ClOrdId.From("f"), Spread, BoeSide.Buy, Capacity.Firm);
        (order.OrderQty, order.TimeInForce) = (Quantity, BoeTimeInForce.ImmediateOrCancel);

        ref var stop = ref Add<BoeNewComplexOrderV2>();
        (stop.ClOrdID, stop.Symbol, stop.Side, stop.Capacity) = (ClOrdId.From("g"), Spread, BoeSide.Buy, Capacity.Firm);
        (stop.OrderQty, stop.OrdType) = (Quantity, BoeOrdType.StopLimit);

        ref var cross = ref Add<BoeNewOrderCrossMultileg, BoeMultilegAllocation>(2, out var sides);
        (cross.CrossID, cross.CrossType, cross.CrossPrioritization) = (ClOrdId.From("y"), BoeCrossType.Aim, BoeSide.Buy);
        (cross.Symbol, cross.OrderQty, cross.AllocCnt) = (Spread, Quantity, 2);
        sides[0] = new() { ClOrdID = ClOrdId.From("h"), Side = BoeSide.Buy, AllocQty = Quantity, Capacity = Capacity.Customer };
        sides[1] = new() { ClOrdID = ClOrdId.From("j"), Side = BoeSide.Sell, AllocQty = Quantity, Capacity = Capacity.Firm };
    }

    private ref T Add<T, TEntry>(int count, out Span<TEntry> entries)
        where T : unmanaged, IBoeMessage
        where TEntry : unmanaged
    {
        ref var message = ref BoeFrame.Write<T, TEntry>(_bytes.AsSpan(_length), count, out entries);
        _length += BoeFrame.SizeOf<T, TEntry>(count);
        Sent++;
        return ref message;
    }

    private ref T Add<T>() where T : unmanaged, IBoeMessage => ref Add<T, byte>(0, out _);
}
