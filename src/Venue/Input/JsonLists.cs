using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Gavel.Venue;

/// <summary>Edits JSON as text, so that its comments and layout stay as they are.</summary>
internal static partial class JsonLists
{
    /// <summary>Adds to the end of a list in the outermost object.</summary>
    /// <param name="utf8">Valid, with that list, and as <see cref="TextFile"/> gives it: its lines end in LF.</param>
    /// <param name="items">Indented, and with commas between them.</param>
    public static string Append(ReadOnlySpan<byte> utf8, string key, string items)
    {
        var reader = new Utf8JsonReader(utf8, JsonTree.Options);
        reader.Read();
        while (reader.Read() && !key.Equals(reader.GetString(), StringComparison.OrdinalIgnoreCase))
            reader.Skip();

        reader.Read();
        var (end, isEmpty) = ((int)reader.BytesConsumed, true);
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            reader.Skip();
            (end, isEmpty) = ((int)reader.BytesConsumed, false);
        }

        var before = Encoding.UTF8.GetString(utf8[..end]);
        var gap = Encoding.UTF8.GetString(utf8[end..(int)reader.TokenStartIndex]);
        var after = Encoding.UTF8.GetString(utf8[(int)reader.TokenStartIndex..]);
        var comma = isEmpty || TrailingComma().IsMatch(gap) ? "" : ",";
        return $"{before}{comma}{gap.TrimEnd()}\n{items}\n  {after}";
    }

    [GeneratedRegex(@"^(?>\s|//[^\n]*|/\*.*?\*/)*,", RegexOptions.Singleline)]
    private static partial Regex TrailingComma();
}
