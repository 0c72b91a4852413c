using System.Net;
using System.Net.Sockets;
using Gavel.Venue;

namespace Gavel.Dashboard.Tests;

public sealed class WebServerTests : IDisposable
{
    private readonly HostedVenue _venue = new();

    public void Dispose() => _venue.Dispose();

    [Fact]
    public void Only_the_page_and_the_health_check_are_served_without_the_token()
    {
        _venue.StartDashboard();

        foreach (var token in new[] { null, "wrong", _venue.Token[..^1], _venue.Settings.TokenHash })
        {
            var client = _venue.Client(token);
            string[] paths = ["/api/status", "/API/Status", "/api/ctl", "/metrics", "/metrics/", "/venue.json"];
            Assert.All([.. paths.Select(path => client.Ask(path)), client.Ask("/api/ctl", """{"words": ["status"]}""")], answer =>
            {
                Assert.Equal((HttpStatusCode.Unauthorized, "Bearer"), (answer.Status, $"{answer.Headers.WwwAuthenticate}"));
                Assert.Contains(VenueFolder.AccessName, answer.Body);
            });
        }

        Assert.Contains("<title>", _venue.Client(token: null).Ask("/").Body);
        Assert.Equal("engine 1 is down\ngateway 1 is down\n", _venue.Client(token: null).Ask("/healthz").Body);
        Assert.Equal(HttpStatusCode.OK, _venue.Client(_venue.Token).Ask("/api/status").Status);
        Assert.Equal(HttpStatusCode.NotFound, _venue.Client(_venue.Token).Ask("/venue.json").Status);
    }

    [Fact]
    public void Every_reply_confines_the_page_and_invites_no_other_origin()
    {
        _venue.StartDashboard();
        HttpClient[] clients = [_venue.Client(token: null), _venue.Client(_venue.Token)];
        string[] paths = ["/", "/healthz", "/api/status", "/api/none"];
        Array.ForEach(clients, client => client.DefaultRequestHeaders.Add("Origin", "http://localhost"));

        Assert.All(clients.SelectMany(client => paths.Select(path => client.Ask(path).Headers)), headers =>
        {
            Assert.StartsWith("default-src 'none'; script-src 'self';", headers.GetValues("Content-Security-Policy").Single());
            Assert.True(headers.CacheControl!.NoStore);
            Assert.DoesNotContain(headers, header => header.Key.StartsWith("Access-Control", StringComparison.Ordinal));
        });
    }

    [Fact]
    public void With_a_certificate_it_speaks_tls()
    {
        using var certificate = TestCertificate.WriteTo(_venue.Folder.Path);
        _venue.Edit("\"tokenHash\"", """ "tls": {"certificate": "cert.pem", "key": "key.pem"}, "tokenHash" """);
        _venue.StartDashboard();

        Assert.StartsWith("https://", _venue.Settings.Url);
        Assert.Equal(HttpStatusCode.OK, _venue.Client(_venue.Token, certificate).Ask("/metrics").Status);
    }

    [Fact]
    public void An_address_in_use_is_refused_by_name()
    {
        using var squatter = new TcpListener(_venue.Settings.Listen);
        squatter.Start();

        var refusal = Assert.Throws<BadInputException>(_venue.StartDashboard);

        Assert.EndsWith($"dashboard.listen: the address {_venue.Settings.Listen} is already in use", refusal.Message);
    }

    [Fact]
    public void Settings_beyond_loopback_need_tls_or_consent()
    {
        var everywhere = $"\"0.0.0.0:{_venue.Settings.Listen.Port}\"";

        var refusal = Assert.Throws<BadInputException>(() => _venue.Edit($"\"{_venue.Settings.Listen}\"", everywhere));
        _venue.Edit(everywhere, $"{everywhere}, \"allowPlainHttp\": true");

        Assert.Matches("dashboard.listen: .* is not on loopback", refusal.Message);
        Assert.Equal((true, $"http://127.0.0.1:{_venue.Settings.Listen.Port}"), (_venue.Settings.IsExposed, _venue.Settings.Url));
    }

    [Fact]
    public void A_token_in_place_of_its_hash_is_refused_and_not_repeated()
    {
        var refusal = Assert.Throws<BadInputException>(() => _venue.Edit(_venue.Settings.TokenHash, _venue.Token));

        Assert.Contains("dashboard.tokenHash: expected", refusal.Message);
        Assert.DoesNotContain(_venue.Token, refusal.Message);
    }
}
