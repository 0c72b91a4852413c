using Gavel.Client;
using Gavel.Protocol;

namespace Gavel.EndToEnd.Tests;

/// <summary>A sample firm's session, whose reports read as short sentences.</summary>
internal sealed class Firm(BoeLogin login) : IDisposable
{
    private readonly BoeClient _client = BoeClient.LogIn(login);

    public int InFlight => _client.InFlight;

    public static ClOrdId Id(string text) => ClOrdId.From(text);

    /// <summary>A day order in series 1.</summary>
    public static Order Limit(string id, Side side, int quantity, decimal dollars) =>
        new(Id(id), Series: 1, side, quantity, Price.Dollars(dollars), Capacity.Firm);

    public void Do(Action<BoeClient> request)
    {
        request(_client);
        _client.Flush();
    }

    public void Send(Order order) => Do(client => client.Send(order));

    public Report Next()
    {
        Report report = default;
        Wait.Until(() =>
        {
            _client.Flush();
            return _client.TryReceive(out report);
        });
        return report;
    }

    /// <summary>Passes over what comes unasked.</summary>
    public Report NextAnswer() => Next() is { AnswersRequest: true } answer ? answer : NextAnswer();

    public void Hears(params string[] expected) => Assert.Equal(expected, expected.Select(_ => Describe(Next())).ToArray());

    public void HearsInAnyOrder(params string[] expected) =>
        Assert.Equal(expected.Order(), expected.Select(_ => Describe(Next())).Order().ToArray());

    public void Dispose() => _client.Dispose();

    private static string Describe(Report report) => report.Kind switch
    {
        ReportKind.Executed or ReportKind.QuoteExecuted =>
            $"{report.Id} traded {report.Quantity} @ {report.Price}, leaves {report.Leaves}",
        ReportKind.LegExecuted => $"{report.Id} leg {report.Series}: {report.Side} {report.Quantity} @ {report.Price}",
        ReportKind.Modified => $"{report.Id} modified to {report.Price}, leaves {report.Leaves}",
        ReportKind.Accepted or ReportKind.CrossAccepted => $"{report.Id} accepted",
        ReportKind.Restated => $"{report.Id} works at {report.Price}, leaves {report.Leaves}",
        ReportKind.Cancelled => $"{report.Id} cancelled: {report.Reason}",
        ReportKind.QuotesAnswered => $"{report.Id} quoted: {string.Join(", ", report.QuoteResults!)}",
        ReportKind.QuoteCancelled => $"{report.Id} {report.Side} in {report.Series} cancelled: {report.Reason}",
        ReportKind.MassCancelled => $"{report.Id} took {report.Quantity}",
        ReportKind.RiskWasReset => $"{report.Id} reset",
        _ => $"{report.Id} rejected: {report.Text}",
    };
}
