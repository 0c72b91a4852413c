using Gavel.Protocol;
using Gavel.Transport;

namespace Gavel.Venue.Tests;

public class SettingsTests
{
    private const string Replicas = "'replicas': [{'link': 30040, 'raft': 30040}, {'link': 30046, 'raft': 30047}, "
        + "{'link': 30052, 'raft': 30052, 'recoveryHost': '127.0.0.3', 'feedInterface': '127.0.0.3'}]";

    private static readonly string Valid = """
        { "version": 1, "tradingDate": "2027-01-04",
          "classes": [ { "class": "SPX", "periodMs": { "AIM": 100 }, "graceMs": 900 },
                       { "class": "XYZ" } ],
          "engines": [ { "id": 1, "classes": ["SPX"], "link": 30040, "auctionFeed": "239.1.1.1:30060" },
                       { "id": 2, "classes": ["XYZ"], "link": 30041, "auctionFeed": "239.1.1.1:30061" } ],
          "gateways": [ { "id": 7, "link": 30000 } ],
          "ports": [
            { "id": 11, "gateway": 7, "firm": "AAAA", "listen": 30010, "sessionId": "A", "sessionSubId": "1", HASH },
            { "id": 12, "gateway": 7, "firm": "BBBB", "listen": 30011, "sessionId": "B", "sessionSubId": "1", HASH } ] }
        """.Replace("HASH", $"\"passwordHash\": \"{Passwords.Hash("secret")}\"");

    [Fact]
    public void A_class_takes_the_forced_open_timer_of_its_kind_and_an_index_waits_a_second()
    {
        var venue = Read(Edited(
            "'classes': [ { 'class': 'SPX',",
            "'exclusiveForcedOpenMs': 60000, 'classes': [ { 'class': 'SPX', 'exclusive': true, 'underlying': 'index',"));

        Assert.Equal([(60_000, 1000), (180_000, 0)], venue.Classes.Select(listed => (listed.ForcedOpenMs, listed.OpenDelayMs)));
    }

    [Fact]
    public void A_list_of_sources_takes_the_place_of_the_engines_own_machines_and_is_written_back()
    {
        var text = Edited("'version': 1", "'version': 1, 'marketDataFrom': ['10.1.2.0/24']");
        var venue = Read(SettingsText.Of(Read(text.Replace("30041", "\"127.0.0.9:30041\""))));

        Assert.Equal("10.1.2.0/24", string.Join(' ', venue.InForce(venue.MarketDataFrom)));
        Assert.Equal("127.0.0.1/32 127.0.0.9/32", string.Join(' ', venue.InForce(venue.OperatorsFrom)));
    }

    [Fact]
    public void Absent_keys_take_the_documented_defaults()
    {
        var venue = Read(Valid);

        var (listed, engine, port) = (venue.Classes[1], venue.Engines[0], venue.Ports[0]);
        Assert.Equal((BaseAlgorithm.PriceTime, TickTable.PennyAll, 900), (listed.Allocation, listed.Ticks, listed.GraceMs));
        Assert.Equal((100, 50), (listed.PeriodsMs[AuctionType.Aim], listed.PeriodsMs[AuctionType.Sum]));
        Assert.Equal((262_144, 50, 5), (engine.RingSize, engine.WatermarkMarginUs, engine.GapHoldMs));
        Assert.Equal((ThreadingMode.Shared, IdleStrategy.Backoff), (engine.Threading, engine.Idle));
        Assert.Equal(("127.0.0.1:30010", 25_000, 5_000), (port.Listen.ToString(), port.MaxOrderQuantity, port.MessagesPerSecond));
    }

