namespace Gavel.EndToEnd.Tests;

public sealed class ReportTests : IDisposable
{
    private readonly Workbench _bench = new();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void A_report_replaces_an_earlier_one_only_when_it_is_whole()
    {
        var folder = Directory.CreateDirectory(Path.Combine(_bench.Temp, "pages")).FullName;
        var (scenario, page) = (Path.Combine(_bench.Temp, "day.jsonl"), Path.Combine(folder, "day.html"));
        File.WriteAllText(page, "earlier");
        File.WriteAllText(scenario, """{"op":"nonsense"}""");

        _bench.Start("report", scenario, "-o", page).ExitsWith(2);
        Assert.Equal("earlier", File.ReadAllText(page));

        File.WriteAllText(scenario, """{"op":"busy"}""");
        var errors = _bench.Start("report", scenario, "-o", scenario).ExitsWith(2).Errors;
        Assert.Contains("is the scenario itself", Assert.Single(errors));

        _bench.Start("report", scenario, "-o", page).ExitsWith(0);
        Assert.EndsWith("</html>\n", File.ReadAllText(page));
        Assert.Equal([page], Directory.GetFiles(folder));
    }
}
