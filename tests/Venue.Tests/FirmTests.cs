using Gavel.Protocol;

namespace Gavel.Venue.Tests;

public class FirmTests
{
    private const string Full = """
        { 'firm': 'AAAA', 'efids': ['A3'], 'efidGroups': [{ 'id': 4, 'efids': ['AAAA', 'A2'] }],
          'appointed': ['SPX', 'XYZ'], 'dpm': ['XYZ'], 'fatFingerBuffer': 0.25,
          'riskLimits': [
            { 'scope': 'class', 'kind': 'percentage', 'limit': 300, 'windowMs': 100, 'class': 'SPX', 'efid': 'A2' },
            { 'scope': 'efid', 'kind': 'notional', 'limit': 5000000000, 'excludeAuctions': true },
            { 'scope': 'efid-group', 'kind': 'trips', 'limit': 3, 'windowMs': 86400000, 'efidGroup': 4 } ] }
        """;

    [Fact]
    public void A_firm_with_ports_and_no_entry_is_a_firm_with_its_ports_EFIDs_and_no_appointment()
    {
        var firm = Assert.Single(Read("").Firms);

        Assert.Equal(("AAAA", "A2"), (firm.Firm.ToString(), Assert.Single(firm.Efids).ToString()));
        Assert.True(firm is { AppointedEverywhere: false, Appointed: [], Dpm: [], RiskLimits: [], FatFingerBuffer.IsZero: true });
    }

    [Fact]
    public void A_firm_becomes_one_command()
    {
        var command = Assert.Single(Read(Full).Firms).ToCommand();

        Assert.True(Schema.IsWellFormed(command));
        var reader = new SbeReader(command);
        var firm = reader.Read<DefineFirm>();
        Assert.Equal("AAAA 0.25 No", $"{firm.Firm} {firm.FatFingerBuffer} {firm.AppointedEverywhere}");
        Assert.Equal(["AAAA 4", "A2 4", "A3 0"], Entries<DefineFirm.EfidsEntry>(ref reader, e => $"{e.Efid} {e.EfidGroup}"));
        Assert.Equal(
            ["SPX MarketMaker", "XYZ Dpm"],
            Entries<DefineFirm.AppointmentsEntry>(ref reader, e => $"{e.ClassSymbol} {e.Appointment}"));
        Assert.Equal(
            ["Class,Percentage,300,100,A2,0,SPX,No", "Efid,Notional,5000000000,0,,0,,Yes", "EfidGroup,Trips,3,86400000,,4,,No"],
            Entries<DefineFirm.LimitsEntry>(ref reader, e =>
                $"{e.Scope},{e.Kind},{e.Limit},{e.WindowMs},{e.Efid},{e.EfidGroup},{e.ClassSymbol},{e.ExcludeAuctions}"));
    }

    [Theory]
    [InlineData(Full)]
    [InlineData("{ 'firm': 'NEW', 'appointed': 'all', 'dpm': ['SPX'] }")]
    public void A_firm_is_the_same_when_written_and_read_again(string firms)
    {
        var settings = Read(firms);

        var again = SettingsReader.Read(JsonFields.Parse(SettingsText.Of(settings), "venue.json"));

        Assert.Equal(settings.Firms.Select(firm => firm.ToCommand()), again.Firms.Select(firm => firm.ToCommand()));
    }

    [Fact]
    public void The_summary_shows_each_firm_and_each_limit() => Assert.Contains(
        """
        firm  efids   efidGroups    appointed  dpm  onForcedOpen  onHalt  fatFingerBuffer  riskLimits
        AAAA  A2, A3  4 (AAAA, A2)  SPX, XYZ   XYZ  keep          keep    0.25             3

        firm  scope       efid  efidGroup  class  kind        limit (per engine)  windowMs  excludeAuctions
        AAAA  class       A2    -          SPX    percentage  300                 100       no
        AAAA  efid        each  -          -      notional    5000000000          absolute  yes
        AAAA  efid-group  -     4          -      trips       3                   86400000  no
        """,
        VenueSummary.Of(new VenueFolder("v", Read(Full), new([]))));

