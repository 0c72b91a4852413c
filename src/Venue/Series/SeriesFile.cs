using System.Text;
using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary><c>series.csv</c>: the feed symbol, OSI symbol and class of every series.</summary>
internal static class SeriesFile
{
    private const int MaxBytes = 1024 * TextFile.Mebibyte;
    private const int ShortestRowBytes = 26;
    private static readonly string[] Columns = ["Feed Symbol", "OSI Symbol", "Class"];

    public static void Write(TextWriter file, IEnumerable<ListedSeries> series)
    {
        file.WriteLine(string.Join(',', Columns));
        foreach (var (id, classSymbol, osi) in series)
            file.WriteLine($"{FeedSymbol.Of(id)},{osi.ToPaddedString()},{classSymbol}");
    }

    /// <summary>Replaces the file in one step, so that a crash leaves the old one or the new.</summary>
    public static void Replace(string path, IEnumerable<ListedSeries> series)
    {
        var draft = path + ".new";
        using (var stream = File.Create(draft))
        {
            using var file = new StreamWriter(stream) { NewLine = "\n" };
            Write(file, series);
            file.Flush();
            stream.Flush(flushToDisk: true);
        }

        File.Move(draft, path, overwrite: true);
    }

    public static SeriesCatalog Read(string path, IReadOnlySet<Symbol> classes)
    {
        var text = TextFile.ReadUtf8(path, MaxBytes);
        var capacity = Math.Min(text.AsSpan().Count((byte)'\n'), text.Count / ShortestRowBytes);
        using var rows = new CsvRows(text, path);
        return new SeriesCatalog(ReadRows(rows, classes), capacity, (first, second) => rows.Error(first.Id == second.Id
            ? $"the feed symbol {FeedSymbol.Of(first.Id)} already belongs to {first.Osi}"
            : $"{first.Osi} is already listed, as {FeedSymbol.Of(first.Id)}"));
    }

    private static IEnumerable<ListedSeries> ReadRows(CsvRows rows, IReadOnlySet<Symbol> classes)
    {
        var columns = rows.ReadHeader(Columns);
        var classOfRoot = new Dictionary<Symbol, Symbol>();
        while (rows.MoveNext())
        {
            var series = ReadRow(rows, columns[0], columns[1], columns[2]);
            if (!classes.Contains(series.ClassSymbol))
                throw rows.Error($"{series.Osi} is of the class {series.ClassSymbol}, which is not in \"classes\" of venue.json");
            if (!classOfRoot.TryAdd(series.Osi.Root, series.ClassSymbol) && classOfRoot[series.Osi.Root] != series.ClassSymbol)
                throw rows.Error($"the root {series.Osi.Root} already belongs to the class {classOfRoot[series.Osi.Root]}");
            yield return series;
        }
    }

    private static ListedSeries ReadRow(CsvRows rows, int idColumn, int osiColumn, int classColumn)
    {
        Span<byte> feedSymbol = stackalloc byte[FeedSymbol.Length];
        if (!Encoding.ASCII.TryGetBytes(rows[idColumn], feedSymbol, out var length)
            || !FeedSymbol.TryRead(feedSymbol[..length], out var id) || id > SeriesIds.HighestListed)
        {
            throw rows.Expected(idColumn, $"a feed symbol of six characters, 000001 to {FeedSymbol.Of(SeriesIds.HighestListed)},");
        }

        if (!OsiSymbol.TryParse(rows[osiColumn], out var osi))
            throw rows.Expected(osiColumn, OsiSymbol.Form);
        if (!ClassSymbols.TryParse(rows[classColumn], out var classSymbol))
            throw rows.Expected(classColumn, ClassSymbols.Form);
        return new ListedSeries(id, classSymbol, osi);
    }
}
