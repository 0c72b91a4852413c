using System.Globalization;
using System.Text;
using System.Text.Json;

namespace Gavel.Venue;

/// <summary>
/// A strict reader of one JSON object. A key may be in any letter case, and a getter without a default requires it. Every error
/// is a <see cref="BadInputException"/> that names the file, the line and the key. Ask for each key that the object may have,
/// then call <see cref="RefuseUnknownKeys"/>.
/// </summary>
internal sealed class JsonFields
{
    private readonly string _file;
    private readonly string _path;
    private readonly JsonItem _object;
    private readonly JsonFields? _parent;
    private readonly Dictionary<string, JsonItem> _items = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _asked = new(StringComparer.OrdinalIgnoreCase);

    private JsonFields(string file, string path, JsonItem item, JsonFields? parent = null)
    {
        (_file, _path, _object, _parent) = (file, path, item, parent);
        foreach (var child in item.Children)
        {
            if (!_items.TryAdd(child.Key!, child))
                throw Error(child, child.Key!, $"given twice; the first is on line {_items[child.Key!].Line}");
        }
    }

    /// <param name="file">What errors call the source.</param>
    /// <param name="firstLine">The line of the source on which the text begins.</param>
    public static JsonFields Parse(ReadOnlySpan<byte> utf8, string file, int firstLine = 1)
    {
        var root = JsonTree.Parse(utf8, file, firstLine);
        return root.Kind == JsonValueKind.Object
            ? new JsonFields(file, "", root)
            : throw BadInputException.At(file, root.Line, $"expected a JSON object in braces, found {root}");
    }

    public static JsonFields Parse(string json, string file, int firstLine = 1) =>
        Parse(Encoding.UTF8.GetBytes(json), file, firstLine);

    /// <summary>The line on which the object begins.</summary>
    public int Line => _object.Line;

    public bool Has(string key) => Find(key) is not null;

    /// <summary>For a key that takes values of several kinds. <c>Undefined</c> if it is absent.</summary>
    public JsonValueKind KindOf(string key) => Find(key)?.Kind ?? JsonValueKind.Undefined;

    public string Text(string key) => TextOf(Require(key), key);

    public string Text(string key, string byDefault) => Has(key) ? Text(key) : byDefault;

    public bool Bool(string key, bool byDefault = false) => Find(key) switch
    {
        null => byDefault,
        { Kind: JsonValueKind.True or JsonValueKind.False } item => item.Kind == JsonValueKind.True,
        var item => throw Expected(item, key, "true or false"),
    };

    public int Int(string key, int min, int max) => (int)Long(key, min, max);

    public int Int(string key, int min, int max, int byDefault) => Has(key) ? Int(key, min, max) : byDefault;

    public long Long(string key, long min, long max) => WholeNumberOf(Require(key), key, min, max);

    public decimal Number(string key) => NumberOf(Require(key)) ?? throw Expected(key, "a number");

    public JsonFields Object(string key) => ObjectOf(Require(key), key);

    public IReadOnlyList<JsonFields> Objects(string key) => ListOf(key, ObjectOf);

    public IReadOnlyList<string> Texts(string key) => ListOf(key, TextOf);

    public IReadOnlyList<int> Ints(string key, int min, int max) =>
        ListOf(key, (item, name) => (int)WholeNumberOf(item, name, min, max));

    /// <summary>Refuses the first key for which no getter has asked.</summary>
    public void RefuseUnknownKeys()
    {
        if (Unasked().FirstOrDefault() is not { } key)
            return;

        var hint = Wording.Suggestion(key, _asked.OrderBy(_items.ContainsKey));
        if (hint.Length == 0)
            hint = $"; the keys here are {string.Join(", ", _asked)}";
        throw Error(_items[key], key, $"unknown key{hint}");
    }

    /// <summary>An error about a key, on its line, or on the object's if the key is absent.</summary>
    public BadInputException Error(string key, string problem) =>
        Error(_items.GetValueOrDefault(key, _object), key, problem + Misspelling());

    public BadInputException Expected(string key, string what) => Expected(Require(key), key, what);

    /// <summary>As the other, with the keyword that the value most resembles.</summary>
    public BadInputException Expected(string key, string what, IEnumerable<string> keywords) =>
        Error(Require(key), key, $"expected {what}, found {Require(key)}{Wording.Suggestion(Require(key).Text, keywords)}");

    /// <summary>Where a key is, for a message about another that clashes with it.</summary>
    public string PlaceOf(string key) => $"{_path}{key} on line {_items.GetValueOrDefault(key, _object).Line}";

    private JsonItem? Find(string key)
    {
        _asked.Add(key);
        return _items.GetValueOrDefault(key);
    }

    private JsonItem Require(string key)
    {
        if (Find(key) is { } item)
            return item;

        var near = Wording.Nearest(key, Unasked());
        throw near is null ? Error(key, "missing") : Error(_object, key, $"missing; is {Wording.Quote(near)} meant for it?");
    }

    // A mistyped key leaves its default in force, which may cause another error before the unknown keys are looked for.
    private string Misspelling()
    {
        var absent = _asked.Where(key => !_items.ContainsKey(key)).ToList();
        foreach (var key in Unasked())
        {
            if (Wording.Nearest(key, absent) is { } meant)
                return $"; is {Wording.Quote(key)} on line {_items[key].Line} meant for \"{meant}\"?";
        }

        return _parent?.Misspelling() ?? "";
    }

    private IEnumerable<string> Unasked() => _object.Children.Select(child => child.Key!).Where(key => !_asked.Contains(key));

    private List<T> ListOf<T>(string key, Func<JsonItem, string, T> read) => Require(key) is { Kind: JsonValueKind.Array } list
        ? [.. list.Children.Select((item, index) => read(item, $"{key}[{index}]"))]
        : throw Expected(key, "a list in square brackets");

    private JsonFields ObjectOf(JsonItem item, string name) => item.Kind == JsonValueKind.Object
        ? new JsonFields(_file, $"{_path}{name}.", item, this)
        : throw Expected(item, name, "an object in braces");

    private string TextOf(JsonItem item, string name) =>
        item.Kind == JsonValueKind.String ? item.Text : throw Expected(item, name, "text in quotes");

    private long WholeNumberOf(JsonItem item, string name, long min, long max) =>
        NumberOf(item) is { } number && decimal.IsInteger(number) && number >= min && number <= max
            ? (long)number
            : throw Expected(item, name, $"a whole number from {min} to {max}");

    private static decimal? NumberOf(JsonItem item) =>
        item.Kind == JsonValueKind.Number
        && decimal.TryParse(item.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;

    private BadInputException Expected(JsonItem item, string name, string what) =>
        Error(item, name, $"expected {what}, found {item}");

    private BadInputException Error(JsonItem item, string name, string problem) =>
        BadInputException.At(_file, item.Line, $"{_path}{Wording.Printable(name)}: {problem}");
}
