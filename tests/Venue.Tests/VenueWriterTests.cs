using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using Gavel.Protocol;

namespace Gavel.Venue.Tests;

public sealed class VenueWriterTests : IDisposable
{
    private static readonly Chain ThreeClasses =
        ChainOf(Quoted("SPXW270108C05000000", 1.05m, 3.10m), Quoted("AAA270115C00100000"), Quoted("NDXP270115C20000000"));

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Classes_have_every_rule_on_and_know_whether_they_are_on_an_index()
    {
        var classes = Write([ThreeClasses]).Settings.Classes;

        Assert.Equal(
            [("SPX", UnderlyingKind.Index, true), ("AAA", UnderlyingKind.Equity, false), ("NDX", UnderlyingKind.Index, false)],
            classes.Select(listed => (listed.Symbol.ToString(), listed.Underlying, listed.Exclusive)));
        Assert.All(classes, listed => Assert.True(listed is
        {
            Allocation: BaseAlgorithm.ProRata, CustomerPriority: true, Entitlements: true, Sum: true, Protections: true,
            GraceMs: 900,
        }));
    }

    [Theory]
    [InlineData(2.95, 3.10, "standard")]
    [InlineData(2.95, 3.05, "penny")]
    [InlineData(2.99, 3.10, "penny")]
    [InlineData(2.95, 3.01, "penny-all")]
    [InlineData(0, 0, "penny-all")]
    public void Ticks_are_the_coarsest_that_fit_the_quotes(decimal bid, decimal ask, string ticks) =>
        Assert.Equal(ticks, Wording.NameOf(Listing.Of([ChainOf(Quoted("XYZ270115C00100000", bid, ask))]).Classes[0].Ticks));

    [Theory]
    [InlineData(null, "SPX NDX|AAA")]
    [InlineData(1, "SPX AAA NDX")]
    [InlineData(4, "SPX|AAA|NDX|")]
    public void Classes_are_dealt_to_the_engines_in_turn(int? engines, string placement) =>
        Assert.Equal(placement, Placement(VenueWriter.Write(_folder.Path, [ThreeClasses], engines: engines)));

    [Fact]
    public void The_caller_may_place_the_classes() => Assert.Equal(
        "SPX AAA|NDX",
        Placement(VenueWriter.Write(_folder.Path, [ThreeClasses], engineOf: symbol => symbol == Symbol.From("NDX") ? 2 : 1)));

    [Fact]
    public void A_series_in_two_chains_is_listed_once_with_the_first_quote_given()
    {
        var venue = Write([ThreeClasses, ChainOf(Quoted("AAA270115C00100000", 1, 2), Quoted("SPXW270108C05000000", 7, 8))]);

        Assert.Equal(3, venue.Series.Count);
        Assert.Equal(["1 1.05 3.10", "2 1.00 2.00"], BotPrices.Read(venue).Select(one => $"{one.Series.Id} {one.Bid} {one.Ask}"));
    }

    [Theory]
    [InlineData("2027-01-04", null, "2027-01-04")]
    [InlineData("2027-01-09", null, "2027-01-08")]
    [InlineData(null, null, "2027-01-08")]
    [InlineData("2027-01-04", "2026-12-31", "2026-12-31")]
    public void The_trading_date_is_the_one_given_or_the_last_before_anything_expires(string? own, string? given, string expected)
    {
        var venue = VenueWriter.Write(_folder.Path, [ThreeClasses with { Date = DateOf(own) }], DateOf(given));

        Assert.Equal(expected, venue.Settings.TradingDate.ToIso());

        static DateOnly? DateOf(string? text) => Dates.TryParse(text, out var date) ? date : null;
    }

    [Fact]
    public void Every_address_is_on_loopback_and_in_the_block_but_for_its_last_port()
    {
        var settings = VenueWriter.Write(_folder.Path, [ThreeClasses], basePort: 41_000, engines: PortPlan.MaxEngines).Settings;

        IPEndPoint[] bound =
        [
            .. settings.Engines.Select(engine => engine.Link), .. settings.Gateways.Select(gateway => gateway.Link),
            .. settings.Ports.Select(port => port.Listen),
        ];
        var feeds = FeedAccess.AllOf(settings.Engines).Select(feed => feed.Endpoint);
        Assert.All(bound, endpoint => Assert.Equal(IPAddress.Loopback, endpoint.Address));
        Assert.All(settings.Engines, engine => Assert.Equal(IPAddress.Loopback, engine.FeedInterface));
        Assert.All(bound.Concat(feeds), endpoint => Assert.InRange(endpoint.Port, 41_000, 41_098));
    }

