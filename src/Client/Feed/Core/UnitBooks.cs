using Gavel.Protocol;

namespace Gavel.Client;

/// <summary>The displayed orders of one feed of one unit.</summary>
internal sealed class UnitBooks
{
    private readonly Dictionary<string, SymbolBook> _books = [];
    private readonly Dictionary<long, Resting> _orders = [];
    private long _arrivals;

    public IEnumerable<string> Symbols => _books.Keys;

    public SymbolBook Of(string symbol)
    {
        if (!_books.TryGetValue(symbol, out var book))
            _books.Add(symbol, book = new SymbolBook(symbol));
        return book;
    }

    /// <summary>Null if the feed has never named the symbol.</summary>
    public Book? Snapshot(string symbol, bool isInSync) => _books.TryGetValue(symbol, out var book)
        ? new Book(symbol, Levels(book, Side.Buy), Levels(book, Side.Sell)) { IsInSync = isInSync, Status = book.Status }
        : null;

    public Resting? Find(long orderId) => _orders.GetValueOrDefault(orderId);

    /// <summary>Null if an order with its id is there already.</summary>
    public Resting? Add(string symbol, Side side, Price price, BookOrder order)
    {
        var resting = new Resting(Of(symbol), side) { Order = order, Price = price, Arrival = ++_arrivals };
        if (!_orders.TryAdd(order.OrderId, resting))
            return null;
        resting.Book.Orders.Add(resting);
        return resting;
    }

    /// <summary>With nothing left, the order is gone.</summary>
    public void Resize(Resting resting, long quantity)
    {
        resting.Order = resting.Order with { Quantity = (int)quantity };
        if (quantity <= 0 && _orders.Remove(resting.Order.OrderId))
            resting.Book.Orders.Remove(resting);
    }

    public void Move(Resting resting, Price price, bool keepsPriority) =>
        (resting.Price, resting.Arrival) = (price, keepsPriority ? resting.Arrival : ++_arrivals);

    public void Clear()
    {
        _orders.Clear();
        foreach (var book in _books.Values)
            book.Orders.Clear();
    }

    private static BookLevel[] Levels(SymbolBook book, Side side) =>
    [
        .. book.Orders.Where(one => one.Side == side)
            .OrderBy(one => side == Side.Buy ? -one.Price : one.Price).ThenBy(one => one.Arrival)
            .GroupBy(one => one.Price, one => one.Order)
            .Select(level => new BookLevel(level.Key.ToDollars(), level.Sum(order => (long)order.Quantity), [.. level])),
    ];

    /// <summary>Its orders are put in order only when someone looks, since most books change far more often than that.</summary>
    internal sealed class SymbolBook(string symbol)
    {
        public string Symbol => symbol;
        public HashSet<Resting> Orders { get; } = [];
        public MarketStatus Status { get; set; }
    }

    internal sealed class Resting(SymbolBook book, Side side)
    {
        public SymbolBook Book => book;
        public Side Side => side;
        public BookOrder Order { get; set; }
        public Price Price { get; set; }
        public long Arrival { get; set; }
    }
}
