using System.Text;

namespace Gavel.Venue;

/// <summary>JSON Lines as scenarios and market data have them, with blank lines and <c>//</c> comments.</summary>
internal static class JsonLines
{
    /// <summary>Null for a line that says nothing.</summary>
    public static JsonFields? Parse(ReadOnlySpan<byte> line, string file, int number) => line[Ascii.Trim(line)] switch
    {
        [] or [(byte)'/', (byte)'/', ..] => null,
        [(byte)'[', ..] or [(byte)'{'] =>
            throw BadInputException.At(file, number, "expected JSON Lines: one whole object a line, with no list around"),
        var text => JsonFields.Parse(text, file, number),
    };
}
