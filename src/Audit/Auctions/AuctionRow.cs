using System.Globalization;
using Gavel.Venue;

namespace Gavel.Audit;

/// <summary>One line of <c>gavel auctions</c>. Its names are the JSON keys and the CSV columns.</summary>
/// <param name="Id">Text, because it may not fit a JavaScript number.</param>
/// <param name="Cause"><c>running</c> if the recording ends before the auction does.</param>
internal sealed record AuctionRow(
    string Id, string Type, string Class, string Series, string Side, int Qty, decimal Px, string Firm, string Order,
    string Start, long PeriodNs, string Cause, string? EndedBy, long GraceUsedNs, int Counted, int Missed, int Late, int Filled,
    decimal ImprovementDollars)
{
    public const string Running = "running";

    public static AuctionRow Of(AuctionRecord auction, Names names) => new(
        auction.Id.ToString(CultureInfo.InvariantCulture),
        AuctionNames.Of(auction.Type),
        auction.Class.ToString(),
        auction.Series,
        Wording.NameOf(auction.Side),
        auction.Quantity,
        auction.Price.ToDollars(),
        auction.Orders[0].Firm,
        auction.Orders[0].Order,
        names.Time(auction.StartNs),
        auction.EndNs - auction.StartNs,
        auction.Cause is { } cause ? Wording.NameOf(cause) : Running,
        auction.EndedBy,
        auction.GraceUsedNs,
        auction.Counted,
        auction.Missed,
        auction.Late,
        auction.Filled,
        decimal.Round(auction.ImprovementDollars, 2));
}
