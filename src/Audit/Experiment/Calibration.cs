using Gavel.Matching;

namespace Gavel.Audit;

/// <summary>
/// Finds the one free figure of the synthetic day: the mean length of a burst at which a 100 ms ceiling misses what the filing
/// says it missed. The search needs only the queue's arithmetic. The figures that are reported come from the matcher.
/// </summary>
internal static class Calibration
{
    public const int CeilingMs = 100;
    public const double TargetShare = 0.0764;

    private const int FirstGuessMs = 25;
    private const int LongestMs = 800;

    public static int MeanBurstMs(SyntheticDay day)
    {
        Dictionary<int, double> shares = new() { [0] = 0 };
        bool IsEnough(int burstMs) => (shares[burstMs] = MissedShare(day, burstMs)) >= TargetShare;

        var (low, high) = (0, FirstGuessMs);
        while (!IsEnough(high) && high < LongestMs)
            (low, high) = (high, 2 * high);
        while (shares[high] >= TargetShare && high - low > 1)
        {
            var middle = (low + high) / 2;
            (low, high) = IsEnough(middle) ? (low, middle) : (middle, high);
        }

        return shares.MinBy(tried => (Math.Abs(tried.Value - TargetShare), tried.Key)).Key;
    }

    /// <summary>Every response is timely, and is missed if the engine reaches it at or after its auction's ceiling.</summary>
    public static double MissedShare(SyntheticDay day, int meanBurstMs)
    {
        var (ceilingsNs, missed) = (new long[day.Auctions], 0.0);
        foreach (var message in day.Play(meanBurstMs, Costs.OfTheFiling))
        {
            if (message.Kind == TrafficKind.Cross)
                ceilingsNs[message.Number] = message.HandledNs + ((SyntheticDay.PeriodMs + CeilingMs) * Limits.NsPerMs);
            else if (message.Kind == TrafficKind.Response)
                missed += message.HandledNs >= ceilingsNs[message.Number / SyntheticDay.ResponsesPerAuction] ? 1 : 0;
        }

        return missed / Math.Max(1, day.Auctions * SyntheticDay.ResponsesPerAuction);
    }
}
