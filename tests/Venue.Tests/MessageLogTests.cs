using Gavel.Protocol;

namespace Gavel.Venue.Tests;

public class MessageLogTests
{
    // With its prefix a message of 1,014 bytes takes a sixteenth of a block.
    [Theory]
    [InlineData(64, 0)]
    [InlineData(65, 16)]
    [InlineData(80, 16)]
    [InlineData(81, 32)]
    public void A_full_log_gives_up_its_oldest_block(int added, int dropped)
    {
        var log = new MessageLog(4 * MessageLog.BlockLength);
        for (var i = 0; i < added; i++)
            log.Add(new byte[1014], tag: i);

        Assert.Equal((dropped, added), (log.Dropped, log.Last));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Whatever_is_added_dropped_and_saved_a_reader_gets_each_message_that_is_kept(int seed)
    {
        const int Limit = 4 * MessageLog.BlockLength;
        var (random, all) = (new Random(seed), new List<byte[]>());
        var (log, restored) = (new MessageLog(Limit), new MessageLog(Limit));
        var reader = log.After(0);
        for (var step = 0; step < 5000; step++)
        {
            var (choice, number) = (random.Next(100), random.NextInt64(log.Dropped, log.Last + 1));
            if (choice < 60)
            {
                all.Add(random.GetItems<byte>([1, 2, 3], random.Next(3000)));
                Array.ForEach([log, restored], one => one.Add(all[^1], tag: all.Count));
            }
            else if (choice < 62)
            {
                Array.ForEach([log, restored], one => one.DropThrough(number));
            }
            else if (choice < 64)
            {
                restored = SaveAndLoad(restored, new MessageLog(Limit));
            }

            Assert.Equal((log.Dropped, all.Count), (restored.Dropped, restored.Last));
            reader = reader.Last < log.Dropped ? log.After(log.Dropped) : reader;
            Check(log, ref reader);
            var sought = restored.After(Math.Max(number, log.Dropped));
            Check(restored, ref sought);
        }

        void Check(MessageLog one, ref MessageLog.Cursor cursor)
        {
            if (cursor.Last == one.Last)
                return;
            var expected = (int)cursor.Last;
            Assert.True(one.Read(ref cursor, out var tag).SequenceEqual(all[expected]));
            Assert.Equal(expected + 1, tag);
        }
    }

    private static MessageLog SaveAndLoad(MessageLog saved, MessageLog loaded)
    {
        var archive = new Archive();
        saved.Persist(archive);
        using var bytes = new MemoryStream(archive.Saved.Single().ToArray());
        loaded.Persist(new Archive(bytes, Archive.CurrentVersion));
        return loaded;
    }
}
