using System.Text.Json;
using Gavel.Engine;
using Gavel.Venue;
using static Gavel.Audit.Shown;
using static Gavel.Cli.DemoText;

namespace Gavel.Cli;

/// <summary>What a demo came to. Its properties are the keys of <c>--json</c>, on which scripts depend.</summary>
internal sealed record DemoSummary
{
    /// <summary>The chain's alone.</summary>
    public required int Series { get; init; }
    public required double Seconds { get; init; }
    public required long Messages { get; init; }
    public required long Orders { get; init; }
    public required long Quotes { get; init; }
    public required long MassCancels { get; init; }
    public required long Rejections { get; init; }
    public required long Trades { get; init; }
    public required long ComplexTrades { get; init; }
    public required long Contracts { get; init; }
    public required long Auctions { get; init; }
    public required IReadOnlyDictionary<string, int> AuctionsByType { get; init; }
    public required long Ceilings { get; init; }
    public required long TimelyResponses { get; init; }
    public required long MissedResponses { get; init; }
    public required long LateResponses { get; init; }

    /// <summary>Counted responses that the matcher reached only after the period's end.</summary>
    public required long ResponsesInGrace { get; init; }
    public required long MeanGraceUsedNs { get; init; }
    public required long MaxGraceUsedNs { get; init; }
    public required decimal PriceImprovementDollars { get; init; }
    public required int MaxQueueDepth { get; init; }
    public required string TimestampSource { get; init; }

    public static DemoSummary Of(DemoState state, DemoVenue venue)
    {
        var (tally, auctions) = (state.Tally, state.Auctions.Totals());
        return new DemoSummary
        {
            Series = venue.ChainSeries,
            Seconds = Math.Round(state.Crowd.TimeTraded.TotalSeconds, 1),
            Messages = tally.Requests,
            Orders = tally.Orders,
            Quotes = tally.Quotes,
            MassCancels = tally.MassCancels,
            Rejections = tally.Rejections,
            Trades = tally.Trades,
            ComplexTrades = tally.ComplexTrades,
            Contracts = tally.Contracts,
            Auctions = auctions.Auctions,
            AuctionsByType = state.Auctions.CountByType.ToDictionary(type => AuctionNames.Of(type.Key), type => type.Value),
            Ceilings = auctions.Ceilings,
            TimelyResponses = auctions.Timely,
            MissedResponses = auctions.Missed,
            LateResponses = auctions.Late,
            ResponsesInGrace = auctions.CountedInGrace,
            MeanGraceUsedNs = (long)(auctions.MeanGraceNs ?? 0),
            MaxGraceUsedNs = auctions.LargestGraceNs,
            PriceImprovementDollars = auctions.ImprovementDollars,
            MaxQueueDepth = state.Engines.Max(engine => engine.Load.PeakDepth),
            TimestampSource = EngineStatus.TryRead(venue.Folder, 1)?.TimestampSource
                ?? throw new IOException("engine 1 left no status file"),
        };
    }

    public string ToJson() => JsonSerializer.Serialize(this, JsonSerializerOptions.Web);

    public string ToText() => $"""
        Summary of {Seconds} s of trading, from the journals
          series      {Series:N0} in the chain
          messages    {Messages:N0}, with {Orders:N0} orders, {Quotes:N0} quotes and {MassCancels:N0} mass cancels
          rejections  {Rejections:N0}
          trades      {Trades:N0} simple and {ComplexTrades:N0} complex, for {Contracts:N0} contracts
          auctions    {Auctions:N0}, improving prices by {Dollars(PriceImprovementDollars)}; {Ceilings:N0} reached the ceiling
                      {string.Join(", ", AuctionsByType.Select(type => $"{type.Value:N0} {type.Key}"))}
          responses   {TimelyResponses:N0} in time, {MissedResponses:N0} of them missed; {LateResponses:N0} late
          grace       {Duration(MeanGraceUsedNs)} used on average, {Duration(MaxGraceUsedNs)} at most
                      {ResponsesInGrace:N0} of the timely responses would have been missed without it
          queue       {MaxQueueDepth:N0} messages at its deepest
          timestamps  {TimestampSource}
        """;
}
