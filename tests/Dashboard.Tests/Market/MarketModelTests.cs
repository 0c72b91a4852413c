using System.Net;
using System.Text.Json;
using Gavel.Engine;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Dashboard.Tests;

public sealed class MarketModelTests : IDisposable
{
    private const string Auctions = ScenarioJournal.Listing + """
        {"op":"cross","type":"AIM","id":"a1","firm":"BRK","series":"A","side":"buy","qty":10,"px":1.10,"contra":{"id":"c1"}}
        {"t":"09:30:00.050","op":"respond","id":"r1","firm":"MM1","auction":"a1","qty":10,"px":1.05}
        {"t":"09:30:00.200","op":"respond","id":"r2","firm":"MM2","auction":"a1","qty":10,"px":1.04}
        {"op":"cross","type":"AIM","id":"a2","firm":"BRK","series":"B","side":"sell","qty":5,"px":4,"contra":{"id":"c2"}}
        """;

    private static readonly Symbol Xyz = Symbol.From("XYZ");
    private static readonly IPEndPoint Unused = new(IPAddress.Loopback, 0);

    private readonly TempFolder _temp = new();
    private readonly List<ScenarioJournal> _journals = [];
    private readonly StillTime _time = new();
    private readonly VenueFolder _venue;
    private readonly MarketModel _model;

    public MarketModelTests()
    {
        ReplicaSettings replica = new(Unused, Unused);
        EngineSettings engine = new() { Id = 1, Classes = [Xyz], Link = Unused, AuctionFeed = Unused };
        engine = engine with { Replicas = [replica, replica, replica] };
        VenueSettings settings = new() { TradingDate = default, Classes = [], Engines = [engine], Gateways = [], Ports = [] };
        _venue = new VenueFolder(_temp.Path, settings, new SeriesCatalog([]));
        _model = new MarketModel(_venue, _time);
    }

    public void Dispose()
    {
        _model.Dispose();
        _journals.ForEach(journal => journal.Dispose());
        _temp.Dispose();
    }

    [Fact]
    public void Auctions_are_listed_newest_first_while_they_run_and_after()
    {
        var journal = Journal(Auctions);
        journal.WriteUpTo(journal.Length - 1);

        Assert.Equal(
            [("XYZ 2027-01-15 100P", null, 0, 0, 0m), ("XYZ 2027-01-15 100C", AuctionEndCause.CaughtUp, 1, 1, 50m)],
            _model.Auctions(default, onlyLosses: false).Data
                .Select(row => (row.Series, row.Cause, row.Counted, row.Late, row.ImprovementDollars)));
        Assert.Equal(Side.Buy, Assert.Single(_model.Auctions(Xyz, onlyLosses: true).Data).Side);
        Assert.Empty(_model.Auctions(Symbol.From("ABC"), onlyLosses: false).Data);
    }

    [Fact]
    public void A_timeline_has_its_id_and_its_times_as_strings()
    {
        Journal(Auctions).WriteAll();

        var json = JsonSerializer.SerializeToElement(_model.Timeline(1_000_000_000_000_001).Data, MarketJson.Options);

        Assert.Equal("1000000000000001", json.GetProperty("auction").GetProperty("id").GetString());
        Assert.Equal(
            [("counted", 1.05m, "0"), ("late", 1.04m, "0")],
            json.GetProperty("responses").EnumerateArray().Select(one => (
                one.GetProperty("fate").GetString(), one.GetProperty("price").GetDecimal(),
                one.GetProperty("waitNs").GetString())));
        Assert.Null(_model.Timeline(7).Data);
    }

    [Fact]
    public void The_journals_are_read_once_an_interval_however_often_it_is_asked()
    {
        var journal = Journal(Auctions).WriteUpTo(4);
        Assert.Equal(4, Progress().Record);
        journal.WriteUpTo(6);
        Assert.Equal(4, Progress().Record);
        _time.Now += MarketModel.Interval;
        Assert.Equal(6, Progress().Record);
    }

    [Fact]
    public void It_says_how_far_behind_it_is_and_follows_a_failover()
    {
        Journal(Auctions).WriteUpTo(5);
        Report(replica: 1, records: 5);
        Report(replica: 2, records: 8);
        var second = Journal(Auctions, replica: 2).WriteUpTo(6);
        Assert.Equal(new JournalProgress(1, Record: 6, RecordsBehind: 2, IsCurrent: false, Fault: null), Progress());

        second.WriteUpTo(8);
        _time.Now += MarketModel.Interval;
        Assert.Equal(new JournalProgress(1, Record: 8, RecordsBehind: 0, IsCurrent: true, Fault: null), Progress());
    }

    [Fact]
    public void The_chain_pairs_calls_with_puts_in_one_expiry()
    {
        Journal(ScenarioJournal.Listing + """
            {"op":"series","series":"C","class":"XYZ","osi":"XYZ270115C00095000"}
            {"op":"series","series":"D","class":"XYZ","osi":"XYZ270219P00100000"}
            {"op":"underlying","class":"XYZ","last":99}
            {"op":"quote","firm":"MM","series":"A","bid":1.00,"bidQty":10,"ask":1.20,"askQty":20}
            {"op":"order","id":"b","firm":"F","series":"A","side":"buy","qty":3,"px":1.00}
            """).WriteAll();

        var chain = _model.Chain(Xyz, expiry: null).Data!;

        Assert.Equal(["XYZ 2027-01-15", "XYZ 2027-02-19"], chain.Expiries);
        Assert.Equal(Price.Dollars(99), chain.Underlying);
        Assert.Equal(
            [(95m, 3, null), (100m, 1, 2)],
            chain.Rows.Select(row => (row.Strike.ToDollars(), row.Call!.Series, row.Put?.Series)));
        Assert.Equal(new SeriesTop(1, SeriesState.Trading, Price.Cents(100), 13, Price.Cents(120), 20, null), chain.Rows[1].Call);
        Assert.Equal(4, Assert.Single(_model.Chain(Xyz, "XYZ 2027-02-19").Data!.Rows).Put!.Series);
        Assert.Null(_model.Chain(Symbol.From("ABC"), expiry: null).Data);
    }

