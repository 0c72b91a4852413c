using System.Text.Json;

namespace Gavel.Venue;

/// <summary>Pieces of JSON, laid out for people. A serializer would keep neither the layout nor the comments.</summary>
internal static class JsonText
{
    /// <summary>A key without a value is left out.</summary>
    public static string Keys(string separator, params (string Key, object? Value)[] keys) =>
        string.Join(separator, keys.Where(key => key.Value is not null).Select(key => $"\"{key.Key}\": {key.Value}"));

    /// <summary>A list of objects, each on one line.</summary>
    public static string Rows<T>(IEnumerable<T> items, Func<T, string> keys) =>
        $"[{string.Join(",", items.Select(item => $"\n  {{ {keys(item)} }}"))}]";

    /// <summary>The items of one of the venue's own lists, each over several lines.</summary>
    public static string Objects<T>(IEnumerable<T> items, Func<T, string> keys) =>
        string.Join(",\n", items.Select(item => $"    {{\n      {keys(item).ReplaceLineEndings("\n      ")}\n    }}"));

    public static string Texts<T>(IEnumerable<T> items) => $"[{string.Join(", ", items.Select(item => $"\"{item}\""))}]";

    public static string Escaped(string text) => $"\"{JsonEncodedText.Encode(text)}\"";

    public static string Name<T>(T value) where T : struct, Enum => $"\"{Wording.NameOf(value)}\"";

    public static string Bool(bool value) => value ? "true" : "false";
}