    [Fact]
    public void Each_login_fits_its_port_and_the_settings_hold_no_password()
    {
        var venue = Write([ThreeClasses]);
        var (samples, bots) = (Access.Read(venue.AccessFile), Access.Read(venue.BotAccessFile));

        Assert.Equal(["AAAA", "BBBB", "CCCC"], samples.Ports.Take(3).Select(login => login.Firm));
        Assert.Equal(36, samples.Ports.Concat(bots.Ports).DistinctBy(login => login.Password).Count());
        foreach (var login in samples.Ports.Concat(bots.Ports))
        {
            var port = venue.Settings.Ports.Single(one => one.Listen.Equals(login.Endpoint));
            Assert.Equal((login.Firm, login.SessionId, login.Role), (port.Firm.ToString(), port.SessionId, port.Role));
            Assert.True(Passwords.Verify(login.Password, port.PasswordHash!));
            Assert.Equal(bots.Ports.Contains(login), port.MessagesPerSecond == 0);
            Assert.DoesNotContain(login.Password, File.ReadAllText(venue.SettingsFile) + login);
        }

        var feeds = JsonFields.Parse(File.ReadAllText(venue.AccessFile), "access.json").Objects("feeds");
        var complex = feeds.Single(feed => (feed.Text("feed"), feed.Number("unit")) == ("complex", 2));
        Assert.Equal(10, feeds.Count);
        Assert.Equal(
            venue.Settings.Engines[1].ComplexFeed,
            new FeedSettings(AddressOf(complex), AddressOf(complex.Object("gaps")), AddressOf(complex.Object("recovery"))));

        static IPEndPoint AddressOf(JsonFields fields) => new(fields.Address("host"), (int)fields.Number("port"));
    }

    [Fact]
    public void Every_firm_has_a_port_of_each_role_and_every_appointment_and_one_bot_is_the_DPM()
    {
        var settings = Write([ThreeClasses]).Settings;

        Assert.Equal(9, settings.Firms.Count(firm => firm.AppointedEverywhere));
        Assert.All(settings.Firms, firm => Assert.Equal(
            [PortRole.Order, PortRole.Quote, PortRole.Purge],
            settings.Ports.Where(port => port.Firm == firm.Firm && port.Protocol == PortProtocol.Boe).Select(port => port.Role)));
        Assert.Equal(
            ["BOTA SPX", "BOTA AAA", "BOTA NDX"],
            settings.Firms.SelectMany(firm => firm.Dpm.Select(symbol => $"{firm.Firm} {symbol}")));
    }

    [Theory]
    [InlineData(2, "13 14")]
    [InlineData(3, "9 9 9")]
    [InlineData(8, "3 3 3 3 3 4 4 4")]
    public void BOE_ports_are_spread_evenly_with_each_firms_apart_and_FIX_has_its_own_gateway(int count, string loads)
    {
        var ports = Spread("venue", new GatewayPlan(count)).ToLookup(port => port.Protocol);

        var boe = ports[PortProtocol.Boe];
        Assert.Equal(loads, string.Join(' ', boe.CountBy(port => port.Gateway).Select(load => load.Value).Order()));
        Assert.All(
            boe.GroupBy(port => port.Firm, port => port.Gateway),
            ofFirm => Assert.Equal(Math.Min(count, 3), ofFirm.Distinct().Count()));
        Assert.Equal(Enumerable.Repeat(count + 1, 9), ports[PortProtocol.Fix].Select(port => port.Gateway));
    }

    [Fact]
    public void The_seed_decides_the_spread()
    {
        string Of(string name, int seed) => string.Concat(Spread(name, new(Boe: 4, Seed: seed)).Select(port => port.Gateway));

        Assert.Equal(Of("a", seed: 1), Of("b", seed: 1));
        Assert.NotEqual(Of("c", seed: 1), Of("d", seed: 2));
    }

