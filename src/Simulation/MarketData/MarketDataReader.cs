using System.Text;
using Gavel.Venue;

namespace Gavel.Simulation;

/// <param name="TimeNs">Its time of day, if it has one.</param>
internal readonly record struct MarketDataLine(long? TimeNs, Action<MarketDataClient> SendTo);

/// <summary>Reads market data in JSON Lines. It never reads past the line that it returns, so the text may be live.</summary>
/// <param name="name">What errors call the text.</param>
internal sealed class MarketDataReader(VenueFolder venue, TextReader text, string name)
{
    public const int MaxLineLength = 64 * 1024;

    private readonly MarketDataOps _ops = new(venue);
    private readonly StringBuilder _line = new();
    private int _number;
    private bool _isAfterReturn;
    private long _timeNs;

    /// <summary>Null at the end.</summary>
    /// <exception cref="BadInputException">It names the line and the cause.</exception>
    public MarketDataLine? Read()
    {
        while (ReadLine() is { } line)
        {
            if (JsonLines.Parse(Encoding.UTF8.GetBytes(line), name, _number) is not { } fields)
                continue;
            var read = new MarketDataLine(SendTo: _ops.Read(fields), TimeNs: fields.Has("t") ? TimeOf(fields) : null);
            fields.RefuseUnknownKeys();
            return read;
        }

        return null;
    }

    private long TimeOf(JsonFields line) => _timeNs = TimeOfDay.InOrder(line, lastNs: _timeNs, TimeOfDay.Read(line, "t"));

    // TextReader.ReadLine has no limit, and would fill the memory from a stream that has no line ends.
    private string? ReadLine()
    {
        _line.Clear();
        _number++;
        while (text.Read() is var character and >= 0)
        {
            var endsPair = _isAfterReturn && character == '\n';
            _isAfterReturn = character == '\r';
            if (endsPair)
                continue;
            if (character is '\r' or '\n')
                return _line.ToString();
            if (_line.Append((char)character).Length > MaxLineLength)
                throw BadInputException.At(name, _number, $"longer than the limit of {MaxLineLength} characters");
        }

        return _line.Length > 0 ? _line.ToString() : null;
    }
}
