using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Simulation;

/// <summary>The priced series of one class, and those few among them in which the simulated members trade.</summary>
internal sealed class PricedClass
{
    private const int ActiveCount = 200;
    private const int LargestIndexAim = 10;
    private const int LargestEquityAim = 500;

    public PricedClass(ClassSettings settings, IEnumerable<SeriesPrice> prices)
    {
        Symbol = settings.Symbol;
        IsExclusive = settings.Exclusive;
        AllowsReserve = settings is not { Exclusive: true, Underlying: UnderlyingKind.Index };
        Ticks = settings.Ticks;
        AimTicks = settings.Aim.Ticks;
        NetTicks = settings.Complex.NetTicks;
        LargestAim = Math.Min(
            settings.Underlying == UnderlyingKind.Index ? LargestIndexAim : LargestEquityAim,
            settings.Aim.MaxQuantity > 0 ? settings.Aim.MaxQuantity : int.MaxValue);
        Series = [.. prices.Select(OnTicks)];
        Active =
        [
            .. Series.OrderByDescending(series => series.HasRoomForAuction)
                .ThenByDescending(IsNearTheMoney)
                .ThenBy(series => series.Osi.Expiry)
                .Take(ActiveCount),
        ];
    }

    public Symbol Symbol { get; }

    /// <summary>Listed on no other exchange, so it has no away quotes and no SAM.</summary>
    public bool IsExclusive { get; }

    public bool AllowsReserve { get; }

    public TickTable Ticks { get; }

    public TickTable AimTicks { get; }

    public TickTable NetTicks { get; }

    public int LargestAim { get; }

    public IReadOnlyList<PricedSeries> Series { get; }

    /// <summary>As in a real market, the near expiries close to the money.</summary>
    public IReadOnlyList<PricedSeries> Active { get; }

    /// <summary>The complex instruments that the trader has defined. The list is complete before anyone trades.</summary>
    public List<PricedSpread> Spreads { get; } = [];

    // Not every chain gives the underlying's price, so the premium stands in for the distance from it.
    private static bool IsNearTheMoney(PricedSeries series) => series.Bid >= Price.Cents(50) && series.Ask <= Price.Cents(30_00);

    /// <summary>Rounds outwards. A chain's offer may be missing, or not above its bid; it then lies a tick above.</summary>
    private PricedSeries OnTicks(SeriesPrice price)
    {
        var bid = Ticks.Floor(price.Bid);
        var ask = price.Ask > bid ? Ticks.Ceiling(price.Ask) : Ticks.Above(bid);
        return new PricedSeries(price.Series.Id, this, price.Series.Osi, bid, ask);
    }
}
