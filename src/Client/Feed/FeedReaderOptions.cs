namespace Gavel.Client;

/// <summary>What a <see cref="FeedReader"/> reports, and how much it holds.</summary>
public sealed record FeedReaderOptions
{
    /// <summary>Whether each change to a book is an event. By default it is not.</summary>
    public bool ReportBookChanges { get; init; }

    /// <summary>How many events may wait to be read: by default 262,144. Later ones are dropped, and counted.</summary>
    public int EventCapacity { get; init; } = 262_144;

    /// <summary>
    /// How many messages of one feed may wait behind a gap or a spin: by default 262,144. Then it starts afresh.
    /// </summary>
    public int MaxHeldMessages { get; init; } = 262_144;
}
