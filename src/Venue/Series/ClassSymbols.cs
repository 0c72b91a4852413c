using System.Buffers;
using System.Text;
using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>What a class may be called.</summary>
internal static class ClassSymbols
{
    public const string Form = "a class symbol of 1 to 6 capital letters, digits or dots";

    private const int MaxLength = 6;
    private static readonly SearchValues<char> Characters = SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789.");

    /// <summary>As people type it: in any letter case, and with spaces around it.</summary>
    public static bool TryRead(ReadOnlySpan<char> text, out Symbol symbol)
    {
        Span<char> upper = stackalloc char[MaxLength];
        return TryParse(upper[..Math.Max(text.Trim().ToUpperInvariant(upper), 0)], out symbol);
    }

    public static string Suggestion(string name, IEnumerable<Symbol> classes) =>
        Wording.Suggestion(name, classes.Select(symbol => symbol.ToString()));

    public static bool TryParse(ReadOnlySpan<char> text, out Symbol symbol)
    {
        symbol = default;
        if (text.Length is 0 or > MaxLength || text.ContainsAnyExcept(Characters))
            return false;

        Encoding.ASCII.GetBytes(text, symbol);
        return true;
    }
}
