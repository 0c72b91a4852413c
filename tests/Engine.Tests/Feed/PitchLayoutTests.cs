using Gavel.Protocol;
using Gavel.Protocol.Pitch;

namespace Gavel.Engine.Tests;

/// <summary>The layouts against the worked examples of Cboe's specifications, and against packets of the real feed.</summary>
public sealed class PitchLayoutTests
{
    private const uint ExampleOffset = 447_000;
    private const long ExampleAuction = 0x0B1D568F775B4005;

    [Fact]
    public void A_time_reference_is_written_as_in_the_specification() => AssertExample("auction TimeReference",
        new TimeReference { MidnightReference = 1_614_056_400, Time = 57_600, TradeDate = 20210223 });

    [Fact]
    public void A_time_is_written_as_in_the_specification() =>
        AssertExample("auction Time", new Time { Seconds = 34_200, EpochTime = 1_614_090_600 });

    [Fact]
    public void An_auction_cancel_is_written_as_in_the_specification() =>
        AssertExample("depth AuctionCancel", new AuctionCancel { TimeOffset = ExampleOffset, AuctionId = ExampleAuction });

    [Fact]
    public void An_auction_trade_is_written_as_in_the_specification() => AssertExample("auction AuctionTrade", new AuctionTrade
    {
        TimeOffset = ExampleOffset,
        AuctionId = ExampleAuction,
        ExecutionId = 0xBBE0462B34,
        Price = Price.Dollars(102.50m),
        Contracts = 100,
    });

    [Fact]
    public void An_auction_notification_is_written_as_in_the_specification()
    {
        var notice = new AuctionNotification
        {
            TimeOffset = ExampleOffset,
            AuctionId = ExampleAuction,
            AuctionType = PitchCodes.Of(AuctionType.Sum),
            Side = PitchCodes.Of(Side.Buy),
            Price = Price.Dollars(102.50m),
            Contracts = 100,
            CustomerIndicator = PitchCodes.Customer,
            AuctionEndOffset = 947_000,
        };
        PitchText.Write("00mEVO"u8, notice.Symbol);
        PitchText.Write("EFID"u8, notice.ParticipantId);
        PitchText.Write("CLID"u8, notice.ClientId);

        AssertExample("depth AuctionNotification", notice);
    }

    [Fact]
    public void An_opening_update_is_written_as_in_the_specification()
    {
        var update = new OptionsAuctionUpdate
        {
            TimeOffset = ExampleOffset,
            AuctionType = PitchCodes.OfOpening(Session.Regular, afterHalt: Flag.No, settlement: Flag.Yes),
            ReferencePrice = Price.Dollars(102.50m),
            BuyContracts = 100,
            SellContracts = 200,
            IndicativePrice = Price.Dollars(102.50m),
            AuctionOnlyPrice = Price.Dollars(102.50m),
            OpeningCondition = PitchCodes.Of(OpeningCondition.WouldOpen),
            CompositeMarketBidPrice = Price.Dollars(101m),
            CompositeMarketOfferPrice = Price.Dollars(103m),
        };
        PitchText.Write("00mEVO"u8, update.Symbol);

        AssertExample("depth OptionsAuctionUpdate", update);
    }

    [Fact]
    public void An_opening_summary_is_written_as_in_the_specification()
    {
        var summary = new AuctionSummary
        {
            TimeOffset = ExampleOffset,
            AuctionType = PitchCodes.OfOpening(Session.Regular, afterHalt: Flag.No, settlement: Flag.No),
            Price = Price.Dollars(102.50m),
            Contracts = 75,
        };
        PitchText.Write("00mEV_"u8, summary.Symbol);

        AssertExample("auction AuctionSummary", summary);
    }

    [Fact]
    public void A_width_update_is_written_as_in_the_specification()
    {
        var width = new WidthUpdate { TimeOffset = ExampleOffset, WidthType = PitchCodes.RegularWidth, Multiplier = 15 };
        PitchText.Write("ZVZZT"u8, width.Underlying);

        AssertExample("auction WidthUpdate", width);
    }

