using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>What one execution, or one trip, adds to each kind of limit.</summary>
internal readonly record struct RiskAmounts(long Volume, long Notional, long Count, long Percentage, long Trips, bool InAuction)
{
    /// <summary>Percentages are counted in millionths and rounded up, so that three fills of a third make a whole.</summary>
    public const long PerPercent = 1_000_000;

    private const int ContractMultiplier = 100;

    public static RiskAmounts OneTrip => new() { Trips = 1 };

    public static RiskAmounts OfFill(int quantity, Price price, int orderSize, bool inAuction) => new(
        Volume: quantity,
        Notional: price.Mantissa * quantity * ContractMultiplier,
        Count: 1,
        Percentage: ((100 * PerPercent * quantity) + orderSize - 1) / orderSize,
        Trips: 0,
        inAuction);

    public long this[RiskKind kind] => kind switch
    {
        RiskKind.Volume => Volume,
        RiskKind.Notional => Notional,
        RiskKind.Count => Count,
        RiskKind.Percentage => Percentage,
        _ => Trips,
    };
}

/// <summary>A limit in the units of <see cref="RiskAmounts"/>. With no window it counts from the last reset.</summary>
internal readonly record struct RiskRule(RiskKind Kind, long Limit, long WindowNs, bool ExcludesAuctions)
{
    public static RiskRule Of(DefineFirm.LimitsEntry entry)
    {
        var unit = entry.Kind switch
        {
            RiskKind.Notional => Price.PerDollar,
            RiskKind.Percentage => RiskAmounts.PerPercent,
            _ => 1,
        };
        var limit = Math.Min(entry.Limit, long.MaxValue / 2 / unit) * unit;
        return new(entry.Kind, limit, entry.WindowMs * Limits.NsPerMs, entry.ExcludeAuctions == Flag.Yes);
    }
}

/// <summary>The total that stands against one limit, over a sliding window.</summary>
internal sealed partial class RiskCounter(RiskRule rule)
{
    // It holds no more than the limit allows: the counting stops at the trip.
    private readonly Queue<(long TimeNs, long Amount)> _window = new();
    private long _total;

    public RiskRule Rule { get; } = rule;

    /// <summary>Returns whether the total has reached the limit.</summary>
    public bool Add(in RiskAmounts amounts, long nowNs)
    {
        var amount = amounts[Rule.Kind];
        if (amount == 0 || (amounts.InAuction && Rule.ExcludesAuctions))
            return false;
        if (Rule.WindowNs > 0)
        {
            while (_window.TryPeek(out var oldest) && nowNs - oldest.TimeNs >= Rule.WindowNs)
                _total -= _window.Dequeue().Amount;
            _window.Enqueue((nowNs, amount));
        }

        _total += amount;
        return _total >= Rule.Limit;
    }

    public void Reset()
    {
        _window.Clear();
        _total = 0;
    }
}
