using Gavel.Gateway.Fix;
using Gavel.Protocol.Fix;
using Gavel.Venue;

namespace Gavel.Gateway.Tests;

public sealed class SessionStoreTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private string NewestFile => Directory.GetFiles(_folder.Path).Max()!;

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_full_ledger_forgets_its_quietest_order_but_never_an_inverted_one()
    {
        var ledger = new Ledger(BinaryWriter.Null);
        ledger.Keep(new Ticket { OrderId = 1, IsInverted = true, Tags = { [Tag.ClOrdID] = "turned" } });
        for (var id = 2; id <= Ledger.MaxOrders + 2; id++)
            ledger.Keep(new Ticket { OrderId = id });

        Assert.NotNull(ledger.FindInverted("turned"));
        Assert.Null(ledger.FindOrder(2));
        Assert.NotNull(ledger.FindOrder(3));
    }

    [Fact]
    public void Wherever_a_record_is_cut_short_none_of_it_is_kept()
    {
        long before;
        using (var store = new SessionStore(_folder.Path))
        {
            Fill(store, 1);
            before = new FileInfo(NewestFile).Length;
            Fill(store, 2);
        }

        var bytes = File.ReadAllBytes(NewestFile);
        for (var length = (int)before; length < bytes.Length; length++)
        {
            File.WriteAllBytes(NewestFile, bytes[..length]);
            using var store = new SessionStore(_folder.Path);
            Assert.Equal((2ul, 1L, 1L), (store.NextSenderMsgSeqNum, store.PositionIn(1).Last, store.Ledger.FindOrder(7)!.Filled));
            Assert.Equal([(1ul, TextOf(1))], store.SentFrom(1));
        }
    }

    [Fact]
    public void A_damaged_record_is_refused_by_name()
    {
        using (var store = new SessionStore(_folder.Path))
            Fill(store, 1);
        var bytes = File.ReadAllBytes(NewestFile);
        bytes[15] ^= 1;
        File.WriteAllBytes(NewestFile, bytes);

        var refusal = Assert.Throws<BadInputException>(() => new SessionStore(_folder.Path));
        Assert.StartsWith($"{NewestFile}: the record at byte 0 is damaged", refusal.Message);
    }

    [Fact]
    public void Old_files_go_with_their_messages_and_nothing_else()
    {
        using (var store = new SessionStore(_folder.Path, fileLength: 1000))
        {
            store.Ledger.Keep(new Ticket { OrderId = 8, Tags = { [Tag.Account] = "old" } });
            for (var i = 1u; i <= 100; i++)
                Fill(store, i);
        }

        using var reopened = new SessionStore(_folder.Path, fileLength: 1000);
        Assert.Equal(SessionStore.MaxFiles, Directory.GetFiles(_folder.Path).Length);
        Assert.Equal(("old", 100L), (reopened.Ledger.FindOrder(8)!.Tags[Tag.Account], reopened.PositionIn(1).Last));

        var kept = reopened.SentFrom(1).ToList();
        Assert.InRange(kept.Count, 10, 50);
        Assert.Equal(Enumerable.Range(101 - kept.Count, kept.Count).Select(i => ((ulong)i, TextOf((uint)i))), kept);
    }

    private static string TextOf(uint number) => FixText.Framed(FixDictionary.Fix42, $"35=8 34={number}");

    private static void Fill(SessionStore store, uint number)
    {
        store.NoteReply(unit: 1, number);
        store.Ledger.Keep(new Ticket { OrderId = 7, Filled = number });
        store.Set(number, TextOf(number));
        store.IncrNextSenderMsgSeqNum();
        store.Commit();
    }
}
