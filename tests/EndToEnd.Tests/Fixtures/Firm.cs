using System.Threading.Channels;
using Gavel.Client;

namespace Gavel.EndToEnd.Tests;

/// <summary>A sample firm's session, whose reports read as short sentences. By default it does not reconnect.</summary>
internal sealed class Firm(BoeLogin login, BoeClientOptions? options = null) : IDisposable
{
    /// <summary>Series 1 and 2.</summary>
    public const string Call = "000001", Put = "000002";

    public BoeClient Client { get; } =
        BoeClient.ConnectAsync(login, options ?? new() { Reconnect = false, Timeout = Wait.Patience }).GetAwaiter().GetResult();

    public int InFlight => Client.InFlight;

    /// <summary>A day order in series 1.</summary>
    public static Order Limit(string id, Side side, int quantity, decimal dollars) =>
        new(id, Call, side, quantity, dollars, Capacity.Firm);

    public void Send(Request request) => Assert.True(Client.TrySend(request));

    public Report Next() => Client.Reports.Next();

    /// <summary>Passes over what comes unasked.</summary>
    public Report NextAnswer() => Next() is { Request: not null } answer ? answer : NextAnswer();

    public void Hears(params string[] expected) => Assert.Equal(expected, expected.Select(_ => Describe(Next())).ToArray());

    public void HearsInAnyOrder(params string[] expected) =>
        Assert.Equal(expected.Order(), expected.Select(_ => Describe(Next())).Order().ToArray());

    public void Dispose() => Client.Dispose();

    private static string Describe(Report report) => $"{report.Id} ".TrimStart() + report switch
    {
        Fill fill => $"traded {fill.Quantity} @ {fill.Price:0.00}, leaves {fill.Leaves}",
        LegFill leg => $"leg {leg.Symbol.TrimStart('0')}: {leg.Side} {leg.Quantity} @ {leg.Price:0.00}",
        Modified modified => $"modified to {modified.Price:0.00}, leaves {modified.Leaves}",
        Accepted or CrossAccepted => "accepted",
        Restated restated => $"works at {restated.Price:0.00}, leaves {restated.Leaves}",
        Cancelled cancelled => $"cancelled: {cancelled.Reason}",
        QuotesAnswered quotes => $"quoted: {string.Join(", ", quotes.Results)}",
        QuoteCancelled quote => $"{quote.Side} in {quote.Symbol.TrimStart('0')} cancelled: {quote.Reason}",
        MassCancelled cancelled => $"took {cancelled.Count}",
        RiskWasReset => "reset",
        Rejected rejected => $"rejected: {rejected.Text}",
        Unanswered unanswered => unanswered.MayHaveActed ? "is in doubt" : "never arrived",
        ReportsLost lost => $"unit {lost.Unit} lost {lost.After + 1} to {lost.Sequence}",
        _ => report.GetType().Name,
    };
}

internal static class Awaiting
{
    /// <summary>Throws what ended the channel.</summary>
    public static T Next<T>(this ChannelReader<T> channel)
    {
        Assert.True(channel.WaitToReadAsync().AsTask().WaitAsync(Wait.Patience).GetAwaiter().GetResult(), "It has ended.");
        Assert.True(channel.TryRead(out var next));
        return next;
    }

    /// <summary>Passes over events of other types.</summary>
    public static T Next<T>(this FeedReader feed) where T : FeedEvent
    {
        while (true)
        {
            if (feed.Events.Next() is T wanted)
                return wanted;
        }
    }
}
