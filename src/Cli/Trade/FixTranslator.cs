using System.Globalization;
using Gavel.Client;
using Gavel.Gateway.Fix;
using Gavel.Protocol.Fix;
using QuickFix;
using Request = Gavel.Client.Request;

namespace Gavel.Cli;

/// <summary>
/// What <c>gavel trade</c> can ask and show, to and from FIX. An order keeps its id through a replace, as in BOE.
/// </summary>
internal sealed class FixTranslator(string beginString)
{
    public Message Write(Request request) => request switch
    {
        Order order => Write(order),
        Cross cross => Write(cross),
        DefineInstrument definition => Write(definition),
        Cancel => Build(FixMessageType.Cancel, (Tag.ClOrdID, request.Id), (Tag.OrigClOrdID, request.Id)),
        Modify modify => Build(
            FixMessageType.Replace, (Tag.ClOrdID, modify.Id), (Tag.OrigClOrdID, modify.Id), (Tag.OrderQty, modify.Quantity),
            (Tag.OrdType, modify.Price is null ? 1 : 2), (Tag.Price, modify.Price)),
        MassCancel => Build(FixMessageType.Cancel, (Tag.MassCancelInst, "AB"), (Tag.MassCancelID, request.Id)),
        _ => throw new ArgumentOutOfRangeException(nameof(request)),
    };

    /// <summary>Null for what is not shown.</summary>
    public static Report? Read(Message message)
    {
        var (type, execType) = (message.Header.Find(Tag.MsgType), message.Find(Tag.ExecType));
        var (symbol, leaves) =
            (message.Find(Tag.SecurityID) ?? message.Find(Tag.Symbol) ?? "", (int)Number(message, Tag.LeavesQty));
        var side = message.Find(Tag.Side) == "1" ? Side.Buy : Side.Sell;
        var (quantity, price) = ((int)Number(message, Tag.LastShares), Number(message, Tag.LastPx));
        var (reason, text) = message.Find(Tag.Text) is [var code, ':', ' ', .. var words]
            ? ((ReasonCode)code, words)
            : (ReasonCode.Other, message.Find(Tag.Text) ?? "");
        Report? report = (type, execType) switch
        {
            (FixMessageType.Definition, _) when message.Find(Tag.SecurityResponseType) != "5" =>
                new InstrumentDefined(symbol, [.. message.EntriesOf(Tag.NoLegs).Select(LegOf)]),
            (FixMessageType.TradeCancel, _) or (_, "H") => new Busted(Id(message, Tag.ExecRefID), symbol, side, quantity, price),
            (not FixMessageType.ExecutionReport, _) or (_, "8") => new Rejected(reason, text),
            (_, "0") when message.Has(Tag.CrossID) => message.Find(Tag.CrossID) == message.Find(Tag.ClOrdID)
                ? new CrossAccepted(Id(message, Tag.AuctionID))
                : null,
            (_, "0") => new Accepted(Id(message, Tag.OrderID), symbol),
            (_, "1" or "2" or "F") when message.Find(Tag.MultilegReportingType) == "2" =>
                new LegFill(symbol, side, quantity, price),
            (_, "1" or "2" or "F") => new Fill(symbol, side, quantity, price, leaves),
            (_, "3") => new DoneForDay(),
            (_, "4") => new Cancelled(reason),
            (_, "5") => new Modified(leaves, Number(message, Tag.Price)),
            (_, "D") => new Restated(leaves, Number(message, message.Has(Tag.WorkingPrice) ? Tag.WorkingPrice : Tag.Price)),
            (_, "M") => new MassCancelled((int)Number(message, Tag.CancelledOrderCount)),
            _ => null,
        };
        return report is null ? null : report with { Id = message.Find(Tag.MassCancelID) ?? message.Find(Tag.ClOrdID) ?? "" };
    }

    private static decimal Number(FieldMap map, Tag tag) => map.Has(tag) ? map.GetDecimal((int)tag) : 0;

