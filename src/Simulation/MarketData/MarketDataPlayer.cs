using System.Diagnostics;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Simulation;

/// <summary>Plays market data into a running venue. Each method returns once the engines have taken all of it.</summary>
internal static class MarketDataPlayer
{
    private const double LongestSleepMs = 60_000;

    /// <summary>Returns the number of lines. Those before a bad line are delivered before it is reported.</summary>
    /// <param name="speed">How many times faster than their times the lines are played. Null does not wait for them.</param>
    public static long Play(MarketDataReader lines, MarketDataClient client, double? speed)
    {
        var (count, stopwatch) = (0L, new Stopwatch());
        long? firstNs = null;
        try
        {
            for (; lines.Read() is { } line; count++)
            {
                if (line.TimeNs is { } timeNs && speed is { } times)
                {
                    firstNs ??= timeNs;
                    stopwatch.Start();
                    SleepUntil(stopwatch, dueMs: (timeNs - firstNs.Value) / 1e6 / times);
                }

                line.SendTo(client);
            }
        }
        catch (BadInputException)
        {
            client.Flush();
            throw;
        }

        client.Flush();
        return count;
    }

    /// <summary>
    /// Makes a chain's quotes the away market, and sends its underlying's price if it has one and one class.
    /// Returns how many of its series the venue lists; the others are left out.
    /// </summary>
    public static int Load(Chain chain, SeriesCatalog catalog, MarketDataClient client)
    {
        var (count, classSymbol) = (0, default(Symbol));
        foreach (var series in chain.Series)
        {
            if (!catalog.TryFind(series.Osi, out var listed))
                continue;
            client.Send(new AwayQuote { Series = listed.Id, Bid = series.Bid, Ask = series.Ask });
            (count, classSymbol) = (count + 1, listed.ClassSymbol);
        }

        if (count > 0 && chain is { UnderlyingPrice: { } price, Classes.Count: 1 })
            client.Send(new UnderlyingPrice { ClassSymbol = classSymbol, Last = price });
        client.Flush();
        return count;
    }

    private static void SleepUntil(Stopwatch stopwatch, double dueMs)
    {
        while (dueMs - stopwatch.Elapsed.TotalMilliseconds is > 0 and var leftMs)
            Thread.Sleep((int)Math.Ceiling(Math.Min(leftMs, LongestSleepMs)));
    }
}
