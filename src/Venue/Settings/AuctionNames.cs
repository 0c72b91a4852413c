using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>The auction types as settings, scenarios and reports spell them.</summary>
internal static class AuctionNames
{
    public static IReadOnlyDictionary<string, AuctionType> Types { get; } = Enum.GetValues<AuctionType>().ToDictionary(Of);

    public static string Of(AuctionType type) => type switch
    {
        AuctionType.ComplexAim => "C-AIM",
        AuctionType.ComplexSam => "C-SAM",
        _ => Wording.NameOf(type).ToUpperInvariant(),
    };
}
