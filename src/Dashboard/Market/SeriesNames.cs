using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Dashboard;

internal static class SeriesNames
{
    public static string OsiOf(in ListSeries listing) =>
        new OsiSymbol(listing.Root, listing.Expiry, listing.PutOrCall, listing.Strike).ToString();

    public static string ExpiryOf(Series series) => $"{series.Listing.Root} {Dates.FromNumber(series.Listing.Expiry).ToIso()}";

    /// <summary>As a trader says it: <c>XYZ 2027-01-15 100 C</c>. A complex instrument is its legs, with their ratios.</summary>
    public static string Of(Series series) => series is ComplexInstrument instrument
        ? string.Join(", ", instrument.Legs.Select(leg => $"{leg.Ratio:+0;-0} {Of(leg.Series)}"))
        : $"{ExpiryOf(series)} {series.Listing.Strike.ToDollars():0.####} "
            + (series.Listing.PutOrCall == PutOrCall.Call ? "C" : "P") + (series.IsFlex ? " FLEX" : "");
}
