using System.Text.RegularExpressions;
using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>The header of a chain's table: which columns hold bids, offers and the underlying.</summary>
internal sealed partial class ChainHeader
{
    private ChainHeader(string[] cells, int line)
    {
        // A spreadsheet pads its rows with empty cells.
        Width = Array.FindLastIndex(cells, cell => cell.Length > 0) + 1;
        Line = line;
        var names = Array.ConvertAll(cells, cell => Punctuation().Replace(cell, "").ToLowerInvariant());
        Bids = QuoteColumns(names, "bid");
        Asks = QuoteColumns(names, "ask");
        UnderlyingColumn = Array.FindIndex(names, name => name is "underlying" or "class") is var column and >= 0 ? column : null;
        IsKnown = Bids.Count + Asks.Count > 0 || names.Any(name => SymbolName().IsMatch(name));
    }

    public int Line { get; }
    public int Width { get; }
    public IReadOnlyList<QuoteColumn> Bids { get; }
    public IReadOnlyList<QuoteColumn> Asks { get; }
    public int? UnderlyingColumn { get; }
    private bool IsKnown { get; }

    /// <summary>A header has a name that we know, and no numbers: the title of a Cboe download also says "Bid" and "Ask".</summary>
    public static ChainHeader? Find(string[] cells, int line) =>
        !cells.Any(HasNumber) && new ChainHeader(cells, line) is { IsKnown: true } header ? header : null;

    // "310.68" or "Bid: 310.68", but not "Unnamed: 0", which is how pandas names a column that had no name.
    private static bool HasNumber(string cell) =>
        !cell.StartsWith("Unnamed", StringComparison.Ordinal) && QuoteText.NumberOf(cell.Split(':')[^1]) is not null;

    private static List<QuoteColumn> QuoteColumns(string[] names, string side)
    {
        var columns = new List<QuoteColumn>();
        for (var index = 0; index < names.Length; index++)
        {
            if (QuoteName().Match(names[index]) is not { Success: true, Groups: var parts } || !parts[side].Success)
                continue;

            PutOrCall? type = parts["call"].Success ? PutOrCall.Call : parts["put"].Success ? PutOrCall.Put : null;
            columns.Add(new QuoteColumn(index, type));
        }

        return columns;
    }

    [GeneratedRegex("[^A-Za-z0-9]")]
    private static partial Regex Punctuation();

    [GeneratedRegex("^(calls?|puts?|options?|contract|ticker|osi|(osi|occ|option|contract|calls?|puts?)?(symbols?|name))$")]
    private static partial Regex SymbolName();

    // Data tools number a repeated name: Bid.1, Bid_2.
    [GeneratedRegex("^((?<call>calls?|c)|(?<put>puts?|p))?(best)?((?<bid>bid)|(?<ask>ask|offer))(price|px)?"
        + "((?<call>calls?)|(?<put>puts?))?[0-9]*$")]
    private static partial Regex QuoteName();
}

/// <param name="Type">Whose quotes it holds, where its name says so.</param>
internal readonly record struct QuoteColumn(int Index, PutOrCall? Type);
