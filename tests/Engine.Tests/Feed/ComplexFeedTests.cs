using Gavel.Protocol;
using Gavel.Protocol.Pitch;
using Gavel.Transport;

namespace Gavel.Engine.Tests;

public sealed class ComplexFeedTests
{
    private const long NowNs = ManualClock.StartNs;

    private static readonly int Spread = SeriesIds.Created(EngineRig.EngineId, isComplex: true, isFlex: false, number: 1);
    private static readonly int FlexSpread = SeriesIds.Created(EngineRig.EngineId, isComplex: true, isFlex: true, number: 2);
    private static readonly int FlexSeries = SeriesIds.Created(EngineRig.EngineId, isComplex: false, isFlex: true, number: 3);

    private readonly FeedLog _log = new();
    private readonly FeedSet _feeds = new(EngineRig.EngineId, kinds: [], series: []);
    private readonly MessageBuffer _events = new();
    private readonly SymbolLoop _loop;

    public ComplexFeedTests()
    {
        _loop = new SymbolLoop(_log, EngineRig.EngineId, _feeds.Symbols) { HasInstruments = true };
        _feeds.Auction.Connect(_log);
        _feeds.Auction.KeepDay(NowNs);
        _log.Lines.Clear();
    }

    [Fact]
    public void An_instrument_is_told_at_once_and_then_in_every_round_until_it_is_delisted()
    {
        var told = $"instrument {FeedSymbol.Of(Spread)} XYZ 1x000001 -2x000002";

        List(Spread, 1, -2);
        Publish();
        Assert.Equal([told], _log.Lines);

        _loop.Tick(NowNs);
        _events.Add<InstrumentDelisted>().Series = Spread;
        Publish();
        _loop.Tick(NowNs + (10 * Nanos.PerSecond));
        Assert.Equal([told, told, "heartbeat"], _log.Lines);
    }

    [Fact]
    public void Instruments_of_sixteen_legs_are_split_over_datagrams_that_fit_the_network()
    {
        for (var i = 0; i < 100; i++)
            List(Spread + i, [.. Enumerable.Repeat(1, 16)]);
        Publish();
        for (var tick = 0; tick < 5; tick++)
            _loop.Tick(NowNs);

        Assert.Equal(200, _log.Starting("instrument").Count(line => line.EndsWith("1x00000G", StringComparison.Ordinal)));
        Assert.All(_log.Datagrams, datagram => Assert.InRange(datagram.Length, UnitHeader.Size, 1472));
    }

    [Fact]
    public void A_package_is_told_at_its_signed_price_and_counts_towards_its_auction()
    {
        var credit = Price.Cents(-35);
        var start = new AuctionStarted { AuctionId = 1, Type = AuctionType.ComplexSam, Series = Spread };

        _feeds.Auction.Announce(start with { Price = credit, PricePublic = Flag.Yes }, NowNs);
        _events.Add<AuctionEnded>() = new() { AuctionId = 1, Type = AuctionType.ComplexSam, Series = Spread, Leaves = 500 };
        _events.Add<ComplexTrade, ComplexTrade.LegsEntry>(
            new() { AuctionId = 1, Series = Spread, Quantity = 500, Price = credit }, 0);
        Publish();

        Assert.Contains("@-0.35", _log.Lines[0]);
        Assert.Equal(["trade 1 500@-0.35 +0"], _log.Lines[1..]);
    }

    [Fact]
    public void Nothing_is_told_of_flex_or_of_an_instruments_opening()
    {
        List(FlexSpread, [.. Enumerable.Repeat(1, 100)]);
        _feeds.Auction.Announce(new AuctionStarted { AuctionId = 1, Type = AuctionType.Flex, Series = FlexSeries }, NowNs);
        _events.Add<AuctionEnded>() = new() { AuctionId = 1, Type = AuctionType.Flex, Series = FlexSeries, Leaves = 9 };
        _events.Add<Trade>() = new() { AuctionId = 1, Series = FlexSeries, Quantity = 1 };
        _events.Add<ComplexTrade, ComplexTrade.LegsEntry>(new() { AuctionId = 2, Series = FlexSpread, Quantity = 1 }, 0);
        _events.Add<OpeningUpdate>() = new() { Series = Spread };
        _events.Add<SeriesOpened>() = new() { Series = Spread };
        Publish();
        _loop.Tick(NowNs);

        Assert.Empty(_log.Lines);
    }

    private void List(int id, params int[] ratios)
    {
        var listed = new InstrumentListed { Series = id, ClassSymbol = EngineRig.Xyz };
        var legs = _events.Add<InstrumentListed, InstrumentListed.LegsEntry>(listed, ratios.Length);
        for (var i = 0; i < legs.Length; i++)
            legs[i] = new() { Series = i + 1, Ratio = ratios[i] };
    }

    private void Publish()
    {
        _feeds.Publish(Requests.Encode(default(OtherTraffic)), _events.Written, NowNs);
        _feeds.DoWork();
        _events.Clear();
    }
}
