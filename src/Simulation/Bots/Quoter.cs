using Gavel.Client;
using Gavel.Protocol;
using Gavel.Protocol.Boe;

namespace Gavel.Simulation;

/// <summary>
/// Keeps a market maker's bids and offers on the book as it wants them, and fills them up after trades.
/// Only this class knows that each quote is an order.
/// </summary>
internal sealed class Quoter(BoeClient client)
{
    /// <summary>Large enough that a burst queues up in the engine rather than here.</summary>
    private const int MaxInFlight = 8_192;

    /// <summary>An order's quantity includes its fills, so it is replaced well before it could reach a port's limit.</summary>
    private const int MaxFilled = 1_000;

    private readonly Dictionary<ClOrdId, Quote> _quotes = [];
    private readonly Queue<Quote> _due = new();

    public bool IsSettled => _due.Count == 0 && client.InFlight == 0;

    public void Set(int series, Side side, Price price, int size)
    {
        var id = IdOf(series, side);
        if (!_quotes.TryGetValue(id, out var quote))
            _quotes.Add(id, quote = new Quote(id, series, side));
        (quote.Price, quote.Size) = (price, size);
        MarkStale(quote);
    }

    public void PullAll()
    {
        foreach (var quote in _quotes.Values)
        {
            quote.Size = 0;
            MarkStale(quote);
        }
    }

    public void SendChanges()
    {
        while (client.InFlight < MaxInFlight && _due.TryDequeue(out var quote))
        {
            quote.IsStale = false;
            quote.AwaitsAnswer = quote.IsLive || quote.Size > 0;
            if (quote.IsLive && (quote.Size == 0 || quote.Filled >= MaxFilled))
                client.Cancel(quote.Id);
            else if (quote.IsLive)
                client.Modify(quote.Id, quote.Filled + quote.Size, quote.Price);
            else if (quote.Size > 0)
                client.Send(new Order(quote.Id, quote.Series, quote.Side, quote.Size, quote.Price, Capacity.MarketMaker));
        }
    }

    public void OnReport(in Report report)
    {
        if (!_quotes.TryGetValue(report.Id, out var quote))
            return;
        if (Apply(report, quote))
            MarkStale(quote);
        if (report.AnswersRequest && quote.AwaitsAnswer)
        {
            quote.AwaitsAnswer = false;
            if (quote.IsStale)
                _due.Enqueue(quote);
        }
    }

    /// <summary>The same in every run, which is how a run finds the quotes that a killed one left on the book.</summary>
    private static ClOrdId IdOf(int series, Side side)
    {
        Span<byte> id = stackalloc byte[FeedSymbol.Length + 1];
        FeedSymbol.Write(series, id);
        id[^1] = (byte)(side == Side.Buy ? 'B' : 'S');
        return ClOrdId.From(id);
    }

    /// <summary>Returns whether the quote must be sent again. One that the venue refuses waits for its next change.</summary>
    private static bool Apply(in Report report, Quote quote)
    {
        switch (report.Kind)
        {
            case ReportKind.Accepted:
                (quote.IsLive, quote.Filled) = (true, 0);
                return false;
            case ReportKind.Executed:
                (quote.IsLive, quote.Filled) = (report.Leaves > 0, quote.Filled + report.Quantity);
                return true;
            case ReportKind.Cancelled:
                quote.IsLive = false;
                return report.Reason == BoeReason.User && quote.Size > 0;
            case ReportKind.OrderRejected when report.Reason == BoeReason.DuplicateId:
                // An earlier run's, with fills unknown: have it replaced.
                (quote.IsLive, quote.Filled) = (true, MaxFilled);
                return true;
            case ReportKind.ModifyRejected or ReportKind.CancelRejected when report.Reason == BoeReason.UnknownClOrdId:
                quote.IsLive = false;
                return true;
            default:
                return false;
        }
    }

    private void MarkStale(Quote quote)
    {
        if (!quote.IsStale && !quote.AwaitsAnswer)
            _due.Enqueue(quote);
        quote.IsStale = true;
    }

    /// <summary>One side of a market. It has one request in flight at most, and is due while stale with none.</summary>
    private sealed record Quote(ClOrdId Id, int Series, Side Side)
    {
        public Price Price { get; set; }
        public int Size { get; set; }
        public int Filled { get; set; }
        public bool IsLive { get; set; }
        public bool IsStale { get; set; }
        public bool AwaitsAnswer { get; set; }
    }
}
