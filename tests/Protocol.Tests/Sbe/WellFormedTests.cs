using CsCheck;
using Gavel.Samples;
using Branch = Gavel.Samples.Tree.BranchesEntry;

namespace Gavel.Protocol.Tests.Sbe;

public class WellFormedTests
{
    private static readonly byte[][] Valid =
    [
        ReferenceBytes.Primitives, ReferenceBytes.Optionals, ReferenceBytes.Shapes, ReferenceBytes.Tree, ReferenceBytes.Nothing,
        ReferenceBytes.Spread,
    ];

    [Fact]
    public void A_whole_message_is_well_formed_and_no_shorter_or_longer_one_is() => Assert.All(Valid, bytes =>
    {
        Assert.True(Samples.Schema.IsWellFormed(bytes));
        Assert.False(Samples.Schema.IsWellFormed([.. bytes, 0]));
        for (var length = 0; length < bytes.Length; length++)
            Assert.False(Samples.Schema.IsWellFormed(bytes.AsSpan(0, length)));
    });

    [Theory]
    [InlineData(0, 59, "a block shorter than the bytes")]
    [InlineData(0, 61, "a block longer than the bytes")]
    [InlineData(2, 6, "an unknown template")]
    [InlineData(4, 10, "another schema")]
    [InlineData(8, 'X', "an undeclared enum value")]
    [InlineData(8, 0, "null in a required enum")]
    [InlineData(28, 3, "an undeclared value inside a composite")]
    [InlineData(58, 4, "an undeclared value in the high byte of a wide enum")]
    public void One_wrong_byte_in_a_block_is_found(int offset, int value, string fault)
    {
        var bytes = ReferenceBytes.Shapes;
        bytes[offset] = (byte)value;
        Assert.False(Samples.Schema.IsWellFormed(bytes), fault);
    }

    [Theory]
    [InlineData(9, 3, "entries shorter than their fields")]
    [InlineData(12, 1, "more entries than there are")]
    [InlineData(23, 'X', "an undeclared enum value in a nested entry")]
    [InlineData(25, 200, "data longer than the bytes")]
    [InlineData(54, 0xFF, "a length that is negative as an int")]
    public void One_wrong_byte_in_a_group_or_data_is_found(int offset, int value, string fault)
    {
        var bytes = ReferenceBytes.Tree;
        bytes[offset] = (byte)value;
        Assert.False(Samples.Schema.IsWellFormed(bytes), fault);
    }

    [Fact]
    public void Whatever_damaged_bytes_pass_can_be_read_to_their_end()
    {
        var original = ReferenceBytes.Tree;
        var edit = Gen.Select(Gen.Int[0, original.Length - 1], Gen.OneOf(Gen.Byte[0, 8], Gen.Byte));
        var passed = 0;
        edit.Array[1, 4].Sample(iter: 50_000, threads: 1, assert: edits =>
        {
            var bytes = original.ToArray();
            foreach (var (offset, value) in edits)
                bytes[offset] = value;
            if (!Samples.Schema.IsWellFormed(bytes) || Samples.Schema.TemplateOf(bytes) != Samples.Template.Tree)
                return;

            passed++;
            var end = ReadTree(bytes);
            Assert.True(end == bytes.Length || SbeHeader.Read(bytes).Version > Samples.Schema.Version);
        });
        Assert.InRange(passed, 1000, 49_000);
    }

    [Fact]
    public void Noise_behind_a_header_of_the_real_schema_never_throws_and_passes_only_if_the_block_is_there() =>
        Gen.Select(Gen.Enum<Template>(), Gen.Byte[0, 100], Gen.Byte[0, 2], Gen.OneOf(Gen.Byte[0, 1], Gen.Byte).Array[0, 120])
            .Sample(iter: 20_000, threads: 1, predicate: (template, blockLength, version, body) =>
            {
                var (id, schema) = (BitConverter.GetBytes((ushort)template), BitConverter.GetBytes(Schema.Id));
                byte[] bytes = [blockLength, 0, .. id, .. schema, version, 0, .. body];
                return !Schema.IsWellFormed(bytes) || body.Length >= blockLength;
            });

    private static int ReadTree(byte[] bytes)
    {
        var reader = new SbeReader(bytes);
        reader.Read<Tree>();
        for (var branches = reader.ReadGroup<Branch>(); branches > 0; branches--)
        {
            reader.ReadEntry<Branch>();
            for (var twigs = reader.ReadGroup<Branch.TwigsEntry>(); twigs > 0; twigs--)
                Assert.True(Enum.IsDefined(reader.ReadEntry<Branch.TwigsEntry>().Grade));
            reader.ReadData<Branch.TagData>();
        }

        for (var roots = reader.ReadGroup<Tree.RootsEntry>(); roots > 0; roots--)
            reader.ReadEntry<Tree.RootsEntry>();
        reader.ReadData<Tree.NoteData>();
        reader.ReadData<Tree.PictureData>();
        return reader.Position;
    }
}
