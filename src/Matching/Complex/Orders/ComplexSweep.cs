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
            var (before, legs) = (order.Leaves, Legging.Within(order, instrument, order.Reach));
            Price? complex = hasMore && order.Side.Reaches(order.Reach, interest.Price) ? interest.Price : null;
            if (order.Side.Opposite().BestOf(legs?.Price, complex) is not { } price)
                break;

            if (price != complex)
            {
                legging.Execute(order, instrument, legs!.Value, long.MaxValue, auction);
            }
            else if (legs is { HasCustomer: true } customers && customers.Price == price)
            {
                legging.Execute(order, instrument, customers, Legging.UnitsForCustomers(order, instrument), auction);
            }
            else
            {
                if (fills.CanTrade)
                    fills.Everyone();
                hasMore = interest.NextPrice();
            }

            // Rule 5.34(b)(4): a market order that has received a credit does not go on to pay a debit.
            if (order.Leaves < before && order.IsMarket && order.Side.Rank(price) < 0 && instrument.Class.HasProtections)
                order.RefusesDebit = true;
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
