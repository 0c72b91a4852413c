using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Gavel.Gateway.Tests;

/// <summary>The least that a member must fill in. Series 1 and 3 are on engine 1, and series 2 on engine 2.</summary>
internal static class Requests
{
    public static ClOrdId Id(string text) => ClOrdId.From(text);

    public static Price Px(double dollars) => Price.Dollars((decimal)dollars);

    public static BoeNewOrderShort Buy(string id, uint quantity = 10, double price = 1.00, int series = 1) => new()
    {
        ClOrdID = Id(id),
        Side = BoeSide.Buy,
        OrderQty = quantity,
        Price = Px(price),
        Symbol = BoeText.SymbolOf(series),
        Capacity = Capacity.Firm,
    };

    public static BoeNewOrderShort Sell(string id, uint quantity = 10, double price = 1.00, int series = 1) =>
        Buy(id, quantity, price, series) with { Side = BoeSide.Sell };

    public static BoeCancelOrder Cancel(string id) => new() { OrigClOrdID = Id(id) };

    public static BoeModifyOrder Modify(string from, string to, uint quantity = 10, double price = 1.01) =>
        new() { OrigClOrdID = Id(from), ClOrdID = Id(to), OrderQty = quantity, Price = Px(price) };

    /// <summary>A customer buys 10 at 1.10.</summary>
    public static BoeNewOrderCross Aim(int series = 1) => new()
    {
        CrossID = Id("x"),
        CrossType = BoeCrossType.Aim,
        CrossPrioritization = BoeSide.Buy,
        Price = Px(1.10),
        OrderQty = 10,
        Symbol = BoeText.SymbolOf(series),
    };

    public static BoeCrossAllocation Agency(string id = "agency") =>
        new() { ClOrdID = Id(id), Side = BoeSide.Buy, AllocQty = 10, Capacity = Capacity.Customer };

    public static BoeCrossAllocation Contra(string id = "contra", uint quantity = 10) =>
        new() { ClOrdID = Id(id), Side = BoeSide.Sell, AllocQty = quantity, Capacity = Capacity.Firm };

    public static byte[] CrossOf(BoeNewOrderCross cross, params BoeCrossAllocation[] allocations) =>
        BytesOf(cross with { AllocCnt = (byte)allocations.Length }, group: MemoryMarshal.AsBytes(allocations.AsSpan()));

    public static BoeQuote Bid(uint quantity, double price, int series = 1) =>
        new() { QuoteSymbol = BoeText.QuoteSymbolOf(series), Side = BoeSide.Buy, OrderQty = quantity, Price = Px(price) };

    public static BoeQuote Offer(uint quantity, double price, int series = 1) =>
        Bid(quantity, price, series) with { Side = BoeSide.Sell };

    public static BoeQuoteUpdate Update(string id, char posting = 'P') =>
        new() { QuoteUpdateID = Text16.From(id), PostingInstruction = (BoePostingInstruction)posting, SendTime = Rig.StartNs };

    public static byte[] QuotesOf(BoeQuoteUpdate update, params BoeQuote[] quotes) =>
        BytesOf(update with { QuoteCnt = (byte)quotes.Length }, group: MemoryMarshal.AsBytes(quotes.AsSpan()));

    public static byte[] QuotesOf(string id, params BoeQuote[] quotes) => QuotesOf(Update(id), quotes);

    public static BoeMassCancelOrder CancelAll(string inst, string id = "m", string root = "", string efid = "") => new()
    {
        MassCancelID = Id(id),
        MassCancelInst = Text8.From(inst),
        RiskRoot = Symbol.From(root),
        ClearingFirm = Efid.From(efid),
        SendTime = Rig.StartNs,
    };

    public static byte[] PurgeOf(string inst, string root = "", byte unit = 0, params ushort[] groups) => BytesOf(
        new BoePurgeOrdersV2
        {
            MassCancelID = Id("p"),
            MassCancelInst = Text8.From(inst),
            RiskRoot = Symbol.From(root),
            SendTime = Rig.StartNs,
            TargetMatchingUnit = unit,
            CustomGroupIDCnt = (byte)groups.Length,
        },
        group: MemoryMarshal.AsBytes(groups.AsSpan()));

    public static BoeResetRisk Reset(string levels, string root = "") =>
        new() { RiskStatusID = Text16.From("r"), RiskReset = Text8.From(levels), RiskRoot = Symbol.From(root) };

    public static byte[] LoginOf(string session, string password, char unlisted = 'S', params (int Unit, uint Last)[] units)
    {
        var login = new BoeLoginRequest
        {
            SessionId = Text4.From(session),
            SessionSubId = Text4.From("0001"),
            Password = Text10.From(password),
            ReplayInstruction = (BoeReplayInstruction)unlisted,
            NumberOfUnits = (byte)units.Length,
        };
        BoeUnitSequence[] entries =
            [.. units.Select(unit => new BoeUnitSequence { UnitNumber = (byte)unit.Unit, UnitSequence = unit.Last })];
        return BytesOf(login, group: MemoryMarshal.AsBytes(entries.AsSpan()));
    }

    public static byte[] BytesOf<T>(T message, uint sequence = 0, ReadOnlySpan<byte> group = default)
        where T : unmanaged, IBoeMessage =>
        Frame(T.Type, [.. MemoryMarshal.AsBytes([message])[BoeFrame.HeaderLength..], .. group], sequence);

    /// <summary>Overwrites one field of the layout with which the message begins.</summary>
    public static byte[] With<T>(byte[] message, string field, object value)
    {
        var width = RuntimeHelpers.SizeOf(typeof(T).GetField(field)!.FieldType.TypeHandle);
        var bytes = value is string text
            ? Encoding.ASCII.GetBytes(text.PadRight(width, '\0'))
            : BitConverter.GetBytes((long)(int)value);
        bytes.AsSpan(0, width).CopyTo(message.AsSpan((int)Marshal.OffsetOf<T>(field)));
        return message;
    }

    public static byte[] Frame(BoeMessageType type, ReadOnlySpan<byte> body, uint sequence = 0) =>
    [
        0xB0, 0xE3, .. BitConverter.GetBytes((ushort)(body.Length + 10)), .. BitConverter.GetBytes((ushort)type),
        0, 0, .. BitConverter.GetBytes(sequence), .. body,
    ];
}
