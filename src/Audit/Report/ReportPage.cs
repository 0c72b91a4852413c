using static Gavel.Venue.Wording;

namespace Gavel.Audit;

/// <summary>The report as one HTML page that runs no script and loads nothing. The same figures give the same bytes.</summary>
internal static class ReportPage
{
    private static readonly (string Term, string Meaning)[] Terms =
    [
        ("Timely", "responses were received before the auction's period ended, and were counted or missed. Those rejected for "
            + "another reason are left out."),
        ("Missed", "responses were timely, but the engine reached them only after the ceiling."),
        ("Saved by the grace", "are counted responses that the engine reached after the period's end."),
        ("Late", "responses were received after the period, or behind the message that ended the auction early."),
        ("The ceiling", "is the period's end plus the class's grace. A FLEX auction has no grace, and is not counted as "
            + "reaching it."),
        ("Mean grace", "includes the auctions that used none, but not FLEX or cancelled ones."),
        ("Price improvement", "is what the auctioned orders saved against their start prices, at 100 shares a contract."),
        ("Queue depth", "is the number of messages from members, market data and operators that had been received and were not "
            + "yet in the matcher's hands."),
        ("Mass cancels", "for every class count once on each engine."),
        ("Cboe's figures", "are from its filing SR-CBOE-2025-074. They describe another market, and are here for scale."),
    ];

    /// <param name="name">Of the venue or the scenario.</param>
    public static string Of(VenueFigures venue, string name, bool isScenario) => Markup.Of($"""
        <!DOCTYPE html>
        <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <title>{name}: auction report</title>
        <style>{Style()}</style></head>
        <body><header><div class="kind">Gavel auction report</div><h1>{name}</h1>
        <div class="facts">{Facts(venue, isScenario).Select(fact => Markup.Of($"<span>{fact}</span>"))}</div></header>
        <main>{Summary.Of(venue)}
        {(venue.Span is { } span ? Sections(venue, span) : [])}</main></body></html>

        """).ToString();

    private static IEnumerable<Markup> Sections(VenueFigures venue, (long FirstNs, long LastNs) span) =>
    [
        .. AuctionSections.Of(venue, span),
        QueueSection.Of(venue.Engines, span),
        FirmSections.MassCancels(venue),
        FirmSections.EarlyEnds(venue),
        Markup.Of($"""
            <section><h2>How to read this</h2>
            <dl>{Terms.Select(one => Markup.Of($"<div><dt>{one.Term}</dt> <dd>{one.Meaning}</dd></div>"))}</dl></section>
            """),
    ];

    private static IEnumerable<string> Facts(VenueFigures venue, bool isScenario)
    {
        const string day = "d MMM yyyy", time = "HH:mm:ss";
        if (venue.Span is var (firstNs, lastNs))
        {
            var isOneDay = TimeFrame.Format(firstNs, day) == TimeFrame.Format(lastNs, day);
            var until = TimeFrame.Format(lastNs, isOneDay ? time : $"{day}, {time}");
            yield return $"{TimeFrame.Format(firstNs, $"{day}, {time}")} to {until}{(isScenario ? "" : " UTC")}";
        }

        if (venue.Engines.Count > 0)
            yield return isScenario ? "A scenario, on a virtual clock" : Counted(venue.Engines.Count, "engine");
        yield return Counted(venue.Engines.Sum(engine => engine.Messages), "message");
        yield return Counted(venue.All.Auctions, "auction")
            + (venue.Unfinished > 0 ? $", and {venue.Unfinished:N0} unfinished and left out" : "");
        foreach (var engine in venue.Engines.Where(engine => engine.IsPartial))
            yield return $"{engine.Name}'s earlier records have been trimmed";
    }

    private static Markup Style()
    {
        using var css = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream("report.css")!);
        return Markup.Trusted(css.ReadToEnd());
    }
}
