using System.Runtime.InteropServices;
using System.Text;

namespace Gavel.Protocol.Boe;

/// <summary>BOE's text: ASCII, left-aligned and padded with NUL.</summary>
internal static class BoeText
{
    /// <summary>The field without its padding.</summary>
    public static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> field) => field.TrimEnd((byte)0);

    public static bool IsBlank(ReadOnlySpan<byte> field) => !field.ContainsAnyExcept((byte)0);

    /// <summary>The field as a string that is safe to show or log: whatever is not printable ASCII becomes '?'.</summary>
    public static string Read(ReadOnlySpan<byte> field) =>
        string.Create(Trim(field).Length, field, static (text, bytes) =>
        {
            for (var i = 0; i < text.Length; i++)
                text[i] = bytes[i] is >= 32 and < 127 ? (char)bytes[i] : '?';
        });

    /// <summary>Fills the field with as much of the text as fits.</summary>
    public static void Write(ReadOnlySpan<char> text, Span<byte> field)
    {
        var length = Encoding.ASCII.GetBytes(text[..Math.Min(text.Length, field.Length)], field);
        field[length..].Clear();
    }

    /// <summary>A field that holds the whole text.</summary>
    /// <exception cref="ArgumentException">The text is not ASCII, or is too long.</exception>
    public static T Of<T>(string text) where T : unmanaged
    {
        T field = default;
        var bytes = MemoryMarshal.AsBytes(new Span<T>(ref field));
        if (text.Length > bytes.Length || !Ascii.IsValid(text))
            throw new ArgumentException($"The field holds at most {bytes.Length} ASCII characters.", nameof(text));
        Write(text, bytes);
        return field;
    }

    /// <summary>A Symbol field that names a series by its feed symbol.</summary>
    public static Text8 SymbolOf(int series)
    {
        Text8 symbol = default;
        FeedSymbol.Write(series, symbol);
        return symbol;
    }

    public static Text6 QuoteSymbolOf(int series)
    {
        Text6 symbol = default;
        FeedSymbol.Write(series, symbol);
        return symbol;
    }

    public static bool TryReadSeries(in Text6 symbol, out int series) => FeedSymbol.TryRead(symbol, out series);

    public static bool TryReadSeries(in Text8 symbol, out int series) => FeedSymbol.TryRead(Trim(symbol), out series);
}
