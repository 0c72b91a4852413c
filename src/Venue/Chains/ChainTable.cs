using System.Text.RegularExpressions;
using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>Reads a chain that is a table or a plain list. It finds series by symbol and columns by name.</summary>
internal sealed partial class ChainTable(CsvRows rows, ChainBuilder chain)
{
    /// <summary>A row without a series that fills more cells than this is damaged data, not a remark.</summary>
    private const int MostCellsOfRemark = 2;

    private readonly List<SymbolCell> _symbols = [];
    private HashSet<int> _symbolColumns = [];
    private ChainHeader? _header;
    private bool _sawSeries;
    private bool _putsFirst;

    private bool InTable => _header is not null || _sawSeries;

    public static void Read(ArraySegment<byte> text, string file, ChainBuilder chain)
    {
        using var rows = new CsvRows(text, file);
        var table = new ChainTable(rows, chain);
        while (rows.MoveNext())
            table.ReadRow();
    }

    private void ReadRow()
    {
        if (Comment().IsMatch(rows[0]) && ChainHeader.Find(rows.Cells(), rows.Line) is null)
        {
            chain.Note(rows.Line, "a comment is passed over");
            return;
        }

        _symbols.Clear();
        for (var column = 0; column < rows.Count; column++)
        {
            if (SymbolCell.Find(rows[column], column) is { } symbol)
                _symbols.Add(symbol);
            else if (SymbolCell.Resembles(rows[column]))
                throw rows.Expected(column, OsiSymbol.Form);
        }

        if (_symbols.Count > 0)
            ReadSeries();
        else
            ReadOtherRow(rows.Cells());
    }

    private void ReadOtherRow(string[] cells)
    {
        if (ChainHeader.Find(cells, rows.Line) is { } header)
        {
            (_header, _symbolColumns, _sawSeries) = (header, [.. header.SymbolColumns], false);
        }
        else if (InTable && !IsRemark(cells))
        {
            throw rows.Error($"no series in the row {Wording.Quote(string.Join(',', cells))}; expected {OsiSymbol.Form}");
        }
        else if (InTable || !ChainTitle.TryRead(cells, rows.Line, chain))
        {
            chain.Note(rows.Line, "a line without a series is passed over");
        }
    }

    // A footer, a row of units or a row of totals, as against a row of data that has lost its symbol.
    private bool IsRemark(string[] cells)
    {
        var filled = Array.FindAll(cells, cell => cell.Length > 0);
        if (!filled.Any(HasDigit) || filled[0].StartsWith("Total", StringComparison.OrdinalIgnoreCase))
            return true;
        return filled.Length <= MostCellsOfRemark && filled[0].Contains(' ')
            && !_symbolColumns.Any(column => column < cells.Length && HasDigit(cells[column]) && !cells[column].Contains(' '));

        static bool HasDigit(string cell) => cell.Any(char.IsAsciiDigit);
    }

    private void ReadSeries()
    {
        CheckShape();
        if (_symbols is [var left, var right] && left.Osi.PutOrCall != right.Osi.PutOrCall)
            _putsFirst = left.Osi.PutOrCall == PutOrCall.Put;

        foreach (var symbol in _symbols)
        {
            if (symbol.OfOneExchange)
            {
                chain.Note(rows.Line, "a single exchange's quote is passed over, for the row that has the best of all");
                continue;
            }

            var type = symbol.Osi.PutOrCall;
            chain.Add(rows.Line, symbol.Osi, Quote(_header?.Bids, type, "Bid"), Quote(_header?.Asks, type, "Ask"), StatedClass());
        }
    }

    private void CheckShape()
    {
        _header?.CheckWidthOf(rows);
        var expectsQuotes = rows.Count > _symbols.Count && _header?.UnderlyingColumn is null;
        if (!_sawSeries && _header is { IsSymbolReference: true, UnderlyingColumn: null })
            chain.Note(_header.Line, "the header names no Underlying column, so the roots decide the classes");
        else if (!_sawSeries && expectsQuotes && _header is not { Bids.Count: > 0, Asks.Count: > 0 })
            chain.Note(rows.Line, "no header above this line names both a Bid and an Ask column, so quotes are missing");

        foreach (var symbol in _symbols)
        {
            if (_symbolColumns.Add(symbol.Column) && _sawSeries)
                chain.Note(rows.Line, $"column {symbol.Column + 1} names no series above this line");
        }

        if (!_sawSeries && _header is { Bids.Count: 2 } && _symbolColumns.Count == 1)
            chain.Note(_header.Line, "there are two Bid columns and one of symbols; the calls or the puts may be missing");

        _sawSeries = true;
        if (_symbolColumns.Count == _symbols.Count)
            return;

        foreach (var column in _symbolColumns.Except(_symbols.Select(symbol => symbol.Column)))
        {
            if (rows[column].ContainsAnyExcept('-'))
                throw rows.Expected(column, OsiSymbol.Form);
            chain.Note(rows.Line, $"column {column + 1} names no series");
        }
    }

    private Price Quote(IReadOnlyList<QuoteColumn>? columns, PutOrCall type, string name)
    {
        int? index = columns switch
        {
            null or [] => null,
            [{ Type: { } only } column] => only == type ? column.Index : null,
            [var column] when _symbols.Count == 1 => column.Index,
            [var first, var second] when first.Type != second.Type =>
                first.Type == type || (first.Type is null && second.Type != type) ? first.Index : second.Index,
            [{ Type: null } first, var second] => (type == PutOrCall.Put) == _putsFirst ? first.Index : second.Index,
            _ => throw rows.Error($"the row has {_symbols.Count} series and the header on line {_header!.Line} has "
                + $"{columns.Count} {name} columns; to say whose they are, name them \"Call {name}\" and \"Put {name}\""),
        };
        return index is null ? Price.Zero : QuoteText.Read(rows, index.Value);
    }

    private Symbol? StatedClass()
    {
        if (_header?.UnderlyingColumn is not { } column)
            return null;
        if (ClassSymbols.TryParse(rows[column], out var symbol) && char.IsAsciiLetter(rows[column][0]) && rows[column][^1] != '.')
            return symbol;

        // Some tables have the underlying's price under this name.
        if (QuoteText.NumberOf(rows[column]) is not null)
            return null;

        // Vendors write ^SPX or _SPX for SPX, and BRK B, BRK/B or BRK-B for BRK.B.
        var name = string.Join('.', rows[column].TrimStart("^_$").ToString().Split(' ', '/', '-')).Trim('.');
        if (name is not ("" or "N.A" or "n.a" or "#N.A"))
            return ClassSymbols.TryRead(name, out symbol) ? symbol : throw rows.Expected(column, ClassSymbols.Form);

        chain.Note(rows.Line, "no underlying is given, so the root decides the class");
        return null;
    }

    // A spreadsheet writes ####, #N/A or #REF! for a value that it cannot show, and those rows are data.
    [GeneratedRegex("^#(?!#*$|N/A$|[A-Z/0]+[!?]$)")]
    private static partial Regex Comment();
}
