using System.Runtime.CompilerServices;
using Gavel.Samples;

namespace Gavel.Protocol.Tests.Sbe;

public class BlockTests
{
    private static readonly Primitives SomePrimitives = new()
    {
        Letter = (byte)'x',
        I8 = -2,
        I16 = -300,
        I32 = -70_000,
        I64 = -5_000_000_000,
        U8 = 200,
        U16 = 60_000,
        U32 = 4_000_000_000,
        U64 = 0xF102030405060708,
        F32 = 1.5f,
        F64 = -2.25,
    };

    [Fact]
    public void Primitives_lie_in_order_without_padding()
    {
        Assert.Equal(ReferenceBytes.Primitives, Encode.Message(SomePrimitives));
        Assert.Equal(SomePrimitives, SbeReader.Read<Primitives>(ReferenceBytes.Primitives));
    }

    [Fact]
    public void Optional_fields_start_null_however_the_message_is_made()
    {
        Assert.Equal(ReferenceBytes.Optionals, Encode.With((ref writer) => writer.Write<Optionals>()));
        Assert.Equal(ReferenceBytes.Optionals, Encode.Message(new Optionals()));
    }

    [Fact]
    public void An_optional_field_says_whether_it_has_a_value()
    {
        static bool[] Present(Optionals m) =>
        [
            m.HasLetter, m.HasI8, m.HasI64, m.HasU16, m.HasU64, m.HasF32, m.HasF64, m.HasAge, m.HasDirection, m.HasTier,
            m.Cost.HasMantissa,
        ];

        Assert.All(Present(SbeReader.Read<Optionals>(ReferenceBytes.Optionals)), Assert.False);
        Assert.All(Present(default(Optionals) with { Letter = 1, Tier = Tier.Low }), Assert.True);
    }

    [Fact]
    public void Composites_arrays_sets_offsets_and_reserved_space_are_laid_out_as_the_reference_does()
    {
        var shapes = new Shapes
        {
            Grade = Grade.Poor,
            Options = Options.Tenth | Options.Last,
            Parcel = new Parcel
            {
                Cost = new Money { Mantissa = 1234 },
                Shade = Shade.Dark,
                Marks = Marks.Fragile,
                Label = ParcelLabel.From("ab"),
                Extent = new Extent { Width = 5 },
            },
            Sizes = Triple.From([1, -2, 3]),
            Name = LongName.From("fifteen letters"),
            Tier = Tier.High,
        };

        Assert.Equal(ReferenceBytes.Shapes, Encode.Message(shapes));
        Assert.Equal(shapes, SbeReader.Read<Shapes>(ReferenceBytes.Shapes));
        Assert.Equal(60, Unsafe.SizeOf<Shapes>());
    }

    [Fact]
    public void Constants_are_known_without_being_sent() =>
        Assert.Equal(("GAVL", 100, Direction.Sell, -2), (Shapes.Venue, (int)Shapes.Lot, Shapes.Always, (int)Money.Exponent));

    [Fact]
    public void A_message_with_no_fields_is_only_a_header()
    {
        Assert.Equal(ReferenceBytes.Nothing, Encode.With((ref writer) => writer.Write<Nothing>() = default));
        Assert.Equal(ReferenceBytes.Nothing, Encode.Message(new Nothing()));

        var reader = new SbeReader(ReferenceBytes.Nothing);
        reader.Read<Nothing>();
        Assert.Equal(8, reader.Position);
    }

    [Fact]
    public void An_enum_is_described_by_its_description_or_else_its_name() =>
        Assert.Equal(("Buy", "To \"sell\""), (Direction.Buy.Describe(), Direction.Sell.Describe()));

    [Fact]
    public void Reading_one_message_as_another_is_refused()
    {
        var error = Assert.Throws<InvalidDataException>(() => SbeReader.Read<Primitives>(ReferenceBytes.Optionals));
        Assert.Equal("Template 2 of schema 9 is not Primitives.", error.Message);
    }

    [Fact]
    public void Nothing_is_read_or_written_past_the_end()
    {
        var oneShort = ReferenceBytes.Primitives[..^1];
        Assert.Throws<ArgumentOutOfRangeException>(() => SbeReader.Read<Primitives>(oneShort));
        Assert.Throws<ArgumentOutOfRangeException>(() => new SbeWriter(oneShort).Write(SomePrimitives));
    }
}