    [Fact]
    public void A_block_with_a_symbol_mapping_is_written_as_on_the_real_feed()
    {
        var mapping = new SymbolMapping { SymbolCondition = PitchCodes.NormalSymbol };
        PitchText.Write("027wuE"u8, mapping.FeedSymbol);
        PitchText.Write("SPX   200619P00500000"u8, mapping.OsiSymbol);
        PitchText.Write("SPX\0\0\0"u8, mapping.Underlying);
        var writer = new PitchWriter(unit: 33);

        writer.Add(mapping);

        Assert.Equal(RealDatagram("SymbolMapping"), writer.Block.ToArray());
    }

    [Fact]
    public void A_complex_instrument_is_written_as_on_the_real_feed()
    {
        var writer = new PitchWriter(unit: 33);
        InstrumentListed.LegsEntry[] legs =
            [new() { Series = IdOf("021FXz"u8), Ratio = 1 }, new() { Series = IdOf("021FXv"u8), Ratio = -1 }];

        writer.Copy(Definitions.Of(new Instrument(IdOf("001uVj"u8), Symbol.From("SPX"), legs)).Single());

        // Cboe's id begins with a T, which is beyond the range of ours.
        var real = RealDatagram("ComplexInstrumentDefinitionExpanded");
        real[Array.IndexOf(real, (byte)'T')] = (byte)'0';
        Assert.Equal(real, writer.Block.ToArray());

        static int IdOf(ReadOnlySpan<byte> symbol) => FeedSymbol.TryRead(symbol, out var id) ? id : 0;
    }

    [Fact]
    public void A_complex_instrument_that_is_too_short_for_its_legs_is_not_read()
    {
        var writer = new PitchWriter(unit: 1);
        writer.Add<ComplexInstrumentDefinition, ComplexLeg>(new() { LegCount = 3 }, new ComplexLeg[2]);
        var reader = new PitchReader(writer.Block);

        Assert.True(reader.MoveNext());
        Assert.False(reader.Current.TryRead(out _, out _));
    }

    [Fact]
    public void A_real_auction_notification_is_read()
    {
        var reader = new PitchReader(RealDatagram("AuctionNotification"));

        Assert.Equal((33, 1), (reader.Header.Unit, reader.Header.Count));
        Assert.True(reader.MoveNext());
        Assert.True(reader.Current.TryRead(out AuctionNotification notice));
        Assert.Equal(("T02KEC", ""), (PitchText.Read(notice.Symbol), PitchText.Read(notice.ParticipantId)));
        Assert.Equal((PitchCodes.Of(AuctionType.Coa), PitchCodes.Buy, 1u), (notice.AuctionType, notice.Side, notice.Contracts));
        Assert.Equal(1_976_277_000u, notice.AuctionEndOffset);
        Assert.False(reader.MoveNext());
    }

    [Fact]
    public void A_message_of_an_unknown_type_can_be_stepped_over()
    {
        var types = new List<int>();
        foreach (var message in new PitchReader(RealDatagram("AuctionCancel")))
            types.Add((int)message.Type);

        Assert.Equal([0xAE, 0x22], types);
    }

    [Theory]
    [InlineData("")]
    [InlineData("0800")]
    [InlineData("0400010100000000")]
    [InlineData("FF00010100000000")]
    [InlineData("0A000101000000000020")]
    [InlineData("0A000101000000000A20")]
    public void A_datagram_whose_lengths_are_wrong_yields_no_message(string hex) =>
        Assert.False(new PitchReader(Convert.FromHexString(hex)).MoveNext());

    private static void AssertExample<T>(string name, T message) where T : unmanaged, IPitchMessage
    {
        var example = File.ReadLines(Repository.OutsideData("wire/samples/pitch-spec-examples.hex"))
            .Single(line => line.StartsWith(name + " ", StringComparison.Ordinal));
        var writer = new PitchWriter(unit: 1);

        writer.Add(message);

        Assert.Equal(example.Split(' ')[^1], Convert.ToHexStringLower(writer.Block[UnitHeader.Size..]));
    }

    private static byte[] RealDatagram(string name)
    {
        const int PcapEthernetIpAndUdpHeaders = 24 + 16 + 14 + 20 + 8;
        var capture = File.ReadAllBytes(Repository.OutsideData($"wire/samples/c1-complex-{name}Message.pcap"));
        return capture[PcapEthernetIpAndUdpHeaders..];
    }
}
