using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Operations;

/// <summary>Busts a trade, or a complex trade leg by leg.</summary>
internal static class TradeBust
{
    public static void Bust(Control control, long execId)
    {
        // Every replica's journal holds only what is committed, but one that is down or behind lacks the latest trades.
        foreach (var engine in control.Venue.Settings.Engines.SelectMany(engine => engine.Processes()))
        {
            if (JournalledTrade.Find(control.Venue.JournalFolder(engine.Id, engine.Replica), execId) is not [_, ..] trades)
                continue;

            using var client = control.Connect(engine);
            Bust(client, trades, control.Output);
            return;
        }

        throw new BadInputException($"no journal of the venue has the execution {execId}");
    }

    /// <summary>Legs that are broken already are passed over, so that a repeat finishes a bust that was cut off.</summary>
    private static void Bust(OperatorClient client, List<JournalledTrade> trades, TextWriter output)
    {
        var alreadyDone = 0;
        foreach (var (trade, first, second) in trades)
        {
            var answer = client.Bust(trade, [first, second]);
            if (answer.Reason == Reason.AlreadyDone && ++alreadyDone < trades.Count)
                continue;

            Control.Require(client, answer);
            output.WriteLine($"engine {client.Engine.Id}: busted {trade.Quantity} @ {trade.Price} "
                + $"in {FeedSymbol.Of(trade.Series)}, between {first.Efid} and {second.Efid}");
        }
    }
}
