using Gavel.Protocol;

namespace Gavel.Engine.Tests;

public sealed class OpeningReportsTests
{
    private const long NowNs = ManualClock.StartNs;

    private readonly FeedLog _log = new();
    private readonly UnsequencedFeed _reports = new(EngineRig.EngineId);

    public OpeningReportsTests() => _reports.Connect(_log);

    [Fact]
    public void Every_summary_of_a_large_class_goes_out_in_order()
    {
        var series = Enumerable.Range(1, 21_038).ToList();

        series.ForEach(id => _reports.Report(new SeriesOpened { Series = id, Quantity = 2, Price = Price.Cents(105) }, NowNs));
        _reports.Flush();

        Assert.Equal(series.Select(id => $"opened {FeedSymbol.Of(id)} O 2@1.05"), _log.Starting("opened"));
    }

    [Fact]
    public void An_update_says_which_opening_it_is_and_what_it_lacks()
    {
        var update = new OpeningUpdate { Series = 1, BuyQuantity = 5, SellQuantity = 3, ReferencePrice = Price.Cents(110) };

        _reports.Report(update with { Session = Session.Global, Condition = OpeningCondition.NeedsQuote }, NowNs);
        _reports.Report(update with { AfterHalt = Flag.Yes, Condition = OpeningCondition.CrossedComposite }, NowNs);
        _reports.Flush();

        Assert.Equal(["update 000001 G 5x3@1.10 Q", "update 000001 H 5x3@1.10 C"], _log.Starting("update"));
    }

    [Fact]
    public void A_width_and_a_trading_date_are_sent_only_when_they_change()
    {
        var spx = Symbol.From("SPX");
        foreach (var (date, tenths) in ((int, int)[])[(20270104, 10), (20270104, 25), (20270104, 25), (20270105, 10)])
        {
            _reports.AdvanceTradingDate(date);
            _reports.Report(new ClassStatus { ClassSymbol = spx, WidthTenths = tenths }, NowNs);
        }

        _reports.Flush();

        Assert.Equal(["width SPX 25", "width SPX 10"], _log.Starting("width"));
        Assert.Equal(["20270104", "20270105"], _log.Starting("day").Select(line => line.Split(' ')[1]));
    }
}
