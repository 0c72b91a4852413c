using System.Text;
using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>Reads a chain that is a table, or a plain list. Series are found by their symbols and columns by their names.</summary>
internal sealed class ChainTable(CsvRows rows, ChainBuilder chain)
{
    private const string Delimiters = ",;\t|";
    private const int SampleBytes = 32 * 1024;

    /// <summary>A row without a series that fills more cells than this is damaged data, not a remark.</summary>
    private const int MostCellsOfRemark = 2;

    private readonly List<SymbolCell> _symbols = [];
    private readonly SortedSet<int> _symbolColumns = [];
    private ChainHeader? _header;
    private bool _putsFirst;

    private bool InTable => _header is not null || _symbolColumns.Count > 0;

    public static void Read(ArraySegment<byte> text, string file, ChainBuilder chain)
    {
        using var rows = new CsvRows(text, file, DelimiterOf(text));
        var table = new ChainTable(rows, chain);
        while (rows.MoveNext())
            table.ReadRow();
    }

    // Counting would be misled by decimal commas. The delimiter is what stands next to the first symbol.
    private static char DelimiterOf(ReadOnlySpan<byte> text)
    {
        foreach (var line in Encoding.UTF8.GetString(text[..Math.Min(text.Length, SampleBytes)]).Split('\n'))
        {
            var start = 0;
            foreach (var cell in line.Split(Delimiters.ToCharArray()))
            {
                var end = start + cell.Length;
                if (cell.Length < line.Length && SymbolCell.Resembles(cell))
                    return line[end < line.Length ? end : start - 1];
                start = end + 1;
            }
        }

        return ',';
    }

    private void ReadRow()
    {
        if (rows[0] is ['#', _, ..] && ChainHeader.Find(rows.Cells(), rows.Line) is null)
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
            _header = header;
            _symbolColumns.Clear();
            return;
        }

        if (!InTable && ChainTitle.TryRead(cells, rows.Line, chain))
            return;

        // A footer is a few words. One word where a symbol belongs is a symbol gone wrong.
        var spoiltSymbol = _symbolColumns.Any(column => !rows[column].IsEmpty && !rows[column].Contains(' ') && rows[column].ContainsAnyInRange('0', '9'));
        if (InTable && (spoiltSymbol || cells.Count(cell => cell.Length > 0) > MostCellsOfRemark))
            throw rows.Error($"no series in the row {Wording.Quote(string.Join(',', cells))}; expected {OsiSymbol.Form}");
        chain.Note(rows.Line, "a line without a series is passed over");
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
        if (_symbolColumns.Count == 0 && rows.Count > _symbols.Count && _header is not { Bids.Count: > 0, Asks.Count: > 0 }
            && _header?.UnderlyingColumn is null)
        {
            chain.Note(rows.Line, "no header above this line names both a Bid and an Ask column, so quotes are missing");
        }

        foreach (var symbol in _symbols)
            _symbolColumns.Add(symbol.Column);
        foreach (var column in _symbolColumns)
        {
            if (!rows[column].IsEmpty && !_symbols.Exists(symbol => symbol.Column == column))
                throw rows.Expected(column, OsiSymbol.Form);
        }

        if (_header is null)
            return;

        var width = rows.Count;
        while (width > _header.Width && rows[width - 1].IsEmpty)
            width--;
        if (width != _header.Width)
        {
            throw rows.Error($"the row has {width} cells and the header on line {_header.Line} has {_header.Width}; "
                + (width < _header.Width ? "is the file cut short?" : "is there a delimiter inside a value?"));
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
            _ => throw rows.Error($"the row has {_symbols.Count} series and the header on line {_header!.Line} has {columns.Count} "
                + $"{name} columns, so it is not clear whose they are; name them \"Call {name}\" and \"Put {name}\""),
        };
        return index is null ? Price.Zero : QuoteText.Read(rows, index.Value);
    }

    private Symbol? StatedClass()
    {
        // Some tables have the underlying's price under this name.
        if (_header?.UnderlyingColumn is not { } column || !rows[column].ContainsAnyInRange('A', 'z'))
            return null;

        var name = rows[column].TrimStart("^_$.").ToString().ToUpperInvariant().Replace(' ', '.').Replace('/', '.').Replace('-', '.');
        return ClassSymbols.TryParse(name, out var symbol) ? symbol : throw rows.Expected(column, ClassSymbols.Form);
    }
}
