using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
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

    [Fact]
    public void Every_example_of_a_message_that_has_a_layout_is_as_long_as_the_layout()
    {
        var layouts = typeof(PitchType).Assembly.GetTypes()
            .Where(type => type.IsValueType && type.IsAssignableTo(typeof(IPitchMessage)))
            .ToDictionary(type => (PitchType)type.GetProperty("Type")!.GetValue(null)!,
                type => RuntimeHelpers.SizeOf(type.TypeHandle));
        var examples = File.ReadLines(Repository.OutsideData("wire/samples/pitch-spec-examples.hex"))
            .Select(line => Convert.FromHexString(line.Split(' ')[^1]))
            .Where(bytes => layouts.ContainsKey((PitchType)bytes[1])).ToList();

        Assert.Equal(Enum.GetValues<PitchType>().Order(), layouts.Keys.Order());
        Assert.InRange(examples.Count, 70, 83);
        Assert.All(examples, bytes => Assert.Equal(
            bytes.Length - (bytes[1] == 0x9A ? 13 * bytes[24] : bytes[1] == 0x9B ? 13 * bytes[27] : 0),
            layouts[(PitchType)bytes[1]]));
    }

    [Fact]
    public void The_book_messages_are_written_as_in_the_specification()
    {
        const long Id = ExampleAuction, Exec = 0xBBE0462B34;
        const uint At = ExampleOffset;
        const byte Buy = PitchCodes.Buy, Blank = (byte)' ';
        var (symbol, price, cents) = (PitchText.Of<Text6>("ZVZZT"u8), Price.Dollars(102.50m), new ShortPrice(10_250));

        AssertExample("depth AddOrderLong", new AddOrderLong
        { TimeOffset = At, OrderId = Id, Side = Buy, Quantity = 20_000, Symbol = symbol, Price = Price.Of(9_050), AddFlags = 1 });
        AssertExample("depth AddOrderShort", new AddOrderShort
        { TimeOffset = At, OrderId = Id, Side = Buy, Quantity = 737, Symbol = symbol, Price = new(1), AddFlags = 1 });
        AssertExample("depth OrderExecuted", new Protocol.Pitch.OrderExecuted
        { TimeOffset = At, OrderId = Id, ExecutedQuantity = 100, ExecutionId = Exec, TradeCondition = (byte)'S' });
        AssertExample("depth OrderExecutedAtPriceSize", new OrderExecutedAtPriceSize
        { TimeOffset = At, OrderId = Id, ExecutedQuantity = 100, RemainingQuantity = 19_900, ExecutionId = Exec, Price = price }
            with
        { TradeCondition = Blank });
        AssertExample("depth ReduceSizeLong", new ReduceSizeLong { TimeOffset = At, OrderId = Id, CanceledQuantity = 75_000 });
        AssertExample("depth ReduceSizeShort", new ReduceSizeShort { TimeOffset = At, OrderId = Id, CanceledQuantity = 100 });
        AssertExample("depth ModifyOrderLong", new ModifyOrderLong
        { TimeOffset = At, OrderId = Id, Quantity = 75_000, Price = price, ModifyFlags = 3 });
        AssertExample("depth ModifyOrderShort", new ModifyOrderShort
        { TimeOffset = At, OrderId = Id, Quantity = 100, Price = cents, ModifyFlags = 3 });
        AssertExample("depth DeleteOrder", new DeleteOrder { TimeOffset = At, OrderId = Id });
        AssertExample("depth TradeLong", new TradeLong
        { TimeOffset = At, OrderId = Id, Side = Buy, Quantity = 75_000, Symbol = symbol, Price = price, ExecutionId = Exec }
            with
        { TradeCondition = (byte)'S' });
        AssertExample("depth TradeShort", new TradeShort
        { TimeOffset = At, OrderId = Id, Side = Buy, Quantity = 100, Symbol = symbol, Price = cents, ExecutionId = Exec }
            with
        { TradeCondition = Blank });
        AssertExample("depth TradeBreak", new TradeBreak { TimeOffset = At, ExecutionId = Exec });
        AssertExample("depth TradingStatus", new SymbolStatus(1, (byte)'T', (byte)'H').ToMessage() with
        { TimeOffset = At, Symbol = PitchText.Of<Text6>("998877"u8) });
    }

    [Fact]
    public void A_flex_series_is_defined_as_in_the_specification()
    {
        var series = new FlexSeriesListed
        {
            ClassSymbol = Symbol.From("AAPL"),
            Expiry = 20181122,
            PutOrCall = PutOrCall.Call,
            Strike = Price.Dollars(207.75m),
        };
        var definition = MemoryMarshal.Read<FlexInstrumentDefinition>(Definitions.Of(series).Single());

        // The example's root begins with a digit, and its strike is filled with NULs where ours is with the digit zero.
        Assert.Equal(("00207", "750"), (PitchText.Read(definition.DollarStrike), PitchText.Read(definition.DecimalStrike)));
        (definition.DollarStrike[0], definition.DollarStrike[1], definition.DecimalStrike[2]) = (0, 0, 0);
        AssertExample("flex FlexInstrumentDefinition", definition with
        { TimeOffset = ExampleOffset, FeedSymbol = PitchText.Of<Text6>("F00012"u8), OsiRoot = PitchText.Of<Text6>("1AAPL"u8) });
    }

    [Fact]
    public void A_flex_instrument_of_a_hundred_legs_takes_six_messages()
    {
        var id = SeriesIds.Created(unit: 1, isComplex: true, isFlex: true, number: 1);

        var messages = Definitions.Of(new Instrument(id, EngineRig.Xyz, new InstrumentListed.LegsEntry[100]));

        Assert.Equal([249, 249, 249, 249, 249, 223], messages.Select(message => message.Length));
        Assert.Equal([100, 6, 6, 15], messages[^1][24..28].Select(field => (int)field));
    }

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
