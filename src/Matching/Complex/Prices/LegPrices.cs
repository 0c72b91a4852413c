using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Rule 5.33(f)(2): the leg prices at which two complex orders may trade a net price. No leg prints at zero or outside this
/// exchange's market, and Priority Customers in the legs are not traded ahead of. Each leg is as near as may be to the same
/// fraction of the way through its own market.
/// </summary>
internal sealed class LegPrices
{
    private readonly LegSearch _search = new();
    private readonly long[] _cents = new long[Limits.FlexLegs];
    private (ComplexInstrument?, Price) _found;

    /// <summary>The prices that were last found, which must be those of this instrument and net price.</summary>
    public ReadOnlySpan<long> CentsOf(ComplexInstrument instrument, Price net)
    {
        Invariant.Holds(_found == (instrument, net), "leg prices are found before a complex trade");
        return _cents.AsSpan(0, instrument.Legs.Length);
    }

    /// <param name="flexStart">In a FLEX instrument, the prices from which its FLEX legs start.</param>
    public bool TryFind(ComplexInstrument instrument, Price net, ReadOnlySpan<Price> flexStart)
    {
        var isFound = instrument.IsFlex
            ? FlexLegPrices.TryFind(instrument, net, flexStart, _search, _cents)
            : Synthetic.Allows(instrument, net) && TrySearch(instrument, net.WholeCents);
        _found = isFound ? (instrument, net) : default;
        return isFound;
    }

    /// <summary>The leg's part in the SBBO, with a cent for a missing bid and a cent more for a missing offer.</summary>
    private static (long Bid, long Offer) MarketOf(Series leg)
    {
        var bid = (leg.Bids.Best ?? leg.Bids.Away ?? Synthetic.Penny).WholeCents;
        return (bid, (leg.Offers.Best ?? leg.Offers.Away)?.WholeCents ?? bid + 1);
    }

    /// <summary>In a nonconforming ratio, every Priority Customer in the legs must be bettered.</summary>
    private static LegRange RangeOf(Leg leg, bool isConforming, Int128 target)
    {
        var (bid, offer) = (leg.Series.Bids.Levels.Best, leg.Series.Offers.Levels.Best);
        var (customerBids, customerOffers) = (bid.Exists && bid.HasPriorityCustomer, offer.Exists && offer.HasPriorityCustomer);
        var low = !bid.Exists ? 1 : bid.Price.WholeCents + (customerBids && !isConforming ? 1 : 0);
        var high = (offer.Exists ? offer.Price : Limits.HighestPrice).WholeCents - (customerOffers && !isConforming ? 1 : 0);
        return new LegRange(leg.Ratio, low, high, target)
        {
            Bid = bid.Exists ? bid.Price.WholeCents : 0,
            Offer = offer.Exists ? offer.Price.WholeCents : long.MaxValue,
            CustomerBids = customerBids,
            CustomerOffers = customerOffers,
        };
    }

    private bool TrySearch(ComplexInstrument instrument, long net)
    {
        long sbb = 0, width = 0;
        foreach (var leg in instrument.Legs)
        {
            var (bid, offer) = MarketOf(leg.Series);
            sbb += leg.Ratio * (leg.Ratio > 0 ? bid : offer);
            width += leg.Size * (offer - bid);
        }

        // The fraction is through / scale. Targets are kept times the scale, so that all the arithmetic is exact.
        var (through, scale) = width > 0 ? ((Int128)(net - sbb), width) : (0, 1);
        _search.Begin(scale);
        foreach (var leg in instrument.Legs)
        {
            var (bid, offer) = MarketOf(leg.Series);
            var (from, to) = leg.Ratio > 0 ? (bid, offer) : (offer, bid);
            _search.Add(RangeOf(leg, instrument.IsConforming, ((Int128)from * scale) + (through * (to - from))));
        }

        return _search.TrySolve(net, _cents);
    }
}
