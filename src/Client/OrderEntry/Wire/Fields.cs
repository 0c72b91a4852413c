using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using Gavel.Protocol;
using Gavel.Protocol.Boe;

namespace Gavel.Client;

/// <summary>
/// The public values as BOE's fields. One that does not fit is an <see cref="ArgumentException"/> that names it.
/// </summary>
internal static class Fields
{
    private const int OsiTail = 15;

    /// <summary>Printable ASCII only, so that the exchange's answer names the request exactly as it was given.</summary>
    public static T Text<T>(string? text, [CallerArgumentExpression(nameof(text))] string name = "") where T : unmanaged =>
        text.AsSpan().ContainsAnyExceptInRange(' ', '~') || text?.Length > Unsafe.SizeOf<T>()
            ? throw new ArgumentException($"{name} holds at most {Unsafe.SizeOf<T>()} printable ASCII characters.")
            : BoeText.Of<T>(text ?? "");

    public static Price PriceOf(decimal? dollars, [CallerArgumentExpression(nameof(dollars))] string name = "") =>
        Price.TryFromDollars(dollars ?? 0, out var price)
            ? price
            : throw new ArgumentException($"{name} is too large, or has more than four decimals: {dollars}.");

    public static uint Count(int count, int max = int.MaxValue, [CallerArgumentExpression(nameof(count))] string name = "") =>
        count >= 0 && count <= max ? (uint)count : throw new ArgumentException($"{name} must be 0 to {max}, not {count}.");

    public static ushort Group(int customGroup) => (ushort)Count(customGroup, ushort.MaxValue);

    public static long Nanoseconds(DateTimeOffset? time) =>
        time is { } given ? checked((given - DateTimeOffset.UnixEpoch).Ticks * TimeSpan.NanosecondsPerTick) : 0;

    public static BoeSide Code(this Side side) => (BoeSide)Letter("12", (int)side, nameof(side));

    public static byte Code(this TradingSessions sessions) => Letter("RBA", (int)sessions, nameof(sessions));

    /// <summary>The letter at an enum value's place.</summary>
    public static byte Letter(string letters, int value, string name) =>
        (uint)value < letters.Length ? (byte)letters[value] : throw new ArgumentException($"{value} is no value of {name}.");

    public static bool IsComplex(string symbol) =>
        FeedSymbol.TryRead(Encoding.ASCII.GetBytes(symbol), out var id) && SeriesIds.IsComplex(id);

    /// <summary>A feed symbol alone, or an OSI symbol in its parts. The root may be padded with spaces.</summary>
    public static (Text8 Symbol, uint MaturityDate, Price StrikePrice, BoePutOrCall PutOrCall) Series(string symbol)
    {
        if (symbol.Length <= Unsafe.SizeOf<Text8>())
            return (Text<Text8>(symbol), 0, Price.Zero, BoePutOrCall.Blank);

        var tail = symbol.AsSpan(Math.Max(0, symbol.Length - OsiTail));
        if (symbol.Length <= OsiTail || tail[6] is not ('C' or 'P')
            || !uint.TryParse(tail[..6], NumberStyles.None, CultureInfo.InvariantCulture, out var date)
            || !uint.TryParse(tail[7..], NumberStyles.None, CultureInfo.InvariantCulture, out var thousandths))
        {
            throw new ArgumentException($"\"{symbol}\" is neither a feed symbol nor an OSI symbol such as XYZ270115C00100000.");
        }

        var root = symbol[..^OsiTail].TrimEnd(' ');
        var putOrCall = tail[6] == 'C' ? BoePutOrCall.Call : BoePutOrCall.Put;
        return (Text<Text8>(root), 20_000_000 + date, Price.Dollars(thousandths / 1000m), putOrCall);
    }
}
