namespace Gavel.Audit;

/// <summary>Which auctions to list. A condition that is null admits all.</summary>
internal sealed record AuctionFilter
{
    public string? Class { get; init; }

    /// <summary>Any part of the series' name, so a leg finds its instruments.</summary>
    public string? Series { get; init; }
    public string? Type { get; init; }
    public string? Cause { get; init; }

    /// <summary>It took any part: its order was auctioned, it responded, it traded, or it ended the auction.</summary>
    public string? Firm { get; init; }
    public bool OnlyMissed { get; init; }

    /// <summary>The earliest start, as <see cref="Names.Time"/> writes it, or its time of day. Either may be cut short.</summary>
    public string? From { get; init; }

    /// <summary>Starts before this.</summary>
    public string? To { get; init; }

    /// <summary>Streams the auctions that it admits in the order in which they ended, and then those still running.</summary>
    public void List(Recording recording, Action<AuctionRow> take, IProgress<double>? progress = null)
    {
        var tracker = new AuctionTracker(recording.Names, Offer);
        recording.Play(tracker, progress);
        tracker.Finish();
        foreach (var auction in tracker.Running.OrderBy(auction => auction.Id))
            Offer(auction);

        void Offer(AuctionRecord auction)
        {
            var row = AuctionRow.Of(auction, recording.Names);
            if (Admits(row) && (Firm is null || FirmsIn(auction).Any(firm => Is(Firm, firm))))
                take(row);
        }
    }

    private static bool Is(string? wanted, string? value) =>
        wanted is null || wanted.Equals(value, StringComparison.OrdinalIgnoreCase);

    private static IEnumerable<string?> FirmsIn(AuctionRecord auction) => auction.Orders.Concat(auction.Contras)
        .Concat(auction.Responses.Select(response => response.Party))
        .Concat(auction.Fills.Select(fill => fill.Other))
        .Select(party => party?.Firm)
        .Append(auction.EndedBy);

    /// <summary>These times sort as text.</summary>
    private static int Compare(string time, string bound) =>
        string.CompareOrdinal(bound.Contains('-') ? time : time[(time.IndexOf('T') + 1)..], bound);

    private bool Admits(AuctionRow row) => Is(Class, row.Class) && Is(Type, row.Type) && Is(Cause, row.Cause)
        && (Series is null || row.Series.Contains(Series, StringComparison.OrdinalIgnoreCase))
        && (!OnlyMissed || row.Missed > 0)
        && (From is null || Compare(row.Start, From) >= 0)
        && (To is null || Compare(row.Start, To) < 0);
}
