using System.Globalization;
using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>A series' standard name: <c>SPXW240105C01200000</c> is root, YYMMDD, call, and strike in thousandths.</summary>
/// <param name="Expiry">YYYYMMDD, as in the messages.</param>
internal readonly record struct OsiSymbol(Symbol Root, int Expiry, PutOrCall PutOrCall, Price Strike)
{
    public const string Form = "an OSI symbol such as XYZ270115C00100000";

    private const int TailLength = 15;
    private const int LongestTyped = 32;
    private const long StrikeUnit = Price.PerDollar / 1000;

    public DateOnly ExpiryDate => Dates.FromNumber(Expiry);

    private string Tail => string.Create(
        CultureInfo.InvariantCulture,
        $"{Expiry % 1_000_000:D6}{(PutOrCall == PutOrCall.Call ? 'C' : 'P')}{Strike.Mantissa / StrikeUnit:D8}");

    public static OsiSymbol Parse(string text) =>
        TryParse(text, out var osi) ? osi : throw new FormatException($"{Wording.Quote(text)} is not {Form}.");

    /// <summary>As people type or paste it: in any letter case, and with spaces of any kind around the root.</summary>
    public static bool TryRead(ReadOnlySpan<char> text, out OsiSymbol osi)
    {
        Span<char> upper = stackalloc char[LongestTyped];
        upper = upper[..Math.Max(text.Trim().ToUpperInvariant(upper), 0)];
        upper.Replace('\u00A0', ' ');
        return TryParse(upper, out osi);
    }

    /// <summary>The root may be padded with spaces or not.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out OsiSymbol osi)
    {
        osi = default;
        if (text.Length <= TailLength)
            return false;

        var tail = text[^TailLength..];
        var rootText = text[..^TailLength].TrimEnd(' ');
        if (tail[6] is not ('C' or 'P') || !TryDigits(tail[..6], out var date) || !TryDigits(tail[7..], out var strike))
            return false;
        if (strike == 0 || !Dates.Exists(2000 + (date / 10_000), date / 100 % 100, date % 100))
            return false;
        if (rootText.Contains('.') || !ClassSymbols.TryParse(rootText, out var root))
            return false;

        osi = new(root, 20_000_000 + date, tail[6] == 'C' ? PutOrCall.Call : PutOrCall.Put, Price.Of(strike * StrikeUnit));
        return true;
    }

    /// <summary>Without padding.</summary>
    public override string ToString() => Root.ToString() + Tail;

    /// <summary>The 21 characters of the standard, with the root padded to six.</summary>
    public string ToPaddedString() => Root.ToString().PadRight(6) + Tail;

    private static bool TryDigits(ReadOnlySpan<char> digits, out int number) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out number);
}
