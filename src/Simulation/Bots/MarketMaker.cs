using Gavel.Client;
using Gavel.Protocol;

namespace Gavel.Simulation;

/// <summary>
/// Quotes every active series, and its share of the rest. It opens at the chain's prices; each later refresh is at them or a
/// tick wider.
/// </summary>
/// <param name="seat">Which of the makers it is, from zero.</param>
internal sealed class MarketMaker(BoeClient client, Market market, Agenda agenda, int seat, int seats)
    : Member(client, market, agenda)
{
    private const int RefreshesPerSecond = 50;
    private const int SeriesPerRefresh = 10;
    private const int SeriesPerBurst = 5_000;
    private static readonly TimeSpan BurstInterval = TimeSpan.FromSeconds(1.5);
    private static readonly TimeSpan BurstLead = TimeSpan.FromMilliseconds(10);

    private readonly Quoter _quoter = new(client);
    private readonly Dictionary<PricedClass, PricedSeries[]> _appointments = market.Classes.ToDictionary(
        priced => priced,
        priced => priced.Active.Union(priced.Series.Where((_, index) => index % seats == seat)).ToArray());

    private readonly Dictionary<PricedClass, TimeSpan> _nextBurst = [];

    public override bool IsSettled => _quoter.IsSettled;

    public override void Open()
    {
        foreach (var series in _appointments.Values.SelectMany(appointed => appointed))
            Quote(series, chanceOfWider: 0);
    }

    public override void StartTrading()
    {
        foreach (var appointed in _appointments.Values)
            Agenda.Repeat(RefreshesPerSecond, () => Refresh(Random.Shared.GetItems(appointed, SeriesPerRefresh)));
    }

    public override void Close() => _quoter.PullAll();

    public override void Work() => _quoter.SendChanges();

    public override void OnReport(in Report report) => _quoter.OnReport(report);

    /// <summary>
    /// Now and then it requotes much of a class at once, as if the underlying had jumped. It does so just before an auction ends,
    /// because that is when a deep queue matters.
    /// </summary>
    public override void OnAuction(AuctionNotice auction, PricedSeries series, TimeSpan timeLeft)
    {
        if (Agenda.Now < _nextBurst.GetValueOrDefault(series.Class))
            return;
        _nextBurst[series.Class] = Agenda.Now + BurstInterval;
        Agenda.After(timeLeft - BurstLead, () => Refresh(_appointments[series.Class].Take(SeriesPerBurst)));
    }

    private void Refresh(IEnumerable<PricedSeries> batch)
    {
        foreach (var series in batch)
            Quote(series, chanceOfWider: 0.3);
    }

    private void Quote(PricedSeries series, double chanceOfWider)
    {
        var ticks = series.Class.Ticks;
        var mayWidenBid = series.Bid > ticks.Above(Price.Zero);
        var bid = mayWidenBid && Dice.Chance(chanceOfWider) ? ticks.Below(series.Bid) : series.Bid;
        var ask = Dice.Chance(chanceOfWider) ? ticks.Above(series.Ask) : series.Ask;
        if (!bid.IsZero)
            _quoter.Set(series.Id, Side.Buy, bid, Dice.Size(10, 200));
        _quoter.Set(series.Id, Side.Sell, ask, Dice.Size(10, 200));
    }
}
