using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>The market around which simulated members quote a series. Zero is no bid, or no offer.</summary>
internal readonly record struct SeriesPrice(ListedSeries Series, Price Bid, Price Ask);

/// <summary><c>bots/prices.csv</c>: the quotes of the chains that a venue was made from. No daemon reads it.</summary>
internal static class BotPrices
{
    private const int MaxBytes = 1024 * TextFile.Mebibyte;
    private static readonly string[] Columns = ["OSI Symbol", "Bid", "Ask"];

    /// <summary>The listed series that have a bid or an offer. Those no longer listed are left out.</summary>
    public static IReadOnlyList<SeriesPrice> Read(VenueFolder venue)
    {
        using var rows = new CsvRows(TextFile.ReadUtf8(venue.BotPricesFile, MaxBytes), venue.BotPricesFile);
        var columns = rows.ReadHeader(Columns);
        var prices = new List<SeriesPrice>();
        while (rows.MoveNext())
        {
            if (!OsiSymbol.TryRead(rows[columns[0]], out var osi))
                throw rows.Expected(columns[0], OsiSymbol.Form);
            if (venue.Series.TryFind(osi, out var series))
                prices.Add(new SeriesPrice(series, QuoteText.Read(rows, columns[1]), QuoteText.Read(rows, columns[2])));
        }

        return prices;
    }

    public static void Write(TextWriter file, IEnumerable<ChainSeries> series)
    {
        file.WriteLine(string.Join(',', Columns));
        foreach (var quoted in series.Where(one => one.IsQuoted))
            file.WriteLine($"{quoted.Osi},{quoted.Bid},{quoted.Ask}");
    }
}
