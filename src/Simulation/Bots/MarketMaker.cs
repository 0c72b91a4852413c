using Gavel.Client;
using Gavel.Protocol;
using Side = Gavel.Client.Side;

namespace Gavel.Simulation;

/// <summary>
/// Quotes every active series, and its share of the rest, on a quoting port. It opens at the chain's prices; each later refresh
/// is at them or a tick wider.
/// </summary>
internal sealed class MarketMaker : Member
{
    private const int RefreshesPerSecond = 50;
    private const int SeriesPerRefresh = 10;
    private const double ChanceOfWider = 0.3;
    private static readonly TimeSpan BurstInterval = TimeSpan.FromSeconds(1.5);
    private static readonly TimeSpan BurstLead = TimeSpan.FromMilliseconds(10);

    private readonly Dictionary<PricedClass, Desk> _desks;
    private readonly int _seat;
    private readonly int _seats;

    /// <param name="seat">Which of the makers it is, from zero.</param>
    public MarketMaker(Line line, Market market, Agenda agenda, int seat, int seats) : base(line, market, agenda)
    {
        (_seat, _seats) = (seat, seats);
        _desks = market.Classes.ToDictionary(priced => priced, priced => new Desk(
            new Quoter(line, priced.Symbol.ToString(), NextId),
            [.. priced.Active.Union(priced.Series.Where((_, index) => index % seats == seat))]));
    }

    public override bool IsSettled => base.IsSettled && !_desks.Values.Any(desk => desk.Quoter.HasUnsent);

    public override void Open()
    {
        foreach (var desk in _desks.Values)
            Quote(desk.Series, chanceOfWider: 0);
    }

    public override void StartTrading()
    {
        foreach (var desk in _desks.Values)
            Agenda.Repeat(RefreshesPerSecond, () => Quote(Random.Shared.GetItems(desk.Series, SeriesPerRefresh), ChanceOfWider));
    }

    public override void Work()
    {
        foreach (var desk in _desks.Values)
            desk.Quoter.SendChanges();
    }

    /// <summary>It fills up after a trade.</summary>
    public override void OnReport(Report report)
    {
        if (report is Fill { IsQuote: true } fill && Market.Find(fill.Symbol) is PricedSeries series)
            Quote([series], ChanceOfWider);
    }

    /// <summary>
    /// Now and then it requotes a whole class, as if the underlying had jumped. It does so just before an auction ends, because
    /// that is when a deep queue matters.
    /// </summary>
    public override void OnAuction(AuctionNotice auction, Priced priced, TimeSpan timeLeft)
    {
        var desk = _desks[priced.Class];
        if (Agenda.Now < desk.NextBurst || auction.Kind == AuctionKind.Sum)
            return;
        desk.NextBurst = Agenda.Now + BurstInterval;
        Agenda.After(timeLeft - BurstLead, () => Burst(desk));
    }

    /// <summary>The makers take turns to begin with a mass cancel, so that the active series always have a market.</summary>
    private void Burst(Desk desk)
    {
        if (desk.Bursts++ % _seats == _seat)
            desk.Quoter.PullAll();
        Quote(desk.Series, ChanceOfWider);
    }

    private void Quote(IEnumerable<PricedSeries> batch, double chanceOfWider)
    {
        foreach (var series in batch)
        {
            var (ticks, quoter) = (series.Class.Ticks, _desks[series.Class].Quoter);
            var mayWidenBid = series.Bid > ticks.Above(Price.Zero);
            var bid = mayWidenBid && Dice.Chance(chanceOfWider) ? ticks.Below(series.Bid) : series.Bid;
            var ask = Dice.Chance(chanceOfWider) ? ticks.Above(series.Ask) : series.Ask;
            if (!bid.IsZero)
                quoter.Set(new Quote(series.Symbol, Side.Buy, Dice.Size(10, 200), bid.ToDollars()));
            quoter.Set(new Quote(series.Symbol, Side.Sell, Dice.Size(10, 200), ask.ToDollars()));
        }
    }

    /// <summary>Its business in one class. The active series come first.</summary>
    private sealed record Desk(Quoter Quoter, PricedSeries[] Series)
    {
        public TimeSpan NextBurst { get; set; }
        public int Bursts { get; set; }
    }
}
