using System.Text.RegularExpressions;
using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>The header of a chain's table: which columns hold bids, offers and the underlying.</summary>
internal sealed partial class ChainHeader
{
    private readonly int _cellCount;
    private readonly int _namedCount;

    private ChainHeader(string[] cells, int line)
    {
        _cellCount = cells.Length;
        _namedCount = Array.FindLastIndex(cells, cell => cell.Length > 0) + 1;
        Line = line;
        var names = Array.ConvertAll(cells, CsvRows.PlainName);
        Bids = QuoteColumns(names, "bid");
        Asks = QuoteColumns(names, "ask");
        UnderlyingColumn = Array.FindIndex(names, UnderlyingName().IsMatch) is var column and >= 0 ? column : null;
        IsSymbolReference = names.Any(name => name is "cboesymbol" or "matchingunit");
        SymbolColumns = [.. Enumerable.Range(0, names.Length).Where(index => SymbolName().IsMatch(names[index]))];
        IsKnown = Bids.Count + Asks.Count + SymbolColumns.Count > 0 || IsSymbolReference
            || names.Any(name => name is "symbol" or "symbols" or "ticker");
    }

    public int Line { get; }

    /// <summary>The columns whose names promise series. A plain "Symbol" does not: it is often the underlying's.</summary>
    public IReadOnlyList<int> SymbolColumns { get; }
    public IReadOnlyList<QuoteColumn> Bids { get; }
    public IReadOnlyList<QuoteColumn> Asks { get; }
    public int? UnderlyingColumn { get; }
    public bool IsSymbolReference { get; }
    private bool IsKnown { get; }

    /// <summary>A header has a known name and no numbers: the title of a Cboe download also says "Bid" and "Ask".</summary>
    public static ChainHeader? Find(string[] cells, int line) =>
        !cells.Any(HasNumber) && new ChainHeader(cells, line) is { IsKnown: true } header ? header : null;

    /// <summary>Refuses a row whose cells cannot be under their names. Empty cells at the end of either do not count.</summary>
    public void CheckWidthOf(CsvRows row)
    {
        var count = row.Count;
        while (count > _namedCount && row[count - 1].IsEmpty)
            count--;
        if (count == _namedCount || row.Count == _cellCount)
            return;

        var guess = count < _namedCount ? "is the file cut short?" : "is there a delimiter inside a value?";
        throw row.Error($"the row has {count} cells and the header on line {Line} has {_namedCount}; {guess}");
    }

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

    [GeneratedRegex("^(calls|puts|osi|(osi|occ|option|contract|calls?|puts?)symbols?|contractname)$")]
    private static partial Regex SymbolName();

    [GeneratedRegex("^(underlying|underlier|class)(symbol|ticker)?$")]
    private static partial Regex UnderlyingName();

    // Data tools number a repeated name: Bid.1, Bid_2.
    [GeneratedRegex("^((?<call>calls?|c)|(?<put>puts?|p))?(best)?((?<bid>bid)|(?<ask>ask|offer))(price|px)?"
        + "((?<call>calls?)|(?<put>puts?))?[0-9]*$")]
    private static partial Regex QuoteName();
}

/// <param name="Type">Whose quotes it holds, where its name says so.</param>
internal readonly record struct QuoteColumn(int Index, PutOrCall? Type);