    [Theory]
    [InlineData("'graceMs': 900", "'graceMs': 901",
        "2: classes[0].graceMs: in SPX, periodMs.AIM 100 + graceMs 901 = 1001 ms; Rule 5.25(c) allows at most 1000")]
    [InlineData("'AIM': 100", "'C-SAM': 101", "2: classes[0].graceMs: in SPX, periodMs.C-SAM 101 + graceMs 900 = 1001 ms")]
    [InlineData("'AIM': 100", "'AIM': 99", "2: classes[0].periodMs.AIM: expected a whole number from 100 to 1000, found 99")]
    [InlineData("'link': 30040", "'link': 30040, 'durability': 'replicated'", "4: engines[0].durability: an engine is")]
    [InlineData("'link': 30040", Replicas + ", 'durability': 'disk'", "4: engines[0].durability: an engine is 'replicated' if")]
    [InlineData("'link': 30040", Replicas + ", 'link': 30040", "4: engines[0].link: each of the 'replicas' has its own link")]
    [InlineData("'link': 30040", "'replicas': [{}, {}]", "4: engines[0].replicas: an engine has 3 replicas or none")]
    [InlineData("'link': 30041", Replicas, "5: engines[1].replicas[0].link: the address 127.0.0.1:30040 is already taken")]
    [InlineData("'AIM': 100", "'FLEX': 100", "2: classes[0].periodMs.FLEX: unknown key")]
    [InlineData("'graceMs'", "'gracMs'", "2: classes[0].gracMs: unknown key; did you mean 'graceMs'?")]
    [InlineData("'class': 'XYZ'", "'class': 'SPX'", "3: classes[1].class: the symbol SPX is already taken by classes[0].class")]
    [InlineData("'class': 'XYZ'", "'class': 'X/Z'", "3: classes[1].class: expected a class symbol")]
    [InlineData("'class': 'XYZ'", "'class': 'XYZ', 'ticks': 'dime'", "3: classes[1].ticks: expected 'penny-all' or 'penny' or")]
    [InlineData("'version': 1", "'version': 2", "1: version: this release reads version 1, not 2")]
    [InlineData("'version': 1", "'version': 1, 'colour': 1", "1: colour: unknown key")]
    [InlineData("2027-01-04", "2027-02-30", "1: tradingDate: expected a date")]
    [InlineData("['XYZ']", "[]", "3: classes[1].class: XYZ is on no engine")]
    [InlineData("['XYZ']", "['XYZ', 'SPX']", "5: engines[1].classes: SPX is already on engine 1")]
    [InlineData("['XYZ']", "['XYZ', 'ABC']", "5: engines[1].classes: no class 'ABC' has been defined")]
    [InlineData("'id': 2", "'id': 1", "5: engines[1].id: the id 1 is already taken by engines[0].id on line 4")]
    [InlineData("'id': 2", "'id': 100", "5: engines[1].id: expected a whole number from 1 to 99")]
    [InlineData("'id': 2", "'id': 2, 'ringSize': 1000", "5: engines[1].ringSize: expected a power of two, like 1024")]
    [InlineData("'id': 2", "'id': 2, 'cpus': [0, 1]", "5: engines[1].cpus: shared threading takes one core for each thread")]
    [InlineData("'id': 2", "'id': 2, 'threading': 'dedicated'", "5: engines[1].cpus: dedicated threading takes one core")]
    [InlineData("'id': 2", "'id': 2, 'threading': 'dedicated', 'cpus': [1, 1, 2]", "5: engines[1].cpus: threads that spin")]
    [InlineData("'id': 2", "'id': 2, 'threading': 'dedicated', 'cpus': [1, 2, 3], 'idle': 'yield'", "5: engines[1].idle:")]
    [InlineData("30061", "30060", "5: engines[1].auctionFeed: the address 239.1.1.1:30060 is already taken")]
    [InlineData("30041", "'0.0.0.0:30041'", "5: engines[1].link: expected an address of the daemon")]
    [InlineData("30000", "30040", "6: gateways[0].link: the address 127.0.0.1:30040 is already taken by engines[0].link")]
    [InlineData("30041", "'10.0.0.2:30041'", "6: gateways[0].link: 127.0.0.1:30000 and the engine")]
    [InlineData("'version': 1", "'version': 1, 'marketDataFrom': []", "1: marketDataFrom: expected 1 to 100 addresses")]
    [InlineData("'version': 1", "'version': 1, 'operatorsFrom': ['x']", "1: operatorsFrom: expected an IPv4 address or network")]
    [InlineData("{ 'id': 7, 'link': 30000 }", "", "6: gateways: a venue needs at least one")]
    [InlineData("30011", "30010", "9: ports[1].listen: the address 127.0.0.1:30010 is already taken by ports[0].listen")]
    [InlineData("30011", "'0.0.0.0:30010'", "9: ports[1].listen: the address 0.0.0.0:30010 overlaps 127.0.0.1:30010")]
    [InlineData("30011", "'239.1.1.1:30011'", "9: ports[1].listen: expected an address of the daemon")]
    [InlineData("'id': 12", "'id': 11", "9: ports[1].id: the id 11 is already taken")]
    [InlineData("'id': 12, 'gateway': 7", "'id': 12, 'gateway': 1", "9: ports[1].gateway: none of the 'gateways' has the id 1")]
    [InlineData("'sessionId': 'B'", "'sessionId': 'A'", "9: ports[1].sessionSubId: the session A/1 is already taken")]
    [InlineData("'sessionId': 'B'", "'sessionId': 'BBBBB'", "9: ports[1].sessionId: expected 1 to 4 letters or digits")]
    [InlineData("'id': 12", "'id': 12, 'otherEfids': ['AAAA']", "9: ports[1].otherEfids: the EFID AAAA already belongs")]
    [InlineData("'id': 11", "'id': 11, 'otherEfids': ['BBBB']", "9: ports[1].firm: the EFID BBBB already belongs to the firm A")]
    [InlineData("'id': 12", "'id': 12, 'protocol': 'fix'", "9: ports[1].senderCompId: missing")]
    [InlineData("'id': 12", "'id': 12, 'role': 'drop'", "9: ports[1].role: a drop port speaks FIX")]
    [InlineData("'id': 12", "'id': 12, 'fixVersion': '4.2'", "9: ports[1].fixVersion: unknown key")]
    [InlineData("'id': 12", "'id': 12, 'allow': []", "9: ports[1].allow: expected 1 to 100 addresses")]
    [InlineData("'id': 12", "'id': 12, 'allow': ['10.1.2.3/24']", "9: ports[1].allow: expected an IPv4 address or network")]
    [InlineData("'id': 12", "'id': 12, 'allow': ['10.1']", "9: ports[1].allow: expected an IPv4 address or network")]
    [InlineData("'id': 12", "'id': 12, 'tls': { 'certificate': 'c.pem' }", "9: ports[1].tls.key: missing")]
    [InlineData("'id': 12", "'id': 12, 'role': 'quote', 'cancelOnDisconnect': 'none'", "9: ports[1].cancelOnDisconnect: a quot")]
    [InlineData("'id': 12", "'id': 12, 'mtp': 'D'", "9: ports[1].mtp: expected 'N' or 'O' or 'B', found 'D'")]
    [InlineData("'id': 12", "'id': 12, 'mtpLevel': 'efid'", "9: ports[1].mtp: missing")]
    [InlineData("'id': 12", "'id': 12, 'mtp': 'N', 'mtpGroup': 'AB'", "9: ports[1].mtpGroup: expected one letter or digit")]
    [InlineData("'class': 'XYZ'", "'class': 'XYZ', 'drillThroughMs': 0", "3: classes[1].drillThroughMs: expected a whole number")]
    [InlineData("'XYZ' }", "'XYZ', 'ticks': 'nickel' }", "3: classes[1].ticks: expected 'penny-all' or 'penny' or 'standard', f")]
    [InlineData("'XYZ' }", "'XYZ', 'aim': { 'ticks': 'nickel' } }", "3: classes[1].aim.ticks: expected 'penny-all' or")]
    [InlineData("'XYZ' }", "'XYZ', 'complex': { 'netTick': 0.1 } }", "3: classes[1].complex.netTick: expected 0.01 or 0.05")]
    [InlineData("'XYZ' }", "'XYZ', 'complex': { 'leggingMaxLegs': 0 } }", "3: classes[1].complex.leggingMaxLegs: expected a")]
    [InlineData("'XYZ' }", "'XYZ', 'complex': { 'mayRest': ['X'] } }", "3: classes[1].complex.mayRest: expected 'all' or a list")]
    [InlineData("'XYZ' }", "'XYZ', 'complex': { 'mayRest': 'C' } }", "3: classes[1].complex.mayRest: expected 'all' or a list")]
    [InlineData("'XYZ' }", "'XYZ', 'complex': { 'debitCreditBuffer': -1 } }", "3: classes[1].complex.debitCreditBuffer: expe")]
    [InlineData("'XYZ' }", "'XYZ', 'flex': { 'percentage': true } }", "3: classes[1].flex.percentage: unknown key; did you mean")]
    public void A_setting_that_could_not_run_is_refused_by_line_and_name(string right, string wrong, string message) =>
        Assert.StartsWith($"venue.json, line {Quoted(message)}", Refusal.Of(() => Read(Edited(right, wrong))));

