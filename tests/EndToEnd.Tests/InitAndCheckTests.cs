namespace Gavel.EndToEnd.Tests;

public sealed class InitAndCheckTests : IDisposable
{
    private readonly Workbench _bench = new();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void Check_counts_what_init_listed_from_several_chains()
    {
        var (first, second) = (Path.Combine(_bench.Temp, "first.txt"), Path.Combine(_bench.Temp, "second.txt"));
        File.WriteAllLines(first, ["SPX270115C05000000", "SPXW270115C05000000"]);
        File.WriteAllLines(second, ["SPX270115C05000000", "XYZ270115P00100000"]);

        var init = _bench.Start("init", _bench.VenuePath, "--chain", first, "--chain", second, "--date", "2027-01-04");

        Assert.Equal(["note: a series that is in several chains is listed once (1 in all)"], init.ExitsWith(0).Errors);
        Assert.Equal(
            """{"classes":2,"series":3,"engines":2,"gateways":3,"ports":36,"tradingDate":"2027-01-04"}""",
            _bench.Start("check", _bench.VenuePath, "--json").Json().GetRawText());
    }

    [Fact]
    public void Init_needs_no_file_and_never_overwrites()
    {
        _bench.Start("init", _bench.VenuePath).ExitsWith(0);

        Assert.InRange(_bench.Venue.Series.Count, 2000, 6000);
        Assert.Contains("venue.json already exists", Assert.Single(_bench.Start("init", _bench.VenuePath).ExitsWith(2).Errors));
    }

    [Fact]
    public void An_empty_scenario_does_not_pass_in_silence()
    {
        var file = Path.Combine(_bench.Temp, "empty.jsonl");
        File.WriteAllText(file, "// Only a comment.\n");

        Assert.Equal([$"note: {file} has no line to run"], _bench.Start("sim", file).ExitsWith(0).Errors);
    }

    [Theory]
    [InlineData("chek", "Did you mean \"check\"?")]
    [InlineData("check nowhere --json", "nowhere: no venue.json here")]
    [InlineData("init nowhere --base-port 65500", "--base-port takes a whole number from 1024 to 65436")]
    public void Bad_usage_and_bad_input_exit_with_2_and_one_line_on_standard_error(string commandLine, string message)
    {
        var run = _bench.Start(commandLine.Split(' ')).ExitsWith(2);

        Assert.Empty(run.Output);
        Assert.Contains(message, Assert.Single(run.Errors));
    }
}
