using Gavel.Simulation;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.Engine.Tests;

public sealed class MarketDataReaderTests
{
    private const string Good = """{"t":"10:00:00","op":"away","series":"XYZ   270115C00100000","bid":1.00}""";

    private static readonly VenueFolder Venue = new(
        "",
        new() { TradingDate = default, Classes = [new() { Symbol = EngineRig.Xyz }], Engines = [], Gateways = [], Ports = [] },
        new SeriesCatalog([EngineRig.Listed(1, "XYZ270115C00100000")]));

    [Theory]
    [InlineData("""{"op":"order"}""", "op: expected \"away\" or \"last\" or \"underlying\" or")]
    [InlineData("""{"op":"away","series":"A"}""", "series: expected an OSI symbol")]
    [InlineData("""{"op":"away","series":"000002"}""", "series: series.csv does not list \"000002\"")]
    [InlineData("""{"op":"away","series":"XYZ270115P00100000"}""", "series: series.csv does not list")]
    [InlineData("""{"op":"away","series":"000001","bid":-1}""", "bid: expected a price from 0 to 99999.90")]
    [InlineData("""{"op":"away","series":"000001","asks":1}""", "asks: unknown key; did you mean \"ask\"?")]
    [InlineData("""{"op":"last","series":"000001","px":0}""", "px: expected a price above 0")]
    [InlineData("""{"op":"underlying","class":"ABC","last":1}""", "class: venue.json has no class ABC")]
    [InlineData("""{"op":"underlying","class":"XYZ","last":1,"level":1}""", "level: give")]
    [InlineData("""{"op":"limitState","class":"XYZ","state":"up"}""",
        "state: expected \"normal\" or \"limit\" or \"straddle\" or \"halted\"")]
    [InlineData("""{"op":"feed"}""", "stale: missing")]
    [InlineData("""{"t":"09:59:59","op":"feed","stale":true}""", "t: time goes backwards")]
    [InlineData("[", "expected JSON Lines")]
    [InlineData("away 1.00", "not valid JSON")]
    public void A_bad_line_is_named_with_its_cause(string line, string cause)
    {
        var reader = Reader($"{Good}\r\n\r// a comment\n{line}");

        Assert.Equal(10 * Nanos.PerHour, reader.Read()?.TimeNs);
        Assert.StartsWith($"quotes, line 4: {cause}", Assert.Throws<BadInputException>(() => reader.Read()).Message);
    }

    [Fact]
    public void A_line_is_given_without_waiting_for_anything_behind_it()
    {
        var text = new StringReader($"{Good}\rrest");

        Assert.NotNull(new MarketDataReader(Venue, text, "quotes").Read());
        Assert.Equal("rest", text.ReadToEnd());
    }

    [Fact]
    public void A_line_has_a_limit()
    {
        var reader = Reader(new string(' ', MarketDataReader.MaxLineLength + 1));

        Assert.Contains("longer than the limit", Assert.Throws<BadInputException>(() => reader.Read()).Message);
    }

    private static MarketDataReader Reader(string text) => new(Venue, new StringReader(text), "quotes");
}
