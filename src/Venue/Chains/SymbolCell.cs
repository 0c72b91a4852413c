using System.Globalization;
using System.Text.RegularExpressions;

namespace Gavel.Venue;

/// <summary>A cell of a table that names a series.</summary>
/// <param name="OfOneExchange">In Cboe's old downloads: the quote is one exchange's, not the best of all.</param>
internal readonly partial record struct SymbolCell(int Column, OsiSymbol Osi, bool OfOneExchange)
{
    private const int Shortest = 9;
    private const int ShortestLikeness = 8;
    private const int Longest = 64;

    public static SymbolCell? Find(ReadOnlySpan<char> cell, int column)
    {
        if (cell.Length is < Shortest or > Longest)
            return null;

        if (OsiSymbol.TryRead(cell, out var osi))
            return new SymbolCell(column, osi, OfOneExchange: false);
        return cell[^1] == ')' ? FindOldCode(cell.ToString().ToUpperInvariant(), column) : null;
    }

    /// <summary>Whether text holds what was meant as a series' symbol, valid or not.</summary>
    public static bool Resembles(ReadOnlySpan<char> text) => text.Length >= ShortestLikeness && Likeness().IsMatch(text);

    // (AAPL1321L245-4) is root, year, day, month (A to L for calls, M to X for puts), strike and exchange.
    private static SymbolCell? FindOldCode(string cell, int column)
    {
        if (OldCode().Match(cell) is not { Success: true, Groups: var parts })
            return null;

        var letter = parts["month"].Value[0] - 'A';
        var (month, type) = ((letter % 12) + 1, letter < 12 ? 'C' : 'P');
        var thousandths = decimal.Parse(parts["strike"].Value, CultureInfo.InvariantCulture) * 1000;
        var text = string.Create(
            CultureInfo.InvariantCulture,
            $"{parts["root"]}{parts["year"]}{month:D2}{parts["day"]}{type}{thousandths:00000000}");
        return OsiSymbol.TryParse(text, out var osi) ? new SymbolCell(column, osi, parts["exchange"].Success) : null;
    }

    [GeneratedRegex(@"\((?<root>[A-Z0-9]{1,6})(?<year>[0-9]{2})(?<day>[0-9]{2})(?<month>[A-X])"
        + @"(?<strike>[0-9]{1,5}(\.[0-9]{1,3})?)(?<exchange>-[A-Z0-9]+)?\)$")]
    private static partial Regex OldCode();

    [GeneratedRegex(@"[A-Z][0-9]? *[0-9]{5,7}[CP][0-9]|[0-9][CP][0-9]{7}|\([A-Z]+[0-9]{4,5}[A-Z][0-9]", RegexOptions.IgnoreCase)]
    private static partial Regex Likeness();
}
