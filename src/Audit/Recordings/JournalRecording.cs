using Gavel.Engine;
using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.Audit;

/// <summary>An engine's journal, from one of its segments to where it ended when it was opened.</summary>
internal sealed class JournalRecording : Recording
{
    private const int RecordsPerReport = 16_384;

    private readonly VenueFolder _venue;
    private readonly JournalFolder _folder;
    private readonly long _first;
    private readonly Lazy<long> _last;

    private JournalRecording(VenueFolder venue, int unit, JournalFolder folder, long first, Lazy<long> last)
    {
        (_venue, Unit, _folder, _first, _last) = (venue, unit, folder, first, last);
        Names = new Names(venue.Series, () => IsPartial ? NearestMatcher() : null);
    }

    public override int Unit { get; }

    public override string Name => $"engine {Unit}";

    public override Names Names { get; }

    public override bool IsPartial => _first != JournalFormat.FirstSequence;

    public override long WakeNs => Nanos.PerMillisecond;

    /// <summary>Replicas hold the same records, so it takes the one that has got furthest. Null if none has run.</summary>
    public static JournalRecording? TryOpen(VenueFolder venue, EngineSettings engine)
    {
        var journals = engine.Processes().Select(process => new JournalFolder(venue.JournalFolder(engine.Id, process.Replica)))
            .Where(folder => folder.Segments().Count > 0)
            .Select(folder => (Folder: folder, Last: new Lazy<long>(() => LastRecord(folder))))
            .ToList();
        if (journals.Count == 0)
            return null;
        var (folder, last) = journals is [var only] ? only : journals.MaxBy(one => one.Last.Value);
        return new JournalRecording(venue, engine.Id, folder, folder.Segments()[0], last);
    }

    public override Matcher StartingMatcher() => _folder.MatcherBefore(_first);

    public override void Play(IRecorder recorder, IProgress<double>? progress = null, Func<bool>? isDone = null)
    {
        var last = _last.Value;
        using var reader = new JournalReader(_folder, _first);
        while (reader.NextSequence <= last && isDone?.Invoke() != true)
        {
            if (!reader.TryRead(out var record))
                throw new BadInputException($"{reader.Path}: record {reader.NextSequence} is gone; the engine has trimmed it");
            Names.Note(record.Command, record.Events);
            recorder.Record(record);
            if (record.Sequence % RecordsPerReport == 0)
                progress?.Report((double)(record.Sequence - _first) / (last - _first + 1));
        }
    }

    /// <summary>An engine's auction ids only rise, so the first in a segment tells whether to look further back.</summary>
    public override Recording From(long auctionId, bool withState)
    {
        var segment = _folder.Segments().FindLast(first => first <= _first || FirstAuctionIn(first) <= auctionId);
        return new JournalRecording(_venue, Unit, _folder, withState ? StateBefore(segment) : segment, _last);
    }

    private static long LastRecord(JournalFolder folder)
    {
        using var reader = new JournalReader(folder, folder.Segments()[^1]);
        while (reader.TryRead(out _))
        {
        }

        return reader.NextSequence - 1;
    }

    private long? FirstAuctionIn(long segment)
    {
        using var reader = new JournalReader(_folder, segment);
        while (reader.TryRead(out var record) && reader.Segment == segment)
        {
            foreach (var message in new MessageList(record.Events))
            {
                if (Schema.TemplateOf(message) == Template.AuctionStarted)
                    return SbeReader.Read<AuctionStarted>(message).AuctionId;
            }
        }

        return null;
    }

    private long StateBefore(long segment) =>
        Math.Max(JournalFormat.FirstSequence, _folder.Snapshots().FindLast(snapshot => snapshot <= segment));

    private Matcher NearestMatcher()
    {
        var start = StateBefore(_first);
        var matcher = _folder.MatcherBefore(start);
        using var reader = new JournalReader(_folder, start);
        while (reader.NextSequence < _first && reader.TryRead(out var record))
            matcher.Handle(record.Command, record.ReceivedNs, record.HandledNs);
        return matcher;
    }
}
