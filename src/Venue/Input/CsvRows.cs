using Sylvan.Data.Csv;

namespace Gavel.Venue;

/// <summary>Walks the rows of a CSV text that are not empty, knowing the line of each. Rows may differ in length.</summary>
internal sealed class CsvRows : IDisposable
{
    private const int MaxRowChars = 64 * 1024;

    private readonly string _file;
    private readonly TextReader _text;
    private readonly CsvDataReaderOptions _options;
    private readonly bool _hasQuotes;
    private CsvDataReader? _reader;
    private int _nextLine;

    public CsvRows(ArraySegment<byte> utf8, string file, char delimiter = ',')
    {
        var blankLines = utf8.Count - utf8.AsSpan().TrimStart((byte)'\n').Length;
        _file = file;
        _nextLine = 1 + blankLines;
        _hasQuotes = utf8.AsSpan().Contains((byte)'"');
        _text = new StreamReader(new MemoryStream(utf8.Array!, utf8.Offset + blankLines, utf8.Count - blankLines));
        _options = new CsvDataReaderOptions
        {
            HasHeaders = false,
            Delimiter = delimiter,
            BufferSize = MaxRowChars,
            CsvStyle = CsvStyle.Lax,

            // By default the reader drops a line that begins with #, unseen and uncounted. No text of ours has a NUL.
            Comment = '\0',
        };
    }

    public int Line { get; private set; }

    public int Count => _reader!.RowFieldCount;

    /// <summary>A cell, trimmed, valid until another is asked for. Past the row's end it is empty.</summary>
    public ReadOnlySpan<char> this[int column] => column < Count ? _reader!.GetFieldSpan(column).Trim() : [];

    public bool MoveNext()
    {
        while (ReadRow())
        {
            for (var column = 0; column < Count; column++)
            {
                if (!this[column].IsEmpty)
                    return true;
            }
        }

        return false;
    }

    /// <summary>Reads the first row as a header, and gives the place of each named column.</summary>
    public int[] ReadHeader(params string[] names)
    {
        var cells = MoveNext() ? Cells() : [];
        var places = Array.ConvertAll(names, name => cells.AsSpan().IndexOf(name, StringComparer.OrdinalIgnoreCase));
        return places.Contains(-1) ? throw Error($"expected a header with the columns {string.Join(',', names)}") : places;
    }

    public string[] Cells() => [.. Enumerable.Range(0, Count).Select(column => this[column].ToString())];

    public BadInputException Error(string problem) => BadInputException.At(_file, Line, problem);

    public BadInputException Expected(int column, string what) =>
        Error($"expected {what} in column {column + 1}, found {Wording.Quote(this[column])}");

    public void Dispose()
    {
        _reader?.Dispose();
        _text.Dispose();
    }

    private bool ReadRow()
    {
        Line = _nextLine++;
        try
        {
            _reader ??= CsvDataReader.Create(_text, _options);
            if (!_reader.Read())
                return false;
        }
        catch (CsvRecordTooLargeException)
        {
            throw Error($"a row of over {MaxRowChars} characters, or a quotation mark that is never closed");
        }

        // No cell of these files spans lines. One that seems to has swallowed the rows after it.
        if (_hasQuotes && _reader.GetRawRecordSpan().TrimEnd('\n').Contains('\n'))
            throw Error("a quotation mark is not closed on this line");
        return true;
    }
}
