using Gavel.Client;
using Gavel.Protocol;
using Gavel.Venue;
using Side = Gavel.Client.Side;

namespace Gavel.Perf;

/// <summary>
/// What one market maker sends on news: it widens its quotes round the chain, pulls them all, and quotes again.
/// </summary>
internal sealed class QuoteBurst(List<SeriesPrice> prices, ClassSettings optionClass, int entries)
{
    private List<Request>? _requests;

    /// <summary>Returns its bytes, and leaves the outbox empty.</summary>
    public byte[] Write(Outbox outbox, ref int requests)
    {
        var updates = _requests ??= Requests();
        updates.ForEach(outbox.Add);
        requests += updates.Count;

        var bytes = outbox.Written.ToArray();
        outbox.Clear();
        return bytes;
    }

    private List<Request> Requests()
    {
        List<Request> requests =
        [
            .. Quotes(widening: 1).Take(entries / 2).Concat(Quotes(widening: 0).Take(entries - (entries / 2)))
                .Chunk(Client.QuoteUpdate.MaxQuotes).Select((quotes, index) => new Client.QuoteUpdate($"q{index}", quotes)),
        ];
        if (requests.Count > 0)
            requests.Insert(requests.Count / 2, new Client.MassCancel("m") { Quiet = true });
        return requests;
    }

    private IEnumerable<Quote> Quotes(int widening)
    {
        var step = Price.Of(widening);
        for (var index = 0; ; index++)
        {
            var (series, bid, ask) = prices[index % prices.Count];
            var (symbol, size) = (FeedSymbol.Of(series.Id), 10 + (index / prices.Count));
            if (!bid.IsZero && optionClass.Ticks.Floor(bid - step) is { IsZero: false } lower)
                yield return new Quote(symbol, Side.Buy, size, lower.ToDollars());
            if (!ask.IsZero)
                yield return new Quote(symbol, Side.Sell, size, optionClass.Ticks.Ceiling(ask + step).ToDollars());
        }
    }
}
