using System.Text.Json;

namespace Gavel.Venue;

/// <summary>Small pieces of the messages and files that people read.</summary>
internal static class Wording
{
    private const int LongestQuote = 60;

    /// <summary>A user's text, fit to be part of a one-line message: short, and without control characters.</summary>
    public static string Printable(ReadOnlySpan<char> text)
    {
        var shown = text.Length > LongestQuote ? $"{text[..LongestQuote]}..." : text.ToString();
        return string.Concat(shown.Select(character => char.IsControl(character) ? '?' : character));
    }

    public static string Quote(ReadOnlySpan<char> text) => $"\"{Printable(text)}\"";

    /// <param name="many">By default the noun with an s.</param>
    public static string Counted(long count, string one, string? many = null) =>
        $"{count:N0} {(count == 1 ? one : many ?? $"{one}s")}";

    /// <summary>How files spell an enum's value: <c>ProRata</c> is <c>pro-rata</c>.</summary>
    public static string NameOf<T>(T value) where T : struct, Enum =>
        JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    /// <summary>The candidate of which the word looks like a misspelling, if there is one.</summary>
    public static string? Nearest(string word, IEnumerable<string> candidates) => candidates
        .Where(candidate => Math.Abs(candidate.Length - word.Length) <= 2)
        .Select(candidate => (Name: candidate, Edits: Edits(word.ToUpperInvariant(), candidate.ToUpperInvariant())))
        .Where(candidate => candidate.Edits <= (word.Length <= 3 ? 1 : 2))
        .OrderBy(candidate => candidate.Edits)
        .Select(candidate => candidate.Name)
        .FirstOrDefault();

    /// <summary>The end of a message: a question that names the nearest candidate, or nothing.</summary>
    public static string Suggestion(string word, IEnumerable<string> candidates) =>
        Nearest(word, candidates) is { } meant ? $"; did you mean {Quote(meant)}?" : "";

    /// <summary>The keyword that a word is, in whatever letter case, unless the case alone tells two keywords apart.</summary>
    public static string? Keyword(string word, IEnumerable<string> keywords)
    {
        word = word.Trim();
        var alike = keywords.Where(keyword => keyword.Equals(word, StringComparison.OrdinalIgnoreCase)).ToList();
        return alike is [var only] ? only : alike.Find(keyword => keyword == word);
    }

    // The Levenshtein distance, with a swap of neighbours as one edit.
    private static int Edits(string from, string to)
    {
        int[] last = [.. Enumerable.Range(0, to.Length + 1)], beforeLast = last;
        for (var f = 1; f <= from.Length; f++)
        {
            var row = new int[to.Length + 1];
            row[0] = f;
            for (var t = 1; t <= to.Length; t++)
            {
                row[t] = Math.Min(last[t - 1] + (from[f - 1] == to[t - 1] ? 0 : 1), Math.Min(last[t], row[t - 1]) + 1);
                if (f > 1 && t > 1 && from[f - 1] == to[t - 2] && from[f - 2] == to[t - 1])
                    row[t] = Math.Min(row[t], beforeLast[t - 2] + 1);
            }

            (beforeLast, last) = (last, row);
        }

        return last[^1];
    }
}
