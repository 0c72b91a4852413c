using System.Net;
using System.Text;
using Gavel.Protocol;

namespace Gavel.Venue.Tests;

public sealed class NewPortsTests : IDisposable
{
    private static readonly NewPorts Acme = new(Efid.From("ACME"));

    private readonly TempFolder _folder = new();
    private readonly VenueFolder _venue;

    public NewPortsTests()
    {
        var series = new ChainSeries(Symbol.From("XYZ"), OsiSymbol.Parse("XYZ270115C00100000"), Price.Zero, Price.Zero);
        _venue = VenueWriter.Write(_folder.Path, [new Chain([series], UnderlyingPrice: null, Date: null)]);
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void New_ports_are_spread_and_get_the_next_numbers_and_the_rest_of_the_file_stays()
    {
        var before = File.ReadAllText(_venue.SettingsFile);
        var lighter = _venue.Settings.Ports.CountBy(port => port.Gateway).Single(load => load.Value == 13).Key;

        (Acme with { Count = 2 }).AddTo(_venue);

        var ports = VenueFolder.Open(_folder.Path).Settings.Ports.TakeLast(2).ToList();
        Assert.Equal(
            [$"119 ACME/0001 127.0.0.1:30100 {lighter}", $"120 ACME/0002 127.0.0.1:30101 {3 - lighter}"],
            ports.Select(port => $"{port.Id} {port.SessionId}/{port.SessionSubId} {port.Listen} {port.Gateway}"));
        Assert.All(
            ports.Zip(Access.Read(_venue.AccessFile).Ports.TakeLast(2)),
            pair => Assert.True(Passwords.Verify(pair.Second.Password, pair.First.PasswordHash!)));
        Assert.StartsWith(before[..^"\n  ]\n}\n".Length], File.ReadAllText(_venue.SettingsFile));
        if (!OperatingSystem.IsWindows())
            Assert.Equal(NewFiles.OwnerOnly, File.GetUnixFileMode(_venue.AccessFile));
    }

    [Fact]
    public void A_FIX_port_may_have_an_allow_list_and_TLS_and_no_password()
    {
        TestCertificate.WriteTo(_folder.Path).Dispose();
        File.Delete(_venue.AccessFile);
        var tls = new TlsSettings("cert.pem", "key.pem");

        (Acme with { Protocol = PortProtocol.Fix, Allow = [IPNetwork.Parse("10.1.2.0/24")], Tls = tls, HasPassword = false })
            .AddTo(_venue);

        var port = VenueFolder.Open(_folder.Path).Settings.Ports[^1];
        Assert.Equal((3, tls, null), (port.Gateway, port.Tls, port.PasswordHash));
        Assert.Equal((true, false), (port.Allows(IPAddress.Parse("10.1.2.255")), port.Allows(IPAddress.Parse("10.1.3.0"))));
        Assert.True(Assert.Single(Access.Read(_venue.AccessFile).Ports) is { UsesTls: true, Password: "" });
    }

    [Fact]
    public void A_port_that_the_venue_would_refuse_changes_nothing()
    {
        string[] Files() => [.. Directory.GetFiles(_folder.Path).Order().Select(File.ReadAllText)];
        var before = Files();

        Assert.Contains("127.0.0.1:30010 is already taken", Refusal.Of(() => (Acme with { FirstPort = 30_010 }).AddTo(_venue)));
        Assert.Contains("a drop port speaks FIX", Refusal.Of(() => (Acme with { Role = PortRole.Drop }).AddTo(_venue)));
        Assert.Contains("would run past", Refusal.Of(() => (Acme with { FirstPort = 65_535, Count = 2 }).AddTo(_venue)));
        Assert.Equal(before, Files());
    }

    [Theory]
    [InlineData("{'a':[]}", "{'a':[\n9\n  ]}")]
    [InlineData("{'b':{'a':[0]},'a':[1 // one, two\n]}", "{'b':{'a':[0]},'a':[1, // one, two\n9\n  ]}")]
    [InlineData("{'a':[{'é':1} /* ] */ , ]} // end", "{'a':[{'é':1} /* ] */ ,\n9\n  ]} // end")]
    public void A_list_is_extended_whatever_its_layout(string before, string after) => Assert.Equal(
        after.Replace('\'', '"'), JsonLists.Append(Encoding.UTF8.GetBytes(before.Replace('\'', '"')), "a", "9"));
}
