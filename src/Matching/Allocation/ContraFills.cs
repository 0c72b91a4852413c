using System.Runtime.InteropServices;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Trades an order with the <see cref="ContraInterest"/> at the price in hand, a tier at a time. Every auction but SUM allocates
/// through it, whether simple, complex or FLEX, and so does the complex book.
/// </summary>
internal sealed class ContraFills(ContraInterest interest, Executions executions, MatchPrevention prevention)
{
    private readonly ProRata<int> _claims = new();

    /// <summary>A net price can trade only if there are leg prices for it.</summary>
    public bool CanTrade => CanTradeAt(interest.Price);

    private Order Taker => interest.Taker;

    public bool CanTradeAt(Price price) =>
        executions.CanTradeAt(interest.Series, price, CollectionsMarshal.AsSpan(interest.Auction?.FlexLegPrices));

    /// <summary>Moves to the next price that can trade, if there is one.</summary>
    public bool NextPrice()
    {
        while (interest.NextPrice())
        {
            if (CanTrade)
                return true;
        }

        return false;
    }

    /// <summary>Everyone at each price, until the order is filled.</summary>
    public void FromBestPrice()
    {
        while (Taker.Leaves > 0 && NextPrice())
            Everyone();
    }

    public void Everyone()
    {
        PriorityCustomers();
        if (interest.Sharing != Sharing.Time)
            PreventSelfMatches();
        Users();
        Reserve();
    }

    /// <summary>Before any share is worked out.</summary>
    public void PreventSelfMatches()
    {
        if (!Taker.HasMtp)
            return;
        foreach (var each in interest.Level)
        {
            if (Taker.Leaves > 0 && each.Order.Leaves > 0)
                prevention.Prevents(Taker, each.Order);
        }

        interest.Count();
    }

    /// <summary>What they display, in time order.</summary>
    public void PriorityCustomers()
    {
        foreach (var customer in interest.Customers)
            Fill(customer.Order, customer.Order.Shown);
        interest.Count();
    }

    /// <summary>A share that a risk trip or match trade prevention leaves untraded is shared out again.</summary>
    public void Users()
    {
        while (ShareAmongUsers(upTo: null))
        {
        }
    }

    /// <summary>Only the users in the table, each up to its size there.</summary>
    public void Users(Dictionary<Efid, long> upTo) => ShareAmongUsers(upTo);

    /// <summary>Priority Customers first, by time, and then the others.</summary>
    public void Reserve()
    {
        foreach (var customer in interest.Customers)
            Fill(customer.Order, customer.Order.Hidden);
        var level = interest.Level;
        do
        {
            _claims.Clear();
            for (var i = 0; i < level.Length && Taker.Leaves > 0; i++)
                _claims.Add(i, level[i].Order.Hidden, level[i].Priority);
            foreach (var claim in _claims.Share(Taker.Leaves, interest.Sharing))
                Fill(level[claim.Holder].Order, claim.Share);
        }
        while (_claims.Total > 0);
    }

    private bool StillShows(in User user)
    {
        foreach (var each in interest.Of(user))
        {
            if (each.Order.Shown > 0)
                return true;
        }

        return false;
    }

    /// <summary>Returns whether there was anything to share, and anyone to share it among.</summary>
    private bool ShareAmongUsers(Dictionary<Efid, long>? upTo)
    {
        var users = interest.Users;
        _claims.Clear();
        for (var i = 0; i < users.Length && Taker.Leaves > 0; i++)
        {
            var size = upTo is null ? users[i].Size : Math.Min(users[i].Size, upTo.GetValueOrDefault(users[i].Efid));
            _claims.Add(i, StillShows(users[i]) ? (int)size : 0, interest.Of(users[i])[0].Priority);
        }

        foreach (var claim in _claims.Share(Taker.Leaves, interest.Sharing))
        {
            var left = claim.Share;
            foreach (var oldest in interest.Of(users[claim.Holder]))
                left -= Fill(oldest.Order, Math.Min(left, oldest.Order.Shown));
            users[claim.Holder].Size -= claim.Share;
        }

        return _claims.Total > 0;
    }

    private int Fill(Order order, int most)
    {
        var quantity = Math.Min(most, Math.Min(order.Leaves, Taker.Leaves));
        if (quantity == 0 || prevention.Prevents(Taker, order))
            return 0;
        executions.Trade(Taker, order, quantity, interest.Price, interest.Auction);
        return quantity;
    }
}
