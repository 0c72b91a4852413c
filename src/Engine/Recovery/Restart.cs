using Gavel.Venue;
using Microsoft.Extensions.Logging;

namespace Gavel.Engine;

/// <summary>
/// Loads the newest sound snapshot and replays the journal behind it. Nothing is changed until all is found right.
/// </summary>
internal sealed class Restart(JournalFolder folder, VenueFolder venue, EngineSettings engine, ILogger log)
{
    private readonly List<long> _segments = folder.Segments();
    private readonly List<long> _snapshots = folder.Snapshots();

    /// <exception cref="BadInputException">The journal is damaged, replays differently, or does not fit the venue.</exception>
    public (EngineState State, JournalWriter Journal) Run()
    {
        var state = LoadSnapshot();
        var first = state.LastSequence + 1;
        var hasHistory = LeadsUpTo(first);

        using var reader = new JournalReader(folder, first);
        while (reader.TryRead(out var record))
        {
            if (state.Apply(record) is { } difference)
                throw new BadInputException($"The journal replays differently. {Replayer.Locate(reader, record, difference)}");
        }

        RequireUnit(reader.Unit, reader.Path);
        RequireNoGapBehind(reader);
        new ListingCheck(engine, venue.Series, folder.Path).Check(state.Matcher);

        if (state.LastSequence > 0)
            log.Recovered(state.LastSequence, state.LastSequence + 1 - first, folder.Path);
        ReportTail(reader);
        if (!hasHistory && folder.ReadSynced() is not null)
            folder.DeleteBefore(first);
        return (state, new JournalWriter(folder, engine.Id, reader));
    }

    private EngineState LoadSnapshot()
    {
        foreach (var next in Enumerable.Reverse(_snapshots))
        {
            try
            {
                var state = new EngineState(venue, engine);
                RequireUnit(SnapshotFile.Load(folder, next, state.Persist), folder.SnapshotPath(next));
                return state;
            }
            catch (BadInputException damage) when (_segments.Exists(segment => segment < next && CanStartAt(segment)))
            {
                log.SnapshotPassedOver(damage.Message);
            }
        }

        return _segments is [] or [JournalFormat.FirstSequence, ..]
            ? new EngineState(venue, engine)
            : throw new BadInputException($"{folder.SnapshotPath(_segments[0])} is missing, and so are the records before it.");
    }

    private bool CanStartAt(long segment) => segment == JournalFormat.FirstSequence || _snapshots.Contains(segment);

    /// <summary>
    /// Checks the segment before the snapshot, on which a recovery would have to fall back. It stops short of the snapshot only
    /// if that came from another replica.
    /// </summary>
    private bool LeadsUpTo(long first)
    {
        var previous = _segments.FindLast(segment => segment < first);
        if (previous == 0)
            return true;
        using var reader = new JournalReader(folder, previous);
        while (reader.NextSequence < first && reader.TryRead(out _))
        {
        }

        return reader.NextSequence == first;
    }

    /// <summary>Later segments are about to be cut off. That is right only if they are known not to have been synced.</summary>
    private void RequireNoGapBehind(JournalReader end)
    {
        if (_segments.Find(segment => segment > end.Segment) is > 0 and var later && folder.ReadSynced() is null)
            throw JournalFormat.Damaged(end.Path, end.Offset, $"records {end.NextSequence} to {later - 1} are missing");
    }

    private void RequireUnit(int unit, string path)
    {
        if (unit != 0 && unit != engine.Id)
            throw new BadInputException($"{path} is of the journal of engine {unit}, not of engine {engine.Id}.");
    }

    private void ReportTail(JournalReader end)
    {
        foreach (var segment in _segments.Where(segment => segment >= end.Segment))
        {
            using var file = folder.Disk.OpenToRead(folder.SegmentPath(segment))!;
            var offset = segment == end.Segment ? end.Offset : 0;
            if (file.Length > offset)
                log.TornTail(file.Length - offset, offset, file.Path);
        }
    }
}
