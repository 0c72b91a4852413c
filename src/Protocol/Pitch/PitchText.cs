using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Gavel.Protocol.Pitch;

/// <summary>PITCH's text fields: ASCII, left-aligned and padded with spaces.</summary>
internal static class PitchText
{
    /// <summary>Takes text that is unpadded, or padded with NULs as the schema's is.</summary>
    public static void Write(ReadOnlySpan<byte> text, Span<byte> field)
    {
        field.Fill((byte)' ');
        text.TrimEnd((byte)0).CopyTo(field);
    }

    public static T Of<T>(ReadOnlySpan<byte> text) where T : unmanaged
    {
        T field = default;
        Write(text, MemoryMarshal.AsBytes(new Span<T>(ref field)));
        return field;
    }

    public static Text6 Symbol(int series)
    {
        Text6 symbol = default;
        FeedSymbol.Write(series, symbol);
        return symbol;
    }

    /// <summary>A feed symbol, in a field that has room for a stock's.</summary>
    public static Text8 WideSymbol(int series)
    {
        Text8 symbol = default;
        Write([], symbol);
        FeedSymbol.Write(series, symbol);
        return symbol;
    }

    public static string Read(ReadOnlySpan<byte> field) => Encoding.ASCII.GetString(field.TrimEnd((byte)' '));
}

[InlineArray(2)]
internal struct Text2
{
    private byte _first;
}

[InlineArray(3)]
internal struct Text3
{
    private byte _first;
}

[InlineArray(4)]
internal struct Text4
{
    private byte _first;
}

[InlineArray(5)]
internal struct Text5
{
    private byte _first;
}

[InlineArray(6)]
internal struct Text6
{
    private byte _first;
}

[InlineArray(8)]
internal struct Text8
{
    private byte _first;
}

[InlineArray(10)]
internal struct Text10
{
    private byte _first;
}

[InlineArray(21)]
internal struct Text21
{
    private byte _first;
}
