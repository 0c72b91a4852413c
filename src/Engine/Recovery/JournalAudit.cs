using Gavel.Matching;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>What came of running all that has been kept of one engine's journal through a fresh matcher.</summary>
/// <param name="Commands">How many records were found identical.</param>
/// <param name="Difference">The first record that differs or is damaged, and how; null if none does.</param>
internal sealed record JournalAudit(long Commands, string? Difference)
{
    public bool IsIdentical => Difference is null;

    /// <summary>It changes nothing, so the engine may be running.</summary>
    public static JournalAudit Run(string journalFolder) => Run(new JournalFolder(journalFolder));

    /// <inheritdoc cref="Run(string)"/>
    public static JournalAudit Run(JournalFolder folder)
    {
        using var reader = JournalReader.Open(folder);
        var matcher = new Matcher();
        var clock = new AuctionClockCheck(matcher);
        long commands = 0;
        try
        {
            if (reader.Segment != JournalFormat.FirstSequence)
                SnapshotFile.Load(folder, reader.Segment, matcher.Persist);
            for (; reader.TryRead(out var record); commands++)
            {
                if ((clock.Check(record) ?? Replayer.Apply(matcher, record)) is { } difference)
                    return new JournalAudit(commands, Replayer.Locate(reader, record, difference));
            }

            return new JournalAudit(commands, null);
        }
        catch (BadInputException damage)
        {
            return new JournalAudit(commands, damage.Message);
        }
    }
}
