using Gavel.Client;
using Gavel.Protocol;

namespace Gavel.EndToEnd.Tests;

/// <summary>A sample firm's session, whose reports read as short sentences.</summary>
internal sealed class Firm(BoeLogin login) : IDisposable
{
    private readonly BoeClient _client = BoeClient.LogIn(login);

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

    public void Hears(params string[] expected) => Assert.Equal(expected, expected.Select(_ => Describe(Next())).ToArray());

    public void Dispose() => _client.Dispose();

    private static string Describe(Report report) => report.Kind switch
    {
        ReportKind.Executed => $"{report.Id} traded {report.Quantity} @ {report.Price}, leaves {report.Leaves}",
        ReportKind.Modified => $"{report.Id} modified to {report.Price}, leaves {report.Leaves}",
        ReportKind.Accepted or ReportKind.CrossAccepted => $"{report.Id} accepted",
        ReportKind.Cancelled => $"{report.Id} cancelled",
        _ => $"{report.Id} {report.Kind}: {report.Text}",
    };
}
