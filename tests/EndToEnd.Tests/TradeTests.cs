using System.Text.RegularExpressions;

namespace Gavel.EndToEnd.Tests;

public sealed partial class TradeTests : IDisposable
{
    private const string Script = """
        # The call is series 000001, and the put 000002.
        sell 10 XYZ270115C00100000 1.20
        modify . 12 1.25
        buy 4 000001 1.30 ioc customer
        buy 1 000002 4.00
        cancel .
        cancel nothing
        spread +1 000002 -1 000001
        buy 2 . -3.00
        cancel .
        AIM BUY 5 000002 4.10
        """;

    private readonly Workbench _bench = new();

    public TradeTests() => _bench.Init("--gateways", "1", "--no-dashboard");

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void A_script_reads_the_same_over_boe_and_over_fix()
    {
        const string Call = "XYZ270115C00100000", Put = "XYZ270115P00100000";
        _bench.Up();
        foreach (var options in new[] { ["--firm", "BBBB"], new[] { "--fix" } })
        {
            // Logging out cancels the first run's offer before the second begins to trade.
            var said = _bench.Trade(Script, options).ExitsWith(0).Output.Skip(1).Select(Anonymous).ToList();

            // The two fills are one trade, and the cross may end before the script does.
            string[] fills = [$"#1 filled: sell 4 {Call} @ 1.25, 8 left", $"#2 filled: buy 4 {Call} @ 1.25, 0 left"];
            Assert.Equal(fills, said[3..5].Order());
            Assert.Equal(
                [
                    $"#1 accepted: sell 10 {Call} @ 1.20", "#1 modified: 12 left @ 1.25", $"#2 accepted: buy 4 {Call} @ 1.30",
                    $"#3 accepted: buy 1 {Put} @ 4.00", "#3 cancelled: user", "nothing rejected",
                    $"#4 defined SPREAD: +1 {Call} -1 {Put}", "#5 accepted: buy 2 SPREAD @ -3.00", "#5 cancelled: user",
                    "#6 accepted: auction",
                ],
                [.. said[..3], .. said[5..12]]);
        }

        var typo = _bench.Trade("\uFEFForders\nbuy ten 000001 1.00\norders").ExitsWith(2);
        Assert.Equal("No open orders.", Assert.Single(typo.Output.Skip(1)));
        Assert.StartsWith("gavel: line 2: QTY is a whole number from 1 to 999999, not \"ten\". Usage: buy", typo.Errors.Single());
    }

    [Fact]
    public void An_unknown_firm_is_named_with_those_that_there_are() =>
        Assert.EndsWith("only of AAAA, BBBB, CCCC", _bench.Trade("", "--firm", "ZZZZ").ExitsWith(2).Errors.Single());

    /// <summary>Without what differs from run to run.</summary>
    private static string Anonymous(string line) => Detail().Replace(Spread().Replace(Prefix().Replace(line, "#"), "SPREAD"), "");

    [GeneratedRegex(@"^[a-z]{2}(?=\d)")]
    private static partial Regex Prefix();

    [GeneratedRegex(@"\b0\w{5}\b")]
    private static partial Regex Spread();

    [GeneratedRegex("(?<=rejected|auction).*")]
    private static partial Regex Detail();
}
