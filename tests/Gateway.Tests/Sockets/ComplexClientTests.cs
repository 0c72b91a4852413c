using Gavel.Client;
using Gavel.Venue;

namespace Gavel.Gateway.Tests;

/// <summary>The project's own client, through a real gateway and engine.</summary>
public sealed class ComplexClientTests : IDisposable
{
    private readonly LiveVenue _venue = new();
    private readonly BoeClient _client;

    public ComplexClientTests()
    {
        _venue.StartEngine(1);
        _venue.StartEngine(2);
        _venue.StartGateway();
        var port = Access.Read(_venue.Folder.BotAccessFile).Ports[0];
        _client = BoeClient.LogIn(new BoeLogin(port.Endpoint, port.SessionId, port.SessionSubId, port.Password));
    }

    public void Dispose()
    {
        _client.Dispose();
        _venue.Dispose();
    }

    [Fact]
    public void A_member_defines_a_spread_crosses_it_and_leaves_a_stop()
    {
        int[] calls = [.. _venue.Folder.Series.Where(one => one.Osi.PutOrCall == PutOrCall.Call).Take(2).Select(one => one.Id)];
        foreach (var (series, bid, ask) in new[] { (calls[0], 3.00, 3.10), (calls[1], 1.80, 2.00) })
        {
            _client.Send(new Order(Id($"b{series}"), series, Side.Buy, 10, Px(bid), Capacity.Firm));
            _client.Send(new Order(Id($"s{series}"), series, Side.Sell, 10, Px(ask), Capacity.Firm));
        }

        Assert.All(Next(4), report => Assert.Equal(ReportKind.Accepted, report.Kind));
        _client.DefineInstrument(Id("none"), new Leg(calls[0], 1));
        _client.DefineInstrument(Id("i"), new Leg(calls[1], 1), new Leg(calls[0], -1));
        var defined = Next(2);
        Assert.Equal((ReportKind.InstrumentRejected, "LegCnt must be 2 to 16"), (defined[0].Kind, defined[0].Text));
        Assert.Equal([new Leg(calls[0], 1), new Leg(calls[1], -1)], defined[1].Legs!);
        var spread = defined[1].Series;

        _client.Send(new Cross(Id("x"), Id("agency"), Id("contra"), spread, Side.Buy, 5, Px(1.15)));
        Assert.Equal(
            [
                $"Executed Buy {spread} 5@1.15 False",
                $"LegExecuted Buy {calls[0]} 5@3.05 False",
                $"LegExecuted Sell {calls[1]} 5@1.90 True",
            ],
            Next(7)[1..4].Select(fill => $"{fill.Kind} {fill.Side} {fill.Series} {fill.Quantity}@{fill.Price} {fill.IsLastLeg}"));

        var stop = new Order(Id("stop"), spread, Side.Buy, 5, Px(0.30), Capacity.Firm) { StopPrice = Px(0.25) };
        _client.Send(stop with { Trigger = StopTrigger.UnderlyingAbove });
        _client.Send(stop with { DrillBuffer = Px(0.05) });
        _client.MassCancel(new CancelScope(Id("m")) { Books = Books.Complex, Quiet = true });
        var last = Next(3);
        Assert.Equal("The underlying is unknown or has reached the threshold", last[0].Text);
        Assert.Equal((ReportKind.Accepted, 1, 0), (last[1].Kind, last[2].Quantity, _client.InFlight));
    }

    private Report[] Next(int count)
    {
        List<Report> reports = [];
        Wait.Until(() =>
        {
            _client.Flush();
            while (reports.Count < count && _client.TryReceive(out var report))
                reports.Add(report);
            return reports.Count == count;
        });
        return [.. reports];
    }
}
