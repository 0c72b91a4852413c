using static Gavel.Audit.EndWording;
using static Gavel.Venue.Wording;

namespace Gavel.Audit;

/// <summary>An <see cref="Explanation"/> for a terminal.</summary>
internal static class ExplanationText
{
    private const int MostKindsShown = 5;
    private const int TimeWidth = 14;

    public static string Of(Explanation explanation) => string.Join('\n', Lines(explanation));

    private static IEnumerable<string> Lines(Explanation explanation)
    {
        var auction = explanation.Auction;
        return
        [
            $"{auction.Type} {auction.Id} in {Printable(auction.Series)} ({auction.Class})",
            $"{Who(auction.Order, auction.Firm)}: {auction.Side} {auction.Qty} @ {auction.Px:0.00##}, started {auction.Start}",
            "",
            "Timeline, from the start",
            .. Timeline(explanation).OrderBy(moment => moment.AtNs).SelectMany(Indent),
            "",
            explanation.Why.Replace(". ", ".\n", StringComparison.Ordinal),
            $"Responses: {auction.Counted} counted, {auction.Missed} missed, {auction.Late} late.",
            "",
            "Allocation",
            .. Allocation(explanation.Allocation),
            .. explanation.WithMissed is { } fair ? WithMissed(fair) : [],
        ];
    }

    private static IEnumerable<(long AtNs, string[] Lines)> Timeline(Explanation explanation)
    {
        yield return (0, ["starts"]);
        var periodNs = explanation.Auction.PeriodNs;
        if (!(explanation.EndedAtNs < periodNs))
            yield return (periodNs, ["the period ends", .. Queue("handled in the grace", explanation.Backlog)]);
        if (explanation.EndedAtNs is { } endedAtNs)
            yield return (endedAtNs, [$"ends: {explanation.Auction.Cause}"]);
        foreach (var response in explanation.Responses)
        {
            var fate = response.Reason is null ? response.Fate : $"{response.Fate} ({response.Reason})";
            var line = $"response {Who(response.Order, response.Firm)}, {response.Qty} @ {response.Px:0.00##}: "
                + $"waited {Milliseconds(response.WaitNs)}, {fate}{(response.Filled > 0 ? $", filled {response.Filled}" : "")}";
            yield return (response.ReceivedAtNs, [line, .. Queue("ahead of it", response.Ahead)]);
        }
    }

    private static IEnumerable<string> Indent((long AtNs, string[] Lines) moment) =>
        moment.Lines.Select((line, i) => $"{(i == 0 ? Milliseconds(moment.AtNs) : ""),TimeWidth}  {line}");

    private static IEnumerable<string> Queue(string title, IReadOnlyList<Traffic> traffic)
    {
        if (traffic.Count == 0)
            yield break;
        var kinds = traffic.Take(MostKindsShown)
            .Select(one => $"{one.Count:N0} {one.Message}{(one.Firm.Length == 0 ? "" : $" from {Printable(one.Firm)}")}");
        var rest = traffic.Skip(MostKindsShown).Sum(one => one.Count);
        yield return $"  {title}: {string.Join(", ", kinds)}{(rest > 0 ? $" and {rest:N0} more" : "")}";
    }

    private static IEnumerable<string> Allocation(IReadOnlyList<AllocationStep> steps)
    {
        var isBundle = steps.DistinctBy(step => step.Auctioned).Count() > 1;
        foreach (var step in steps)
        {
            var other = step.Order is null ? "" : $" {Who(step.Order, step.Firm)}";
            yield return $"  {step.Qty,6} @ {step.Px:0.00##}{(isBundle ? $" for {Printable(step.Auctioned)}" : "")} "
                + $"with {step.With}{other}; {step.Left} left";
        }

        yield return steps.Count == 0 ? "  Nothing traded."
            : $"  Price improvement: ${steps.Sum(step => step.ImprovementDollars):N2}";
    }

    private static IEnumerable<string> WithMissed(Alternative fair) =>
    [
        "",
        "Had the missed responses been counted",
        .. Allocation(fair.Allocation),
        $"  Missing them cost ${fair.GainDollars:N2} of price improvement.",
    ];

    private static string Who(string order, string? firm) =>
        string.IsNullOrEmpty(firm) ? Printable(order) : $"{Printable(order)} of {Printable(firm)}";
}