    [Fact]
    public void A_long_chain_and_a_deep_book_are_cut_to_their_limits()
    {
        var strikes = Enumerable.Range(101, 499).Select(strike =>
            $$"""{"op":"series","series":"S{{strike}}","class":"XYZ","osi":"XYZ270115C00{{strike}}000"}""");
        var orders = Enumerable.Range(0, 101).Select(id =>
            $$"""{"op":"order","id":"b{{id}}","firm":"F","series":"A","side":"buy","qty":1,"px":1}""");
        const string Underlying = """{"op":"underlying","class":"XYZ","last":590}""";
        Journal(string.Join('\n', [ScenarioJournal.Listing, .. strikes, .. orders, Underlying])).WriteAll();

        var (chain, bids) = (_model.Chain(Xyz, expiry: null).Data!, _model.Book(1).Data!.Bids);

        Assert.Equal((500, 400, Price.Dollars(200)), (chain.Strikes, chain.Rows.Count, chain.Rows[0].Strike));
        Assert.Equal((100, true), (bids.Orders.Count, bids.HasMore));
    }

    [Fact]
    public void A_book_has_each_order_by_price_and_time_with_its_reserve()
    {
        Journal(ScenarioJournal.Listing + """
            {"op":"quote","firm":"MM","series":"A","bid":1.00,"bidQty":10,"ask":1.20,"askQty":20}
            {"op":"order","id":"b1","firm":"F","series":"A","side":"buy","qty":3,"px":1.00,"cap":"C"}
            {"op":"order","id":"b2","firm":"F","series":"A","side":"buy","qty":50,"show":5,"px":1.05}
            """).WriteAll();

        Assert.Equal(
            [(1.05m, 5, 45, false), (1.00m, 10, 0, true), (1.00m, 3, 0, false)],
            _model.Book(1).Data!.Bids.Orders
                .Select(order => (order.Price!.Value.ToDollars(), order.Shown, order.Reserve, order.Id is null)));
        Assert.Null(_model.Book(3).Data);
    }

    [Fact]
    public void A_market_order_in_a_queuing_book_has_no_price()
    {
        Journal(ScenarioJournal.Listing + """
            {"op":"halt","class":"XYZ"}
            {"op":"order","id":"m","firm":"F","series":"B","side":"sell","qty":7}
            """).WriteAll();

        Assert.Null(Assert.Single(_model.Book(2).Data!.Offers.Orders).Price);
    }

    // The widest composite market that may open under 2.00 is 0.50. The customer's bid is above its midpoint.
    [Theory]
    [InlineData("", "not-triggered")]
    [InlineData("""{"op":"halt","class":"XYZ"}""", "halted")]
    [InlineData("""{"op":"trigger","class":"XYZ"}""", "no-composite-market")]
    [InlineData("""
        {"op":"away","series":"A","bid":1.00,"ask":1.60}
        {"op":"order","id":"b","firm":"F","series":"A","side":"buy","qty":1,"px":1.50,"cap":"C"}
        {"op":"trigger","class":"XYZ"}
        """, "too-wide")]
    [InlineData("""
        {"op":"away","series":"A","bid":1.30,"ask":1.40}
        {"op":"quote","firm":"MM","series":"A","bid":1.00,"bidQty":10,"ask":1.20,"askQty":10}
        {"op":"trigger","class":"XYZ"}
        """, "crossed-composite")]
    public void An_unopened_series_has_its_reason(string lines, string reason)
    {
        Journal("""
            {"op":"class","class":"XYZ","state":"queuing"}
            {"op":"series","series":"A","class":"XYZ","osi":"XYZ270115C00100000"}

            """ + lines).WriteAll();

        var unopened = _model.Unopened(default).Data;

        Assert.Equal((1, reason), (unopened.Total, Wording.NameOf(Assert.Single(unopened.Series).Reason)));
        var listed = Assert.Single(_model.Classes().Data);
        Assert.Equal(("XYZ", 0, 1), (listed.Class, listed.OpenSeries, listed.QueuingSeries));
    }

    private JournalProgress Progress() => Assert.Single(_model.Classes().Journals);

    private ScenarioJournal Journal(string scenario, int replica = 1)
    {
        _journals.Add(new ScenarioJournal(_venue.JournalFolder(1, replica), scenario));
        return _journals[^1];
    }

    private void Report(int replica, long records)
    {
        Directory.CreateDirectory(_venue.RunFolder);
        var status = new EngineStatus
        {
            Engine = 1,
            Replica = replica,
            Role = ReplicaRole.Follower,
            ProcessId = 1,
            TimeNs = 0,
            Running = true,
            JournalRecords = records,
        };
        File.WriteAllText(
            EngineStatus.PathOf(_venue, 1, replica), JsonSerializer.Serialize(status, StatusJson.Default.EngineStatus));
    }
}
