using Gavel.Protocol;
using Gavel.Venue;
using Side = Gavel.Client.Side;

namespace Gavel.Simulation;

/// <summary>
/// The other exchanges, in the active series of the classes that they list. They stand a tick outside the chain's prices, and
/// now and then go a tick inside for a moment. It also plays every class's underlying, which swings by a few cents.
/// The <see cref="Crowd"/>'s thread owns it.
/// </summary>
internal sealed class AwayMarket(MarketDataClient feed, Market market, Agenda agenda, List<Member> members) : IDisposable
{
    private const int ImprovementsPerSecondInClass = 2;
    private const int SwingsPerSecondInClass = 1;

    private static readonly Price Swing = Price.Cents(10);
    private static readonly TimeSpan ImprovementLasts = TimeSpan.FromMilliseconds(250);

    /// <summary>Market data and orders reach an engine by different ways, so members allow a quote this long.</summary>
    private static readonly TimeSpan Lag = TimeSpan.FromMilliseconds(20);

    private readonly PricedClass[] _listed = [.. market.Classes.Where(priced => !priced.IsExclusive)];

    public void Open() => QuoteAll(Usual);

    public void StartTrading()
    {
        foreach (var priced in _listed)
        {
            var candidates = priced.Active.Where(series => series.HasRoomForBetterQuote).ToArray();
            if (candidates.Length > 0)
                agenda.Repeat(ImprovementsPerSecondInClass, () => Improve(Dice.Pick(candidates), Dice.Side()));
        }

        foreach (var priced in market.Classes)
        {
            if (Strategies.UnderlyingOf(priced) is { } level && level > Swing)
                StartSwinging(priced, level);
        }
    }

    /// <summary>An away quote stands until the next, and would go on limiting the prices at which others may trade.</summary>
    public void Close() => QuoteAll(series => new AwayQuote { Series = series.Id });

    public void Dispose() => feed.Dispose();

    private static AwayQuote Usual(PricedSeries series) => new()
    {
        Series = series.Id,
        Bid = series.Bid.IsZero ? Price.Zero : series.Class.Ticks.Below(series.Bid),
        Ask = series.Class.Ticks.Above(series.Ask),
    };

    /// <summary>An engine that has failed over says once that it may have missed something.</summary>
    private static void Insist(Action send)
    {
        try
        {
            send();
        }
        catch (MissedMessagesException)
        {
            send();
        }
    }

    private void QuoteAll(Func<PricedSeries, AwayQuote> quoteOf) => Insist(() =>
    {
        foreach (var series in _listed.SelectMany(priced => priced.Active))
            feed.Send(quoteOf(series));
        feed.Flush();
    });

    private void StartSwinging(PricedClass priced, Price low)
    {
        ShowUnderlying(priced, low);
        feed.Flush();

        var isHigh = false;
        agenda.Repeat(SwingsPerSecondInClass, () =>
        {
            isHigh = !isHigh;
            var level = isHigh ? low + Swing : low;
            members.ForEach(member => member.BeforeUnderlyingMoves(priced, level.ToDollars(), isUp: isHigh));
            agenda.After(Lag, () => ShowUnderlying(priced, level));
        });
    }

    private void ShowUnderlying(PricedClass priced, Price level)
    {
        var (bid, ask) = (level - Price.Cents(1), level + Price.Cents(1));
        Insist(() => feed.Send(new UnderlyingPrice { ClassSymbol = priced.Symbol, Bid = bid, Ask = ask, Last = level }));
    }

    /// <param name="taker">The side of the orders that would gain.</param>
    private void Improve(PricedSeries series, Side taker)
    {
        if (!market.IsCalm(series))
            return;

        var (usual, ticks) = (Usual(series), series.Class.Ticks);
        market.BetterAway.Add(series.Symbol);
        Insist(() => feed.Send(taker == Side.Buy
            ? usual with { Ask = ticks.Below(series.Ask) }
            : usual with { Bid = ticks.Above(series.Bid) }));
        agenda.After(Lag, () => members.ForEach(member => member.OnBetterAway(series, taker)));
        agenda.After(ImprovementLasts, () =>
        {
            Insist(() => feed.Send(usual));
            agenda.After(Lag, () => market.BetterAway.Remove(series.Symbol));
        });
    }
}
