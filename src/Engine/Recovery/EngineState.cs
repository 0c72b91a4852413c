using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>
/// All that follows from an engine's journal, and so all that a snapshot holds. While the engine serves, the matcher is its own
/// thread's and runs ahead; the rest is the publisher's, and has seen what has been released.
/// </summary>
internal sealed class EngineState(FeedSet feeds)
{
    private const int QuotesPerSeries = 6;
    private const int MostQuotesReserved = 500_000;

    // An id is a time. The operator's desk refuses a much older one as stale, without looking here.
    private const long OperatorMemoryNs = 3_600 * Nanos.PerSecond;

    /// <summary>That of an engine which has never run.</summary>
    public EngineState(VenueFolder venue, EngineSettings engine) : this(
        new FeedSet((byte)engine.Id, FeedAccess.AllOf([engine]).Select(feed => feed.Kind), venue.Series.On(engine)))
    {
    }

    public Matcher Matcher { get; } = new();
    public LinkState Links { get; } = new();
    public FeedSet Feeds => feeds;
    public DayProgress Days { get; } = new();
    public List<long> OperatorRequestIds { get; } = [];
    public long LastSequence { get; private set; }
    public long LastTimeNs { get; private set; }

    /// <summary>
    /// Runs a record that another run has handled. Returns how its events differ, or null if they are identical.
    /// </summary>
    public string? Apply(in JournalRecord record)
    {
        if (Replayer.Apply(Matcher, record) is { } difference)
            return difference;
        Note(record);
        return null;
    }

    /// <summary>
    /// Takes the memory for a few market makers in every series, so that their first quotes do not wait for it.
    /// </summary>
    public void Reserve()
    {
        var quotes = Math.Min(QuotesPerSeries * Matcher.Listed.Count(), MostQuotesReserved);
        Matcher.Reserve(quotes);
        Feeds[FeedKind.Depth]?.Book.Orders.Reserve(quotes);
        Feeds[FeedKind.Depth]?.History.Reserve();
    }

    /// <summary>Takes a record that the matcher has handled, into everything else.</summary>
    public void Note(in JournalRecord record)
    {
        LastSequence = record.Sequence;
        LastTimeNs = Math.Max(LastTimeNs, Math.Max(record.ReceivedNs, record.HandledNs));
        Days.Note(record.Command);
        Links.Note(record);
        Feeds.Publish(record.Command, record.Events, record.HandledNs);
        if (record.Source == JournalRecord.OperatorSource)
            NoteOperator(OperatorRequest.IdOf(record.Command));
    }

    public void Persist(Archive archive)
    {
        Matcher.Persist(archive);
        PersistReleased(archive);
        Feeds.BeginNewFeeds(Matcher, LastTimeNs);
    }

    public void PersistReleased(Archive archive)
    {
        LastSequence = archive.Value(LastSequence);
        LastTimeNs = archive.Value(LastTimeNs);
        archive.Values(OperatorRequestIds);
        Days.Persist(archive);
        Feeds.Persist(archive);
        Links.Persist(archive);
    }

    private void NoteOperator(long id)
    {
        OperatorRequestIds.RemoveAll(earlier => earlier < id - OperatorMemoryNs);
        OperatorRequestIds.Add(id);
    }
}
