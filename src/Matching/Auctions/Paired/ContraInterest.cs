using System.Runtime.InteropServices;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// What may trade with an Agency Order when its auction ends: the responses and the opposite side of the book, taken one price at
/// a time from the best. At each price stand the Priority Customers on the book, then the <em>users</em> (all of one EFID's other
/// displayed interest and responses, summed and capped at the auction's size), and then hidden reserve.
/// </summary>
internal sealed class ContraInterest(Executions executions)
{
    private readonly List<Interest> _interest = [];
    private readonly List<User> _users = [];
    private readonly ProRata<int> _proRata = new();
    private Auction _auction = null!;
    private int _levelStart;
    private int _levelEnd;

    /// <summary>The price in hand.</summary>
    public Price Price { get; private set; }

    /// <summary>All that is offered at the price in hand, and has not traded yet.</summary>
    public long Size { get; private set; }

    /// <summary>How many users have interest at the price in hand that is not a Priority Customer's.</summary>
    public int Competitors { get; private set; }

    public bool HasPriorityCustomer => _interest[_levelStart].IsCustomerOnBook;

    private Order Agency => _auction.Order;

    /// <summary>Gathers what is priced at the stop or better.</summary>
    public void Gather(Auction auction, TickTable ticks)
    {
        _auction = auction;
        _interest.Clear();
        _levelEnd = 0;

        var cap = ResponseCap(auction, ticks);
        foreach (var response in auction.Responses)
        {
            var price = response.Side.Within(response.Limit, cap);
            if (auction.Side.Reaches(auction.Price, price))
                _interest.Add(new Interest(response, price));
        }

        foreach (var level in auction.Series.Facing(auction.Side).Levels)
        {
            if (!auction.Side.Reaches(auction.Price, level.Price))
                break;
            foreach (var order in level)
                _interest.Add(new Interest(order, level.Price));
        }

        CollectionsMarshal.AsSpan(_interest).Sort();
    }

    /// <summary>Moves to the next price, if there is one.</summary>
    public bool NextPrice()
    {
        if (_levelEnd == _interest.Count)
            return false;
        (_levelStart, Price) = (_levelEnd, _interest[_levelEnd].Price);
        CountLevel();
        return true;
    }

    public void FillEveryone()
    {
        FillPriorityCustomers();
        FillUsers();
        FillReserve();
    }

    /// <summary>What Priority Customers display on the book, in time order.</summary>
    public void FillPriorityCustomers()
    {
        for (var i = _levelStart; i < _levelEnd && _interest[i].IsCustomerOnBook; i++)
            Fill(_interest[i].Order, _interest[i].Order.Shown);

        // Those fills may have tripped a risk limit, which pulls other interest.
        CountLevel();
    }

    /// <summary>The users, pro-rata. A share that a risk trip leaves untraded is shared out again.</summary>
    public void FillUsers()
    {
        while (ShareAmongUsers(upTo: null))
        {
        }
    }

    /// <summary>Only the users in the table, pro-rata, each up to its size there.</summary>
    public void FillUsers(Dictionary<Efid, long> upTo) => ShareAmongUsers(upTo);

    /// <summary>Priority Customers first, by time, and then the others pro-rata.</summary>
    public void FillReserve()
    {
        for (var i = _levelStart; i < _levelEnd && _interest[i].IsCustomerOnBook; i++)
            Fill(_interest[i].Order, _interest[i].Order.Hidden);
        do
        {
            _proRata.Clear();
            for (var i = _levelStart; i < _levelEnd && Agency.Leaves > 0; i++)
                _proRata.Add(i, _interest[i].Order.Hidden, _interest[i].Priority);
            foreach (var claim in _proRata.Share(Agency.Leaves))
                Fill(_interest[claim.Holder].Order, claim.Share);
        }
        while (_proRata.Total > 0);
    }

