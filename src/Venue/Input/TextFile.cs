using System.Text;
using System.Text.Unicode;

namespace Gavel.Venue;

/// <summary>
/// The one place where a user's file becomes text. It reads UTF-8, UTF-16 and UTF-32, drops the byte-order mark, and ends
/// every line with LF. Bytes that are none of these are taken as Latin-1: whatever has a meaning to Gavel is ASCII.
/// </summary>
internal static class TextFile
{
    public const int Mebibyte = 1024 * 1024;

    public static string Read(string path, int maxBytes) => Encoding.UTF8.GetString(ReadUtf8(path, maxBytes));

    /// <param name="maxJsonBytes">A lower limit for a file that begins with a brace.</param>
    public static ArraySegment<byte> ReadUtf8(string path, int maxBytes, int? maxJsonBytes = null)
    {
        if (Directory.Exists(path))
            throw new BadInputException($"{path}: this is a folder, and a file is needed");

        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return ReadUtf8(stream, path, maxJsonBytes is { } lower && BeginsWithBrace(stream) ? lower : maxBytes);
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new BadInputException($"{path}: no such file", e);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"{path}: cannot be read: {e.Message}", e);
        }
    }

    /// <summary>Reads to the end of the stream. Errors call it <paramref name="name"/>.</summary>
    public static ArraySegment<byte> ReadUtf8(Stream stream, string name, int maxBytes)
    {
        var bytes = ReadAll(stream, name, maxBytes);
        if (PackedFormatOf(bytes) is { } format)
            throw new BadInputException($"{name}: this is {format}");

        var text = WithLineFeeds(ToUtf8(bytes));
        if (text.AsSpan().IndexOf((byte)0) is var nul and >= 0)
            throw BadInputException.At(name, 1 + text.AsSpan(0, nul).Count((byte)'\n'), "a NUL byte: this is not a text file");
        return text;
    }

    public static BadInputException TooLarge(string name, int maxBytes) =>
        new($"{name}: larger than the limit of {maxBytes / (double)Mebibyte:0.###} MiB");

    private static ArraySegment<byte> ReadAll(Stream stream, string name, int maxBytes)
    {
        // A pipe does not know its length, so it is counted as it comes.
        var knownLength = stream.CanSeek ? stream.Length : 0;
        var all = knownLength <= maxBytes ? new MemoryStream((int)knownLength) : throw TooLarge(name, maxBytes);
        var chunk = new byte[64 * 1024];
        while (stream.Read(chunk) is var count and > 0)
        {
            if (all.Length + count > maxBytes)
                throw TooLarge(name, maxBytes);
            all.Write(chunk, 0, count);
        }

        return new ArraySegment<byte>(all.GetBuffer(), 0, (int)all.Length);
    }

    private static bool BeginsWithBrace(FileStream stream)
    {
        if (!stream.CanSeek)
            return false;

        var start = new byte[256];
        var count = stream.Read(start);
        stream.Position = 0;
        return ToUtf8(start[..count]).AsSpan().TrimStart(" \t\r\n"u8).StartsWith("{"u8);
    }

    private static string? PackedFormatOf(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0x1F, 0x8B, ..] => "a gzip file; unpack it first",
        [(byte)'P', (byte)'K', 3, 4, ..] => "a zip file or a workbook; unpack it, or save the sheet as CSV",
        [0xD0, 0xCF, 0x11, 0xE0, ..] => "an Excel workbook; save the sheet as CSV",
        _ => null,
    };

    private static ArraySegment<byte> ToUtf8(ArraySegment<byte> bytes)
    {
        var (encoding, markLength) = bytes.AsSpan() switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [not 0, 0, not 0, 0, ..] => (Encoding.Unicode, 0),
            [0, not 0, 0, not 0, ..] => (Encoding.BigEndianUnicode, 0),
            _ => (Encoding.UTF8, 0),
        };
        var body = bytes[markLength..];
        if (encoding is UTF8Encoding && Utf8.IsValid(body))
            return body;
        return Encoding.Convert(encoding is UTF8Encoding ? Encoding.Latin1 : encoding, Encoding.UTF8, body.ToArray());
    }

    private static ArraySegment<byte> WithLineFeeds(ArraySegment<byte> text)
    {
        var span = text.AsSpan();
        var length = span.IndexOf((byte)'\r');
        if (length < 0)
            return text;

        for (var i = length; i < span.Length; i++)
        {
            if (span[i] != '\r')
                span[length++] = span[i];
            else if (i + 1 == span.Length || span[i + 1] != '\n')
                span[length++] = (byte)'\n';
        }

        return text[..length];
    }
}
