using System.Text;

namespace Gavel.Protocol;

/// <summary>The six characters by which BOE and PITCH name a series: its id in base 62.</summary>
internal static class FeedSymbol
{
    public const int Length = 6;

    private static ReadOnlySpan<byte> Digits => "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"u8;

    public static void Write(int series, Span<byte> destination)
    {
        for (var i = Length - 1; i >= 0; i--, series /= 62)
            destination[i] = Digits[series % 62];
    }

    public static bool TryRead(ReadOnlySpan<byte> text, out int series)
    {
        series = 0;
        if (text.Length != Length)
            return false;

        long id = 0;
        foreach (var character in text)
        {
            var digit = Digits.IndexOf(character);
            if (digit < 0)
                return false;
            id = (id * 62) + digit;
        }

        series = id <= int.MaxValue ? (int)id : 0;
        return series != 0;
    }

    public static string Of(int series)
    {
        Span<byte> text = stackalloc byte[Length];
        Write(series, text);
        return Encoding.ASCII.GetString(text);
    }
}
