using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary><c>series.csv</c>: the feed symbol, OSI symbol and class of every series.</summary>
internal static class SeriesFile
{
    private const int MaxBytes = 1024 * TextFile.Mebibyte;
    private const int ShortestRowBytes = 26;

    public static void Write(TextWriter file, IEnumerable<ListedSeries> series)
    {
        file.WriteLine(SeriesTable.Header);
        foreach (var (id, classSymbol, osi) in series)
            file.WriteLine($"{FeedSymbol.Of(id)},{osi.ToPaddedString()},{classSymbol}");
    }

    /// <param name="notes">Takes a sentence on the lines that were passed over.</param>
    public static SeriesCatalog Read(string path, IReadOnlySet<Symbol> classes, ICollection<string> notes)
    {
        var text = TextFile.ReadUtf8(path, MaxBytes);
        var capacity = Math.Min(text.AsSpan().Count((byte)'\n'), text.Count / ShortestRowBytes);
        using var rows = new CsvRows(text, path);
        var table = new SeriesTable(rows, classes);
        var catalog = new SeriesCatalog(table.Read(), capacity, (first, second) => rows.Error(first.Id == second.Id
            ? $"the feed symbol {FeedSymbol.Of(first.Id)} already belongs to {first.Osi}"
            : $"{first.Osi} is already listed, as {FeedSymbol.Of(first.Id)}"));
        if (table.PassedOver is ( > 0 and var count, var firstLine))
            notes.Add($"{path}, line {firstLine}: a line without a series is passed over ({count:N0} in all)");
        return catalog;
    }
}
