using System.Text.Json;
using Gavel.Client;
using Gavel.Gateway;

namespace Gavel.EndToEnd.Tests;

public sealed class SupervisedDashboardTests : IDisposable
{
    private readonly Workbench _bench = new();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public async Task Up_starts_it_again_until_it_refuses_and_trading_goes_on_without_it()
    {
        Workbench.NeedsLinux();
        _bench.Init("--gateways", "1", "--no-fix");
        var (venue, access, cancel) = (_bench.Venue, _bench.Access.Dashboard!, TestContext.Current.CancellationToken);
        var up = _bench.Start("up", _bench.VenuePath, "--log-format", "json");
        Assert.StartsWith($"dashboard: {access.Url}; its token is in ", up.AwaitLine("dashboard"));
        Wait.Until(() => Logged(up, "dashboard", "Listening").Count == 1);

        Signals.Kill(DashboardPids(up)[0]);

        Wait.Until(() => Logged(up, "dashboard", "Listening").Count == 2);
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        client.DefaultRequestHeaders.Authorization = new("Bearer", access.Token);
        using var command = new StringContent("""{"words": ["grace", "XYZ", "250ms"]}""");
        using var answer = await client.PostAsync($"{access.Url}/api/ctl", command, cancel);
        Assert.Contains("engine 1: done", await answer.Content.ReadAsStringAsync(cancel));
        Wait.Until(() => Logged(up, "dashboard", "CommandDone").Count == 1);
        Assert.Equal("grace XYZ 250ms", Logged(up, "dashboard", "CommandDone")[0].GetProperty("command").GetString());

        _bench.ChangeFirst("\"tokenHash\"", "\"token\"");
        Signals.Kill(DashboardPids(up)[1]);

        Wait.Until(() => Logged(up, "up", "DashboardGivenUp").Count == 1);
        using var firm = new Firm(_bench.LoginOf("AAAA"));
        firm.Send(Firm.Limit("b1", Side.Buy, 1, 1.00m));
        firm.NextAnswer();
        Wait.Until(() => GatewayStatus.TryRead(venue, 1)?.Ports[0] is { Peer: not null, Logins: 1, Requests: 1, InFlight: 0 });

        Signals.Terminate(up.Id);

        Assert.DoesNotContain(access.Token, $"{up.ExitsWith(0)}");
        Assert.False(GatewayStatus.TryRead(venue, 1)!.Running);
    }

    private static List<int> DashboardPids(GavelProcess up) =>
    [
        .. Logged(up, "up", "Started").Where(fields => fields.GetProperty("daemon").ValueEquals("dashboard"))
            .Select(fields => fields.GetProperty("pid").GetInt32()),
    ];

    /// <summary>The fields of each such entry. It fails on a line that is not JSON.</summary>
    private static List<JsonElement> Logged(GavelProcess up, string source, string name) =>
    [
        .. up.Errors.Select(line => JsonElement.Parse(line))
            .Where(line => line.GetProperty("source").ValueEquals(source) && line.GetProperty("event").ValueEquals(name))
            .Select(line => line.GetProperty("fields")),
    ];
}