    /// <summary>
    /// A response may not trade through the book on the Agency Order's side, nor at the price of a Priority Customer there.
    /// One that is priced beyond is treated as being at this cap.
    /// </summary>
    private static Price? ResponseCap(Auction auction, TickTable ticks) =>
        auction.Series[auction.Side].Levels.Best is not { Exists: true } best ? null
        : best.HasPriorityCustomer ? auction.Side.TickBetter(best.Price, ticks)
        : best.Price;

    private bool IsAtPrice(int index) => index < _interest.Count && _interest[index].Price == Price;

    private void CountLevel()
    {
        (_levelEnd, Size, Competitors) = (_levelStart, 0, 0);
        _users.Clear();
        for (; IsAtPrice(_levelEnd) && _interest[_levelEnd].IsCustomerOnBook; _levelEnd++)
            Size += _interest[_levelEnd].Order.Leaves;
        while (IsAtPrice(_levelEnd))
            AddUser();
    }

    private bool StillShows(in User user)
    {
        for (var i = user.Start; i < user.End; i++)
        {
            if (_interest[i].Order.Shown > 0)
                return true;
        }

        return false;
    }

    private void AddUser()
    {
        var (start, efid) = (_levelEnd, _interest[_levelEnd].Order.Efid);
        var (size, competes) = (0L, false);
        for (; IsAtPrice(_levelEnd) && _interest[_levelEnd].Order is var order && order.Efid == efid; _levelEnd++)
        {
            size += order.Shown;
            Size += order.Hidden;
            competes |= order.Leaves > 0 && !order.IsPriorityCustomer;
        }

        var capped = (int)Math.Min(size, _auction.Quantity);
        _users.Add(new User(efid, start, _levelEnd, capped));
        Size += capped;
        Competitors += competes ? 1 : 0;
    }

    /// <summary>Returns whether there was anything to share, and anyone to share it among.</summary>
    private bool ShareAmongUsers(Dictionary<Efid, long>? upTo)
    {
        var users = CollectionsMarshal.AsSpan(_users);
        _proRata.Clear();
        for (var i = 0; i < users.Length && Agency.Leaves > 0; i++)
        {
            var size = upTo is null ? users[i].Size : Math.Min(users[i].Size, upTo.GetValueOrDefault(users[i].Efid));
            _proRata.Add(i, StillShows(users[i]) ? (int)size : 0, _interest[users[i].Start].Priority);
        }

        foreach (var claim in _proRata.Share(Agency.Leaves))
        {
            ref var user = ref users[claim.Holder];
            var left = claim.Share;
            for (var oldest = user.Start; oldest < user.End && left > 0; oldest++)
                left -= Fill(_interest[oldest].Order, Math.Min(left, _interest[oldest].Order.Shown));
            user.Size -= claim.Share;
        }

        return _proRata.Total > 0;
    }

    private int Fill(Order order, int most)
    {
        var quantity = Math.Min(most, Math.Min(order.Leaves, Agency.Leaves));
        if (quantity > 0)
            executions.Trade(Agency, order, quantity, Price, _auction);
        Size -= quantity;
        return quantity;
    }

    /// <summary>A user's interest lies together in the sorted list, oldest first.</summary>
    private record struct User(Efid Efid, int Start, int End, int Size);

    /// <summary>Sorts by price; then Priority Customers on the book first, and the rest by EFID; then by time.</summary>
    private readonly record struct Interest(Order Order, Price Price) : IComparable<Interest>
    {
        public long Priority { get; } = Order.Priority;

        public bool IsCustomerOnBook => Order.IsPriorityCustomer && Order.Role != Role.Response;

        private (long, long, long) SortKey =>
            (-Order.Side.Rank(Price), IsCustomerOnBook ? -1L : MemoryMarshal.Read<uint>(Order.Efid), Priority);

        public int CompareTo(Interest other) => SortKey.CompareTo(other.SortKey);
    }
}
