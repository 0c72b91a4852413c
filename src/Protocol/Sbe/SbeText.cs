using System.Runtime.CompilerServices;
using System.Text;

namespace Gavel.Protocol;

/// <summary>What the generated character arrays share. Short text is filled with NULs; full text has no terminator.</summary>
internal static class SbeText
{
    /// <summary>Members choose their own ids. A seed that differs in each process makes colliding ones hard to choose.</summary>
    public static readonly ulong HashSeed = (ulong)Random.Shared.NextInt64();

    /// <summary>Folds up to eight more bytes into a hash.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong hash, ulong word)
    {
        var product = (hash ^ word) * 0x9E3779B97F4A7C15;
        return product ^ (product >> 32);
    }

    public static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> field) =>
        field.IndexOf((byte)0) is >= 0 and var end ? field[..end] : field;

    public static string Decode(ReadOnlySpan<byte> field) => Encoding.Latin1.GetString(Trim(field));

    public static void Encode(string text, Span<byte> field)
    {
        if (text.Length > field.Length || !Ascii.IsValid(text))
            throw new ArgumentException($"'{text}' is not text of at most {field.Length} ASCII characters.", nameof(text));
        Encoding.ASCII.GetBytes(text, field);
    }
}
