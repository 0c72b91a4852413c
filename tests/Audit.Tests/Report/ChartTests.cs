using System.Xml.Linq;

namespace Gavel.Audit.Tests;

public sealed class ChartTests
{
    [Theory]
    [InlineData(0, "0 1")]
    [InlineData(3, "0 1 2 3")]
    [InlineData(299, "0 100 200 300")]
    [InlineData(83_400, "0 20000 40000 60000 80000 100000")]
    public void A_linear_axis_ends_on_a_round_number(double largest, string labels) =>
        Assert.Equal(labels, LabelsOf(Axis.Linear(largest, value => $"{value}")));

    [Fact]
    public void A_latency_plot_is_a_file_of_its_own()
    {
        var latency = Axis.Logarithmic(12, 700, us => $"{us}");
        var line = new LinePlot("<Gavel>", Palette.Blue, [(Axis.Percentile(90), 10), (Axis.Percentile(99), 100), (1e9, 1_000)]);
        var chart = new Chart("A & B", Axis.Percentiles(4), latency, [line, new LinePlot("Floor", Palette.Grey, [])]);

        var svg = XDocument.Parse(chart.ToSvg()).Descendants().ToLookup(element => element.Name.LocalName);

        Assert.Equal(("0% 90% 99% 99.9% 99.99%", "10 100 1000"), (LabelsOf(chart.X), LabelsOf(chart.Y)));
        Assert.Equal("25,100 50,50 100,0", Assert.Single(svg["polyline"]).Attribute("points")!.Value);
        Assert.Equal(["<Gavel>", "Floor"], svg["text"].Select(text => text.Value).TakeLast(2));
    }

    private static string LabelsOf(Axis axis) => string.Join(' ', axis.Ticks.Select(tick => tick.Label));
}