    private static long Id(FieldMap map, Tag tag) => Base36.TryRead(map.Find(tag), out var id) ? id : 0;

    private static Leg LegOf(FieldMap leg) =>
        new(leg.Find(Tag.LegSymbol) ?? "", (int)Number(leg, Tag.LegRatioQty) * (leg.Find(Tag.LegSide) == "1" ? 1 : -1));

    private static int CodeOf(Side side) => side == Side.Buy ? 1 : 2;

    private static Message Build(string type, params (Tag Tag, object? Value)[] fields) => Fill(Dialect.NewMessage(type), fields);

    private static Group Entry(Tag count, params (Tag Tag, object? Value)[] fields) =>
        Fill(new Group((int)count, (int)fields[0].Tag), fields);

    private static T Fill<T>(T map, (Tag Tag, object? Value)[] fields) where T : FieldMap
    {
        foreach (var (tag, value) in fields)
            map.Set(tag, Convert.ToString(value, CultureInfo.InvariantCulture));
        return map;
    }

    private static Message Write(Order order) => Build(
        Fields.IsComplex(order.Symbol) ? FixMessageType.ComplexOrder : FixMessageType.NewOrder,
        (Tag.ClOrdID, order.Id), (Tag.Symbol, order.Symbol), (Tag.Side, CodeOf(order.Side)), (Tag.OrderQty, order.Quantity),
        (Tag.OrdType, order.Price is null ? 1 : 2), (Tag.Price, order.Price), (Tag.Capacity, (char)order.Capacity),
        (Tag.TimeInForce, (char)OrderWriter.CodeOf(order.TimeInForce)), (Tag.RoutingInst, OrderWriter.RoutingOf(order)),
        (Tag.ExecInst, order.Instructions.HasFlag(OrderInstructions.AllOrNone) ? "G" : null),
        (Tag.AuctionID, order.AuctionId is { } auction ? Base36.Id(auction) : null));

    private static Message Write(Cross cross)
    {
        var message = Build(
            Fields.IsComplex(cross.Symbol) ? FixMessageType.ComplexCross : FixMessageType.Cross,
            (Tag.CrossID, cross.Id), (Tag.CrossType, cross.IsSolicited ? 3 : 1), (Tag.CrossPrioritization, CodeOf(cross.Side)),
            (Tag.Symbol, cross.Symbol), (Tag.OrderQty, cross.Quantity), (Tag.Price, cross.Price));
        AddSide(cross.Side, cross.Id, cross.AgencyCapacity);
        AddSide(cross.Side == Side.Buy ? Side.Sell : Side.Buy, cross.ContraId, cross.ContraCapacity);
        return message;

        void AddSide(Side side, string id, Capacity capacity)
        {
            var entry = Entry(Tag.NoSides, (Tag.Side, CodeOf(side)));
            entry.AddGroup(Entry(Tag.NoAllocs, (Tag.AllocQty, cross.Quantity), (Tag.ClOrdID, id),
                (Tag.Capacity, (char)capacity)));
            message.AddGroup(entry);
        }
    }

    private Message Write(DefineInstrument definition)
    {
        var message = Build(FixMessageType.Define, (Tag.ClOrdID, definition.Id), (Tag.SecurityType, "MLEG"));
        foreach (var (i, leg) in definition.Legs.Index())
        {
            (Tag, object?) id = (Tag.LegRefID, i + 1), symbol = (Tag.LegSymbol, leg.Symbol);
            var (first, second) = beginString == FixDictionary.Fix42 ? (id, symbol) : (symbol, id);
            var side = leg.Ratio > 0 ? Side.Buy : Side.Sell;
            message.AddGroup(Entry(Tag.NoLegs, first, second, (Tag.LegRatioQty, Math.Abs(leg.Ratio)),
                (Tag.LegSide, CodeOf(side))));
        }

        return message;
    }
}
