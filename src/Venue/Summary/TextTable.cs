using System.Text;

namespace Gavel.Venue;

/// <summary>Lays items out in columns of plain text.</summary>
internal static class TextTable
{
    public static string Table<T>(IReadOnlyList<T> items, params (string Heading, Func<T, object?> Cell)[] columns)
    {
        var lines = Enumerable.Range(0, items.Count + 1).Select(_ => new StringBuilder()).ToList();
        foreach (var (heading, cell) in columns)
        {
            string[] texts = [heading, .. items.Select(item => TextOf(cell(item)))];
            var width = texts.Max(text => text.Length) + 2;
            foreach (var (line, text) in lines.Zip(texts))
                line.Append(text.PadRight(width));
        }

        return string.Join('\n', lines.Select(line => line.ToString().TrimEnd()));
    }

    /// <summary>Null if there are none.</summary>
    public static string? List<T>(IEnumerable<T> items) => items.Any() ? string.Join(", ", items) : null;

    private static string TextOf(object? cell) => cell is bool isSo ? (isSo ? "yes" : "no") : cell?.ToString() ?? "-";
}
