namespace Gavel.Matching.Tests;

/// <summary>How several stories begin.</summary>
internal static class Markets
{
    /// <summary>S is the 50/55 call spread, with empty legs.</summary>
    public const string Empty = """
        series C call 55
        complex S A -C
        """;

    /// <summary>The same, with an SBBO of 1.00 x 1.30, ten up, from appointed Market-Makers.</summary>
    public const string Spread = Empty + """

        firm MA appointed
        firm MC appointed
        quote MA 10@3.00 x 10@3.10
        quote MC 10@1.80 x 10@2.00 series=C
        """;
}
