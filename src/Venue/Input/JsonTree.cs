using System.Text;
using System.Text.Json;

namespace Gavel.Venue;

/// <summary>A JSON value that knows its line, which the values of System.Text.Json do not.</summary>
/// <param name="Key">Its name in the object that holds it.</param>
/// <param name="Text">A string's content, or a number or literal as it was written.</param>
internal sealed record JsonItem(string? Key, int Line, JsonValueKind Kind, string Text, IReadOnlyList<JsonItem> Children)
{
    public override string ToString() => Kind switch
    {
        JsonValueKind.Object => "an object",
        JsonValueKind.Array => "a list",
        JsonValueKind.String => Wording.Quote(Text),
        _ => Wording.Printable(Text),
    };
}

/// <summary>Parses JSON, with comments and trailing commas, into <see cref="JsonItem"/>s.</summary>
internal ref struct JsonTree
{
    public static readonly JsonReaderOptions Options = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
    };

    private readonly ReadOnlySpan<byte> _text;
    private Utf8JsonReader _reader;
    private int _line;
    private int _countedTo;

    private JsonTree(ReadOnlySpan<byte> text, int firstLine)
    {
        _text = text;
        _reader = new Utf8JsonReader(text, Options);
        _line = firstLine;
    }

    public static JsonItem Parse(ReadOnlySpan<byte> utf8, string file, int firstLine)
    {
        if (utf8.Trim(" \t\r\n"u8).IsEmpty)
            throw BadInputException.At(file, firstLine, "empty, where a JSON object is needed");

        var tree = new JsonTree(utf8, firstLine);
        try
        {
            tree._reader.Read();
            var root = tree.ReadItem();

            // The reader throws if anything but comments follows the value.
            tree._reader.Read();
            return root;
        }
        catch (JsonException e)
        {
            var cause = SlipAt(utf8, e) ?? e.Message.Split(" LineNumber:")[0];
            throw BadInputException.At(file, firstLine + (int)(e.LineNumber ?? 0), $"not valid JSON: {cause}", e);
        }
        catch (InvalidOperationException e)
        {
            throw BadInputException.At(file, tree._line, "not valid JSON: a \\u escape is half of a character", e);
        }
    }

    // The parser names a byte, which says little to someone who typed a decimal comma or pasted from a word processor.
    private static string? SlipAt(ReadOnlySpan<byte> utf8, JsonException error)
    {
        for (var line = 0; line < error.LineNumber; line++)
            utf8 = utf8[(utf8.IndexOf((byte)'\n') + 1)..];
        var at = (int)Math.Min(error.BytePositionInLine ?? 0, utf8.Length);
        return Encoding.UTF8.GetString(utf8[at..Math.Min(at + 4, utf8.Length)]) switch
        {
            [>= '0' and <= '9', ..] when utf8[..at] is [.., >= (byte)'0' and <= (byte)'9', (byte)','] =>
                "a number takes a decimal point, and no comma",
            ['“' or '”' or '„' or '‘' or '\'', ..] => "text goes in straight double quotation marks",
            ['\u00A0', ..] => "a no-break space; type a plain one",
            "True" or "TRUE" or "Fals" or "FALS" => "true and false are written in lower case",
            [';', ..] => "a semicolon, where JSON has commas",
            ['#' or '`', ..] => "a line that is not JSON; remove it, or begin it with //",
            _ => null,
        };
    }

    private JsonItem ReadItem()
    {
        var start = (int)_reader.TokenStartIndex;
        var line = _line += _text[_countedTo..start].Count((byte)'\n');
        _countedTo = start;

        string? key = null;
        if (_reader.TokenType == JsonTokenType.PropertyName)
        {
            key = _reader.GetString();
            _reader.Read();
        }

        return _reader.TokenType switch
        {
            JsonTokenType.StartObject => new(key, line, JsonValueKind.Object, "", ReadChildren()),
            JsonTokenType.StartArray => new(key, line, JsonValueKind.Array, "", ReadChildren()),
            JsonTokenType.String => new(key, line, JsonValueKind.String, _reader.GetString()!, []),
            JsonTokenType.Number => new(key, line, JsonValueKind.Number, Encoding.ASCII.GetString(_reader.ValueSpan), []),
            JsonTokenType.True => new(key, line, JsonValueKind.True, "true", []),
            JsonTokenType.False => new(key, line, JsonValueKind.False, "false", []),
            _ => new(key, line, JsonValueKind.Null, "null", []),
        };
    }

    private List<JsonItem> ReadChildren()
    {
        var children = new List<JsonItem>();
        while (_reader.Read() && _reader.TokenType is not (JsonTokenType.EndObject or JsonTokenType.EndArray))
            children.Add(ReadItem());
        return children;
    }
}
