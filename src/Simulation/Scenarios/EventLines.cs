using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Simulation;

/// <summary>Writes events as JSON Lines: <see cref="Begin"/>, the fields, then <see cref="End"/>.</summary>
internal sealed class EventLines : IDisposable
{
    // Enough that a scenario of any usual size prints nothing if the matcher refuses one of its instruments.
    private const int FlushAtBytes = 16 * TextFile.Mebibyte;

    private readonly Stream _output;
    private readonly ArrayBufferWriter<byte> _buffer = new();
    private readonly Utf8JsonWriter _json;

    public EventLines(Stream output)
    {
        _output = output;

        // The output is not HTML, and a name should come back as it was typed.
        _json = new Utf8JsonWriter(_buffer, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
    }

    /// <summary>The time of the events to come, since the scenario's first midnight.</summary>
    public long TimeNs { get; set; }

    public EventLines Begin(string name)
    {
        _json.Reset();
        _json.WriteStartObject();
        return Text("t", TimeOfDay.Format(TimeNs)).Text("ev", name);
    }

    public EventLines Text(string key, string text)
    {
        _json.WriteString(key, text);
        return this;
    }

    public EventLines Choice<T>(string key, T value) where T : struct, Enum => Text(key, Wording.NameOf(value));

    public EventLines Number(string key, long number)
    {
        _json.WriteNumber(key, number);
        return this;
    }

    public EventLines Price(string key, Price price)
    {
        _json.WritePropertyName(key);
        _json.WriteRawValue(price.ToString());
        return this;
    }

    public EventLines PriceIfAny(string key, Price price) => price.IsZero ? this : Price(key, price);

    public EventLines Texts(string key, List<string> texts)
    {
        _json.WriteStartArray(key);
        texts.ForEach(_json.WriteStringValue);
        _json.WriteEndArray();
        return this;
    }

    public EventLines Objects<T>(string key, IEnumerable<T> items, Action<T> writeFields)
    {
        _json.WriteStartArray(key);
        foreach (var item in items)
        {
            _json.WriteStartObject();
            writeFields(item);
            _json.WriteEndObject();
        }

        _json.WriteEndArray();
        return this;
    }

    public void End()
    {
        _json.WriteEndObject();
        _json.Flush();
        _buffer.Write("\n"u8);
        if (_buffer.WrittenCount >= FlushAtBytes)
            Flush();
    }

    public void Dispose() => _json.Dispose();

    public void Flush()
    {
        _output.Write(_buffer.WrittenSpan);
        _buffer.ResetWrittenCount();
    }
}
