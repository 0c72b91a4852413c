using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Rule 5.33(e): takes a complex order through the complex book, its COA's responses and the legs, best net price first. At one
/// price Priority Customers in the legs come first, then complex interest, and then the rest of the legs.
/// </summary>
internal sealed class ComplexSweep(
    ContraInterest interest, ContraFills fills, Legging legging, Reserves reserves, RiskMonitor risk)
{
    public void Take(Order order, ComplexInstrument instrument, Auction? auction = null)
    {
        interest.Gather(order, instrument, order.Reach, auction);
        var hasMore = interest.NextPrice();
        while (order.Leaves > 0)
        {
            var legs = Legging.Within(order, instrument, order.Reach);
            Price? complex = hasMore && order.Side.Reaches(order.Reach, interest.Price) ? interest.Price : null;
            if (order.Side.Opposite().BestOf(legs?.Price, complex) is not { } price)
                break;

            if (legs is { } at && at.Price == price && (price != complex || at.HasCustomer))
            {
                var units = price != complex ? long.MaxValue : Legging.UnitsForCustomers(order, instrument);
                legging.Execute(order, instrument, at, units, auction);

                // The legs are wider now, so a net price that was passed over may have leg prices.
                interest.Gather(order, instrument, order.Reach, auction);
            }
            else if (fills.CanTrade)
            {
                fills.Everyone();
            }

            hasMore = interest.NextPrice();
        }

        if (order.Queue.Exists)
            reserves.NoteTrade(order);
        reserves.Reload();
    }

    /// <summary>An all-or-none order fills whole from complex interest, strictly inside the SBBO, or not at all.</summary>
    public void TakeWhole(Order order, ComplexInstrument instrument, Auction auction)
    {
        var reach = order.Side.Within(order.Reach, Synthetic.InsideFor(instrument, order.Side));
        long size = 0;
        interest.Gather(order, instrument, reach, auction);
        while (size < order.Leaves && fills.NextPrice())
        {
            fills.PreventSelfMatches();
            size += interest.Size;
        }

        if (size < order.Leaves || order.Leaves == 0)
            return;
        using var whole = risk.WaitForWholeExecution();
        interest.Gather(order, instrument, reach, auction);
        fills.FromBestPrice();
    }

    /// <summary>Whether the order is sure to fill in full, from the complex book and the legs' best prices.</summary>
    public bool WouldFill(Order order, ComplexInstrument instrument)
    {
        var size = Legging.Within(order, instrument, order.Reach)?.Size ?? 0;
        interest.Gather(order, instrument, order.Reach, auction: null);
        while (size < order.Leaves && fills.NextPrice())
            size += interest.Size;
        return size >= order.Leaves;
    }
}