    [Theory]
    [InlineData("{ 'AIM': 100 }, 'graceMs': 900", "{ 'AIM': 1000 }, 'graceMs': 0")]
    [InlineData("'firm': 'BBBB'", "'firm': 'AAAA'")]
    [InlineData("30011", "'0.0.0.0:30011'")]
    [InlineData("30011", "'127.0.0.2:30010'")]
    [InlineData("'id': 2", "'id': 2, 'threading': 'dedicated', 'cpus': [1, 2, 3], 'ringSize': 1024, 'gapHoldMs': 0")]
    [InlineData("'id': 7,", "'id': 7, 'cpu': 3, 'idle': 'spin',")]
    [InlineData("'id': 12", "'id': 12, 'otherEfids': ['B2', 'B3'], 'messagesPerSecond': 0")]
    [InlineData("'class': 'XYZ'", "'class': 'XYZ', 'periodMs': { 'SUM': 20 }, 'sum': true, 'allocation': 'pro-rata'")]
    [InlineData("'class': 'XYZ'", "'class': 'XYZ', 'aim': { 'ticks': 'standard', 'maxQuantity': 10, 'smallOverlap': true }")]
    [InlineData("'class': 'XYZ'", "'class': 'XYZ', 'drillThroughMs': 200")]
    [InlineData("'class': 'XYZ'", "'class': 'XYZ', 'wideFatFinger': true")]
    [InlineData("'class': 'XYZ'", "'class': 'XYZ', 'state': 'queuing'")]
    [InlineData("'class': 'XYZ'", "'class': 'XYZ', 'openDelayMs': 250, 'opensOnClock': true")]
    [InlineData("'version': 1", "'version': 1, 'otherForcedOpenMs': 30000")]
    [InlineData("'id': 12", "'id': 12, 'cancelOnDisconnect': 'none'")]
    [InlineData("'id': 12", "'id': 12, 'mayResetFirmRisk': true")]
    [InlineData("'id': 12", "'id': 12, 'role': 'quote', 'mtp': 'B', 'mtpLevel': 'efid', 'mtpGroup': 'x'")]
    [InlineData("'XYZ' }", "'XYZ', 'periodMs': { 'SCOA': 20 } }")]
    [InlineData("'XYZ' }", "'XYZ', 'complex': { 'netTick': 0.05, 'leggingMaxLegs': 2, 'responders': 'appointed' } }")]
    [InlineData("'XYZ' }", "'XYZ', 'complex': { 'mayRest': ['C', 'U'], 'mayAuction': [], 'debitCreditBuffer': 0.1 } }")]
    [InlineData("'XYZ' }", "'XYZ', 'complex': { 'nonconforming': false, 'crossMayJoinSbbo': true, 'openDelayMs': 5 } }")]
    [InlineData("'XYZ' }", "'XYZ', 'complex': { 'nonconformingMayLeg': true, 'checkCalendars': false } }")]
    [InlineData("'XYZ' }", "'XYZ', 'flex': { 'percentages': false, 'mayCancelCross': false } }")]
    [InlineData("'link': 30040", Replicas + ", 'electionTimeoutMs': 900")]
    public void An_allowed_setting_is_kept_when_written_and_read_again(string before, string after)
    {
        var settings = Read(Edited(before, after));

        var again = Read(SettingsText.Of(settings));

        Assert.Equal(settings.Classes.Select(listed => listed.PeriodsMs), again.Classes.Select(listed => listed.PeriodsMs));
        Assert.Equal(Summary(settings), Summary(again));
        Assert.NotEqual(Summary(Read(Valid)), Summary(again));
    }

