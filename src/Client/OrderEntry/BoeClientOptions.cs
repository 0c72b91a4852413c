namespace Gavel.Client;

/// <summary>How a <see cref="BoeClient"/> keeps its session.</summary>
public sealed record BoeClientOptions
{
    /// <summary>Whether to log in again when the connection is lost. If not, the reports end with the cause.</summary>
    public bool Reconnect { get; init; } = true;

    /// <summary>The wait between attempts begins at 50 ms, and doubles up to this: by default 5 s.</summary>
    public TimeSpan MaxReconnectDelay { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>How long the exchange may be silent, or take over a connection, before that counts as lost: 15 s.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(15);

    /// <summary>How many requests may be unanswered at once: by default 16,384.</summary>
    public int MaxInFlight { get; init; } = 16_384;

    /// <summary>How many reports may wait to be read: by default 65,536. The client then stops reading, and drops none.</summary>
    public int ReportCapacity { get; init; } = 65_536;

    /// <summary>
    /// For a program that restarts: the last <see cref="Report.Sequence"/> that it handled, by <see cref="Report.Unit"/>. All
    /// later reports are replayed, and those of a unit left out from the first. Null asks for nothing before this login.
    /// </summary>
    public IReadOnlyDictionary<int, long>? ResumeAfter { get; init; }
}
