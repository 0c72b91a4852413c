using Gavel.Client;

namespace Gavel.Simulation;

internal enum CrowdPhase
{
    /// <summary>The makers are entering their first quotes.</summary>
    Opening,
    Trading,

    /// <summary>The last auctions are ending.</summary>
    Closing,
}

/// <summary>What the simulated members have seen, counted from their own reports. Their thread writes; any may read.</summary>
internal sealed class CrowdFigures
{
    public CrowdPhase Phase { get; set; }

    public TimeSpan TimeTraded { get; set; }

    /// <summary>Requests that have been answered.</summary>
    public long Requests { get; private set; }

    public long Quotes { get; private set; }

    public long Fills { get; private set; }

    public long Auctions { get; private set; }

    public long Rejections { get; private set; }

    public RoundTrips RoundTrips { get; } = new();

    public void Count(Report report)
    {
        var quotes = report as QuotesAnswered;
        Requests += report.Request is null ? 0 : 1;
        Fills += report is Fill ? 1 : 0;
        Auctions += report is CrossAccepted ? 1 : 0;
        Quotes += quotes?.Results.Count ?? 0;
        Rejections += report is Rejected ? 1 : quotes?.RejectedCount ?? 0;
    }
}
