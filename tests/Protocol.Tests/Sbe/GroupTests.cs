using Gavel.Samples;
using Branch = Gavel.Samples.Tree.BranchesEntry;
using Twig = Gavel.Samples.Tree.BranchesEntry.TwigsEntry;

namespace Gavel.Protocol.Tests.Sbe;

public class GroupTests
{
    [Fact]
    public void A_message_is_header_block_groups_and_data()
    {
        var bytes = Encode.With((ref writer) =>
        {
            writer.Write(new Spread { Side = Direction.Sell, Price = 258, Sym = Ticker.From("AB") });
            var legs = writer.WriteEntries<Spread.LegsEntry>(2);
            (legs[0].Ratio, legs[1].Ratio) = (1, -1);
            writer.WriteData<Spread.NoteData>("hi"u8);
        });

        byte[] expected =
        [
            17, 0, 7, 0, 9, 0, 1, 0, // Block length, template, schema, version.
            2, 2, 1, 0, 0, 0, 0, 0, 0, 0x41, 0x42, 0, 0, 0xFF, 0xFF, 0xFF, 0xFF,
            2, 0, 2, 0, 1, 0, 0xFF, 0xFF,
            2, 0, 0x68, 0x69,
        ];
        Assert.Equal(expected, bytes);
        Assert.Equal(ReferenceBytes.Spread, bytes);
    }

    [Fact]
    public void Nested_groups_and_every_kind_of_length_are_written_as_the_reference_does() =>
        Assert.Equal(ReferenceBytes.Tree, Encode.With(WriteTree));

    [Fact]
    public void Nested_groups_and_every_kind_of_length_are_read_back()
    {
        var reader = new SbeReader(ReferenceBytes.Tree);
        Assert.Equal(9, reader.Read<Tree>().Height);
        Assert.Equal(2, reader.ReadGroup<Branch>());

        Assert.Equal(30, reader.ReadEntry<Branch>().Angle);
        Assert.Equal(2, reader.ReadGroup<Twig>());
        Assert.Equal(new Twig { Grade = Grade.Good, Age = 1 }, reader.ReadEntry<Twig>());
        Assert.Equal(new Twig { Grade = Grade.Poor, Age = Twig.AgeNull }, reader.ReadEntry<Twig>());
        Assert.Equal([0xAA], reader.ReadData<Branch.TagData>().ToArray());

        Assert.Equal(-45, reader.ReadEntry<Branch>().Angle);
        Assert.Equal(0, reader.ReadGroup<Twig>());
        Assert.True(reader.ReadData<Branch.TagData>().IsEmpty);

        Assert.Equal(1, reader.ReadGroup<Tree.RootsEntry>());
        Assert.Equal(500, reader.ReadEntry<Tree.RootsEntry>().Depth);
        Assert.Equal("oak"u8, reader.ReadData<Tree.NoteData>());
        Assert.Equal([1, 2], reader.ReadData<Tree.PictureData>().ToArray());
        Assert.Equal(ReferenceBytes.Tree.Length, reader.Position);
    }

    [Fact]
    public void A_count_or_a_length_beyond_its_type_is_refused()
    {
        var room = new byte[1000];
        Assert.Throws<ArgumentOutOfRangeException>(() => new SbeWriter(room).WriteGroup<Twig>(4));
        Assert.Throws<ArgumentOutOfRangeException>(() => new SbeWriter(room).WriteGroup<Twig>(-1));
        Assert.Throws<ArgumentOutOfRangeException>(() => new SbeWriter(room).WriteGroup<Tree.RootsEntry>(255));
        Assert.Throws<ArgumentOutOfRangeException>(() => new SbeWriter(room).WriteData<Branch.TagData>(new byte[255]));
    }

    [Fact]
    public void Entries_with_groups_of_their_own_cannot_be_written_as_one_span() =>
        Assert.Throws<InvalidOperationException>(() => new SbeWriter(new byte[100]).WriteEntries<Branch>(1));

    [Fact]
    public void Writing_checking_and_reading_allocate_nothing()
    {
        var bytes = new byte[100];
        RoundTrip(bytes);

        var before = GC.GetAllocatedBytesForCurrentThread();
        var isRight = RoundTrip(bytes);
        Assert.Equal((0, true), (GC.GetAllocatedBytesForCurrentThread() - before, isRight));

        static bool RoundTrip(byte[] bytes)
        {
            var writer = new SbeWriter(bytes);
            WriteTree(ref writer);
            var reader = new SbeReader(writer.Written);
            return Samples.Schema.IsWellFormed(writer.Written)
                && reader.Read<Tree>().Height == 9
                && reader.ReadGroup<Branch>() == 2
                && reader.ReadEntry<Branch>().Angle == 30;
        }
    }

    private static void WriteTree(ref SbeWriter writer)
    {
        writer.Write<Tree>().Height = 9;
        writer.WriteGroup<Branch>(2);

        writer.WriteEntry<Branch>().Angle = 30;
        var twigs = writer.WriteEntries<Twig>(2);
        twigs[0] = new Twig { Grade = Grade.Good, Age = 1 };
        twigs[1].Grade = Grade.Poor;
        writer.WriteData<Branch.TagData>([0xAA]);

        writer.WriteEntry<Branch>().Angle = -45;
        writer.WriteGroup<Twig>(0);
        writer.WriteData<Branch.TagData>([]);

        writer.WriteEntries<Tree.RootsEntry>(1)[0].Depth = 500;
        writer.WriteData<Tree.NoteData>("oak"u8);
        writer.WriteData<Tree.PictureData>([1, 2]);
    }
}
