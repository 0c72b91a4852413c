using System.Globalization;
using System.Runtime.CompilerServices;
using Gavel.Protocol;
using Gavel.Protocol.Boe;
using Gavel.Protocol.Fix;
using Gavel.Venue;
using QuickFix;

namespace Gavel.Gateway.Fix;

/// <summary>
/// Reads tags as BOE's fields. A tag that is absent is blank, and one that does not fit its field is a
/// <see cref="RequestFaultException"/>. Whether a value is allowed is for the translations to say.
/// </summary>
internal static class TagValues
{
    private static readonly string[] TimeForms = ["yyyyMMdd-HH:mm:ss", "yyyyMMdd-HH:mm:ss.FFFFFFF"];

    public static T Text<T>(this FieldMap map, Tag tag) where T : unmanaged => Text<T>(map.Find(tag), tag);

    public static T Text<T>(string? value, Tag tag) where T : unmanaged =>
        value?.Length > Unsafe.SizeOf<T>() || value.AsSpan().ContainsAnyExceptInRange(' ', '~')
            ? throw new RequestFaultException(tag, $"must be at most {Unsafe.SizeOf<T>()} printable ASCII characters")
            : BoeText.Of<T>(value ?? "");

    public static byte Letter(this FieldMap map, Tag tag) => map.Find(tag) switch
    {
        null => 0,
        [> ' ' and <= '~' and var letter] => (byte)letter,
        _ => throw new RequestFaultException(tag, "must be one character"),
    };

    /// <summary>A quantity may be written with decimals, if they are zero.</summary>
    public static uint Whole(this FieldMap map, Tag tag, uint highest = int.MaxValue) =>
        map.Number(tag) is >= 0 and var number && number <= highest && decimal.IsInteger(number)
            ? (uint)number
            : throw new RequestFaultException(tag, $"must be a whole number from 0 to {highest}");

    public static Price Price(this FieldMap map, Tag tag) => Protocol.Price.TryFromDollars(map.Number(tag), out var price)
        ? price
        : throw new RequestFaultException(tag, "is too large, or has more than four decimals");

    /// <summary>As YYYYMMDD.</summary>
    public static uint Date(this FieldMap map, Tag tag) => map.Has(tag) ? Date(map.Whole(tag), tag) : 0;

    public static uint Date(uint date, Tag tag) => Dates.Exists((int)(date / 10_000), (int)(date / 100 % 100), (int)(date % 100))
        ? date
        : throw new RequestFaultException(tag, "must give a date from 2000 to 2099");

    public static long TimeNs(this FieldMap map, Tag tag)
    {
        if (map.Find(tag) is not { } text)
            return 0;

        // Nanoseconds are more than .NET reads.
        var ticks = text.AsSpan(0, Math.Min(text.Length, TimeForms[^1].Length));
        var isTime = DateTime.TryParseExact(ticks, TimeForms, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time);
        return isTime && Dates.Exists(time.Year, time.Month, time.Day)
            ? (time - DateTime.UnixEpoch).Ticks * 100
            : throw new RequestFaultException(tag, "must be a UTC time from 2000 to 2099, as YYYYMMDD-HH:MM:SS");
    }

    public static long Id(this FieldMap map, Tag tag) => map.Find(tag) switch
    {
        null => 0,
        var text when Base36.TryRead(text, out var id) && id != 0 => id,
        _ => throw new RequestFaultException(tag, "must be an id in base 36"),
    };

    public static FieldMap[] Group(this FieldMap map, Tag count) =>
        map.EntriesOf(count) is var entries && entries.Length == map.Whole(count)
            ? entries
            : throw new RequestFaultException(count, "is not the number of entries; a tag that is not the group's ends it");

    /// <summary>For a tag whose zero would be taken as meant.</summary>
    public static void Require(this FieldMap map, Tag tag)
    {
        if (!map.Has(tag))
            throw new RequestFaultException(tag, "is required");
    }

    private static decimal Number(this FieldMap map, Tag tag)
    {
        const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        return decimal.TryParse(map.Find(tag) ?? "0", Plain, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw new RequestFaultException(tag, "must be a number");
    }
}
