using System.Runtime.InteropServices;
using Gavel.Engine;
using Gavel.Matching.Tests.Model;
using Gavel.Venue;

namespace Gavel.Matching.Tests.Fuzzing;

public sealed class FileFuzzTests : IDisposable
{
    private const int Records = 200;

    private readonly TempFolder _temp = new();

    private JournalFolder Folder => new(_temp.Path);

    public void Dispose() => _temp.Dispose();

    [Fact]
    public void A_damaged_journal_is_refused_or_cut_off_behind_what_was_synced() => Recording.Fuzzes(
        usualCases: 100, (random, recording) =>
        {
            var sound = JournalOf(recording, damage: (_, bytes) => bytes);
            var synced = random.OneOf(0, Records, random.Next(Records));
            var damaged = random.Damage(sound);
            var whole = WholeRecords(sound, sound.AsSpan().CommonPrefixLength(damaged));

            var audit = Replay(damaged, synced);

            Assert.Equal((whole, whole >= synced), (audit.Commands, audit.IsIdentical));
        });

    [Fact]
    public void A_wrong_record_with_a_right_checksum_replays_or_is_named() => Recording.Fuzzes(
        usualCases: 100, mostMebibytes: 300, play: (random, recording) =>
        {
            var victim = random.Next(2 * Records);

            var audit = Replay(JournalOf(recording, (part, bytes) => part == victim ? random.Damage(bytes) : bytes), Records);

            Assert.InRange(audit.Commands, victim / 2, Records);
            if (!audit.IsIdentical)
                Assert.Contains($"record {audit.Commands + 1} ", audit.Difference, StringComparison.Ordinal);
        });

    [Fact]
    public void Nothing_is_loaded_from_a_damaged_snapshot_file()
    {
        var (archive, matcher) = (new Archive(), new Matcher());
        foreach (var command in Cast.SetUp())
            matcher.Handle(command, 0, 0);
        matcher.Persist(archive);
        SnapshotFile.Write(Folder, unit: 1, next: 5, archive);
        var sound = File.ReadAllBytes(Folder.SnapshotPath(5));

        Fuzz.Run(usualCases: 200, random =>
        {
            var (damaged, isLoaded) = (random.Damage(sound), false);
            Overwrite(Folder.SnapshotPath(5), damaged);

            var fault = Record.Exception(() => SnapshotFile.Load(Folder, next: 5, _ => isLoaded = true));

            Assert.Equal(damaged.SequenceEqual(sound), isLoaded);
            Assert.True(isLoaded || fault is BadInputException, $"{fault}");
        });
    }

    /// <param name="damage">Is given each command and each list of events, numbered together.</param>
    private static byte[] JournalOf(Recording recording, Func<int, byte[], byte[]> damage)
    {
        var batch = new RecordBatch();
        foreach (var (i, (command, events, receivedNs, nowNs)) in recording.Commands.Take(Records).Index())
            batch.Add(new Arrival(damage(2 * i, command), receivedNs, receivedNs, source: 0), nowNs, damage((2 * i) + 1, events));
        batch.Seal(previousSequence: 0);
        return [.. MemoryMarshal.AsBytes([FileHeader.For(FileKind.Journal, unit: 1, firstSequence: 1)]), .. batch.Bytes];
    }

    private static long WholeRecords(byte[] journal, int withinBytes)
    {
        var (count, end) = (0, FileHeader.Size);
        while (end < journal.Length && (end += new JournalRecord(journal.AsSpan(end)).Length) <= withinBytes)
            count++;
        return count;
    }

    // Writing over a file would make some file systems sync it.
    private static void Overwrite(string path, ReadOnlySpan<byte> bytes)
    {
        File.Delete(path);
        File.WriteAllBytes(path, bytes);
    }

    private JournalAudit Replay(byte[] journal, long synced)
    {
        Overwrite(Folder.SegmentPath(1), journal);
        Overwrite(Folder.SyncedPath, MemoryMarshal.AsBytes([SyncedMark.At(synced)]));
        return JournalAudit.Run(Folder);
    }
}
