using Gavel.Client;
using Gavel.Venue;
using static Gavel.Cli.MarketView;

namespace Gavel.Cli;

/// <summary>This run's open orders, and reports in words. Any thread may use it.</summary>
internal sealed class Blotter(MarketView market)
{
    private readonly Lock _lock = new();
    private readonly Dictionary<string, Order> _sent = [];
    private readonly OrderedDictionary<string, Order> _open = [];

    public void Sending(Order order)
    {
        lock (_lock)
            _sent[order.Id] = order;
    }

    public List<string> OpenOrders()
    {
        lock (_lock)
            return _open.Count == 0 ? ["No open orders."] : [.. _open.Values.Select(order => $"{order.Id}: {Terms(order)}")];
    }

    public string Take(Report report)
    {
        lock (_lock)
        {
            Follow(report);
            return report.Id.Length == 0 ? Describe(report) : $"{Wording.Printable(report.Id)} {Describe(report)}";
        }
    }

    public string Terms(Side side, int quantity, string symbol, decimal? price) =>
        $"{(side == Side.Buy ? "buy" : "sell")} {quantity} {market.NameOf(symbol)}{(price is { } at ? $" @ {Dollars(at)}" : "")}";

    private string Terms(Order order) => Terms(order.Side, order.Quantity, order.Symbol, order.Price);

    /// <summary>An open order's quantity here is what is left of it.</summary>
    private void Follow(Report report)
    {
        if (report is Accepted or Rejected && _sent.Remove(report.Id, out var sent) && report is Accepted)
            _open[report.Id] = sent;
        if (!_open.TryGetValue(report.Id, out var order))
            return;

        _open[report.Id] = order = report switch
        {
            Fill fill => order with { Quantity = fill.Leaves },
            Modified modified => order with { Quantity = modified.Leaves, Price = modified.Price },
            Restated restated => order with { Quantity = restated.Leaves, Price = restated.Price },
            Cancelled => order with { Quantity = 0 },
            _ => order,
        };
        if (order.Quantity == 0)
            _open.Remove(report.Id);
    }

    private string Describe(Report report) => report switch
    {
        Accepted => _open.TryGetValue(report.Id, out var order) ? $"accepted: {Terms(order)}" : "accepted",
        CrossAccepted cross => $"accepted: auction {cross.AuctionId} has started",
        InstrumentDefined spread => $"defined {spread.Symbol}: {market.Describe(spread.Legs)}",
        Fill fill => $"filled: {Terms(fill.Side, fill.Quantity, fill.Symbol, fill.Price)}, {fill.Leaves} left",
        LegFill leg => $"  leg: {Terms(leg.Side, leg.Quantity, leg.Symbol, leg.Price)}",
        Busted bust => $"busted: {Terms(bust.Side, bust.Quantity, bust.Symbol, bust.Price)}",
        Modified modified => $"modified: {modified.Leaves} left @ {Dollars(modified.Price)}",
        Restated restated => $"restated: {restated.Leaves} left @ {Dollars(restated.Price)}",
        Carried carried => $"carried over: {Terms(carried.Side, carried.Leaves, carried.Symbol, carried.Price)}",
        DoneForDay => "is done for the day",
        Cancelled cancelled => $"cancelled: {Wording.NameOf(cancelled.Reason).Replace('-', ' ')}",
        MassCancelled all => $"done: {all.Count} cancelled",
        Rejected rejected => $"rejected: {rejected.Text}",
        Unanswered unanswered => unanswered.MayHaveActed ? "got no answer, and may have acted" : "never arrived",
        Disconnected lost => $"{lost.Cause} Trying again.",
        Reconnected => "Logged in again.",
        ReportsLost lost => $"Some reports of unit {lost.Unit} could not be replayed.",
        _ => report.GetType().Name,
    };
}
