using System.Runtime.InteropServices;
using Gavel.Matching;
using Gavel.Venue;

namespace Gavel.Engine.Tests;

/// <summary>
/// The journal here has a 24-byte header and three records of 1,000 bytes: at 24, 1024 and 2024. None is synced until a test
/// says so.
/// </summary>
public sealed class JournalFileTests : IDisposable
{
    private const int EventsLength = 1000 - RecordHeader.Size - 4;

    private readonly TempFolder _folder = new();
    private readonly JournalFolder _journal;
    private readonly string _path;

    public JournalFileTests()
    {
        _journal = new JournalFolder(new FaultyDisk(), _folder.Path);
        _path = _journal.SegmentPath(1);
        Append(1, 2, 3);
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_record_is_read_back_with_all_that_it_was_given()
    {
        using var reader = JournalReader.Open(_folder.Path);

        Assert.True(reader.TryRead(out var record));

        Assert.Equal((7, 1, 5), (reader.Unit, record.Sequence, record.Source));
        Assert.Equal((20, 10, 30), (record.ReceivedNs, record.RawStampNs, record.HandledNs));
        Assert.Equal([1, 2, 3, 4], record.Command.ToArray());
        Assert.Equal(Enumerable.Repeat((byte)1, EventsLength), record.Events.ToArray());
    }

    [Fact]
    public void A_record_may_be_many_megabytes()
    {
        AppendRecords(eventsLength: 20_000_000, 4);
        Append(5);

        Assert.Equal([1, 2, 3, 4, 5], Marks());
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(10, 0)]
    [InlineData(24, 0)]
    [InlineData(2025, 2)]
    [InlineData(2024 + RecordHeader.Size, 2)]
    [InlineData(3023, 2)]
    public void A_tail_that_was_cut_short_is_dropped_and_written_over(int length, int wholeRecords)
    {
        Edit(bytes => bytes[..length]);

        Append(9);

        Assert.Equal([.. Enumerable.Range(1, wholeRecords), 9], Marks());
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(2024, 2)]
    [InlineData(2048, 2)]
    [InlineData(2560, 2)]
    [InlineData(3024, 3)]
    public void A_tail_of_sectors_that_never_reached_the_disk_is_dropped_and_written_over(int zerosFrom, int wholeRecords)
    {
        Edit(bytes => [.. bytes[..zerosFrom], .. new byte[8192 - zerosFrom]]);

        Append(9);

        Assert.Equal([.. Enumerable.Range(1, wholeRecords), 9], Marks());
        Assert.Equal(24 + (1000 * (wholeRecords + 1)), new FileInfo(_path).Length);
    }

    [Theory]
    [InlineData(6, "offset 0: the file's header fails its checksum")]
    [InlineData(8, "offset 0: it does not begin as a journal does")]
    [InlineData(1024 + 10, "offset 1024: a record's header fails its checksum")]
    [InlineData(1500, "offset 1024: record 2 fails its checksum")]
    [InlineData(3000, "offset 2024: record 3 fails its checksum")]
    public void A_changed_byte_is_refused_with_the_file_and_the_offset(int position, string expected)
    {
        Sync();
        Flip(position);

        Assert.Equal($"{_path} is damaged at {expected}.", Assert.Throws<BadInputException>(Marks).Message);
    }

    [Fact]
    public void A_hole_with_records_behind_it_is_refused()
    {
        Sync();
        Edit(bytes => [.. bytes[..1024], .. new byte[1000], .. bytes[2024..]]);

        Assert.Contains("offset 1024", Assert.Throws<BadInputException>(Marks).Message);
    }

    [Fact]
    public void A_missing_record_is_refused()
    {
        Sync();
        Edit(bytes => [.. bytes[..1024], .. bytes[2024..]]);

        Assert.Contains("record 3 stands where record 2 should", Assert.Throws<BadInputException>(Marks).Message);
    }

    [Fact]
    public void A_later_format_is_refused_by_name()
    {
        var header = MemoryMarshal.AsBytes([FileHeader.For(FileKind.Journal with { Version = 2 }, unit: 7, 1)]).ToArray();
        Edit(bytes => [.. header, .. bytes[24..]]);

        Assert.Contains("has format 2; this Gavel reads up to 1", Assert.Throws<BadInputException>(Marks).Message);
    }

    [Fact]
    public void A_reader_follows_a_journal_past_a_torn_tail_and_a_restart()
    {
        Edit(bytes => bytes[..2500]);
        using var reader = JournalReader.Open(_folder.Path);
        Assert.Equal([1, 2], MarksFrom(reader));

        Append(8, 9);

        Assert.Equal([8, 9], MarksFrom(reader));
    }

    [Fact]
    public void Damage_behind_the_synced_position_is_cut_off_with_all_that_follows_it()
    {
        Sync();
        Write(writer =>
        {
            Add(writer, EventsLength, 4, 5, 6);
            writer.BeginSegment();
            Add(writer, EventsLength, 7);
        });
        Flip(4500);

        Append(9);

        Assert.Equal([1, 2, 3, 4, 9], Marks());
        Assert.Equal([1], _journal.Segments());
    }

    [Theory]
    [InlineData(2024)]
    [InlineData(3023)]
    public void A_journal_that_ends_before_its_synced_position_is_refused(int length)
    {
        Sync();
        Edit(bytes => bytes[..length]);

        Assert.Equal(
            $"{_path} is damaged at offset 2024: the journal ends before record 3, though it was synced up to record 3.",
            Assert.Throws<BadInputException>(Marks).Message);
    }

    [Fact]
    public void Without_its_mark_no_damage_is_taken_for_a_torn_tail()
    {
        File.Delete(_journal.SyncedPath);
        Flip(1500);

        Assert.Contains("offset 1024", Assert.Throws<BadInputException>(Marks).Message);
    }

    [Fact]
    public void A_reader_follows_a_journal_into_each_new_segment()
    {
        using var reader = JournalReader.Open(_folder.Path);
        Assert.Equal([1, 2, 3], MarksFrom(reader));

        Write(writer => writer.BeginSegment());
        Assert.Empty(MarksFrom(reader));
        Append(4);

        Assert.Equal([4], MarksFrom(reader));
        Assert.Equal([1, 4], _journal.Segments());
    }

    private static void Add(JournalWriter writer, int eventsLength, params byte[] marks)
    {
        var batch = new RecordBatch();
        foreach (var mark in marks)
        {
            var events = new byte[eventsLength];
            events.AsSpan().Fill(mark);
            batch.Add(new Arrival([1, 2, 3, 4], receivedNs: 20, rawStampNs: 10, source: 5), handledNs: 30, events);
        }

        var last = batch.Seal(writer.LastSequence);
        writer.Append(batch.Bytes, last);
    }

    private static List<int> MarksFrom(JournalReader reader)
    {
        var marks = new List<int>();
        while (reader.TryRead(out var record))
            marks.Add(record.Events[^1]);
        return marks;
    }

    private List<int> Marks()
    {
        using var reader = JournalReader.Open(_folder.Path);
        return MarksFrom(reader);
    }

    private void Edit(Func<byte[], byte[]> edit) => File.WriteAllBytes(_path, edit(File.ReadAllBytes(_path)));

    private void Append(params byte[] marks) => AppendRecords(EventsLength, marks);

    private void Flip(int position) =>
        Edit(bytes => [.. bytes[..position], (byte)(bytes[position] ^ 0x40), .. bytes[(position + 1)..]]);

    private void Sync() => Write(writer => writer.Sync());

    /// <summary>Adds a record for each mark, with events made of that byte.</summary>
    private void AppendRecords(int eventsLength, params byte[] marks) => Write(writer => Add(writer, eventsLength, marks));

    /// <summary>Opens the journal as a restart does, which syncs what it finds.</summary>
    private void Write(Action<JournalWriter> write)
    {
        using var reader = new JournalReader(_journal, segment: 1);
        MarksFrom(reader);
        using var writer = new JournalWriter(_journal, unit: 7, reader);
        write(writer);
    }
}
