using New = Gavel.Samples.V2;
using Old = Gavel.Samples.V0;

namespace Gavel.Protocol.Tests.Sbe;

public class VersionTests
{
    [Fact]
    public void The_first_version_is_written_as_the_reference_does() =>
        Assert.Equal(ReferenceBytes.BasketV0, Encode.With((ref writer) =>
        {
            writer.Write<Old.Basket>().Owner = 42;
            var items = writer.WriteEntries<Old.Basket.ItemsEntry>(2);
            (items[0].Units, items[1].Units) = (3, 4);
        }));

    [Fact]
    public void The_last_version_is_written_as_the_reference_does() =>
        Assert.Equal(ReferenceBytes.BasketV2, Encode.With((ref writer) =>
        {
            writer.Write(new New.Basket { Owner = 42, Budget = 10, Urgency = New.Urgency.High });
            var items = writer.WriteEntries<New.Basket.ItemsEntry>(2);
            items[0] = new() { Units = 3, Weight = 30 };
            items[1] = new() { Units = 4, Weight = 40 };
            writer.WriteEntries<New.Basket.CouponsEntry>(1)[0].Code = 8;
            writer.WriteData<New.Basket.NoteData>("hi"u8);
        }));

    // Version 0 reserved the two bytes that the budget now takes. Their zeros are not a budget of zero.
    [Theory]
    [InlineData(0, "owner 42, budget none, urgency none, items 3 none, 4 none, 0 coupons, note of 0")]
    [InlineData(1, "owner 42, budget 10, urgency none, items 3 30, 4 40, 0 coupons, note of 0")]
    [InlineData(2, "owner 42, budget 10, urgency High, items 3 30, 4 40, 1 coupons, note of 2")]
    public void A_new_reader_finds_null_or_empty_what_an_old_writer_lacked(int version, string expected)
    {
        var bytes = BasketAt(version);
        Assert.True(New.Schema.IsWellFormed(bytes));

        var reader = new SbeReader(bytes);
        var basket = reader.Read<New.Basket>();
        var items = new New.Basket.ItemsEntry[reader.ReadGroup<New.Basket.ItemsEntry>()];
        foreach (ref var item in items.AsSpan())
            item = reader.ReadEntry<New.Basket.ItemsEntry>();
        var coupons = reader.ReadGroup<New.Basket.CouponsEntry>();
        for (var i = 0; i < coupons; i++)
            Assert.Equal(8, reader.ReadEntry<New.Basket.CouponsEntry>().Code);
        var note = reader.ReadData<New.Basket.NoteData>();

        Assert.Equal(bytes.Length, reader.Position);
        Assert.Equal(
            expected,
            $"owner {basket.Owner}, budget {Show(basket.HasBudget, basket.Budget)}, "
            + $"urgency {Show(basket.HasUrgency, basket.Urgency)}, "
            + $"items {string.Join(", ", items.Select(item => $"{item.Units} {Show(item.HasWeight, item.Weight)}"))}, "
            + $"{coupons} coupons, note of {note.Length}");
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void An_old_reader_steps_over_what_a_new_writer_added(int version)
    {
        Assert.True(Old.Schema.IsWellFormed(BasketAt(version)));

        var reader = new SbeReader(BasketAt(version));
        Assert.Equal(42, reader.Read<Old.Basket>().Owner);
        Assert.Equal(2, reader.ReadGroup<Old.Basket.ItemsEntry>());
        Assert.Equal(3, reader.ReadEntry<Old.Basket.ItemsEntry>().Units);
        Assert.Equal(4, reader.ReadEntry<Old.Basket.ItemsEntry>().Units);
    }

    [Fact]
    public void A_view_is_the_bytes_themselves_at_the_current_version_and_a_conversion_of_older_ones()
    {
        var bytes = ReferenceBytes.BasketV2;
        ref readonly var current = ref SbeReader.View<New.Basket>(bytes);
        ref readonly var old = ref SbeReader.View<New.Basket>(ReferenceBytes.BasketV0);
        bytes[SbeHeader.Length]++;

        Assert.Equal((43, true), (current.Owner, current.HasBudget));
        Assert.Equal((42, false), (old.Owner, old.HasBudget));
    }

    [Fact]
    public void Old_bytes_that_claim_a_newer_version_are_malformed()
    {
        var bytes = ReferenceBytes.BasketV0;
        bytes[6] = 1;
        Assert.False(New.Schema.IsWellFormed(bytes));
    }

    private static string Show(bool hasValue, object value) => hasValue ? $"{value}" : "none";

    private static byte[] BasketAt(int version) =>
        new[] { ReferenceBytes.BasketV0, ReferenceBytes.BasketV1, ReferenceBytes.BasketV2 }[version];
}
