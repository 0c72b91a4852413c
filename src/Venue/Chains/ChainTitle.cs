using System.Text.RegularExpressions;

namespace Gavel.Venue;

/// <summary>The two rows above the table of a Cboe download, which give the underlying's price and the date.</summary>
internal static partial class ChainTitle
{
    /// <summary>Takes what the row gives. False if it is neither of the two.</summary>
    public static bool TryRead(string[] cells, int line, ChainBuilder chain)
    {
        if (PriceText(cells) is { } text && QuoteText.UnderlyingPriceOf(QuoteText.NumberOf(text)) is { } price)
        {
            chain.UnderlyingPrice = price;
            return true;
        }

        if (Stamp().Match(string.Join(' ', cells).Trim()) is not { Success: true, Groups: var parts })
            return false;

        var day = parts["day"].Value.Trim();
        if (Dates.TryParse(day, out var date))
            chain.Date = date;
        else
            chain.Note(line, $"{Dates.ProblemOf(day)}; the file counts as undated");
        return true;
    }

    // "NVIDIA Corporation,Last: 150.28,..." or "SPY (SPDR S&P 500 ETF Trust),310.68,..."
    private static string? PriceText(string[] cells) =>
        cells.FirstOrDefault(cell => cell.StartsWith("Last:", StringComparison.OrdinalIgnoreCase))?["Last:".Length..]
        ?? (cells is [[.., ')'], var last, ..] ? last : null);

    // "Date: January 6, 2025 at 9:30 PM EST" or "Jun 22 2020 @ 20:42 ET"
    [GeneratedRegex(@"(?i)^(Date:\s*(?<day>.*?)(\s+at\s|\s+Bid|\s+[0-9]+:|$)|(?<day>[^@]{6,20})@\s*[0-9]+:)")]
    private static partial Regex Stamp();
}
