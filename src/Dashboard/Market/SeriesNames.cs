using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Dashboard;

internal static class SeriesNames
{
    public static string OsiOf(in ListSeries listing) =>
        new OsiSymbol(listing.Root, listing.Expiry, listing.PutOrCall, listing.Strike).ToString();

    public static string ExpiryOf(Series series) => $"{series.Listing.Root} {Dates.FromNumber(series.Listing.Expiry).ToIso()}";

    /// <summary>As a trader says it: <c>XYZ 2027-01-15 100C</c>, or for a spread <c>XYZ 2027-01-15 +1×100C -1×105C</c>.</summary>
    public static string Of(Series series) => series is ComplexInstrument instrument
        ? string.Join(", ", instrument.Legs.GroupBy(leg => ExpiryOf(leg.Series), (expiry, legs) =>
            $"{expiry} {string.Join(' ', legs.Select(leg => $"{leg.Ratio:+0;-0}×{StrikeOf(leg.Series)}"))}"))
        : $"{ExpiryOf(series)} {StrikeOf(series)}";

    private static string StrikeOf(Series series) =>
        $"{series.Listing.Strike.ToDollars():0.####}{(series.IsInPercent ? "%" : "")}"
        + (series.Listing.PutOrCall == PutOrCall.Call ? "C" : "P") + (series.IsFlex ? " FLEX" : "");
}
