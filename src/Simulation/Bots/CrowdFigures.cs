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

    public void Count(in Report report)
    {
        Requests += report.AnswersRequest ? 1 : 0;
        Fills += report.Kind is ReportKind.Executed or ReportKind.QuoteExecuted ? 1 : 0;
        Auctions += report.Kind == ReportKind.CrossAccepted ? 1 : 0;
        Quotes += report.QuoteResults?.Count ?? 0;
        Rejections += report.IsRejection ? 1 : report.RejectedQuotes;
    }
}
