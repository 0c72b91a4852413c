using Gavel.Protocol;
using static Gavel.Audit.Shown;
using static Gavel.Venue.Wording;

namespace Gavel.Audit;

/// <summary>The top of the report: the finding in a sentence, then the filing's four statistics beside Cboe's own.</summary>
internal static class Summary
{
    public static Markup Of(VenueFigures venue) => venue.All.Auctions == 0 ? Verdict(venue) : Markup.Of($"""
        {Verdict(venue)}<div class="tiles">{Missed(venue.All)}{Grace(venue.All)}{Ceilings(venue)}{LastMoments(venue)}</div>
        """);

    private static Markup Verdict(VenueFigures venue)
    {
        var (all, auctions) = (venue.All, Counted(venue.All.Auctions, "auction"));
        var missed = $"{all.Missed:N0} of {Counted(all.Timely, "timely response")}";
        var rescued = all.CountedInGrace == 0
            ? ""
            : $" The grace saved {Counted(all.CountedInGrace, "response")} still in the queue when the period ended.";
        var (tone, finding, detail) = all switch
        {
            _ when venue.Span is null => ("", "Nothing has happened here yet.", "No engine has received a message."),
            { Auctions: 0 } => ("", "No auction has ended.", "There are only the queue and the mass cancels to report."),
            { Timely: 0 } => ("", "No response was received in time.", $"None could be missed in {auctions}."),
            { Missed: 0 } => ("good", "Every timely response was counted.", $"{all.Timely:N0} came in {auctions}.{rescued}"),
            _ => ("bad", $"{missed} {(all.Missed == 1 ? "was" : "were")} missed.", $"{Worst(venue)}{rescued}"),
        };
        return Markup.Of($"""<p class="verdict {tone}"><b>{finding}</b> {detail}</p>""");
    }

    private static string Worst(VenueFigures venue)
    {
        var (name, worst) = venue.ByClass.MaxBy(one => one.Value.Missed);
        var where = worst.Missed == venue.All.Missed ? $"Only {name} was affected" : $"{name} lost the most, {worst.Missed:N0}";
        return $"A missed response arrived in time, but was still in the queue when its auction executed. {where}.";
    }

    private static Markup Missed(AuctionFigures all) => Tile(
        "Timely responses missed",
        Html.Cell(Share(all.Missed, all.Timely), isAlarming: all.Missed > 0),
        $"{all.Missed:N0} of {all.Timely:N0}",
        "Cboe, SPX: 7.64% with a grace of 100 ms, and nearly 0% with 900 ms");

    private static Markup Grace(AuctionFigures all) => Tile(
        "Mean grace used",
        Html.Cell(Duration(all.MeanGraceNs)),
        $"The most was {Duration(all.LargestGraceNs)}",
        "Cboe, SPX: about 14 ms of the 900 ms allowed");

    private static Markup Ceilings(VenueFigures venue)
    {
        var days = venue.CeilingByDay.Values;
        return Tile(
            "Ceiling reached",
            Html.Cell(Share(venue.All.Ceilings, venue.All.Auctions), isAlarming: venue.All.Ceilings > 0),
            $"{venue.All.Ceilings:N0} of {Counted(venue.All.Auctions, "auction")}"
            + (days.Count > 1 ? $", on {days.Count(reached => reached):N0} of {days.Count:N0} days" : ""),
            "Cboe, SPX: the full 900 ms on 178 of 214 trading days");
    }

    private static Markup LastMoments(VenueFigures venue)
    {
        var byType = venue.ByType.Where(one => one is { Key: AuctionType.Aim or AuctionType.Coa, Value.Timely: > 0 })
            .OrderBy(one => one.Key)
            .Select(one => $"{Venue.AuctionNames.Of(one.Key)} {Share(one.Value.InLastMoments, one.Value.Timely)}");
        return Tile(
            "Responses in the last 20 ms",
            Html.Cell(Share(venue.All.InLastMoments, venue.All.Timely)),
            string.Join(", ", byType.DefaultIfEmpty($"{venue.All.InLastMoments:N0} of {venue.All.Timely:N0}")),
            "Cboe: nearly a quarter in AIM, and about 13% in COA");
    }

    private static Markup Tile(string title, Markup figure, string detail, string filing) => Markup.Of($"""
        <div class="tile"><h3>{title}</h3><strong>{figure}</strong><p>{detail}</p><small>{Unbroken(filing)}</small></div>
        """);
}
