using System.Text;
using Sylvan.Data.Csv;

namespace Gavel.Venue;

/// <summary>Walks the filled rows of a table of series, knowing the line of each. Rows may differ in length.</summary>
internal sealed class CsvRows : IDisposable
{
    private const int MaxRowChars = 64 * 1024;
    private const int SampleBytes = 32 * 1024;
    private const string Delimiters = ",;\t|";

    private readonly string _file;
    private readonly TextReader _text;
    private readonly CsvDataReaderOptions _options;
    private readonly bool _hasQuotes;
    private CsvDataReader? _reader;
    private int _nextLine;

    public CsvRows(ArraySegment<byte> utf8, string file)
    {
        var blankLines = utf8.Count - utf8.AsSpan().TrimStart((byte)'\n').Length;
        _file = file;
        _nextLine = 1 + blankLines;
        _hasQuotes = utf8.AsSpan().Contains((byte)'"');
        _text = new StreamReader(new MemoryStream(utf8.Array!, utf8.Offset + blankLines, utf8.Count - blankLines));
        _options = new CsvDataReaderOptions
        {
            HasHeaders = false,
            Delimiter = DelimiterOf(utf8),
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
        var cells = MoveNext() ? Array.ConvertAll(Cells(), PlainName) : [];
        var places = Array.ConvertAll(names, name => Array.IndexOf(cells, PlainName(name)));
        return places.Contains(-1) ? throw Error($"expected a header with the columns {string.Join(',', names)}") : places;
    }

    /// <summary>A column's name in lower case, without its spaces and punctuation.</summary>
    public static string PlainName(string name) => string.Concat(name.Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant();

    public string[] Cells() => [.. Enumerable.Range(0, Count).Select(column => this[column].ToString())];

    public BadInputException Error(string problem) => BadInputException.At(_file, Line, problem);

    public BadInputException Expected(int column, string what, string hint = "") =>
        Error($"expected {what} in column {column + 1}, found {Wording.Quote(this[column])}{hint}");

    public void Dispose()
    {
        _reader?.Dispose();
        _text.Dispose();
    }

    // Counting would be misled by decimal commas. The delimiter is what stands next to the first symbol.
    private static char DelimiterOf(ReadOnlySpan<byte> text)
    {
        var sample = Encoding.UTF8.GetString(text[..Math.Min(text.Length, SampleBytes)]);
        foreach (var line in sample.Split('\n'))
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

        return Delimiters.MaxBy(delimiter => sample.AsSpan().Count(delimiter));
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
