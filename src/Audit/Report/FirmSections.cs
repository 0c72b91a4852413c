using System.Globalization;
using Gavel.Protocol;
using static Gavel.Audit.Html;
using static Gavel.Audit.Shown;

namespace Gavel.Audit;

/// <summary>What firms did that bears on other firms' auctions.</summary>
internal static class FirmSections
{
    public static Markup MassCancels(VenueFigures venue)
    {
        var firms = Ranked(venue.CancelsByFirm, firm => firm.Requests);
        return Section(
            "Mass cancels by firm",
            "A mass cancel holds the queue for longer than other messages: at Cboe, about 190 µs against 10 µs for an order.",
            firms.Count == 0 ? Empty("There were no mass cancels, purges or cancels on disconnect.") : Table(
                [
                    "Firm", "", "Requests", "Mass cancels", "Purges", "On disconnect", "Most in a second",
                    "Orders and quotes cancelled", "Most at once",
                ],
                firms.Select(one => RowOf(one.Key, one.Value, Bar(one.Value.Requests, firms[0].Value.Requests, Palette.Blue))),
                RowOf("All firms", venue.AllCancels, Markup.None)));
    }

    public static Markup EarlyEnds(VenueFigures venue)
    {
        var firms = Ranked(venue.EarlyEndsByFirm, firm => firm.Auctions);
        var auctions = venue.ByType.Where(one => one.Key is AuctionType.Coa or AuctionType.Scoa).Sum(one => one.Value.Auctions);
        return Section(
            "Firms that ended COAs or SCOAs early",
            "Rule 5.33, Interpretation .03, forbids a pattern of orders that end COAs early, and SR-CBOE-2026-024 extends it to "
            + $"SCOAs. A firm with {EarlyEndFigures.Repeated} or more is marked. That is a reason to look, not a finding: "
            + "ordinary quoting ends auctions too.",
            auctions == 0 ? Empty("There were no COAs or SCOAs.")
            : firms.Count == 0 ? Empty($"No firm ended one early, out of {auctions:N0}.")
            : Table(
                [
                    "Firm", "", "", "COAs", "SCOAs", $"Share of all {auctions:N0}", "Mean time cut", "Late responses",
                    "Latest auction",
                ],
                firms.Select(firm => RowOf(firm.Key, firm.Value, firms[0].Value.Auctions, auctions))));
    }

    private static List<KeyValuePair<string, T>> Ranked<T>(Dictionary<string, T> firms, Func<T, long> size) =>
        [.. firms.OrderByDescending(firm => size(firm.Value)).ThenBy(firm => firm.Key, StringComparer.Ordinal)];

    private static Markup RowOf(string name, CancelFigures of, Markup bar) => Row(
        name, bar, Cell(of.Requests), Cell(of.MassCancels), Cell(of.Purges), Cell(of.Disconnects), Cell(of.BusiestSecond),
        Cell(of.Cancelled), Cell(of.Largest));

    private static Markup RowOf(string name, EarlyEndFigures of, long most, long auctions)
    {
        var isRepeated = of.Auctions >= EarlyEndFigures.Repeated;
        return Row(
            name, isRepeated ? Markup.Of($"""<span class="flag">repeated</span>""") : Markup.None,
            Bar(of.Auctions, most, isRepeated ? Palette.Red : Palette.Grey),
            Cell(of.Coas), Cell(of.Scoas), Cell(Share(of.Auctions, auctions)), Cell(Duration(of.MeanCutNs)),
            Cell(of.LateResponses), Cell(of.Latest.AuctionId.ToString(CultureInfo.InvariantCulture)));
    }
}
