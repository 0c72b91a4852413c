using System.Buffers.Text;

namespace Gavel.Gateway.Fix;

/// <summary>Finds messages in a byte stream. QuickFIX/n's own parser would buffer whatever length a peer announces.</summary>
internal static class FixFrame
{
    /// <summary>Room for a cross with a hundred legs.</summary>
    private const int MaxBodyLength = 32 * 1024;

    private const int TrailerLength = 7;
    private const int MaxLengthDigits = 9;

    private static ReadOnlySpan<byte> Start => "8=FIX.4.?\u00019="u8;

    /// <summary>Returns null, or the fault of the next message as soon as enough has come to tell.</summary>
    /// <param name="length">Zero unless it is whole.</param>
    public static string? Next(ReadOnlySpan<byte> bytes, out int length)
    {
        length = 0;
        for (var i = 0; i < Math.Min(bytes.Length, Start.Length); i++)
        {
            if (bytes[i] != Start[i] && Start[i] != '?')
                return "A message must begin with BeginString (8), FIX.4.2 or FIX.4.4, and BodyLength (9)";
        }

        var rest = bytes[Math.Min(bytes.Length, Start.Length)..];
        var digits = rest.IndexOfAnyExceptInRange((byte)'0', (byte)'9');
        if (digits < 0 && rest.Length <= MaxLengthDigits)
            return null;
        if (digits is < 1 or > MaxLengthDigits || rest[digits] != 1 || !Utf8Parser.TryParse(rest, out int bodyLength, out _))
            return "BodyLength (9) must be a number";
        if (bodyLength > MaxBodyLength)
            return $"BodyLength (9) must be at most {MaxBodyLength}";

        var end = Start.Length + digits + 1 + bodyLength + TrailerLength;
        if (bytes.Length < end)
            return null;
        if (!bytes[(end - TrailerLength - 1)..].StartsWith("\u000110="u8) || bytes[end - 1] != 1)
            return "BodyLength (9) does not lead to CheckSum (10)";

        length = end;
        return null;
    }

    /// <summary>A message as it is sent again: marked as a possible duplicate, and otherwise the same to the letter.</summary>
    public static string AsResent(string message, string now)
    {
        var start = message.IndexOf("\u000135=", StringComparison.Ordinal) + 1;
        var time = message.IndexOf("\u000152=", StringComparison.Ordinal) + 1;
        var body = $"{message[start..time]}43=Y\u000152={now}\u0001122={message[(time + 3)..^TrailerLength]}";
        return Framed(message[2..message.IndexOf('\u0001')], body);
    }

    /// <param name="body">From MsgType to the separator before CheckSum.</param>
    public static string Framed(string beginString, string body)
    {
        var text = $"8={beginString}\u00019={body.Length}\u0001{body}";
        return $"{text}10={text.Sum(character => character) % 256:D3}\u0001";
    }
}
