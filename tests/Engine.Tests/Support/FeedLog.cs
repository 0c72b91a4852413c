using Gavel.Protocol.Pitch;

namespace Gavel.Engine.Tests;

/// <summary>Puts a feed's datagrams into words, a line for each message.</summary>
internal sealed class FeedLog : IFeedSink
{
    public List<string> Lines { get; } = [];
    public List<byte[]> Datagrams { get; } = [];
    public long Sent => Datagrams.Count;

    public IEnumerable<string> Starting(string word) => Lines.Where(line => line.StartsWith(word, StringComparison.Ordinal));

    public void Send(ReadOnlySpan<byte> datagram)
    {
        Datagrams.Add(datagram.ToArray());
        var reader = new PitchReader(datagram);
        var header = reader.Header;
        Assert.Equal((datagram.Length, EngineRig.EngineId, 0u), (header.Length, header.Unit, header.Sequence));
        if (header.Count == 0)
            Lines.Add("heartbeat");
        foreach (var message in reader)
            Lines.Add(Describe(message));
    }

    private static string Describe(PitchMessage message) =>
        message.TryRead(out TimeReference day) ? Describe(day)
        : message.TryRead(out Time time) ? $"time {time.Seconds} {time.EpochTime}"
        : message.TryRead(out AuctionNotification notice) ? Describe(notice)
        : message.TryRead(out AuctionTrade trade) ? $"trade {trade.AuctionId} {trade.Contracts}@{trade.Price} +{trade.TimeOffset}"
        : message.TryRead(out AuctionCancel cancel) ? $"cancel {cancel.AuctionId} +{cancel.TimeOffset}"
        : message.TryRead(out SymbolMapping mapping) ? Describe(mapping)
        : message.TryRead(out OptionsAuctionUpdate update) ? Describe(update)
        : message.TryRead(out AuctionSummary summary) ? Describe(summary)
        : message.TryRead(out WidthUpdate width) ? $"width {PitchText.Read(width.Underlying)} {width.Multiplier}"
        : message.TryRead(out var definition, out var legs) ? Describe(definition, legs.ToArray())
        : message.TryRead(out EndOfSession _) ? "end of session"
        : $"unknown {message.Type}";

    private static string Describe(ComplexInstrumentDefinition definition, ComplexLeg[] legs) =>
        $"instrument {PitchText.Read(definition.ComplexId)} {PitchText.Read(definition.Underlying)} "
        + string.Join(' ', legs.Select(leg => $"{leg.Ratio}x{PitchText.Read(leg.Symbol)}"));

    private static string Describe(OptionsAuctionUpdate update) =>
        $"update {PitchText.Read(update.Symbol)} {(char)update.AuctionType} {update.BuyContracts}x{update.SellContracts}"
        + $"@{update.ReferencePrice} {(char)update.OpeningCondition}";

    private static string Describe(AuctionSummary summary) =>
        $"opened {PitchText.Read(summary.Symbol)} {(char)summary.AuctionType} {summary.Contracts}@{summary.Price}";

    private static string Describe(TimeReference day) =>
        $"day {day.TradeDate} from {day.MidnightReference} at {day.Time}+{day.TimeOffset}";

    private static string Describe(AuctionNotification notice) =>
        $"notice {notice.AuctionId} {PitchText.Read(notice.Symbol)} type={(char)notice.AuctionType} side={(char)notice.Side} "
        + $"{notice.Contracts}@{notice.Price} {(char)notice.CustomerIndicator} +{notice.TimeOffset}..{notice.AuctionEndOffset}";

    private static string Describe(SymbolMapping mapping) =>
        $"symbol {PitchText.Read(mapping.FeedSymbol)} {PitchText.Read(mapping.OsiSymbol)} {PitchText.Read(mapping.Underlying)}";
}