    [Fact]
    public void A_password_pasted_in_place_of_its_hash_is_not_repeated_in_the_error()
    {
        var message = Refusal.Of(() => Read(Valid.Replace("sha256:", "hunter2")));

        Assert.StartsWith("venue.json, line 8: ports[0].passwordHash: expected", message);
        Assert.DoesNotContain("hunter2", message);
    }

    [Fact]
    public void A_class_becomes_a_command_with_a_period_for_every_type_but_FLEX()
    {
        var settings = ClassSettings.Read(JsonFields.Parse(
            Quoted("{'class': 'SPX', 'ticks': 'standard', 'exclusive': true, 'graceMs': 250, 'periodMs': {'COA': 500}}"), "f"));
        var writer = new SbeWriter(new byte[256]);

        settings.WriteTo(ref writer);

        Assert.True(Schema.IsWellFormed(writer.Written));
        var reader = new SbeReader(writer.Written);
        var command = reader.Read<DefineClass>();
        Assert.Equal(("SPX", TickTable.Standard, 250), (command.Symbol.ToString(), command.Ticks, command.GraceMs));
        Assert.Equal((Flag.Yes, Flag.No), (command.Exclusive, command.Sum));
        var periods = new List<string>();
        for (var left = reader.ReadGroup<DefineClass.PeriodsEntry>(); left > 0; left--)
        {
            var period = reader.ReadEntry<DefineClass.PeriodsEntry>();
            periods.Add($"{AuctionNames.Of(period.Type)} {period.PeriodMs}");
        }

        Assert.Equal(["AIM 100", "SAM 100", "SUM 50", "COA 500", "C-AIM 100", "C-SAM 100", "SCOA 100"], periods);
    }

