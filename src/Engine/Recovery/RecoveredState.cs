using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>An engine's state as its journal leaves it. An empty journal gives that of a new engine.</summary>
internal sealed class RecoveredState
{
    private RecoveredState(PortSequences sequences, FeedSet feeds) => (Sequences, Feeds) = (sequences, feeds);

    public Matcher Matcher { get; } = new();
    public PortSequences Sequences { get; }
    public FeedSet Feeds { get; }
    public DayProgress Days { get; } = new();
    public LiveInstruments Instruments { get; } = new();
    public HashSet<long> OperatorRequestIds { get; } = [];
    public long LastSequence { get; private set; }
    public long LastTimeNs { get; private set; }

    /// <summary>Where the last whole record ends.</summary>
    public long WholeLength { get; private set; }

    /// <summary>Changes nothing in the file.</summary>
    /// <exception cref="BadInputException">The journal is damaged, replays differently, or does not fit the venue.</exception>
    public static RecoveredState From(
        IJournalFile file, EngineSettings engine, SeriesCatalog catalog, IReadOnlyList<PortSettings>? ports = null)
    {
        var kinds = FeedAccess.AllOf([engine]).ConvertAll(feed => feed.Kind);
        var state = new RecoveredState(new PortSequences(ports), new FeedSet((byte)engine.Id, kinds, catalog.On(engine)));
        var listings = new ListingCheck(engine, catalog, file.Path);
        using var reader = new JournalReader(file);
        while (reader.TryRead(out var record))
        {
            if (Replayer.Apply(state.Matcher, record) is { } difference)
                throw new BadInputException($"The journal replays differently. {Replayer.Locate(reader, record, difference)}");
            state.Note(record);
            listings.Note(record);
        }

        if (reader.Unit != 0 && reader.Unit != engine.Id)
            throw new BadInputException($"{file.Path} is the journal of engine {reader.Unit}, not of engine {engine.Id}.");
        listings.Finish(state.Matcher, state.Instruments);
        state.WholeLength = reader.Offset;
        return state;
    }

    private void Note(in JournalRecord record)
    {
        LastSequence = record.Sequence;
        Days.Note(record.Command);
        Feeds.Publish(record.Command, record.Events, record.HandledNs);
        if (record.Source == JournalRecord.OperatorSource)
            OperatorRequestIds.Add(OperatorRequest.IdOf(record.Command));
        LastTimeNs = Math.Max(LastTimeNs, Math.Max(record.ReceivedNs, record.HandledNs));
        foreach (var message in new MessageList(record.Events))
        {
            if (Schema.TemplateOf(message).IsReply())
                Sequences.Recount(message);
            else
                Instruments.Note(message);
        }
    }
}
