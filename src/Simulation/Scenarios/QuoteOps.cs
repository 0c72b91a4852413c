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
            Id = names.RequestId(sender),
            CustomGroup = line.CustomGroup(),
            PostOnly = line.Flag("postOnly"),
            LockHandling = line.Choice("lockHandling", LockHandling.PriceAdjust),
            TimeInForce = line.Tif(),
            Sessions = line.Choice("sessions", Sessions.Regular),
            Reduce = line.Flag("reduce"),
            Mtp = line.Mtp(),
        };
        var reduce = update.Reduce == Flag.Yes;
        List<QuoteSide> sides = line.Has("quotes") ? Several(line, reduce) : [.. Sides(line, reduce)];
        return (ref writer) =>
        {
            writer.Write(update);
            writer.WriteGroup<QuoteUpdate.EntriesEntry>(sides.Count);
            foreach (var (series, side, price, quantity) in sides)
            {
                writer.WriteEntry<QuoteUpdate.EntriesEntry>() =
                    new() { Series = series.Id, Side = side, Price = price, Quantity = quantity };
            }
        };
    }

    private List<QuoteSide> Several(JsonFields line, bool reduce)
    {
        var sides = new List<QuoteSide>();
        var quotes = line.Objects("quotes");
        if (quotes.Count > MaxSeries)
            throw line.Error("quotes", $"the list may have {MaxSeries} entries at most");
        foreach (var quote in quotes)
        {
            sides.AddRange(Sides(quote, reduce));
            quote.RefuseUnknownKeys();
        }

        return sides;
    }

    private IEnumerable<QuoteSide> Sides(JsonFields quote, bool reduce)
    {
        var series = names.Series.Any(quote);
        foreach (var (side, priceKey, sizeKey) in new[] { (Side.Buy, "bid", "bidQty"), (Side.Sell, "ask", "askQty") })
        {
            var (price, size) = (quote.OptionalPrice(priceKey), quote.OptionalQty(sizeKey));
            if (price is null && size is null)
                continue;

            // A zero deletes the quote, and then the other figure does not matter. Nor does the price of a reduction.
            yield return new(
                series,
                side,
                price ?? (size == 0 || reduce ? Price.Zero : quote.Price(priceKey)),
                size ?? (price == Price.Zero ? 0 : quote.Qty(sizeKey)));
        }
    }

    private sealed record QuoteSide(ScenarioSeries Series, Side Side, Price Price, int Quantity);
}
