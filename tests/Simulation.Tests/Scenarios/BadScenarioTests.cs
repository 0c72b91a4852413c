using System.Text;
using Gavel.Venue;

namespace Gavel.Simulation.Tests.Scenarios;

/// <summary>Each bad line is the last of its scenario, and follows an order.</summary>
public class BadScenarioTests
{
    private const string Before = Sim.Listing + """
          // Comments and blank lines count as lines.

        {"t":"10:00:00","op":"order","id":"b1","firm":"B","series":"A","side":"buy","qty":5,"px":1}

        """;

    private const string Order = """{"op":"order","id":"x","firm":"F","series":"A","side":"buy","qty":1,""";
    private const string Cross = """{"op":"cross","type":"AIM","id":"x","firm":"F","series":"A","side":"buy","qty":1,"px":1,""";
    private const string ComplexOrder = """{"op":"order","id":"x","firm":"F","series":"AB","side":"buy","qty":1,""";
    private const string Complex = """{"op":"complex","series":"X","legs":[{"series":"A","ratio":2},""";
    private const string Series = """{"op":"series","series":"X","class":"XYZ","osi":"XYZ270115C00100000",""";

    [Theory]
    [InlineData("""{"op":"wait" """, "not valid JSON")]
    [InlineData("""[{"op":"wait"},""", "expected JSON Lines")]
    [InlineData("{", "expected JSON Lines")]
    [InlineData("""{"t":"10:00:01"}""", "op: missing")]
    [InlineData("""{"op":"sleep"}""", "op: expected \"date\" or")]
    [InlineData("""{"op":"wait","t":"09:59:59.999999999"}""", "t: time goes backwards")]
    [InlineData("""{"op":"wait","t":"10:00:60"}""", "t: expected a time")]
    [InlineData("""{"op":"wait","t":"10:00:00.1234567890"}""", "t: expected a time")]
    [InlineData("""{"op":"date","date":"2027-01-05"}""", "op: a date line must come first")]
    [InlineData("""{"op":"class","class":"Q","graceMs":901}""", "graceMs: ")]
    [InlineData("""{"op":"class","class":"Q","state":"shut"}""", "state: expected \"open\"")]
    [InlineData("""{"op":"series","series":"B","class":"Q","osi":"Q270115C00100000"}""", "class: no class \"Q\" has been")]
    [InlineData("""{"op":"series","series":"A","class":"XYZ","osi":"XYZ270115P00100000"}""", "series: \"A\" is already defined")]
    [InlineData("""{"op":"away","series":"B","bid":1}""", "series: unknown series \"B\"")]
    [InlineData("""{"op":"away","series":"A","bid":-1}""", "bid: expected a price from 0")]
    [InlineData("""{"op":"widen","multiplier":1.25}""", "multiplier: expected a number from 1 to 100")]
    [InlineData("""{"op":"compel","series":"A","class":"XYZ"}""", "class: name a series or a class")]
    [InlineData("""{"op":"step","step":"close","session":"curb"}""", "session: unknown key")]
    [InlineData(Order + """ "tif":"gtd","expireDate":"2027-01-05"}""", "expire: missing")]
    [InlineData("""{"op":"cancel","id":""}""", "id: expected a name")]
    [InlineData("""{"op":"modify","id":"b1","qty":1.5}""", "qty: expected a whole number")]
    [InlineData("""{"op":"busy","costUs":-1}""", "costUs: expected microseconds")]
    [InlineData("""{"op":"busy","costUs":0.0001}""", "costUs: expected microseconds")]
    [InlineData("""{"op":"busy","costUs":1e28}""", "costUs: the costs of a scenario")]
    [InlineData("""{"op":"busy","count":1000000000,"costUs":100}""", "costUs: the costs of a scenario")]
    [InlineData(Order + """ "pz":1}""", "pz: unknown key; did you mean \"px\"?")]
    [InlineData(Order + """ "cap":"X"}""", "cap: expected")]
    [InlineData(Cross + """ "contra":{"id":"c","qty":1}}""", "contra.qty: unknown key")]
    [InlineData(Cross + """ "contra":{"id":"c"},"autoMatch":"yes"}""", "autoMatch: expected true, false or a price")]
    [InlineData(Order + """ "mtp":"X"}""", "mtp: expected \"N\" or \"O\" or \"B\" or \"S\" or \"D\" or \"d\"")]
    [InlineData(Order + """ "efid":"B"}""", "efid: \"B\" is not one of the \"efids\" of F")]
    [InlineData(Order + """ "preferred":""}""", "preferred: expected a name")]
    [InlineData("""{"op":"modify","id":"b1","px":1,"market":true}""", "px: a market order has no price")]
    [InlineData("""{"op":"firm","firm":"F","dpm":["Q"]}""", "dpm: no class \"Q\" has been defined")]
    [InlineData("""{"op":"firm","firm":"F","efids":["B"]}""", "efids: the EFID B already belongs to the firm B")]
    [InlineData("""{"op":"quote","firm":"F","series":"A","bid":1}""", "bidQty: missing")]
    [InlineData("""{"op":"quote","firm":"F","series":"A","askQty":1}""", "ask: missing")]
    [InlineData("""{"op":"quote","firm":"F","quotes":[{"series":"A","px":1}]}""", "quotes[0].px: unknown key")]
    [InlineData("""{"op":"massCancel","firm":"F","class":"Q"}""", "class: no class \"Q\" has been")]
    [InlineData("""{"op":"purge","firm":"F","customGroups":[1,2,3,4,5,6,7,8,9,10,11]}""", "customGroups: a purge may name 10")]
    [InlineData("""{"op":"riskReset","firm":"F","levels":["firm"]}""", "levels: expected some of class, efid, efid-group")]
    [InlineData("""{"op":"last","series":"A","px":0}""", "px: expected a price above 0")]
    [InlineData("""{"op":"underlying","class":"XYZ","last":1,"level":1}""", "level: give a stock's")]
    [InlineData("""{"op":"underlying","class":"XYZ","bid":-1}""", "bid: expected a price from 0")]
    [InlineData("""{"op":"wait","t":"10:00:01","costUs":1,5}""", "not valid JSON: a number takes a decimal point")]
    [InlineData("""{"op":"feed"}""", "stale: missing")]
    public void A_bad_line_is_named_and_nothing_is_printed(string line, string problem) =>
        Assert.StartsWith($"test, line 6: {problem}", ErrorOf(line));

