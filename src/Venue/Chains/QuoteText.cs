using System.Globalization;
using System.Text.RegularExpressions;
using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>Prices as downloads and spreadsheets write them.</summary>
internal static partial class QuoteText
{
    public const string Form = "a price in whole cents, from 0 to 999999.99,";

    private const decimal TooLarge = 1_000_000;

    /// <summary>The most by which a price that has been a 32-bit float can miss its cent.</summary>
    private const decimal FloatNoise = 0.0005m;

    /// <summary>A bid or an offer. Zero is none.</summary>
    public static Price Read(CsvRows rows, int column)
    {
        var text = rows[column];
        if (text.IsEmpty || NoValue().IsMatch(text))
            return Price.Zero;
        if (ThousandsOrDecimals().IsMatch(text))
            throw rows.Error($"the comma of {Wording.Quote(text)} may mark thousands or decimals; write it with two decimals");
        return (NumberOf(text) is { } dollars ? QuoteOf(dollars) : null) ?? throw rows.Expected(column, Form);
    }

    public static Price? QuoteOf(decimal dollars) =>
        dollars is >= 0 and < TooLarge && Math.Round(dollars, 2) is var rounded && Math.Abs(dollars - rounded) <= FloatNoise
            ? Price.Dollars(rounded)
            : null;

    public static Price? UnderlyingPriceOf(decimal? dollars) =>
        dollars is > 0 and < TooLarge ? Price.Dollars(Math.Round(dollars.Value, 4)) : null;

    /// <summary>Takes 1234.5, 1234,5, 1,234.5, 1.234,5, 1 234,5 and 1'234.5, with or without a dollar sign.</summary>
    public static decimal? NumberOf(ReadOnlySpan<char> text)
    {
        text = text.Trim('$').Trim();
        if (decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var plain))
            return plain;
        if (Grouped().Match(text.ToString()) is not { Success: true, Groups: var parts })
            return null;
        var whole = string.Concat(parts["whole"].Value.Where(char.IsAsciiDigit));
        return decimal.Parse($"{whole}.{parts["fraction"].Value}", CultureInfo.InvariantCulture);
    }

    [GeneratedRegex(@"^(-+|–|—|#?n/?a|nan|null|none|\\N)$", RegexOptions.IgnoreCase)]
    private static partial Regex NoValue();

    [GeneratedRegex(@"^\$?[1-9][0-9]{0,2},[0-9]{3}$")]
    private static partial Regex ThousandsOrDecimals();

    [GeneratedRegex(@"^(?<whole>[0-9]{1,9}|[0-9]{1,3}(?<mark>[,.'’\s])[0-9]{3})((?!\k<mark>)[.,](?<fraction>[0-9]{1,18}))?$")]
    private static partial Regex Grouped();
}
