using System.Buffers;
using Gavel.Protocol;
using Gavel.Protocol.Boe;

namespace Gavel.Gateway;

/// <summary>
/// The checks of fields that several requests have. Here and in the translations, a check returns null or a fault: a constant
/// text of at most 60 characters that names the field, and becomes the rejection's Text.
/// </summary>
internal static class Fields
{
    public const uint MaxQuantity = 999_999;

    private static readonly SearchValues<byte> IdCharacters =
        SearchValues.Create([.. Enumerable.Range('!', '~' - '!' + 1).Select(code => (byte)code).Except(",;|@\""u8.ToArray())]);

    /// <summary>Whether it is fit to be the id of a request.</summary>
    public static bool IsId(in ClOrdId id) =>
        BoeText.Trim(id) is [not (byte)'~', ..] text && !text.ContainsAnyExcept(IdCharacters);

    /// <summary>A QuoteUpdateID or a RiskStatusID, as the schema holds it.</summary>
    public static ClOrdId ToId(in Text16 text)
    {
        ClOrdId id = default;
        text[..].CopyTo(id);
        return id;
    }

    public static string? ClOrdId(in ClOrdId id) => IsId(id) ? null : "ClOrdID is blank or has a forbidden character";

    public static string? OrigClOrdId(in ClOrdId id) => IsId(id) ? null : "OrigClOrdID is blank or has a forbidden character";

    public static string? Side(BoeSide side) => side is BoeSide.Buy or BoeSide.Sell ? null : "Side must be 1 or 2";

    public static Side ToSide(BoeSide side) => side == BoeSide.Buy ? Protocol.Side.Buy : Protocol.Side.Sell;

    public static bool IsQuantity(uint quantity) => quantity is >= 1 and <= MaxQuantity;

    public static string? OrderQty(uint quantity) => IsQuantity(quantity) ? null : "OrderQty must be 1 to 999,999";

    public static string? Capacity(Capacity capacity) =>
        "CUMNFBJL"u8.Contains((byte)capacity) ? null : "Capacity must be C, U, M, N, F, B, J or L";

    public static string? OpenClose(BoeOpenClose openClose) =>
        IsBlankOr((byte)openClose, "OCN"u8) ? null : "OpenClose must be O, C or N";

    public static string? LegPositionEffects(ReadOnlySpan<byte> effects) =>
        effects.IndexOfAnyExcept("\0OCN"u8) < 0 ? null : "LegPositionEffect must be O, C or N";

    /// <summary>Which prices go with an order's type. Zero stands for none, but is also a valid net price.</summary>
    public static string? TypeAndPrice(BoeOrdType type, Price price, Price stopPrice) => type switch
    {
        BoeOrdType.Stop => price.IsZero ? null : "Price must be zero in a stop order",
        BoeOrdType.StopLimit => null,
        _ when !stopPrice.IsZero => "StopPx is only for a stop order",
        BoeOrdType.Market => price.IsZero ? null : "Price must be zero in a market order",
        BoeOrdType.Blank or BoeOrdType.Limit => null,
        _ => "OrdType must be 1, 2, 3 or 4",
    };

    public static string? SimplePrices(BoeOrdType type, Price price, Price stopPrice) => type switch
    {
        BoeOrdType.Stop or BoeOrdType.StopLimit when stopPrice <= Price.Zero => "StopPx must be above zero with OrdType 3 or 4",
        BoeOrdType.StopLimit when price <= Price.Zero => "Price must be above zero in a stop limit order",
        BoeOrdType.Blank or BoeOrdType.Limit when price <= Price.Zero => "Price must be above zero in a limit order",
        _ => TypeAndPrice(type, price, stopPrice),
    };

    public static OrderType ToOrderType(BoeOrdType type) => type switch
    {
        BoeOrdType.Market => OrderType.Market,
        BoeOrdType.Stop => OrderType.Stop,
        BoeOrdType.StopLimit => OrderType.StopLimit,
        _ => OrderType.Limit,
    };

    public static string? MaxFloor(uint maxFloor) => maxFloor <= MaxQuantity ? null : "MaxFloor must be at most 999,999";

    public static string? DisplayRange(uint range) => range <= MaxQuantity ? null : "DisplayRange must be at most 999,999";

    public static string? TargetPartyId(in Text4 efid) =>
        BoeText.Trim(efid).ContainsAnyExceptInRange((byte)'!', (byte)'~') ? "TargetPartyID must be an EFID" : null;

    public static string? PreventMatch(in Text3 field)
    {
        if (BoeText.IsBlank(field))
            return null;
        if (ToMtp(field).Mode == MtpMode.None || !"FM"u8.Contains(field[1]))
            return "PreventMatch must be N, O, B, S, D or d, then F or M";
        var group = (char)field[2];
        return group == 0 || char.IsAsciiLetterOrDigit(group) ? null : "PreventMatch's group must be a letter or digit";
    }

    public static string? SessionEligibility(byte code) =>
        IsBlankOr(code, "RAB"u8) ? null : "SessionEligibility must be R, A or B";

    public static Sessions ToSessions(byte sessionEligibility) => (char)sessionEligibility switch
    {
        'A' => Sessions.All,
        'B' => Sessions.RegularAndCurb,
        _ => Sessions.Regular,
    };

    public static Mtp ToMtp(in Text3 preventMatch) => new()
    {
        Mode = (char)preventMatch[0] switch
        {
            'N' => MtpMode.CancelNewest,
            'O' => MtpMode.CancelOldest,
            'B' => MtpMode.CancelBoth,
            'S' => MtpMode.CancelSmallest,
            'D' => MtpMode.Decrement,
            'd' => MtpMode.DecrementLeaves,
            _ => MtpMode.None,
        },
        Level = preventMatch[1] == 'M' ? MtpLevel.Efid : MtpLevel.Firm,
        Group = preventMatch[2],
    };

    public static string? AttributedQuote(byte attributed) => (char)attributed switch
    {
        '\0' or 'N' => null,
        'Y' or 'C' or 'Z' => "AttributedQuote (attribution) is not supported",
        _ => "AttributedQuote must be N, Y, C or Z",
    };

    public static string? Compression(byte compression) => (char)compression switch
    {
        '\0' or 'N' => null,
        'Y' => "Compression is not supported",
        _ => "Compression must be Y or N",
    };

    public static bool IsBlankOr(byte code, ReadOnlySpan<byte> allowed) => code == 0 || allowed.Contains(code);

    public static Flag ToFlag(bool value) => value ? Flag.Yes : Flag.No;
}