    [Theory]
    [InlineData(Order + """ "coa":true}""", "coa: only a complex order takes it")]
    [InlineData(Order + """ "trigger":{"above":1}}""", "trigger: only a complex order takes it")]
    [InlineData(Order + """ "periodMs":3000}""", "periodMs: only a FLEX auction takes its period from its order")]
    [InlineData(Cross + """ "contra":{"id":"c"},"legPrices":[]}""", "legPrices: only an instrument with a FLEX leg")]
    [InlineData(Order + """ "deltaAdjusted":true}""", "deltaAdjusted: Delta-adjusted-at-close is not supported")]
    [InlineData(ComplexOrder + """ "trigger":{"above":1,"below":2}}""", "trigger: expected one of")]
    [InlineData(ComplexOrder + """ "trigger":{"over":1}}""", "trigger.over: unknown key")]
    [InlineData(ComplexOrder + """ "trigger":{"above":1},"stop":1}""", "trigger: an order has \"stop\" or \"trigger\"")]
    [InlineData(ComplexOrder + """ "drillBuffer":0.001}""", "drillBuffer: expected whole cents")]
    [InlineData("""{"op":"away","series":"AB","bid":1}""", "series: \"AB\" is not a listed series")]
    [InlineData("""{"op":"complex","series":"X","legs":[]}""", "legs: An instrument has 2 to 16")]
    [InlineData(Complex + """{"series":"AB","ratio":1}]}""", "legs[1].series: a leg cannot be a complex instrument")]
    [InlineData(Complex + """{"series":"Q","ratio":1}]}""", "legs[1].series: unknown series \"Q\"")]
    [InlineData(Complex + """{"series":"B"}]}""", "legs[1].ratio: missing")]
    [InlineData(Complex + """{"stock":"XYZ","ratio":100}]}""", "legs[1].stock: Stock legs are not supported")]
    [InlineData(Complex + """{"series":"XYZ","ratio":100}]}""", "legs[1].series: XYZ is a class. Stock legs are not supported")]
    [InlineData(Complex + """{"series":"A","ratio":1}]}""", "series: \"X\" is refused (bad-legs): An instrument has 2 to 16")]
    [InlineData(Complex + """{"series":"B","ratio":-2}]}""", "series: \"X\" is refused (bad-ratio): Ratios must be")]
    [InlineData(Series + """ "exercise":"european"}""", "exercise: only a FLEX series takes it")]
    [InlineData(Series + """ "flex":true,"settlementType":"asian"}""", "series: \"X\" is refused (asian-or-cliquet): Asian and")]
    [InlineData(Series + """ "flex":true,"settlementType":"cliquet"}""", "series: \"X\" is refused (asian-or-cliquet)")]
    [InlineData(Series + """ "flex":true,"exercise":"american"}""", "series: \"X\" is refused (flex-is-listed)")]
    public void So_is_one_about_complex_orders_or_FLEX_even_if_only_the_matcher_can_tell(string line, string problem) =>
        Assert.StartsWith($"test, line 12: {problem}", ErrorOf(Sim.Spread + line));

    [Theory]
    [InlineData("""{"op":"ordr"}""", "order")]
    [InlineData("""{"op":"halt","class":"XZY"}""", "XYZ")]
    [InlineData("""{"op":"away","series":"a","bid":1}""", "A")]
    [InlineData("""{"op":"riskReset","firm":"F","levels":["efidGroup"]}""", "efid-group")]
    [InlineData(Order + """ "tif":"ico"}""", "ioc")]
    [InlineData(Order + """ "xp":1}""", "px")]
    [InlineData("""{"op":"quote","firm":"F","series":"A","bdi":1,"bidQty":1}""", "bid")]
    public void A_mistyped_key_or_value_is_met_with_the_right_one(string line, string meant) =>
        Assert.Matches($"\"{meant}\"\\?$|: {meant}: missing; is", ErrorOf(line));

    [Fact]
    public void Letter_case_and_the_spelling_of_a_date_change_nothing() => Assert.Equal(
        Sim.Run("""{"op":"date","date":"2027-01-14"}""" + $"\n{Before}" + """{"op":"massCancel","firm":"F","class":"XYZ"}"""),
        Sim.Run("""{"OP":"Date","Date":"14 Jan 2027"}""" + $"\n{Before.Replace("XYZ", "xyz").Replace("buy", "BUY")}"
            + """{"op":"MASSCANCEL","Firm":"F","class":"xyz"}"""));

    private static string ErrorOf(string line)
    {
        using var output = new MemoryStream();
        var error =
            Assert.Throws<BadInputException>(() => new Scenario(Encoding.UTF8.GetBytes(Before + line), "test").Run(output));
        Assert.Equal(0, output.Length);
        return error.Message;
    }
}