    [Fact]
    public void Only_SPX_has_a_net_tick_of_five_cents() => Assert.Equal(
        [TickTable.Nickel, TickTable.PennyAll, TickTable.PennyAll],
        Write([ThreeClasses]).Settings.Classes.Select(listed => listed.Complex.NetTicks));

    [Fact]
    public void Only_SPX_has_the_wide_fat_finger_buffers() =>
        Assert.Equal([true, false, false], Write([ThreeClasses]).Settings.Classes.Select(listed => listed.WideFatFinger));

    [Fact]
    public void The_access_file_is_plain_JSON_with_the_published_keys()
    {
        using var access = JsonDocument.Parse(File.ReadAllText(Write([ThreeClasses]).AccessFile));

        var keys = access.RootElement.GetProperty("ports")[0].EnumerateObject().Select(key => $"{key.Name}={key.Value}");
        Assert.Matches(
            @"^firm=AAAA protocol=boe role=order host=127\.0\.0\.1 port=30010 sessionId=AAAA sessionSubId=0001 password=\w{10}$",
            string.Join(' ', keys));
        keys = access.RootElement.GetProperty("ports")[9].EnumerateObject().Select(key => $"{key.Name}={key.Value}");
        Assert.Matches(
            @"^firm=AAAA protocol=fix role=order host=127\.0\.0\.1 port=30020 senderCompId=AAAA senderSubId=0002 "
            + @"targetCompId=CBOE targetSubId=TEST fixVersion=4\.2 password=\w{10}$",
            string.Join(' ', keys));
    }

    [Theory]
    [InlineData("access.json")]
    [InlineData("bots/access.json")]
    [InlineData("venue.json")]
    public void Only_the_owner_may_read_passwords_and_hashes(string name)
    {
        Write([ThreeClasses]);

        if (OperatingSystem.IsWindows())
            Assert.Skip("Windows has no file modes.");
        else
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(_folder.PathOf(name)));
    }

    [Theory]
    [InlineData("venue.json")]
    [InlineData("access.json")]
    [InlineData("journal")]
    public void No_part_of_a_venue_is_overwritten_or_adopted(string name)
    {
        File.WriteAllText(_folder.PathOf(name), "mine");

        Assert.Contains($"{name} already exists", Refusal.Of(() => Write([ThreeClasses])));
        Assert.Equal("mine", File.ReadAllText(Assert.Single(Directory.GetFileSystemEntries(_folder.Path))));
    }

    [Fact]
    public void A_venue_that_would_not_open_leaves_nothing_behind()
    {
        Refusal.Of(() => VenueWriter.Write(_folder.PathOf("new"), [ThreeClasses], new DateOnly(1999, 1, 4)));

        Assert.Empty(Directory.GetFileSystemEntries(_folder.Path));
    }

    [Fact]
    public void A_folder_without_a_venue_says_how_to_make_one() =>
        Assert.Contains("no venue.json here; \"gavel init DIR\" makes", Refusal.Of(() => VenueFolder.Open(_folder.Path)));

    [Fact]
    public void A_free_block_can_be_bound_and_is_not_given_out_twice()
    {
        int[] blocks = [.. Enumerable.Range(0, 8).Select(_ => FreePorts.FindBlock())];

        Assert.Distinct(blocks);
        Assert.All(blocks, first => Assert.InRange(first, 1024, 32_768 - 100));
        using var socket = new UdpClient(new PortPlan(blocks[0]).GatewayLink(1));
        Assert.True(socket.Client.IsBound);
    }

    private static Chain ChainOf(params ChainSeries[] series) => new(series, UnderlyingPrice: null, Date: null);

    private static ChainSeries Quoted(string symbol, decimal bid = 0, decimal ask = 0)
    {
        var osi = OsiSymbol.Parse(symbol);
        return new ChainSeries(Underlyings.ClassOf(osi.Root), osi, Price.Dollars(bid), Price.Dollars(ask));
    }

    private static string Placement(VenueFolder venue) =>
        string.Join('|', venue.Settings.Engines.Select(engine => string.Join(' ', engine.Classes)));

    private IReadOnlyList<PortSettings> Spread(string name, GatewayPlan gateways) =>
        VenueWriter.Write(_folder.PathOf(name), [ThreeClasses], gateways: gateways).Settings.Ports;

    private VenueFolder Write(Chain[] chains) => VenueWriter.Write(_folder.Path, chains);
}
