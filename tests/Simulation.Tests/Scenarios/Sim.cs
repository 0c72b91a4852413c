using System.Text;
using System.Text.Json;

namespace Gavel.Simulation.Tests.Scenarios;

internal static class Sim
{
    /// <summary>Two lines: the class XYZ with its defaults, and its series A.</summary>
    public const string Listing = """
        {"op":"class","class":"XYZ"}
        {"op":"series","series":"A","class":"XYZ","osi":"XYZ270115C00100000"}

        """;

    public static string Run(string scenario)
    {
        using var output = new MemoryStream();
        Scenario.Run(Encoding.UTF8.GetBytes(scenario), "test", output);
        return Encoding.UTF8.GetString(output.ToArray());
    }

    /// <summary>Each event as its values alone, with a shortened time: <c>10:00:00.1 trade A 10 1.05 a1 r1</c>.</summary>
    public static string[] Events(string scenario) =>
        [.. Run(scenario).Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(Values)];

    /// <summary>The events of <see cref="Listing"/> and these lines, without their times.</summary>
    public static string[] Untimed(string lines) => [.. Events(Listing + lines).Select(line => line.Split(' ', 2)[1])];

    private static string Values(string line)
    {
        var values = JsonElement.Parse(line).EnumerateObject().Select(field => field.Value).ToList();
        var time = values[0].ToString().TrimEnd('0').TrimEnd('.');
        var rest = values.Skip(1).Select(v => v.ValueKind == JsonValueKind.Array ? string.Join('+', v.EnumerateArray()) : $"{v}");
        return $"{time} {string.Join(' ', rest)}";
    }
}
