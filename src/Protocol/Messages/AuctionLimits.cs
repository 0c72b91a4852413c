namespace Gavel.Protocol;

/// <summary>How long auctions may run.</summary>
internal static class AuctionLimits
{
    /// <summary>Rule 5.25(c): a period and its grace together.</summary>
    public const int PeriodPlusGraceMs = 1_000;

    public const int ShortestFlexMs = 3_000;
    public const int LongestFlexMs = 300_000;

    /// <summary>The types are numbered from zero, so this is the length of a table by type.</summary>
    public static int TypeCount { get; } = Enum.GetValues<AuctionType>().Length;

    public static int ShortestPeriodMs(AuctionType type) => type == AuctionType.Aim ? 100 : 1;

    /// <summary>A FLEX auction takes its period from its order, and gets no grace.</summary>
    public static bool IsFlex(this AuctionType type) => type is >= AuctionType.Flex and <= AuctionType.FlexSam;
}
