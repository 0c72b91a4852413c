using Gavel.Engine;
using Gavel.Matching;

namespace Gavel.Audit;

/// <summary>What all who follow an engine's journal need.</summary>
internal static class Journals
{
    public static void Record(this IRecorder recorder, in JournalRecord record) => recorder.Record(
        new Arrival(record.Command, record.ReceivedNs, record.RawStampNs, record.Source, record.LinkSequence),
        record.HandledNs,
        record.Events);

    /// <summary>A new matcher, in the state before the journal's first record or one that has a snapshot.</summary>
    public static Matcher MatcherBefore(this JournalFolder folder, long sequence)
    {
        var matcher = new Matcher();
        if (sequence != JournalFormat.FirstSequence)
            SnapshotFile.Load(folder, sequence, matcher.Persist);
        return matcher;
    }
}
