using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Simulation;

/// <summary>The op with which a Market-Maker quotes one series, or several at once.</summary>
internal sealed class QuoteOps(ScenarioNames names)
{
    /// <summary>Far more than the matcher takes, so that its own limit can be seen.</summary>
    private const int MaxSeries = 1000;

    public CommandWriter Quote(JsonFields line)
    {
        var sender = names.Firms.Sender(line);
        var update = new QuoteUpdate
        {
            Port = sender.Port,
            Efid = sender.Efid,
            Id = names.RequestId(sender, "quote"),
            CustomGroup = line.CustomGroup(),
            PostOnly = line.Flag("postOnly"),
            LockHandling = line.Choice("lockHandling", LockHandling.PriceAdjust),
            TimeInForce = line.Tif(),
            Sessions = line.Choice("sessions", Sessions.Regular),
            Reduce = line.Flag("reduce"),
            Mtp = line.Mtp(),
        };
        var reduce = update.Reduce == Flag.Yes;
        QuoteUpdate.EntriesEntry[] entries = [.. line.Has("quotes") ? Several(line, reduce) : Entries(line, reduce)];
        return (ref writer) =>
        {
            writer.Write(update);
            entries.CopyTo(writer.WriteEntries<QuoteUpdate.EntriesEntry>(entries.Length));
        };
    }

    private List<QuoteUpdate.EntriesEntry> Several(JsonFields line, bool reduce)
    {
        var entries = new List<QuoteUpdate.EntriesEntry>();
        var quotes = line.Objects("quotes");
        if (quotes.Count > MaxSeries)
            throw line.Error("quotes", $"the list may have {MaxSeries} entries at most");
        foreach (var quote in quotes)
        {
            entries.AddRange(Entries(quote, reduce));
            quote.RefuseUnknownKeys();
        }

        return entries;
    }

    private IEnumerable<QuoteUpdate.EntriesEntry> Entries(JsonFields quote, bool reduce)
    {
        var series = names.Series(quote);
        foreach (var (side, priceKey, sizeKey) in new[] { (Side.Buy, "bid", "bidQty"), (Side.Sell, "ask", "askQty") })
        {
            var (price, size) = (quote.OptionalPrice(priceKey), quote.OptionalQty(sizeKey));
            if (price is null && size is null)
                continue;

            // A zero deletes the quote, and then the other figure does not matter. Nor does the price of a reduction.
            yield return new()
            {
                Series = series,
                Side = side,
                Price = price ?? (size == 0 || reduce ? Price.Zero : quote.Price(priceKey)),
                Quantity = size ?? (price == Price.Zero ? 0 : quote.Qty(sizeKey)),
            };
        }
    }
}
