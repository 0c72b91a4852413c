namespace Gavel.Audit;

/// <summary>How numbers are written for people. A figure that has nothing to be taken over is a dash, not a zero.</summary>
internal static class Shown
{
    public const string Nothing = "–";

    private static readonly (double Ns, string Name)[] Units =
        [(86_400e9, "d"), (3_600e9, "h"), (60e9, "min"), (1e9, "s"), (1e6, "ms"), (1e3, "µs"), (1, "ns")];

    /// <summary>Never rounds some to none, or most to all.</summary>
    public static string Share(long part, long whole) => whole == 0 ? Nothing : (100.0 * part / whole) switch
    {
        > 0 and < 0.01 => "<0.01%",
        < 10 and var percent => $"{percent:0.##}%",
        > 99.9 and < 100 => ">99.9%",
        var percent => $"{percent:0.#}%",
    };

    /// <summary>To three figures, in the largest unit of which there is one.</summary>
    public static string Duration(double? ns)
    {
        if (ns is not >= 1)
            return ns is null ? Nothing : "0 ms";
        var unit = Array.Find(Units, unit => ns >= 0.9995 * unit.Ns);
        return $"{ns / unit.Ns:G3} {unit.Name}";
    }

    public static string Compact(double count) => count switch
    {
        >= 1e6 => $"{count / 1e6:0.#}M",
        >= 1e3 => $"{count / 1e3:0.#}k",
        _ => $"{count:N0}",
    };

    /// <summary>Keeps a number and its "ms" on one line.</summary>
    public static string Unbroken(string text) => text.Replace(" ms", "\u00a0ms", StringComparison.Ordinal);
}
