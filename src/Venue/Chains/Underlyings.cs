using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>What a chain's symbols do not say: which roots make one class, and which classes are on an index.</summary>
internal static class Underlyings
{
    private static readonly Dictionary<string, string> IndexOfRoot = new()
    {
        ["SPXW"] = "SPX",
        ["SPXQ"] = "SPX",
        ["SPXPM"] = "SPX",
        ["RUTW"] = "RUT",
        ["RUTQ"] = "RUT",
        ["VIXW"] = "VIX",
        ["DJXW"] = "DJX",
        ["NDXP"] = "NDX",
    };

    private static readonly HashSet<string> ExclusiveIndexes =
        ["SPX", "XSP", "VIX", "RUT", "MRUT", "OEX", "XEO", "DJX", "MXEA", "MXEF"];

    private static readonly HashSet<string> OtherIndexes = ["NDX", "XND"];

    /// <summary>A digit at the end of a root marks a mini or an adjusted contract on the same underlying.</summary>
    public static Symbol ClassOf(Symbol root)
    {
        var name = root.ToString();
        var stem = char.IsAsciiDigit(name[^1]) && name.Length > 1 ? name[..^1] : name;
        return Symbol.From(IndexOfRoot.GetValueOrDefault(stem, stem));
    }

    public static bool IsExclusive(Symbol classSymbol) => ExclusiveIndexes.Contains(classSymbol.ToString());

    public static bool IsIndex(Symbol classSymbol) => IsExclusive(classSymbol) || OtherIndexes.Contains(classSymbol.ToString());
}
