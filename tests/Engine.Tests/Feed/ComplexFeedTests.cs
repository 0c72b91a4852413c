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
    private readonly AuctionFeed _feed;
    private readonly SymbolLoop _loop;
    private readonly InstrumentReports _instruments;
    private readonly AuctionResults _results;

    public ComplexFeedTests()
    {
        _feed = new AuctionFeed(_log, EngineRig.EngineId, tradingDate: 20270104);
        _loop = new SymbolLoop(_log, EngineRig.EngineId, series: []);
        (_instruments, _results) = (new InstrumentReports(_feed, _loop), new AuctionResults(_feed));
        _feed.KeepDay(NowNs);
        _log.Lines.Clear();
    }

    [Fact]
    public void An_instrument_is_told_at_once_and_then_in_every_round_until_it_is_delisted()
    {
        var told = $"instrument {FeedSymbol.Of(Spread)} XYZ 1x000001 -2x000002";

        _instruments.Report(WithLegs(Spread, 1, -2), NowNs);
        _instruments.Flush();
        Assert.Equal([told], _log.Lines);

        _loop.Tick(NowNs);
        _instruments.Report(new InstrumentDelisted { Series = Spread });
        _loop.Tick(NowNs + (10 * Nanos.PerSecond));
        Assert.Equal([told, told, "heartbeat"], _log.Lines);
    }

    [Fact]
    public void Instruments_of_sixteen_legs_are_split_over_datagrams_that_fit_the_network()
    {
        for (var i = 0; i < 100; i++)
            _instruments.Report(WithLegs(Spread + i, [.. Enumerable.Repeat(1, 16)]), NowNs + (i * Nanos.PerSecond));
        _instruments.Flush();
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

        _feed.Announce(start with { Price = credit, PricePublic = Flag.Yes }, NowNs);
        _results.Report(new AuctionEnded { AuctionId = 1, Type = AuctionType.ComplexSam, Series = Spread, Leaves = 500 }, NowNs);
        _results.Report(new ComplexTrade { AuctionId = 1, Series = Spread, Quantity = 500, Price = credit }, NowNs);
        _results.EndRecord(NowNs);
        _results.Flush();

        Assert.Contains("@-0.35", _log.Lines[0]);
        Assert.Equal(["trade 1 500@-0.35 +0"], _log.Lines[1..]);
    }

    [Fact]
    public void Nothing_is_told_of_flex_or_of_an_instruments_opening()
    {
        var openings = new OpeningReports(_feed);

        _instruments.Report(WithLegs(FlexSpread, [.. Enumerable.Repeat(1, 100)]), NowNs);
        _feed.Announce(new AuctionStarted { AuctionId = 1, Type = AuctionType.Flex, Series = FlexSeries }, NowNs);
        _results.Report(new AuctionEnded { AuctionId = 1, Type = AuctionType.Flex, Series = FlexSeries, Leaves = 9 }, NowNs);
        _results.Report(new Trade { AuctionId = 1, Series = FlexSeries, Quantity = 1 }, NowNs);
        _results.Report(new ComplexTrade { AuctionId = 2, Series = FlexSpread, Quantity = 1 }, NowNs);
        _results.EndRecord(NowNs);
        openings.Report(new OpeningUpdate { Series = Spread }, NowNs);
        openings.Report(new SeriesOpened { Series = Spread }, NowNs);
        _feed.Flush();
        _loop.Tick(NowNs);

        Assert.Empty(_log.Lines);
    }

    private static Instrument WithLegs(int id, params int[] ratios) => new(
        id,
        EngineRig.Xyz,
        [.. ratios.Select((ratio, index) => new InstrumentListed.LegsEntry { Series = index + 1, Ratio = ratio })]);
}
