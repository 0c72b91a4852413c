using System.Globalization;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Operations;

/// <summary>Reads the values that <c>ctl</c> takes. Whether a value is allowed is for the engine to say.</summary>
internal static class ControlValues
{
    private static readonly (string Suffix, int Ms)[] Units = [("ms", 1), ("s", 1000), ("m", 60_000), ("h", 3_600_000)];

    public static int Milliseconds(string text)
    {
        var (suffix, ms) = Array.Find(Units, unit => text.EndsWith(unit.Suffix, StringComparison.Ordinal));
        return (suffix is null ? null : Scaled(text[..^suffix.Length], ms))
            ?? throw new BadInputException($"{Wording.Quote(text)} is not a duration such as 100ms, 30s, 15m or 1h");
    }

    public static int Tenths(string text) =>
        Scaled(text, 10) ?? throw new BadInputException($"{Wording.Quote(text)} is not a multiplier such as 2 or 1.5");

    public static AuctionType Auction(string text) => AuctionNames.Types.TryGetValue(text.ToUpperInvariant(), out var type)
        ? type
        : throw new BadInputException($"{Wording.Quote(text)} is not an auction type such as AIM, SAM or SUM");

    public static long ExecutionId(string text) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var id)
        ? id
        : throw new BadInputException($"{Wording.Quote(text)} is not an execution id in decimal");

    private static int? Scaled(string text, int scale) =>
        decimal.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number)
        && number <= int.MaxValue / scale && decimal.IsInteger(number * scale)
            ? (int)(number * scale)
            : null;
}
