using Gavel.Audit;
using Gavel.Engine;
using Gavel.Matching;
using Gavel.Venue;

namespace Gavel.Dashboard;

/// <summary>
/// Keeps a matcher of its own in step with one engine, by reading that engine's journal files. It works only when it is asked to,
/// and a bounded amount each time. One thread at a time uses it.
/// </summary>
/// <param name="begin">Gives the recorder of the records that a newly loaded matcher goes on to handle.</param>
internal sealed class JournalFollower(Func<Matcher, IRecorder> begin, TimeProvider time) : IDisposable
{
    // Some tens of microseconds of work: as long as a daemon that wakes on the same core has to wait for it.
    private const int RecordsPerTurn = 32;

    // On a busy machine a step gives way often, and the page must have its answer all the same.
    private static readonly TimeSpan LongestStep = TimeSpan.FromMilliseconds(200);

    private JournalFolder? _folder;
    private JournalReader? _reader;
    private IRecorder? _recorder;
    private (long Segment, long FirstTimeNs) _mark;

    // Only a later snapshot gets past a record that this matcher handles otherwise than the engine did.
    private (long Sequence, string? Message) _difference;

    /// <summary>The most journal that one <see cref="CatchUp"/> reads, give or take a record.</summary>
    public int BytesPerStep { get; init; } = 16 << 20;

    /// <summary>A snapshot that is more than this many records ahead is loaded, and the records up to it are not read.</summary>
    public long LongestReplay { get; init; } = 100_000;

    public Matcher Matcher { get; private set; } = new();

    /// <summary>The last record that the matcher has seen.</summary>
    public long Sequence { get; private set; }

    /// <summary>Whether the last step reached the end of the journal.</summary>
    public bool IsAtEnd { get; private set; }

    /// <summary>Why the last step failed, if it did. The next tries again.</summary>
    public string? Fault { get; private set; }

    /// <param name="folder">The journal of any replica: they all hold the same records.</param>
    public void CatchUp(JournalFolder folder)
    {
        try
        {
            IsAtEnd = folder.Segments() is not [_, ..] segments || Read(Position(folder, segments));
            Fault = null;
        }
        catch (Exception failure) when (failure is BadInputException or IOException or UnauthorizedAccessException)
        {
            (IsAtEnd, Fault) = (false, failure.Message);
        }
    }

    public void Dispose() => _reader?.Dispose();

    private JournalReader Position(JournalFolder folder, List<long> segments)
    {
        if (folder == _folder && (segments[^1] < _reader!.Segment || WasReplaced(folder)))
            (_recorder, _difference) = (null, default);

        var starts = folder.Snapshots().Prepend(JournalFormat.FirstSequence).Where(segments.Contains).ToList();
        var holdingNext = segments.FindLast(segment => segment <= Sequence + 1);
        if (_recorder is null || holdingNext == 0 || starts.LastOrDefault() - Sequence > LongestReplay)
            Load(folder, StartAmong(starts, folder));
        else if (folder != _folder || !segments.Contains(_reader!.Segment))
            Open(folder, holdingNext);
        return _reader!;
    }

    /// <summary>A little before the newest snapshot if it can, so that the auctions just before a restart are seen.</summary>
    private long StartAmong(List<long> starts, JournalFolder folder) =>
        starts.Find(start => start > _difference.Sequence && starts[^1] - start < LongestReplay) is > 0 and var found
            ? found
            : throw new BadInputException(_difference.Message ?? $"{folder.Path} has no snapshot to start from.");

    /// <summary>An engine that is started afresh writes a new journal under the old names.</summary>
    private bool WasReplaced(JournalFolder folder)
    {
        using var again = new JournalReader(folder, _mark.Segment);
        return _mark.Segment != 0 && File.Exists(again.Path)
            && (!again.TryRead(out var first) || first.HandledNs != _mark.FirstTimeNs);
    }

    private void Load(JournalFolder folder, long next)
    {
        var matcher = folder.MatcherBefore(next);
        (Matcher, Sequence, _recorder) = (matcher, next - 1, begin(matcher));
        Open(folder, next);
    }

    private void Open(JournalFolder folder, long segment)
    {
        _reader?.Dispose();
        (_folder, _reader, _mark) = (folder, new JournalReader(folder, segment), default);
    }

    /// <summary>Returns whether it reached the end.</summary>
    private bool Read(JournalReader reader)
    {
        var started = time.GetTimestamp();
        for (var left = BytesPerStep; left > 0;)
        {
            if (!reader.TryRead(out var record))
                return true;

            left -= record.Length;
            if (record.Sequence == reader.Segment)
                _mark = (record.Sequence, record.HandledNs);
            if (record.Sequence > Sequence)
                Apply(reader, record);
            if (record.Sequence % RecordsPerTurn != 0)
                continue;
            if (time.GetElapsedTime(started) > LongestStep)
                break;
            Thread.Yield();
        }

        return false;
    }

    private void Apply(JournalReader reader, in JournalRecord record)
    {
        if (Replayer.Apply(Matcher, record) is { } difference)
        {
            _recorder = null;
            _difference = (record.Sequence, $"The journal replays differently. {Replayer.Locate(reader, record, difference)}");
            throw new BadInputException(_difference.Message);
        }

        Sequence = record.Sequence;
        _recorder!.Record(record);
    }
}
