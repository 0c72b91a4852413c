using System.Runtime.InteropServices;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Trades the most that any pairing of a SCOA's orders with the contra interest could, and gives the better prices to the orders
/// with the better limits wherever that costs no volume. The filing states those two aims; this way of meeting them is our own.
/// It is written for a buy: the bundle is the demand, and the responses and the opposite side of the book are the supply.
/// </summary>
internal sealed class ScoaAllocation(ContraInterest interest, ContraFills fills, Executions executions, RiskMonitor risk)
{
    private readonly List<Order> _demand = [];
    private readonly List<Supply> _supply = [];
    private readonly List<(Order Order, int Quantity)> _level = [];
    private readonly List<(int Rank, Supply Supply)> _pairs = [];
    private readonly Stack<Supply> _inReach = new();

    public void Execute(Auction auction)
    {
        // What is chosen below must all be there when its turn comes.
        using var whole = risk.WaitForWholeExecution();
        PreventSelfMatches(auction);
        if (!auction.HasOrder)
            return;

        RankDemand(auction);
        var volume = LargestVolume(auction);
        ChooseSupply(auction, volume);
        Pair(auction.Side, volume);
        foreach (var (rank, supply) in _pairs)
        {
            Invariant.Holds(executions.CanTradeAt(auction.Series, supply.Price), "a SCOA's prices hold while it trades");
            executions.Trade(_demand[rank], supply.Order, supply.Quantity, supply.Price, auction);
        }
    }

    private void PreventSelfMatches(Auction auction)
    {
        foreach (var order in auction.Bundle)
        {
            if (!order.HasMtp)
                continue;
            interest.Gather(order, auction.Series, order.Side.Within(order.Limit, auction.Price), auction);
            while (order.Leaves > 0 && fills.NextPrice())
                fills.PreventSelfMatches();
        }
    }

    /// <summary>By limit, and then by time of entry.</summary>
    private void RankDemand(Auction auction)
    {
        _demand.Clear();
        auction.Bundle.CopyTo(_demand);
        CollectionsMarshal.AsSpan(_demand).Sort(
            static (a, b) => (-a.Side.Rank(a.Limit), a.Priority).CompareTo((-b.Side.Rank(b.Limit), b.Priority)));
    }

    /// <summary>
    /// At any price, each unit traded either has a buyer who reaches that price or a seller below it. The tightest of those
    /// bounds can be met.
    /// </summary>
    private long LargestVolume(Auction auction)
    {
        var (volume, cheaper, reaching, last) = (long.MaxValue, 0L, auction.Bundle.Size, _demand.Count - 1);
        interest.Gather(auction);
        while (fills.NextPrice())
        {
            for (; last >= 0 && !auction.Side.Reaches(_demand[last].Limit, interest.Price); last--)
                reaching -= _demand[last].Leaves;
            volume = Math.Min(volume, reaching + cheaper);
            cheaper += interest.Size;
        }

        return Math.Min(volume, cheaper);
    }

    /// <summary>
    /// The cheapest units. At the last price Priority Customers on the book go first, and the rest share pro-rata.
    /// </summary>
    private void ChooseSupply(Auction auction, long volume)
    {
        _supply.Clear();
        interest.Gather(auction);
        while (volume > 0 && fills.NextPrice())
        {
            volume -= interest.Choose(volume, _level);
            CollectionsMarshal.AsSpan(_level).Sort(static (a, b) => b.Order.Priority.CompareTo(a.Order.Priority));
            foreach (var (order, quantity) in _level)
                _supply.Add(new Supply(order, quantity, interest.Price));
        }
    }

    /// <summary>
    /// The best-ranked units of demand fill. From the lowest of them upward, each order takes the dearest supply that it reaches,
    /// and at one price the oldest. The pairs end up by rank, and then by price.
    /// </summary>
    private void Pair(Side side, long volume)
    {
        var (rank, chosen) = (0, 0L);
        for (; chosen < volume; rank++)
            chosen += _demand[rank].Leaves;

        _pairs.Clear();
        var (next, unfilled) = (0, (int)(chosen - volume));
        for (rank--; rank >= 0; rank--, unfilled = 0)
        {
            for (; next < _supply.Count && side.Reaches(_demand[rank].Limit, _supply[next].Price); next++)
                _inReach.Push(_supply[next]);
            for (var wanted = _demand[rank].Leaves - unfilled; wanted > 0; wanted -= _pairs[^1].Supply.Quantity)
            {
                var dearest = _inReach.Pop();
                _pairs.Add((rank, dearest with { Quantity = Math.Min(wanted, dearest.Quantity) }));
                if (dearest.Quantity > wanted)
                    _inReach.Push(dearest with { Quantity = dearest.Quantity - wanted });
            }
        }

        CollectionsMarshal.AsSpan(_pairs).Sort(static (a, b) => (a.Rank, a.Supply.Place).CompareTo((b.Rank, b.Supply.Place)));
    }

    private readonly record struct Supply(Order Order, int Quantity, Price Price)
    {
        public (long, long) Place => (-Order.Side.Rank(Price), Order.Priority);
    }
}