    [Theory]
    [InlineData("{ 'firm': 'B' }, { 'firm': 'B' }", "firms[1].firm: the name B is already taken by firms[0].firm")]
    [InlineData("{ 'firm': 'B-' }", "firms[0].firm: expected an EFID")]
    [InlineData("{ 'firm': 'A2' }", "firms[0].firm: the EFID A2 already belongs to the firm AAAA, by ports[0].otherEfids")]
    [InlineData("{ 'firm': 'B', 'efids': ['AAAA'] }", "firms[0].efids: the EFID AAAA already belongs to the firm AAAA")]
    [InlineData("{ 'firm': 'B', 'appointed': ['ABC'] }", "firms[0].appointed: no class 'ABC' has been defined")]
    [InlineData("{ 'firm': 'B', 'appointed': 'SPX' }", "firms[0].appointed: expected a list of classes, or 'all'")]
    [InlineData("{ 'firm': 'B', 'dmp': ['SPX'] }", "firms[0].dmp: unknown key")]
    [InlineData("{ 'firm': 'B', 'fatFingerBuffer': 0 }", "firms[0].fatFingerBuffer: expected an amount in whole cents")]
    [InlineData("{ 'firm': 'B', 'efidGroups': [{ 'id': 1, 'efids': ['A2'] }] }", "efids: 'A2' is not one of the 'efids' of B")]
    [InlineData("{ 'firm': 'B', 'efidGroups': [{ 'id': 1, 'efids': [] }] }", "efids: a group needs at least one")]
    [InlineData("{ 'firm': 'B', 'efidGroups': [{ 'id': 1, 'efids': ['B'] }, { 'id': 2, 'efids': ['B'] }] }", "has one group")]
    public void A_wrong_firm_is_refused_by_name(string firms, string message) =>
        Assert.Contains(Quoted(message), Refusal.Of(() => Read(firms)));

    [Theory]
    [InlineData("class", "volume", "'windowMs': 99", "windowMs: expected a whole number from 100 to 86400000")]
    [InlineData("class", "volume", "'windowMs': 86400001", "windowMs: expected a whole number from 100 to 86400000")]
    [InlineData("class", "percentage", "", "windowMs: missing; only a limit on volume, notional or count may be absolute")]
    [InlineData("efid", "trips", "", "windowMs: missing")]
    [InlineData("class", "trips", "'windowMs': 100", "scope: 'trips' counts the trips of classes")]
    [InlineData("efid", "trips", "'windowMs': 100, 'excludeAuctions': true", "excludeAuctions: 'trips' counts no executions")]
    [InlineData("efid", "count", "'class': 'SPX'", "class: a limit of the scope 'efid' cannot have this key")]
    [InlineData("class", "count", "'efidGroup': 1", "efidGroup: a limit of the scope 'class' cannot have this key")]
    [InlineData("efid", "count", "'efid': 'A2'", "efid: 'A2' is not one of the 'efids' of B")]
    [InlineData("efid-group", "count", "", "efidGroup: missing")]
    [InlineData("efid-group", "count", "'efidGroup': 1", "efidGroup: none of the firm")]
    public void A_wrong_limit_is_refused_by_name(string scope, string kind, string keys, string message) => Assert.Contains(
        $"firms[0].riskLimits[0].{Quoted(message)}",
        Refusal.Of(() => Read(
            $$"""{ 'firm': 'B', 'riskLimits': [{ 'scope': '{{scope}}', 'kind': '{{kind}}', 'limit': 1, {{keys}} }] }""")));

    private static List<string> Entries<T>(ref SbeReader reader, Func<T, string> describe) where T : unmanaged, ISbeEntry
    {
        var entries = new List<string>();
        for (var left = reader.ReadGroup<T>(); left > 0; left--)
            entries.Add(describe(reader.ReadEntry<T>()));
        return entries;
    }

    private static string Quoted(string text) => text.Replace('\'', '"');

    private static VenueSettings Read(string firms) => SettingsReader.Read(JsonFields.Parse(Quoted($$"""
        { 'version': 1, 'tradingDate': '2027-01-04', 'classes': [{ 'class': 'SPX' }, { 'class': 'XYZ' }],
          'engines': [{ 'id': 1, 'classes': ['SPX', 'XYZ'], 'link': 30040, 'auctionFeed': 30060 }],
          'gateways': [{ 'id': 1, 'link': 30000 }],
          'firms': [{{firms}}],
          'ports': [{ 'id': 1, 'gateway': 1, 'firm': 'AAAA', 'otherEfids': ['A2'], 'listen': 30010,
                      'sessionId': 'A', 'sessionSubId': '1', 'passwordHash': '{{Passwords.Hash("secret")}}' }] }
        """), "venue.json"));
}
