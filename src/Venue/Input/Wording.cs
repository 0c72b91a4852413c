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

    // The Levenshtein distance.
    private static int Edits(string from, string to)
    {
        var row = Enumerable.Range(0, to.Length + 1).ToArray();
        foreach (var character in from)
        {
            var diagonal = row[0]++;
            for (var i = 1; i <= to.Length; i++)
            {
                var replace = diagonal + (character == to[i - 1] ? 0 : 1);
                diagonal = row[i];
                row[i] = Math.Min(replace, Math.Min(row[i], row[i - 1]) + 1);
            }
        }

        return row[^1];
    }
}