    [Theory]
    [InlineData("{}", "{}", "PennyAll 4 No No No No 0 0 0.00 No 0 No No")]
    [InlineData(
        "{'netTick': 0.05, 'leggingMaxLegs': 2, 'nonconforming': false, 'crossMayJoinSbbo': true, 'debitCreditBuffer': 0.25, "
        + "'mayRest': ['C', 'U', 'F', 'B', 'J', 'L'], 'checkCalendars': false}",
        "{'percentages': false}",
        "Nickel 2 Yes No Yes No 12 0 0.25 Yes 0 Yes No")]
    [InlineData(
        "{'nonconformingMayLeg': true, 'responders': 'appointed', 'mayRest': 'all', 'mayAuction': ['C'], 'openDelayMs': 30}",
        "{'mayCancelCross': false}",
        "PennyAll 4 No Yes No Yes 0 254 0.00 No 30 No Yes")]
    public void What_a_class_allows_in_complex_and_FLEX_becomes_what_the_matcher_refuses(string complex, string flex, string sent)
    {
        var writer = new SbeWriter(new byte[256]);

        ClassSettings.Read(JsonFields.Parse(Quoted($"{{'class': 'X', 'complex': {complex}, 'flex': {flex}}}"), "f"))
            .WriteTo(ref writer);

        var c = new SbeReader(writer.Written).Read<DefineClass>();
        Assert.Equal(
            sent,
            $"{c.NetTicks} {c.LeggingMaxLegs} {c.RefusesNonconforming} {c.NonconformingMayLeg} {c.StopMayJoinSbbo} "
            + $"{c.RestrictsResponders} {c.MayNotRest:D} {c.MayNotAuction:D} {c.DebitCreditBuffer} {c.SkipsCalendars} "
            + $"{c.ComplexOpenDelayMs} {c.RefusesFlexPercentage} {c.FlexCrossIsFirm}");
    }

    private static string Quoted(string text) => text.Replace('\'', '"');

    private static string Edited(string before, string after) => Valid.Replace(Quoted(before), Quoted(after));

    private static VenueSettings Read(string json) => SettingsReader.Read(JsonFields.Parse(json, "venue.json"));

    private static string Summary(VenueSettings settings) => VenueSummary.Of(new VenueFolder("v", settings, new([])));
}
