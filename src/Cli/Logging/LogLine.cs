using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Logging;

namespace Gavel.Cli;

internal enum LogFormat
{
    /// <summary><c>2027-01-04T14:30:00.123Z info engine 1: what happened</c></summary>
    Text,

    /// <summary>An object a line, which also names the event and each of its values.</summary>
    Json,
}

/// <summary>One entry of a log, not yet put into words.</summary>
/// <param name="State">Its values. A <see cref="LoggerMessageAttribute"/> method gives them names.</param>
internal sealed record LogLine(
    DateTime Time, LogLevel Level, string Source, string? Event, Func<string> Message, object? State, Exception? Cause)
{
    private const string TimeFormat = "yyyy-MM-dd'T'HH:mm:ss.fff'Z'";
    private const string TemplateKey = "{OriginalFormat}";

    private string TimeText => Time.ToString(TimeFormat, CultureInfo.InvariantCulture);

    private string LevelText => Level switch
    {
        LogLevel.Information => "info",
        LogLevel.Warning => "warning",
        _ => "error",
    };

    /// <summary>Tells a daemon's log from the message with which it gives up, which share standard error.</summary>
    public static bool IsOne(string line) => line.StartsWith("{\"time\":", StringComparison.Ordinal)
        || DateTime.TryParseExact(line.Split(' ', 2)[0], TimeFormat, CultureInfo.InvariantCulture, DateTimeStyles.None, out _);

    public string In(LogFormat format) => format == LogFormat.Json ? ToJson() : ToText();

    private static JsonNode? NodeOf(object? value) => value switch
    {
        null => null,
        bool flag => flag,
        int or long or short or ushort or uint or byte => Convert.ToInt64(value, CultureInfo.InvariantCulture),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture),
    };

    // A message may quote a member, who must not be able to forge a line or steer the terminal.
    private static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? '?' : c));

    private string ToText() =>
        $"{TimeText} {LevelText} {Source}: {Printable(Cause is null ? Message() : $"{Message()} ({Cause.Message})")}";

    private string ToJson()
    {
        var fields = new JsonObject();
        foreach (var (name, value) in State as IEnumerable<KeyValuePair<string, object?>> ?? [])
        {
            if (name != TemplateKey)
                fields[JsonNamingPolicy.CamelCase.ConvertName(name)] = NodeOf(value);
        }

        var line = new JsonObject
        {
            ["time"] = TimeText,
            ["level"] = LevelText,
            ["source"] = Source,
            ["event"] = Event,
            ["message"] = Message(),
            ["fields"] = fields,
        };
        if (Cause is not null)
            line["error"] = Cause.Message;
        return line.ToJsonString();
    }
}
