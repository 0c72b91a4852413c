using System.Net;
using Gavel.Protocol;

namespace Gavel.Venue.Tests;

public class JsonFieldsTests
{
    [Fact]
    public void Getters_give_the_values_and_the_defaults_of_absent_keys()
    {
        var fields = Parse("""
            { /* a comment */ "qty": 1e1, "px": 1.05, "side": "sell", // another
              "at": 30010, "to": "10.1.2.3:80", "day": "2028-02-29", "cpus": [1, 2,], }
            """);

        Assert.Equal(10, fields.Int("qty", 1, 10));
        Assert.Equal(Price.Cents(105), fields.Price("px"));
        Assert.Equal(Side.Sell, fields.Choice<Side>("side"));
        Assert.Equal(new IPEndPoint(IPAddress.Loopback, 30010), fields.Endpoint("at"));
        Assert.Equal(IPEndPoint.Parse("10.1.2.3:80"), fields.Endpoint("to"));
        Assert.Equal(new DateOnly(2028, 2, 29), fields.Date("day"));
        Assert.Equal([1, 2], fields.Ints("cpus", 0, 3));
        Assert.Equal((7, "x", true), (fields.Int("count", 1, 9, 7), fields.Text("id", "x"), fields.Bool("on", true)));
        fields.RefuseUnknownKeys();
    }

    [Theory]
    [InlineData("""{"qty": "5"}""", "qty: expected a whole number from 1 to 9, found \"5\"")]
    [InlineData("""{"qty": 1.5}""", "qty: expected a whole number from 1 to 9, found 1.5")]
    [InlineData("""{"qty": 10}""", "qty: expected a whole number from 1 to 9, found 10")]
    [InlineData("""{"qty": 1e999}""", "qty: expected a whole number from 1 to 9, found 1e999")]
    [InlineData("""{"qty": null}""", "qty: expected a whole number from 1 to 9, found null")]
    [InlineData("""{}""", "qty: missing")]
    [InlineData("""{"qt": 1}""", "qty: missing; is \"qt\" meant for it?")]
    [InlineData("""{"qty": 1, "post_only": true}""", "post_only: unknown key; did you mean \"postOnly\"?")]
    [InlineData("""{"qty": 1, "a\nb": 1}""", "a?b: unknown key; the keys here are qty, postOnly")]
    [InlineData("""{"qty": 1, "qty": 2}""", "qty: given twice; the first is on line 12")]
    [InlineData("""{"qty": 1, "postOnly": 1}""", "postOnly: expected true or false, found 1")]
    [InlineData("""{"qty": 1, "QTY": 2}""", "QTY: given twice; the first is on line 12")]
    [InlineData("""{"qty": 1,5}""", "not valid JSON: a number takes a decimal point, and no comma")]
    [InlineData("""{“qty”: 1}""", "not valid JSON: text goes in straight double quotation marks")]
    [InlineData("""{"postOnly": True}""", "not valid JSON: true and false are written in lower case")]
    [InlineData("""{"qty": 1; "postOnly": true}""", "not valid JSON: a semicolon, where JSON has commas")]
    [InlineData("```json", "not valid JSON: a line that is not JSON; remove it, or begin it with //")]
    [InlineData("""[1]""", "expected a JSON object in braces, found a list")]
    [InlineData(" ", "empty, where a JSON object is needed")]
    public void An_error_names_the_line_the_key_and_the_cause(string json, string problem)
    {
        var message = Refusal.Of(() =>
        {
            var fields = JsonFields.Parse(json, "f", firstLine: 12);
            var values = (fields.Int("qty", 1, 9), fields.Bool("postOnly"));
            fields.RefuseUnknownKeys();
            return values;
        });

        Assert.Equal($"f, line 12: {problem}", message);
    }

    [Theory]
    [InlineData("{\n\"a\": 1\n\"b\": 2}", 3)]
    [InlineData("{\n\"a\": [1,", 2)]
    [InlineData("{}\n{}", 2)]
    [InlineData("{\n\"a\": \"\\ud800\"}", 2)]
    [InlineData("// only a comment", 1)]
    public void Broken_JSON_is_refused_at_its_line(string json, int line) =>
        Assert.StartsWith($"f, line {line}: not valid JSON: ", Refusal.Of(() => Parse(json)));

    [Fact]
    public void Nesting_too_deep_for_the_stack_is_refused() =>
        Assert.Contains("not valid JSON", Refusal.Of(() => Parse(new string('[', 100_000))));

    [Theory]
    [InlineData("127.1:80")]
    [InlineData("010.0.0.1:80")]
    [InlineData("127.0.0.1")]
    [InlineData("127.0.0.1:0")]
    [InlineData("127.0.0.1:65536")]
    [InlineData("[::1]:80")]
    public void An_address_is_four_decimal_parts_and_a_port(string text) =>
        Assert.Contains("at: expected an IPv4 address", Refusal.Of(() => Parse($$"""{"at": "{{text}}"}""").Endpoint("at")));

    [Theory]
    [InlineData("2027/1/14")]
    [InlineData("20270114")]
    [InlineData("14.01.2027")]
    [InlineData("14/01/2027")]
    [InlineData("1/14/2027")]
    [InlineData("14-JAN-2027")]
    [InlineData("Thu Jan 14 2027")]
    [InlineData("January 14, 2027")]
    public void A_date_may_have_any_spelling_that_is_clear(string text) =>
        Assert.Equal(new DateOnly(2027, 1, 14), Parse($$"""{"day": "{{text}}"}""").Date("day"));

    [Theory]
    [InlineData("01/02/2027", "\"01/02/2027\" may be 2027-01-02 or 2027-02-01; write it as YYYY-MM-DD")]
    [InlineData("14/01/27", "expected a date")]
    [InlineData("Fri Jan 14 2027", "expected a date")]
    public void An_unclear_date_is_refused(string text, string problem) =>
        Assert.Contains(problem, Refusal.Of(() => Parse($$"""{"day": "{{text}}"}""").Date("day")));

    private static JsonFields Parse(string json) => JsonFields.Parse(json, "f");
}
